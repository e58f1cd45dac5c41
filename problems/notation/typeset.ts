import type { Constant, ProblemDefinition } from "../definition.ts";
import { trustJson } from "../files/json-file.ts";
import { declare, sourceAt } from "./declarations.ts";
import { parseFormula, parseRelation } from "./formula.ts";
import { withPlainNames } from "./plain-names.ts";
import { binding, formulaTex } from "./tex.ts";
import { nameTex } from "./tex-symbols.ts";

/** A problem as a paper would print it. Each string is one line of TeX in math mode, and holds none of the user's prose. */
interface TypesetProblem {
  /** With noise, these are Ito equations. */
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
  readonly defines: readonly string[];
  /** The defaults. */
  readonly parameters: readonly string[];
  readonly history: readonly string[];
  /** With the parameter values at which alone it holds, if any. */
  readonly exact: readonly string[];
  readonly surrogate: readonly string[];
  readonly impulses: readonly string[];
  readonly cost?: string;
  readonly domain: string;
}

interface Typesetter {
  readonly definition: ProblemDefinition;
  /** The independent variable. */
  readonly t: string;
  formula(value: Constant, needed?: number): string;
  sides(relation: string, needed?: number): string[];
  /** A declared name, with its variables if it has any. */
  declared(name: string): string;
}

function typesetter(written: ProblemDefinition): Typesetter {
  const file = withPlainNames(trustJson(written, written.id));
  const names = declare(file);
  const point = `(${names.variables.map(nameTex).join(", ")})`;
  return {
    definition: file.value,
    t: nameTex(file.value.variable ?? "t"),
    formula: (value, needed) => formulaTex(parseFormula(sourceAt(file, [], value), names), names, needed),
    sides: (relation, needed) =>
      parseRelation(sourceAt(file, [], relation), names).map((side) => formulaTex(side, names, needed)),
    declared: (name) => nameTex(name) + (names.roles.get(name) === "constant" ? "" : point),
  };
}

/** X' = f with noise g becomes dX = f dt + g dW. An equation in any other form stays, as the statement of the drift. */
function equationLines({ definition, t, formula, sides, declared }: Typesetter): string[] {
  const lines = definition.equations.map((equation) => sides(equation).join(" = "));
  for (const [name, noise] of Object.entries(definition.noise ?? {})) {
    const slope = `${nameTex(name)}'`;
    const index = lines.findIndex((line) => line.startsWith(`${slope} = `) || line.startsWith(`${slope}(${t}) = `));
    const drift = index < 0 ? `${slope}(${t})` : sides(definition.equations[index], binding.product)[1];
    const diffusion = `${formula(noise, binding.product)} \\, \\mathrm{d}W(${t})`;
    lines[index < 0 ? lines.length : index] =
      `\\mathrm{d}${declared(name)} = ${drift} \\, \\mathrm{d}${t} + ${diffusion}`;
  }
  return lines;
}

function impulseLines({ definition, t, formula, declared }: Typesetter): string[] {
  return (definition.impulses ?? []).flatMap(({ at, jump }) => {
    const instants = `${t} = {${t}}_k = ${at.map((instant) => formula(instant)).join(", ")}`;
    return Object.entries(jump).map(
      ([name, size]) => `\\Delta ${declared(name)} = ${formula(size)}, \\quad ${instants}`,
    );
  });
}

function domainLine({ definition, t, formula }: Typesetter): string {
  const between = (variable: string, [from, to]: readonly Constant[]): string =>
    `${formula(from)} \\le ${variable} \\le ${formula(to)}`;
  const space = Object.entries(definition.space ?? {}).map(([name, ends]) => between(nameTex(name), ends));
  const time = between(t, definition.domain);
  if (definition.halfLine) return `${t} \\ge ${formula(definition.domain[0])}, \\quad \\text{measured on } ${time}`;
  return [...space, time].join(", \\quad ");
}

/** Typesets a valid problem. */
export function typeset(written: ProblemDefinition): TypesetProblem {
  const setter = typesetter(written);
  const { definition, t, formula, sides, declared } = setter;
  const { minimize, controls = [] } = definition;
  const assignments = (formulas: Readonly<Record<string, Constant>> = {}): string[] =>
    Object.entries(formulas).map(([name, value]) => `${declared(name)} = ${formula(value)}`);
  const exactWhen = assignments(definition.exactWhen).join(", \\; ");
  return {
    equations: equationLines(setter),
    conditions: (definition.conditions ?? []).map((condition) => sides(condition).join(" = ")),
    defines: assignments(definition.define),
    parameters: assignments(definition.parameters),
    history: assignments(definition.history).map((line) => `${line}, \\quad ${t} < ${formula(definition.domain[0])}`),
    exact: assignments(definition.exact).map((line) => (exactWhen ? `${line} \\quad \\text{for } ${exactWhen}` : line)),
    surrogate: assignments(definition.surrogate),
    impulses: impulseLines(setter),
    cost: minimize && `\\min_{${controls.map(nameTex).join(", ")}} ${formula(minimize, binding.product)}`,
    domain: domainLine(setter),
  };
}
