/** The syntax of a list of values: 8, or 4,8,16, or 4:24:2, or 8:1024:x2, or a word, or a JSON array as one value. */
import type { Point } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import { limits } from "../../problems/limits.ts";
import type { OptionValue } from "../solver.ts";

/** Text in that syntax, one number or boolean, or the list itself. */
export type Values = string | number | boolean | readonly OptionValue[];

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every(Number.isFinite);

/** `what` names the option or parameter in messages. Repeated values count once. */
export function parseValues(values: Values, what: string): OptionValue[] {
  const fault = (cause: string): InputError => new InputError(`${what}: ${cause}.`);
  const parsed: OptionValue[] = typeof values === "object" ? [...values] : typeof values === "string" ? [] : [values];
  for (const item of typeof values === "string" ? splitAtCommas(values.replaceAll("−", "-")) : []) {
    for (const value of parseItem(item.trim(), fault)) parsed.push(value);
    if (parsed.length > limits.maxCases) throw fault(`there are more than ${limits.maxCases} values`);
  }
  if (parsed.length === 0) throw fault("there is no value");
  return [...new Map(parsed.map((value) => [JSON.stringify(value), value])).values()];
}

/** Commas inside brackets belong to their item. */
function splitAtCommas(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("[(".includes(character)) depth++;
    if ("])".includes(character)) depth--;
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items;
}

function parseItem(item: string, fault: (cause: string) => InputError): OptionValue[] {
  if (item === "") throw fault("a value is missing");
  if (item === "true" || item === "false") return [item === "true"];
  if (item.startsWith("[")) {
    const array = jsonOrUndefined(item);
    if (!isNumbers(array)) throw fault(`${item} is not a JSON array of numbers`);
    return [array];
  }
  if (item.includes(":")) return range(item, fault);
  if (!DECIMAL.test(item)) return [item];
  if (!Number.isFinite(Number(item))) throw fault(`${item} is too large`);
  // A decimal that float64 would alter stays text, so that multiple precision can read all of it.
  const digitsOf = (decimal: string): string => decimal.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  return [digitsOf(item) === digitsOf(String(Number(item))) ? Number(item) + 0 : item];
}

function range(item: string, fault: (cause: string) => InputError): number[] {
  const parts = item.split(":").map((part) => part.trim());
  const [first, last, stepText = "1"] = parts;
  const isRatio = /^[x×]/.test(stepText);
  const texts = [first, last, isRatio ? stepText.slice(1) : stepText];
  if (parts.length > 3 || !texts.every((text) => DECIMAL.test(text))) {
    throw fault(`"${item}" is not a range; write FIRST:LAST, FIRST:LAST:STEP or FIRST:LAST:xFACTOR`);
  }
  const [from, to, step] = texts.map(Number);
  const steps = Math.floor((isRatio ? Math.log(to / from) / Math.log(step) : (to - from) / step) + 1e-9);
  // One value from three numbers is nearly always MATLAB's order, as in 2:2:20.
  if (!(steps >= (parts.length === 3 ? 1 : 0)) || !Number.isFinite(steps)) {
    const reordered =
      parts.length === 3 && !isRatio && step > from && to > 0
        ? `; the step comes last, as in ${first}:${stepText}:${last}`
        : "";
    throw fault(`the range ${item} does not lead from ${first} to ${last}${reordered}`);
  }
  if (steps >= limits.maxCases) throw fault(`the range ${item} has more than ${limits.maxCases} values`);
  // Rounded to the decimals that were meant: 0.3, not 0.30000000000000004.
  const decimals = Math.min(
    100,
    Math.max(0, 14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to), 1e-80)))),
  );
  const nth = (i: number): string =>
    isRatio ? (from * step ** i).toPrecision(14) : (from + i * step).toFixed(decimals);
  return Array.from({ length: steps + 1 }, (_, i) => (i === 0 ? from : Number(nth(i))) + 0);
}

function jsonOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Numbers in the syntax of values, or JSON such as [[0.5, 1], [0.5, 2]] for points in space and time. */
export function parsePoints(points: string | readonly Point[]): Point[] {
  const isJson = typeof points === "string" && points.trim().startsWith("[");
  const given =
    typeof points !== "string" ? points : isJson ? jsonOrUndefined(points) : parseValues(points, "at").map(Number);
  if (
    !Array.isArray(given) ||
    given.length === 0 ||
    !given.every((point) => Number.isFinite(point) || isNumbers(point))
  ) {
    throw new InputError(
      `at: ${JSON.stringify(points)} is not a list of points, such as 0.2,0.4 or [[0.5, 1], [0.5, 2]].`,
    );
  }
  if (given.length > limits.maxPoints) throw new InputError(`at: there are more than ${limits.maxPoints} points.`);
  return [...given];
}

/** Every way to pick one value for each name, the last name varying fastest. */
export function combinations<Value>(choices: Readonly<Record<string, readonly Value[]>>): Record<string, Value>[] {
  requireFewEnough(Object.values(choices).reduce((product, values) => product * values.length, 1));
  return Object.entries(choices).reduce<Record<string, Value>[]>(
    (picks, [name, values]) => picks.flatMap((pick) => values.map((value) => ({ ...pick, [name]: value }))),
    [{}],
  );
}

export function requireFewEnough(cases: number): void {
  if (cases > limits.maxCases) {
    throw new InputError(
      `This would be ${cases} cases or more; the limit is ${limits.maxCases} a run. Sweep fewer values.`,
    );
  }
}
