/** The recurrences of the series methods. None of them knows how a function is held. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { powerSeries } from "../../numerics/series/power-series.ts";
import { compile } from "../../problems/compile.ts";
import type { Expression } from "../../problems/expression.ts";

/** The equation L u = f + F(u), for components of type C and right sides of type R. */
interface Decomposition<C, R> {
  /** u_0: the solution of L u = f that meets the conditions. */
  readonly first: C;
  /** A_n, the coefficient of p^n in F(u_0 + p u_1 + ... + p^n u_n). For a linear F it is F(u_n). */
  polynomial(components: readonly C[]): R;
  /** The solution of L u = rightSide with vanishing conditions, as component `index`. */
  invert(rightSide: R, index: number): C;
}

/** The components u_0 .. u_N of u_(n+1) = L^-1 A_n: Adomian's recurrence, which is also He's homotopy perturbation. */
export function decompose<C, R>({ first, polynomial, invert }: Decomposition<C, R>, N: number): C[] {
  const components = [first];
  for (let n = 1; n <= N; n++) components.push(invert(polynomial(components), n));
  return components;
}

/**
 * Coefficient n of a formula whose terms are power series, from their coefficients 0..n. In powers of p that is
 * Adomian's polynomial A_n, and in powers of t a Taylor coefficient. A term that is no array is a constant.
 */
export function coefficientOf<T>(A: Arithmetic<T>, formula: Expression, n: number): (terms: readonly (T | T[])[]) => T {
  const series = powerSeries(A, n + 1);
  const evaluate = compile(series, formula, []);
  const asSeries = (term: T | T[]): T[] => (Array.isArray(term) ? term.slice(0, n + 1) : series.constant(term));
  return (terms) => evaluate(series.zero, terms.map(asSeries))[n];
}

/** Gamma overflows float64 at 171, so larger arguments are first brought below this. */
const LARGEST_GAMMA_ARGUMENT = 100;

/**
 * Gamma(p + 1) / Gamma(p + 1 - order): the derivative of that order takes t^p to this multiple of t^(p - order), and
 * the integral of that order takes it back. A fractional order needs p > order - 1.
 */
export function powerRule<T>(A: Arithmetic<T>, p: T, order: T): T {
  let factor = A.one;
  if (A.compare(order, A.floor(order)) === 0) {
    for (let j = 0, count = A.toNumber(order); j < count; j++) factor = A.mul(factor, A.sub(p, A.from(j)));
    return factor;
  }
  let x = p;
  for (; A.toNumber(x) > LARGEST_GAMMA_ARGUMENT; x = A.sub(x, A.one)) factor = A.mul(factor, A.div(x, A.sub(x, order)));
  const next = A.add(x, A.one);
  return A.mul(factor, A.div(A.gamma(next), A.gamma(A.sub(next, order))));
}
