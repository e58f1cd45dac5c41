/** Sizes, as ordinary numbers whatever the arithmetic. */
import type { Arithmetic } from "./arithmetic.ts";

export function magnitude<T>(A: Arithmetic<T>, x: T): number {
  return Math.abs(A.toNumber(x));
}

export function distance<T>(A: Arithmetic<T>, x: T, y: T): number {
  return magnitude(A, A.sub(x, y));
}

/** The largest magnitude among values[from .. to - 1]; NaN if one is. */
export function largest<T>(A: Arithmetic<T>, values: readonly T[], from = 0, to = values.length): number {
  let most = 0;
  for (let k = from; k < to; k++) most = Math.max(most, magnitude(A, values[k]));
  return most;
}

/** The same for code that is plain float64. */
export function largestMagnitude(values: readonly number[]): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}
