/**
 * A smooth function on a short interval, held as the coefficients of T_0, T_1, ... shifted to that interval. This is for any
 * arithmetic and degree; methods/piecewise-solution.ts is the float64 store of a march, with one degree throughout.
 */
import type { Arithmetic } from "../arithmetic.ts";
import type { Interval } from "../interval.ts";
import { largest, magnitude } from "../magnitudes.ts";
import { cachedRule } from "../rule-cache.ts";
import { chebyshevBasis } from "./families.ts";

/** The zeros of T_size, ascending, and the matrix that takes values there to coefficients. No node is an end. */
export interface ChebyshevGrid<T> {
  readonly nodes: readonly T[];
  readonly transform: readonly (readonly T[])[];
}

export function chebyshevGrid<T>(A: Arithmetic<T>, size: number): ChebyshevGrid<T> {
  return cachedRule(A, `chebyshev grid ${size}`, () => {
    // cos(j pi / (2 size)), from the first quadrant alone so that no large angle is rounded.
    const quadrant = Array.from({ length: size + 1 }, (_, j) =>
      A.sin(A.div(A.mul(A.pi, A.from(size - j)), A.from(2 * size))),
    );
    const cosine = (j: number): T => {
      const folded = 2 * size - Math.abs((j % (4 * size)) - 2 * size);
      return folded <= size ? quadrant[folded] : A.neg(quadrant[2 * size - folded]);
    };
    const angles = Array.from({ length: size }, (_, i) => 2 * (size - i) - 1);
    return {
      nodes: angles.map(cosine),
      transform: angles.map((_, k) => angles.map((j) => A.div(cosine(k * j), A.from(k === 0 ? size : size / 2)))),
    };
  });
}

export function interpolate<T>(A: Arithmetic<T>, { transform }: ChebyshevGrid<T>, values: readonly T[]): T[] {
  const coefficients = A.zeros(values.length);
  for (let k = 0; k < values.length; k++) coefficients[k] = A.dot(transform[k], values);
  return coefficients;
}

/** Without the trailing coefficients that are no larger than `noise`. */
export function chopped<T>(A: Arithmetic<T>, coefficients: readonly T[], noise: number): T[] {
  return coefficients.slice(
    0,
    Math.max(
      0,
      coefficients.findLastIndex((c) => magnitude(A, c) > noise),
    ) + 1,
  );
}

/** The antiderivative that has the value `start` at the left end. */
export function antiderivative<T>(A: Arithmetic<T>, c: readonly T[], [left, right]: Interval<T>, start: T): T[] {
  const width = A.sub(right, left);
  const result = A.zeros(c.length + 1);
  let atLeft = A.zero;
  for (let k = c.length; k >= 1; k--) {
    const difference = A.sub(k === 1 ? A.add(c[0], c[0]) : c[k - 1], k + 1 < c.length ? c[k + 1] : A.zero);
    result[k] = A.div(A.mul(width, difference), A.from(4 * k));
    atLeft = k % 2 === 0 ? A.add(atLeft, result[k]) : A.sub(atLeft, result[k]);
  }
  result[0] = A.sub(start, atLeft);
  return result;
}

/** The value at t, by Clenshaw's recurrence. */
export function clenshaw<T>(A: Arithmetic<T>, c: readonly T[], interval: Interval<T>, t: T): T {
  const x = onUnitInterval(A, interval, t);
  const twice = A.add(x, x);
  let next = A.zero;
  let afterNext = A.zero;
  for (let k = c.length - 1; k >= 1; k--) {
    const current = A.add(c[k], A.sub(A.mul(twice, next), afterNext));
    afterNext = next;
    next = current;
  }
  return A.add(c[0], A.sub(A.mul(x, next), afterNext));
}

/** T_0 .. T_(count - 1) at t, for evaluating many functions at one point. */
export function chebyshevRow<T>(A: Arithmetic<T>, count: number, interval: Interval<T>, t: T): T[] {
  const row = A.zeros(count);
  row[0] = A.one;
  row[1] = onUnitInterval(A, interval, t);
  const twice = A.add(row[1], row[1]);
  for (let k = 2; k < count; k++) row[k] = A.sub(A.mul(twice, row[k - 1]), row[k - 2]);
  return row;
}

function onUnitInterval<T>(A: Arithmetic<T>, [left, right]: Interval<T>, t: T): T {
  return A.div(A.sub(A.sub(t, left), A.sub(right, t)), A.sub(right, left));
}

/**
 * The coefficient of t^k in the polynomial. Far from its interval the rounding of a piece is greatly magnified, so this
 * is NaN unless it is good to eight digits of the piece's size; in practice, unless the piece is a low polynomial.
 */
export function powerCoefficient<T>(A: Arithmetic<T>, c: readonly T[], interval: Interval<T>, k: number): T {
  let row = chebyshevBasis(A, Math.max(c.length, k), 1, interval).at(A.zero, k);
  for (let j = 2; j <= k; j++) row = row.map((value) => A.div(value, A.from(j)));
  return A.epsilon * row.length * largest(A, row) <= 1e-8 ? A.dot(c, row) : A.from(Number.NaN);
}
