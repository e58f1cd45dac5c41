import type { Arithmetic } from "../arithmetic.ts";
import type { Interval } from "../interval.ts";

export interface Basis<T> {
  readonly size: number;
  /** The derivative of that whole order of every basis function at t. The result may be written into `spare`, of that size. */
  at(t: T, order: number, spare?: T[]): T[];
}

/** The coefficients of P_{n+1} = (a x + b) P_n - c P_{n-1} for n = 0, 1, ..., where P_0 = 1 and P_{-1} = 0. */
export type Recurrence<T> = (n: number) => { a: T; b: T; c: T };

/** P_0 .. P_degree. With an interval, x runs over [-1, 1] as t runs over the interval; without, x is t. */
export function recurrenceBasis<T>(
  A: Arithmetic<T>,
  degree: number,
  recurrence: Recurrence<T>,
  interval?: Interval<T>,
): Basis<T> {
  const { add, sub, mul, div } = A;
  const [a, b, c] = [A.zeros(degree), A.zeros(degree), A.zeros(degree)];
  for (let n = 0; n < degree; n++) ({ a: a[n], b: b[n], c: c[n] } = recurrence(n));
  const stretch = interval ? div(A.from(2), sub(interval[1], interval[0])) : A.one;
  const reference = (t: T): T =>
    interval ? div(sub(sub(t, interval[0]), sub(interval[1], t)), sub(interval[1], interval[0])) : t;

  /** Replaces the derivatives of order m - 1 by those of order m, which obey the recurrence plus m a P_n^(m-1). */
  function differentiate(values: T[], x: T, m: number): void {
    const factor = mul(A.from(m), stretch);
    let lower = values[m - 1];
    let previous = A.zero;
    values[m - 1] = A.zero;
    for (let n = m - 1; n < degree; n++) {
      const next = add(
        sub(mul(add(mul(a[n], x), b[n]), values[n]), mul(c[n], previous)),
        mul(mul(factor, a[n]), lower),
      );
      previous = values[n];
      lower = values[n + 1];
      values[n + 1] = next;
    }
  }

  return {
    size: degree + 1,
    at(t, order, spare) {
      if (order > degree) return A.zeros(degree + 1);
      const values = spare ?? A.zeros(degree + 1);
      const x = reference(t);
      let previous = A.zero;
      let current = A.one;
      values[0] = current;
      for (let n = 0; n < degree; n++) {
        const next = sub(mul(add(mul(a[n], x), b[n]), current), mul(c[n], previous));
        previous = current;
        current = next;
        values[n + 1] = next;
      }
      for (let m = 1; m <= order; m++) differentiate(values, x, m);
      return values;
    },
  };
}

/** The polynomials sum_k coefficients[i][k] t^k. Rows may differ in length. */
export function polynomialBasis<T>(A: Arithmetic<T>, coefficients: readonly (readonly T[])[]): Basis<T> {
  const degree = Math.max(1, ...coefficients.map((row) => row.length)) - 1;
  const powers = recurrenceBasis(A, degree, () => ({ a: A.one, b: A.zero, c: A.zero }));
  return {
    size: coefficients.length,
    at(t, order) {
      const monomials = powers.at(t, order);
      return coefficients.map((row) => A.dot(row, monomials));
    },
  };
}
