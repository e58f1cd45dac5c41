import type { Arithmetic } from "./arithmetic.ts";
import { magnitude } from "./magnitudes.ts";

/** A computed value and an estimate of its absolute error. Where nothing is known, the noise is infinite. */
export interface Estimate<T> {
  readonly value: T;
  readonly noise: number;
}

export function unknown<T>(A: Arithmetic<T>): Estimate<T> {
  return { value: A.from(Number.NaN), noise: Number.POSITIVE_INFINITY };
}

/** A closed-form value, good to a few roundings. */
export function closedForm<T>(A: Arithmetic<T>, value: T): Estimate<T> {
  return { value, noise: 4 * A.epsilon * magnitude(A, value) };
}

export function times<T>(A: Arithmetic<T>, { value, noise }: Estimate<T>, factor: T): Estimate<T> {
  return { value: A.mul(value, factor), noise: noise * magnitude(A, factor) };
}

/** The sum, by Kahan's compensated summation, since there may be thousands of parts. */
export function total<T>(A: Arithmetic<T>, parts: readonly Estimate<T>[]): Estimate<T> {
  let value = A.zero;
  let excess = A.zero;
  let noise = 0;
  for (const part of parts) {
    const term = A.sub(part.value, excess);
    const next = A.add(value, term);
    excess = A.sub(A.sub(next, value), term);
    value = next;
    noise += part.noise;
  }
  return Number.isFinite(A.toNumber(value)) && !Number.isNaN(noise) ? { value, noise } : unknown(A);
}

export function leastNoisy<T>(estimates: readonly Estimate<T>[]): Estimate<T> {
  return estimates.reduce((best, estimate) => (estimate.noise < best.noise ? estimate : best));
}
