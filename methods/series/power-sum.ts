/** A solution that is a polynomial in z = (t - origin)^alpha, with its exact derivatives. */
import type { Solution } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { horner } from "../../numerics/series/series-recurrences.ts";
import { wholeMultiple } from "./commensurate-form.ts";
import { powerRule } from "./recurrences.ts";

export interface PowerSum<T> {
  readonly origin: T;
  readonly alpha: T;
  /** For each unknown, those of z^0, z^1, ... */
  readonly coefficients: readonly (readonly T[])[];
}

/** The sum of two lists of coefficients, which may differ in length. */
export function sumOf<T>(A: Arithmetic<T>, p: readonly T[], q: readonly T[]): T[] {
  const [sum, shorter] = p.length >= q.length ? [p.slice(), q] : [q.slice(), p];
  A.addScaled(sum, A.one, shorter);
  return sum;
}

export function powerSumSolution<T>(A: Arithmetic<T>, { origin, alpha, coefficients }: PowerSum<T>): Solution<T> {
  const isZero = (x: T): boolean => A.compare(x, A.zero) === 0;
  const isPolynomial = A.compare(alpha, A.one) === 0;
  const z = (t: T): T => (isPolynomial ? A.sub(t, origin) : A.pow(A.sub(t, origin), alpha));

  /** (t - origin)^exponent times a polynomial in z. Undefined if a power is too rough for that Caputo derivative. */
  function differentiate(series: readonly T[], order: T): ((t: T) => T) | undefined {
    const nu = A.toNumber(order);
    const scaled: T[] = [];
    for (const [n, coefficient] of series.entries()) {
      const p = A.mul(A.from(n), alpha);
      const vanishes = isZero(coefficient) || (wholeMultiple(A, p, A.one) ?? nu) < nu;
      if (!vanishes && !Number.isInteger(nu) && A.toNumber(p) < Math.floor(nu)) return undefined;
      scaled.push(vanishes ? A.zero : A.mul(coefficient, powerRule(A, p, order)));
    }
    const lowest = scaled.findIndex((coefficient) => !isZero(coefficient));
    if (lowest < 0) return () => A.zero;
    const exponent = wholeMultiple(A, order, alpha) === lowest ? A.zero : A.sub(A.mul(A.from(lowest), alpha), order);
    const rest = scaled.slice(lowest);
    return (t) => A.mul(A.pow(A.sub(t, origin), exponent), horner(A, rest, z(t)));
  }

  const derivatives = new Map<string, (((t: T) => T) | undefined)[]>();
  function caputo(t: T, order: T): T[] | undefined {
    const key = A.toText(order);
    const each = derivatives.get(key) ?? coefficients.map((series) => differentiate(series, order));
    derivatives.set(key, each);
    return each.every((derivative) => derivative !== undefined) ? each.map((derivative) => derivative(t)) : undefined;
  }

  return {
    at(t) {
      const power = z(t);
      return coefficients.map((series) => horner(A, series, power));
    },
    derivative: (t, order) => caputo(t, A.from(order)),
    caputo,
    coefficients,
  };
}
