import type { Expression } from "../expression.ts";
import { didYouMean } from "../suggestion.ts";
import type { Atom, Formula } from "./formula.ts";
import { functionNames, signatures, type Vocabulary } from "./names.ts";

/** What all the formulas of a problem share. */
export interface Declarations extends Vocabulary {
  /** The unknowns, then the controls. */
  readonly unknowns: readonly string[];
  readonly defines: ReadonlyMap<string, Formula>;
  readonly eigenvalue?: string;
  /** Counts that run over the whole problem. */
  readonly used: { nodes: number; boundVariables: number };
}

/** What a formula may mention where it stands. */
export interface Setting {
  /** For messages: "an exact solution". */
  readonly what: string;
  readonly allowsUnknowns: boolean;
  /** Whether the independent variables have values. */
  readonly allowsVariables: boolean;
}

export interface Scope {
  readonly declarations: Declarations;
  readonly setting: Setting;
  readonly formula: Formula;
  /** The variables of the integrals, sums and products around, by their written names. */
  readonly bound: ReadonlyMap<string, Expression>;
  /** The written variable of the innermost integral. */
  readonly integratingOver?: string;
  /** The unknown in whose argument we are. */
  readonly argumentOf?: Atom;
  /** The `define`s being written out, outermost first. */
  readonly expanding: readonly string[];
  readonly depth: number;
  /** How often the sums and products around repeat this place, as far as their bounds are plain numbers. */
  readonly repeats: number;
}

export function faultAt(scope: Scope, atom: Atom, cause: string): Error {
  return scope.formula.source.fault(cause, atom.start);
}

export function forbidden(scope: Scope, atom: Atom, thing: string): Error {
  const through = scope.expanding.length > 0 ? `, as it does through "${scope.expanding[0]}"` : "";
  return faultAt(scope, atom, `${scope.setting.what} cannot depend on ${thing}${through}.`);
}

/** Known names that spell the word when run together, as t and y do in ty. */
function runTogether(word: string, names: readonly string[]): string[] | undefined {
  const spellings = new Map<number, string[]>([[0, []]]);
  for (let i = 0; i < word.length; i++) {
    const before = spellings.get(i);
    if (!before) continue;
    for (const name of names) {
      if (word.startsWith(name, i) && !spellings.has(i + name.length))
        spellings.set(i + name.length, [...before, name]);
    }
  }
  return spellings.get(word.length);
}

function adviceOn(word: string, scope: Scope): string {
  const { roles, unknowns, variables } = scope.declarations;
  const values = [...scope.bound.keys(), ...roles.keys(), "pi", "e"];
  if (word.startsWith("d") && unknowns.includes(word.slice(1))) return ` Write a derivative as ${word.slice(1)}'.`;
  if (word === "diff") return " Write a derivative as y'(t) or D(y, order, t).";
  if (word === "int") return ` Write ${signatures.get("integral")}.`;
  if (word === "x" && variables.join() === "t") return ' If it is the independent variable, add "variable": "x".';
  const [, stem, power] = /^(\D+)(\d+)$/.exec(word) ?? [];
  if (variables.includes(stem)) return ` Did you mean "${stem}^${power}"?`;
  if (word.startsWith("e") && variables.includes(word.slice(1).replace(/^\d+/, ""))) {
    return ` Did you mean "exp(${word.slice(1)})"?`;
  }
  const known = [...values, ...functionNames];
  const parts = word.length <= 20 ? runTogether(word, known) : undefined;
  if (parts && parts.length > 1 && parts.length <= 3) {
    const product = parts.reduceRight((rest, part) =>
      functionNames.has(part) ? `${part}(${rest})` : `${part}*${rest}`,
    );
    return ` Did you mean "${product}"?`;
  }
  return didYouMean(word, known);
}

export function unboundName(scope: Scope, atom: Atom): Error {
  const { roles } = scope.declarations;
  const declared = roles.size > 0 ? ` The names here are ${[...roles.keys()].slice(0, 30).join(", ")}.` : "";
  return faultAt(scope, atom, `"${atom.text}" is not defined.${adviceOn(atom.text, scope) || declared}`);
}
