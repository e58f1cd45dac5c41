/** Which problems can be marched through. */
import { float64 } from "../../../numerics/float64.ts";
import { compile } from "../../../problems/compile.ts";
import { children, type Expression, involvesUnknown } from "../../../problems/expression.ts";
import type { Problem } from "../../../problems/problem.ts";
import { singularOperand } from "../../../problems/roughness/switches.ts";
import { termsIn } from "../../../problems/symbolic/shape.ts";
import { type IntegralTerm, pointTerms, type Term } from "../../../problems/terms.ts";
import { type Feature, handles } from "../../../problems/traits.ts";

/** What any stepper gets from the march. */
const MARCHED: readonly Feature[] = [
  "system",
  "nonlinear",
  "variable-coefficients",
  "higher-order",
  "constant-delay",
  "proportional-delay",
  "affine-delay",
  "varying-delay",
  "state-dependent-delay",
  "history",
  "impulses",
  "non-smooth",
];

/** True, or the reason why not. `further` lists what the stepper itself adds. */
export function canMarch(problem: Problem, further: readonly Feature[]): true | string {
  const verdict = handles(problem, [...MARCHED, ...further]);
  if (verdict !== true) return verdict;
  const { equations, conditions, impulses, traits, variable } = problem;
  if (!fixesHighestDerivatives(problem)) return "needs equations that determine each unknown's highest derivative";
  if (conditions.formulas.length !== traits.orders.reduce((sum, order) => sum + order, 0)) {
    return "needs the initial value of each unknown and of its derivatives below the highest";
  }
  const jumps = impulses.flatMap(({ jumps }) => jumps.terms);
  if (pointTerms(jumps).some(({ order }) => !Number.isInteger(order))) return "does not handle fractional impulses";
  if (impulses.length > 0 && traits.features.has("algebraic")) {
    return "does not handle impulses together with an unknown that is never differentiated";
  }
  const singular = (term: Term): boolean => term.type === "integral" && isSingular(problem, term, [variable], []);
  return ![...equations.terms, ...jumps].some(singular) || "does not handle singular kernels";
}

/** The same for the Radau stepper, which is implicit and so takes the most. */
export const canMarchImplicitly = (problem: Problem): true | string =>
  canMarch(problem, ["neutral", "integral", "algebraic"]);

/** Whether each equation can be paired with an unknown whose highest derivative it holds at t: a bipartite matching. */
function fixesHighestDerivatives({ equations: { terms, formulas }, traits }: Problem): boolean {
  const candidates = formulas.map(({ expression }) =>
    termsIn(expression).flatMap((k) => {
      const term = terms[k];
      return term.type === "point" && term.undelayed && term.order === traits.orders[term.unknown] ? term.unknown : [];
    }),
  );
  const partners = new Map<number, number>();
  const pair = (equation: number, tried: Set<number>): boolean =>
    candidates[equation].some((unknown) => {
      if (tried.has(unknown)) return false;
      const rival = partners.get(unknown);
      tried.add(unknown);
      if (rival !== undefined && !pair(rival, tried)) return false;
      partners.set(unknown, equation);
      return true;
    });
  return candidates.every((_, equation) => pair(equation, new Set()));
}

/** The parts of an expression at whose zeros it is singular. */
function criticalParts(node: Expression): Expression[] {
  const inner = "body" in node ? [] : children(node).flatMap(criticalParts);
  return [...inner, ...singularOperand(node)];
}

/** Whether the kernel is singular at a limit of the integral, judged at one time inside the domain. */
function isSingular(problem: Problem, term: IntegralTerm, outer: readonly string[], others: number[]): boolean {
  const [start, end] = problem.domain;
  const t = start + (end - start) / Math.SQRT2;
  const variables = [...outer, term.variable];
  const [from, to] = [term.from, term.to].map(({ at }) => at(t, [], others));
  const middle = Number.isNaN(from + to) ? (start + t) / 2 : (from + to) / 2;
  const vanishes = (part: Expression): boolean => {
    const size = (s: number): number => Math.abs(compile(float64, part, variables)(t, [], [...others, s]));
    const inward = (s: number): number => s + 1e-6 * (middle - s);
    return [from, to].some((s) => size(s) < 1e-3 * size(inward(s)));
  };
  return (
    criticalParts(term.integrand.expression).some((part) => !involvesUnknown(part) && vanishes(part)) ||
    term.terms.some((inner) => inner.type === "integral" && isSingular(problem, inner, variables, [...others, middle]))
  );
}
