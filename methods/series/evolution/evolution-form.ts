/** A problem as Dt^nu u = F(x, t, u, Dx u, ...) with initial data alone, for a series in powers of t. */
import { type Expression, involvesUnknown } from "../../../problems/expression.ts";
import type { EdgeData } from "../../../problems/field/field-conditions.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import {
  allTerms,
  type FieldFormula,
  type FieldPointTerm,
  type FieldTerm,
} from "../../../problems/field/field-terms.ts";
import { negate, over, zero } from "../../../problems/symbolic/build.ts";
import { hasSwitch, replaceTerms } from "../../../problems/symbolic/shape.ts";
import { type Feature, handles } from "../../../problems/traits.ts";

/** The equation of one unknown. */
export interface Evolution<T> {
  readonly rate: FieldPointTerm<T>;
  /** F, in the terms of the problem's equations. */
  readonly rightSide: Expression;
  /** The unknown and its lower derivatives in time, ascending. */
  readonly data: readonly EdgeData<T>[];
}

/** The initial data fix the whole series, so it can honour no boundary condition. */
export const evolutionFeatures: readonly Feature[] = [
  "system",
  "variable-coefficients",
  "higher-order",
  "fractional",
  "space-fractional",
  "sequential",
  "derivative-of-expression",
  "no-boundary",
];

const isInTime = <T>(term: FieldTerm<T>): boolean => term.type !== "integral" && term.axis === "time" && term.order > 0;

function solvedForRate<T>({ equations: { terms }, edges }: FieldProblem<T>, formula: FieldFormula<T>): Evolution<T>[] {
  const rates = formula.partials.filter(({ term }) => isInTime(terms[term]));
  if (rates.length !== 1) return [];
  const [{ term, expression: factor }] = rates;
  const rate = terms[term];
  if (rate.type !== "point" || involvesUnknown(factor)) return [];
  const rest = replaceTerms(formula.expression, (index) => (index === term ? zero : undefined));
  const data = edges.filter(({ unknown }) => unknown === rate.unknown).sort((a, b) => a.order - b.order);
  return [{ rate, rightSide: over(negate(rest), factor), data }];
}

/** Caputo's derivative takes the whole orders below its own, and a sequential one the multiples of its step. */
function hasItsData<T>({ rate: { order, repeats }, data }: Evolution<T>): boolean {
  const [count, step] = repeats > 1 ? [repeats, order / repeats] : [Math.ceil(order), 1];
  return data.length === count && data.every((each, k) => Math.abs(each.order - k * step) < 1e-12);
}

/** One entry an unknown, or why the problem has no such form. */
export function evolutionForm<T>(problem: FieldProblem<T>, features: readonly Feature[]): Evolution<T>[] | string {
  const handled = handles(problem, features);
  if (handled !== true) return handled;
  const { equations, unknowns, edges } = problem;
  const form = equations.formulas
    .flatMap((formula) => solvedForRate(problem, formula))
    .sort((a, b) => a.rate.unknown - b.rate.unknown);
  const nested = equations.terms.flatMap((term) => (term.type === "point" ? [] : allTerms(term.operand)));
  if (nested.some(isInTime) || !unknowns.every((_, i) => form[i]?.rate.unknown === i))
    return "needs each equation to give one unknown's derivative in time, and to hold no other";
  if (!form.every(hasItsData)) return "needs each unknown and its lower derivatives in time at the start";
  return edges.some(({ expression }) => hasSwitch(expression))
    ? "does not handle jumps or kinks in the initial data"
    : form;
}
