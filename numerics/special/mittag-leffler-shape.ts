import { logGamma, sinPi } from "./gamma.ts";

/*
 * E_{a,b}(z) is the inverse Laplace transform of s^(a-b) / (s^a - z) at 1. With r = |z|^(1/a) it has two forms:
 *
 *   the power series   sum_{k>=0} z^k / Gamma(b + a k), whose terms grow to about exp(r);
 *   the expansion      (1/a) sum_poles s^(1-b) exp(s) - sum_{k>=1} z^-k / Gamma(b - a k), over the roots of s^a = z
 *                      with |arg s| <= pi. It diverges, but its terms first fall to about exp(-r).
 *
 * This file sizes their terms, in logarithms, for the evaluators of both precisions.
 */

export interface Shape {
  readonly a: number;
  readonly b: number;
  /** log |z|. */
  readonly logZ: number;
  readonly negative: boolean;
  /** Whether a and b are whole numbers. There is then no branch cut, and the expansion ends and is exact. */
  readonly whole: boolean;
}

/** A conjugate pair of poles, or a real one, at arg s = pi * halfTurns / a. */
export interface Pole {
  readonly halfTurns: number;
  readonly count: 1 | 2;
  /** log |residue|. */
  readonly logSize: number;
}

/** A smooth bound on log |1/Gamma(x)|: on the left, the reflection formula without its sine. */
export function logEnvelope(x: number): number {
  return x >= 0.5 ? -logGamma(x) : logGamma(1 - x) - Math.log(Math.PI);
}

export function radius({ a, logZ }: Shape): number {
  return Math.min(Math.exp(logZ / a), Number.MAX_VALUE);
}

/** Whether the terms of the expansion fall from the first, and far enough to be worth trying. */
export function suitsExpansion(shape: Shape): boolean {
  return radius(shape) > Math.max(shape.b, shape.whole ? 2 : 15);
}

function logResidue(shape: Shape, cosine: number): number {
  const { a, b, logZ } = shape;
  return radius(shape) * cosine + ((1 - b) * logZ) / a - Math.log(a);
}

export function poles(shape: Shape): Pole[] {
  const found: Pole[] = [];
  for (let halfTurns = shape.negative ? 1 : 0; halfTurns <= shape.a; halfTurns += 2) {
    const count = halfTurns === 0 || halfTurns === shape.a ? 1 : 2;
    found.push({ halfTurns, count, logSize: logResidue(shape, sinPi(0.5 - halfTurns / shape.a)) });
  }
  return found;
}

/**
 * How many terms of the expansion leave an error below exp(logError); undefined if no number does. The remainder is
 * an integral along the cut: about the next term's envelope, plus the residue of any pole that lies close to the cut.
 */
export function expansionLength(shape: Shape, logError: number): number | undefined {
  const { a, b, logZ, whole } = shape;
  if (!whole && logResidue(shape, -1) + 2 > logError) return undefined;
  const r = radius(shape);
  const logSafety = 5 - Math.log(Math.min(a, 1));
  for (let k = 1; k < 1e5; k++) {
    const x = b - a * k;
    if ((whole && x <= 0) || logEnvelope(x) - k * logZ + logSafety < logError) return k - 1;
    if (x < -r) break;
  }
  return undefined;
}

/** How many terms of the power series leave an error below exp(logError); undefined if too many. */
export function seriesLength({ a, b, logZ }: Shape, logError: number): number | undefined {
  for (let length = 1; length < 2e5; length += 1 + (length >> 4)) {
    // digamma(x) > log x - 1/x bounds the ratio of all later terms, and so the tail by a geometric series.
    const x = Math.max(b + a * length, 0.5);
    const logRatio = logZ - a * (Math.log(x) - 1 / x);
    if (logRatio >= 0) continue;
    if (logEnvelope(b + a * length) + length * logZ - Math.log(-Math.expm1(logRatio)) < logError) return length;
  }
  return undefined;
}
