/** A method's options: their defaults, their checks, and the values that a sweep gives them. */
import { schemaFaults } from "../../problems/files/index.ts";
import { InputError } from "../../problems/input-error.ts";
import { limits } from "../../problems/limits.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import type { MethodRecord } from "../results.ts";
import type { OptionValue, OptionValues } from "../solver.ts";
import { combinations } from "./values.ts";

type Choices = Readonly<Record<string, readonly OptionValue[]>>;

export function optionFault({ options }: MethodRecord, name: string, value: OptionValue): string | undefined {
  if (name === "N" && typeof value === "number" && value > limits.maxN) return `the limit is ${limits.maxN}`;
  return schemaFaults(options[name], value)[0]?.replace(/^the top level/, "it");
}

function checked(method: MethodRecord, name: string, given: OptionValue): OptionValue {
  if (!Object.hasOwn(method.options, name)) {
    throw new InputError(`${method.id} has no option "${name}".${didYouMean(name, Object.keys(method.options))}`);
  }
  // A decimal too long for float64 arrives as text.
  const isLongDecimal =
    typeof given === "string" && method.options[name].type === "number" && Number.isFinite(Number.parseFloat(given));
  const value = isLongDecimal && !Number.isNaN(Number(given)) ? Number(given) : given;
  const fault = optionFault(method, name, value);
  if (fault)
    throw new InputError(`${method.id} cannot take ${name} = ${JSON.stringify(value)}: ${fault.replace(/\.$/, "")}.`);
  return value;
}

function withDefaults({ options }: MethodRecord, given: OptionValues): OptionValues {
  const values = Object.entries(options).map(([name, schema]) => [
    name,
    Object.hasOwn(given, name) ? given[name] : schema.default,
  ]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** The given options, checked, and the defaults of the others. */
export function completeOptions(method: MethodRecord, given: OptionValues = {}): OptionValues {
  const options = withDefaults(
    method,
    Object.fromEntries(Object.entries(given).map(([name, value]) => [name, checked(method, name, value)])),
  );
  if (Object.hasOwn(method.options, "N") && options.N === undefined)
    throw new InputError(`${method.id} has no default for N. Set one, as in --set N=8.`);
  return options;
}

/** The method's own sweep. If it declares none, N runs from half its default to twice that. */
function defaultSweep(method: MethodRecord): Choices {
  const declared = Object.entries(method.sweep).flatMap(([name, values]) => (values ? [[name, values] as const] : []));
  if (declared.length > 0 || !Object.hasOwn(method.options, "N")) return Object.fromEntries(declared);
  const middle = Number(method.options.N.default ?? 8);
  const around = new Set([0.5, 0.75, 1, 1.5, 2].map((factor) => Math.round(factor * middle)));
  const allowed = [...around].filter((N) => N > 0 && !optionFault(method, "N", N));
  return allowed.length > 0 ? { N: allowed } : {};
}

/** Every combination of the values set for this method's options, over its default sweep. N varies fastest. */
export function sweptOptions(method: MethodRecord, set: Choices): OptionValues[] {
  const own = Object.entries({ ...defaultSweep(method), ...set }).filter(([name]) =>
    Object.hasOwn(method.options, name),
  );
  own.sort(([a], [b]) => Number(a === "N") - Number(b === "N"));
  const choices = own.map(([name, values]) => [name, values.map((value) => checked(method, name, value))] as const);
  return combinations(Object.fromEntries(choices)).map((options) => withDefaults(method, options));
}
