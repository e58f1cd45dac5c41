import type { Arithmetic } from "../arithmetic.ts";

// Recurrences on the coefficients of truncated power series. Each result is as long as its first series argument.

export function scaled<T>(A: Arithmetic<T>, x: readonly T[], factor: T): T[] {
  const result = A.zeros(x.length);
  A.addScaled(result, factor, x);
  return result;
}

export function divided<T>(A: Arithmetic<T>, x: readonly T[], divisor: T): T[] {
  const result = A.zeros(x.length);
  for (let k = 0; k < x.length; k++) result[k] = A.div(x[k], divisor);
  return result;
}

export function product<T>(A: Arithmetic<T>, x: readonly T[], y: readonly T[]): T[] {
  const result = A.zeros(x.length);
  const remaining = y.slice();
  for (let k = 0; k < x.length; k++) {
    if (A.compare(x[k], A.zero) !== 0) A.addScaled(result, x[k], remaining, 0, k);
    remaining.pop();
  }
  return result;
}

/** x / y by long division, for y_0 != 0. */
export function quotient<T>(A: Arithmetic<T>, x: readonly T[], y: readonly T[]): T[] {
  const result = x.slice();
  const remaining = y.slice();
  for (let k = 0; k < x.length; k++) {
    result[k] = A.div(result[k], y[0]);
    A.addScaled(result, A.neg(result[k]), remaining, 1, k);
    remaining.pop();
  }
  return result;
}

/** x^n for a whole n >= 1, by squaring. */
export function wholePower<T>(A: Arithmetic<T>, x: T[], n: number): T[] {
  if (n === 1) return x;
  const half = wholePower(A, x, Math.floor(n / 2));
  const square = product(A, half, half);
  return n % 2 === 0 ? square : product(A, x, square);
}

/** y = x^p for x_0 != 0, from x y' = p x' y. */
export function realPower<T>(A: Arithmetic<T>, x: readonly T[], p: T): T[] {
  const slopes = scaled(A, timesIndex(A, x), p);
  const remaining = x.slice();
  const y = A.zeros(x.length);
  for (let k = 0; k < x.length; k++) {
    y[k] = k === 0 ? A.pow(x[0], p) : A.div(y[k], A.mul(A.from(k), x[0]));
    A.addScaled(y, y[k], slopes, 1, k);
    A.addScaled(y, A.mul(A.from(-k), y[k]), remaining, 1, k);
    slopes.pop();
    remaining.pop();
  }
  return y;
}

/** The y with y' = x' y that starts at `value`: a multiple of exp(x). */
export function exponential<T>(A: Arithmetic<T>, x: readonly T[], value: T): T[] {
  const slopes = timesIndex(A, x);
  const y = A.zeros(x.length);
  for (let k = 0; k < x.length; k++) {
    y[k] = k === 0 ? value : A.div(y[k], A.from(k));
    A.addScaled(y, y[k], slopes, 1, k);
    slopes.pop();
  }
  return y;
}

/** The sine and cosine of x, from s' = x' c and c' = -x' s; the hyperbolic ones have c' = x' s. */
export function sineAndCosine<T>(A: Arithmetic<T>, x: readonly T[], hyperbolic: boolean): [T[], T[]] {
  const slopes = timesIndex(A, x);
  const sine = A.zeros(x.length);
  const cosine = A.zeros(x.length);
  for (let k = 0; k < x.length; k++) {
    sine[k] = k === 0 ? (hyperbolic ? A.sinh : A.sin)(x[0]) : A.div(sine[k], A.from(k));
    cosine[k] = k === 0 ? (hyperbolic ? A.cosh : A.cos)(x[0]) : A.div(cosine[k], A.from(k));
    A.addScaled(sine, cosine[k], slopes, 1, k);
    A.addScaled(cosine, hyperbolic ? sine[k] : A.neg(sine[k]), slopes, 1, k);
    slopes.pop();
  }
  return [sine, cosine];
}

/** f(x), from the number f(x_0) and the series f'(x). */
export function byChainRule<T>(A: Arithmetic<T>, x: readonly T[], value: T, derivative: readonly T[]): T[] {
  return product(A, timesIndex(A, x), derivative).map((c, k) => (k === 0 ? value : A.div(c, A.from(k))));
}

/** sum_k outer[k] (x - x_0)^k, by Horner's rule. */
export function composition<T>(A: Arithmetic<T>, x: readonly T[], outer: readonly T[]): T[] {
  const offset = x.with(0, A.zero);
  let result = A.zeros(x.length);
  for (let k = outer.length - 1; k >= 0; k--) {
    result = product(A, offset, result);
    result[0] = outer[k];
  }
  return result;
}

/** The value of the truncated series at z. */
export function horner<T>(A: Arithmetic<T>, coefficients: readonly T[], z: T): T {
  let sum = A.zero;
  for (let n = coefficients.length - 1; n >= 0; n--) sum = A.add(A.mul(sum, z), coefficients[n]);
  return sum;
}

/** t x'(t). */
function timesIndex<T>(A: Arithmetic<T>, x: readonly T[]): T[] {
  const result = A.zeros(x.length);
  for (let k = 1; k < x.length; k++) result[k] = A.mul(A.from(k), x[k]);
  return result;
}
