import type { Arithmetic } from "../numerics/arithmetic.ts";
import { type Compiled, compile, evaluateConstant } from "./compile.ts";
import type { Statement, TreePerUnknown } from "./definition.ts";
import type { Expression } from "./expression.ts";
import { zero } from "./symbolic/build.ts";
import { differentiate } from "./symbolic/derivative.ts";
import { type TermSystem, termSystem } from "./terms.ts";
import { analyse, type Traits } from "./traits.ts";

/** A deterministic problem in one variable, as a solver sees it: parameters filled in, and no solution attached. */
export interface Problem<T = number> {
  readonly arithmetic: Arithmetic<T>;
  readonly variable: string;
  readonly unknowns: readonly string[];
  readonly domain: readonly [T, T];
  /** Whether the equations hold on all of [domain[0], infinity). */
  readonly halfLine: boolean;
  /** One formula an equation: its left side minus its right side. */
  readonly equations: TermSystem<T>;
  /** Likewise. Their terms have constant arguments, so `t` does not matter. */
  readonly conditions: TermSystem<T>;
  /** For each unknown, its values and whole derivatives before the domain; undefined where the solution itself is continued. */
  readonly history: readonly (ClosedForm<T> | undefined)[];
  /** In order of time. One formula an unknown gives y(at+) - y(at) from the left limits. */
  readonly impulses: readonly { readonly at: T; readonly jumps: TermSystem<T> }[];
  readonly traits: Traits;
  /** The trees that all of the above was compiled from. */
  readonly statement: Statement;
}

/** A known function and its derivatives. Throws `Unsupported` for a derivative that has no formula. */
type ClosedForm<T = number> = (t: T, order?: number) => T;

export function closedForm<T>(A: Arithmetic<T>, expression: Expression, variable: string): ClosedForm<T> {
  const trees = [expression];
  const compiled: Compiled<T>[] = [];
  return (t, order = 0) => {
    while (trees.length <= order) trees.push(differentiate(trees[trees.length - 1], variable));
    compiled[order] ??= compile(A, trees[order], [variable]);
    return compiled[order](t);
  };
}

/** One formula an unknown, zero where the file gives none. */
function systemPerUnknown<T>(A: Arithmetic<T>, trees: TreePerUnknown, variable: string): TermSystem<T> {
  return termSystem(
    A,
    trees.map((tree) => tree ?? zero),
    [variable],
  );
}

/** Compiles a statement whose parameters have been filled in. An eigenvalue is the formulas' second variable. */
export function compileProblem<T>(A: Arithmetic<T>, statement: Statement): Problem<T> {
  const { variable, unknowns, halfLine, eigenvalue } = statement;
  const variables = eigenvalue === undefined ? [variable] : [variable, eigenvalue];
  const compiled: Omit<Problem<T>, "traits"> = {
    arithmetic: A,
    variable,
    unknowns,
    halfLine,
    statement,
    domain: [evaluateConstant(A, statement.domain[0]), evaluateConstant(A, statement.domain[1])],
    equations: termSystem(A, statement.equations, variables),
    conditions: termSystem(A, statement.conditions, variables),
    history: unknowns.map((_, i) => {
      const past = statement.history?.[i];
      return past ? closedForm(A, past, variable) : undefined;
    }),
    impulses: statement.impulses
      .map(({ at, jump }) => ({ at: evaluateConstant(A, at), jumps: systemPerUnknown(A, jump, variable) }))
      .sort((a, b) => A.compare(a.at, b.at)),
  };
  return { ...compiled, traits: analyse(compiled) };
}
