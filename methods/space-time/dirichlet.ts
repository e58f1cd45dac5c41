/** What the methods here share: equations of second order in space, with values given on three edges. */
import { Unsupported } from "../../numerics/failures.ts";
import { edgeOf, type FieldProblem } from "../../problems/field/field-problem.ts";
import type { FieldPointTerm } from "../../problems/field/field-terms.ts";

const EDGES = ["initial", "left", "right"] as const;

/** The initial function, of x, and the boundary values, of t. */
export type DirichletData = Readonly<Record<(typeof EDGES)[number], (s: number) => number>>;

/** True, or the reason why the problem is not of this form. */
export function isDirichlet(problem: FieldProblem): true | string {
  const { unknowns, traits, edges } = problem;
  if (!traits.spaceOrders.every((order) => order === 2)) return "needs every unknown to be of second order in space";
  const isGiven = unknowns.every((_, i) => EDGES.every((edge) => edgeOf(problem, edge, i)));
  return (
    (isGiven && edges.length === EDGES.length * unknowns.length) ||
    "needs the values of every unknown at the start and at both ends, and no other condition"
  );
}

/** Runs the checks in turn until one returns a reason to decline or throws `Unsupported`; true if none does. */
export function firstObjection(...checks: (() => true | string | object)[]): true | string {
  try {
    for (const check of checks) {
      const verdict = check();
      if (typeof verdict === "string") return verdict;
    }
    return true;
  } catch (error) {
    if (error instanceof Unsupported) return error.message;
    throw error;
  }
}

/** One entry an unknown. */
export function dirichletData(problem: FieldProblem): DirichletData[] {
  return problem.unknowns.map((name, i) => {
    const [initial, left, right] = EDGES.map((edge) => {
      const data = edgeOf(problem, edge, i);
      if (!data) throw new Unsupported(`needs the ${edge} values of ${name}`);
      return data.at;
    });
    return { initial, left, right };
  });
}

/** The terms of equations that hold nothing but the unknowns and their derivatives at (x, t). */
export function localTerms({ equations }: FieldProblem): FieldPointTerm[] {
  return equations.terms.map((term) => {
    if (term.type === "point" && term.local) return term;
    throw new Unsupported("needs an equation in the unknowns and their derivatives at one point");
  });
}
