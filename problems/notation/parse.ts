import type { Constant } from "../definition.ts";
import type { Expression } from "../expression.ts";
import { InputError } from "../input-error.ts";
import { type Formula, parseFormula } from "./formula.ts";
import { resolve } from "./resolve.ts";
import type { Declarations, Setting } from "./scope.ts";
import type { Source } from "./tokens.ts";

export function constantSetting(what: string): Setting {
  return { what, allowsUnknowns: false, allowsVariables: false };
}

/** `bound` gives values to names of the formula's own, such as the count k of an impulse. */
export function toExpression(
  formula: Formula,
  declarations: Declarations,
  setting: Setting,
  bound: ReadonlyMap<string, Expression> = new Map(),
): Expression {
  return resolve(formula.root, { declarations, setting, formula, bound, expanding: [], depth: 0, repeats: 1 });
}

/** A plain decimal needs no parser, and so no time to load one. */
function plainNumber(text: string): Expression | undefined {
  const [, sign, digits] = /^(-?)(\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/i.exec(text) ?? [];
  if (!digits || !Number.isFinite(Number(digits))) return undefined;
  const magnitude: Expression = { type: "number", text: digits };
  return sign ? { type: "negate", operand: magnitude } : magnitude;
}

export function parseExpression(source: Source, declarations: Declarations, setting: Setting): Expression {
  return plainNumber(source.text) ?? toExpression(parseFormula(source, declarations), declarations, setting);
}

/** Declares nothing but some parameters. */
export function parametersOnly(parameters: readonly string[]): Declarations {
  const roles = new Map(parameters.map((name) => [name, "constant"] as const));
  return { roles, variables: [], unknowns: [], defines: new Map(), used: { nodes: 0, boundVariables: 0 } };
}

/** A number, or a formula in numbers and the given parameters. `what` names it in messages, as in "--param q". */
export function parseConstant(value: Constant, what: string, parameters: readonly string[] = []): Expression {
  const text = String(value);
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
  const fault = (cause: string, offset: number): Error =>
    new InputError(`${what}: in ${shown}, column ${offset + 1}: ${cause}`);
  return parseExpression({ text, fault }, parametersOnly(parameters), constantSetting("a constant"));
}
