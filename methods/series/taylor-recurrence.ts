/**
 * The power series of an initial value problem with proportional delays, in z = (t - a)^alpha.
 *
 * Step k makes the coefficient of z^k in each residual vanish. That coefficient is linear in coefficient k of the
 * highest derivatives and otherwise holds only what earlier steps found. For D^alpha u = F this is
 * c_(k+1) = Gamma(1 + k alpha) / Gamma(1 + (k + 1) alpha) [z^k] F; a neutral or implicit system takes a small solve.
 */
import type { Solution } from "../../harness/solver.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { powerSeries } from "../../numerics/series/power-series.ts";
import { compile, evaluateConstant } from "../../problems/compile.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { pointTerms } from "../../problems/terms.ts";
import type { Feature } from "../../problems/traits.ts";
import { commensurateForm, wholeMultiple } from "./commensurate-form.ts";
import { type PowerSum, powerSumSolution } from "./power-sum.ts";
import { coefficientOf, powerRule } from "./recurrences.ts";

/** What the recurrence can honour at whole orders. Of the arguments among these it takes only a + q (t - a), |q| <= 1. */
export const taylorFeatures: readonly Feature[] = [
  "system",
  "nonlinear",
  "variable-coefficients",
  "higher-order",
  "proportional-delay",
  "affine-delay",
  "neutral",
  "continuation",
  "nonlinear-conditions",
];

/** The cost grows like N^3. */
export const lastPowerOption = { type: "integer", minimum: 0, maximum: 500, default: 8 } as const;

/** A term of the equations, as its series grows. */
interface TermSeries<T> {
  readonly unknown: number;
  readonly order: T;
  /** The order, in multiples of alpha. */
  readonly shift: number;
  readonly isHighest: boolean;
  /** q^alpha: the delay multiplies coefficient k by the k-th power of this. */
  readonly ratio: T;
  readonly series: T[];
}

/** The series through z^N. */
export function taylorSolution<T>(problem: Problem<T>, N: number): Solution<T> & Pick<PowerSum<T>, "alpha"> {
  const { arithmetic: A, domain } = problem;
  const form = commensurateForm(problem);
  const alpha = evaluateConstant(A, form.alpha);
  const terms = termSeries(problem, alpha, N + 1);
  const shifts = problem.unknowns.map((_, i) => terms.find((term) => term.unknown === i && term.isHighest)?.shift ?? 0);
  const steps = N + 1 - Math.min(...shifts);
  const coefficients = initialPolynomials(problem, alpha, N + 1 + Math.max(...shifts));
  const values = [...terms.map(({ series }) => series), ...expandKnown(problem, Math.max(1, steps))];

  const dilations = terms.map(() => A.one);
  let slopes: T[][] | undefined;
  for (let k = 0; k < steps; k++) {
    // Term j gets weights[j] times one coefficient of its unknown. For a highest derivative that is still zero.
    const weights = terms.map(({ unknown, order, shift, ratio, series }, j) => {
      const weight = A.mul(dilations[j], powerRule(A, A.mul(A.from(k + shift), alpha), order));
      series[k] = A.mul(weight, coefficients[unknown][k + shift]);
      dilations[j] = A.mul(dilations[j], ratio);
      return weight;
    });
    const residual = form.formulas.map((formula) => A.neg(coefficientOf(A, formula, k)(values)));
    slopes ??= slopesAtStart(problem, terms);
    const found = solveStep(problem, terms, { slopes, weights, residual }, k);
    for (const [i, shift] of shifts.entries()) coefficients[i][k + shift] = found[i];
    for (const [j, { unknown, isHighest, series }] of terms.entries()) {
      if (isHighest) series[k] = A.mul(weights[j], found[unknown]);
    }
  }
  const truncated = coefficients.map((series) => series.slice(0, N + 1));
  return { ...powerSumSolution(A, { origin: domain[0], alpha, coefficients: truncated }), alpha };
}

function termSeries<T>({ arithmetic: A, equations, traits }: Problem<T>, alpha: T, length: number): TermSeries<T>[] {
  return pointTerms(equations.terms).map(({ unknown, order, preciseOrder, affine }) => ({
    unknown,
    order: preciseOrder,
    shift: Math.round(order / A.toNumber(alpha)),
    isHighest: order === traits.orders[unknown],
    ratio: A.pow(affine?.slope ?? A.one, alpha),
    series: A.zeros(length),
  }));
}

/** sum_k u^(k)(a) (t - a)^k / k!, in powers of z. */
function initialPolynomials<T>(problem: Problem<T>, alpha: T, length: number): T[][] {
  const A = problem.arithmetic;
  return initialValues(problem).map((values) => {
    const series = A.zeros(length);
    for (const [k, value] of values.entries()) {
      const order = A.from(k);
      const n = wholeMultiple(A, order, alpha);
      if (n !== undefined) series[n] = A.div(value, powerRule(A, order, order));
    }
    return series;
  });
}

function expandKnown<T>(problem: Problem<T>, length: number): T[][] {
  const { arithmetic: A, variable } = problem;
  const series = powerSeries(A, length);
  try {
    return commensurateForm(problem).known.map((tree) => compile(series, tree, [variable])(series.variable(A.zero)));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    throw new Unsupported(`the equation has no power series at the left end: ${error.message}`);
  }
}

/** slopes[i][j]: the derivative of equation i by term j at the left end, if that term is a highest derivative. */
function slopesAtStart<T>({ arithmetic: A, equations, domain }: Problem<T>, terms: readonly TermSeries<T>[]): T[][] {
  const start = terms.map(({ series }) => series[0]);
  return equations.formulas.map(({ partials }) => {
    const row = A.zeros(terms.length);
    for (const { term, at } of partials) if (terms[term].isHighest) row[term] = at(domain[0], start);
    return row;
  });
}

function solveStep<T>(
  { arithmetic: A, unknowns }: Problem<T>,
  terms: readonly TermSeries<T>[],
  { slopes, weights, residual }: { slopes: readonly T[][]; weights: readonly T[]; residual: readonly T[] },
  k: number,
): T[] {
  const matrix = slopes.map((slope) => {
    const row = A.zeros(unknowns.length);
    for (const [j, { unknown }] of terms.entries()) row[unknown] = A.add(row[unknown], A.mul(slope[j], weights[j]));
    return row;
  });
  try {
    return solveLinear(A, matrix, residual);
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    throw new Unsupported(`the equations do not determine coefficient ${k} of the highest derivatives`);
  }
}
