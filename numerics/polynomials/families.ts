import type { Arithmetic } from "../arithmetic.ts";
import type { Interval } from "../interval.ts";
import { type Basis, type Recurrence, recurrenceBasis } from "./basis.ts";

/** (t - center)^n. */
export function monomialBasis<T>(A: Arithmetic<T>, degree: number, center: T): Basis<T> {
  return recurrenceBasis(A, degree, () => ({ a: A.one, b: A.neg(center), c: A.zero }));
}

/** The physicists' Hermite polynomials 1, 2t, 4t^2 - 2, ... */
export function hermiteBasis<T>(A: Arithmetic<T>, degree: number): Basis<T> {
  return recurrenceBasis(A, degree, (n) => ({ a: A.from(2), b: A.zero, c: A.from(2 * n) }));
}

/** 1, t, t^2 + 1, t^3 + 2t, ... */
export function fibonacciBasis<T>(A: Arithmetic<T>, degree: number): Basis<T> {
  return recurrenceBasis(A, degree, () => ({ a: A.one, b: A.zero, c: A.neg(A.one) }));
}

/** P_n^(alpha, beta), orthogonal under (1 - x)^alpha (1 + x)^beta, with P_n(1) = binomial(n + alpha, n). */
export function jacobiBasis<T>(A: Arithmetic<T>, degree: number, alpha: T, beta: T, interval: Interval<T>): Basis<T> {
  const { add, sub, mul, div, from } = A;
  const sum = add(alpha, beta);
  const difference = sub(alpha, beta);
  const two = from(2);
  const recurrence: Recurrence<T> = (n) => {
    // The general formulas are 0/0 at n = 0 when alpha + beta is 0 or -1.
    if (n === 0) return { a: div(add(sum, two), two), b: div(difference, two), c: A.zero };
    const [s, s1, s2] = [0, 1, 2].map((k) => add(sum, from(2 * n + k)));
    const denominator = mul(from(n + 1), add(sum, from(n + 1)));
    return {
      a: div(mul(s1, s2), mul(two, denominator)),
      b: div(mul(s1, mul(sum, difference)), mul(mul(two, s), denominator)),
      c: div(mul(mul(add(alpha, from(n)), add(beta, from(n))), s2), mul(s, denominator)),
    };
  };
  return recurrenceBasis(A, degree, recurrence, interval);
}

/** T_n, U_n, V_n or W_n. They differ only in the polynomial of degree 1: x, 2x, 2x - 1 or 2x + 1. */
export function chebyshevBasis<T>(
  A: Arithmetic<T>,
  degree: number,
  kind: 1 | 2 | 3 | 4,
  interval: Interval<T>,
): Basis<T> {
  const first = { a: A.from(kind === 1 ? 1 : 2), b: A.from([0, 0, -1, 1][kind - 1]), c: A.zero };
  const later = { a: A.from(2), b: A.zero, c: A.one };
  return recurrenceBasis(A, degree, (n) => (n === 0 ? first : later), interval);
}

/** L_n^(alpha), orthogonal under t^alpha exp(-t), with L_n(0) = binomial(n + alpha, n). */
export function laguerreBasis<T>(A: Arithmetic<T>, degree: number, alpha: T): Basis<T> {
  const { add, div, from } = A;
  return recurrenceBasis(A, degree, (n) => ({
    a: div(from(-1), from(n + 1)),
    b: div(add(alpha, from(2 * n + 1)), from(n + 1)),
    c: div(add(alpha, from(n)), from(n + 1)),
  }));
}
