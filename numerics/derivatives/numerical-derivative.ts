import type { Arithmetic } from "../arithmetic.ts";
import { type Estimate, leastNoisy, unknown } from "../estimate.ts";
import type { Interval } from "../interval.ts";
import { distance, magnitude } from "../magnitudes.ts";
import { chebyshevGrid } from "../polynomials/chebyshev-series.ts";
import { chebyshevBasis } from "../polynomials/families.ts";
import { mapNodes } from "../polynomials/nodes.ts";

const maximumWindows = 14;

/** The derivative of the Chebyshev interpolant on one window. */
interface Fit<T> extends Estimate<T> {
  /** The derivative with no coefficient dropped, and its rounding error. */
  readonly unchopped: Estimate<T>;
  /** The size of the last coefficients, relative to that of f. */
  readonly tail: number;
  /** Their absolute size. */
  readonly level: number;
  readonly resolved: boolean;
}

/**
 * A whole derivative of f at t from values strictly inside the piece on which f is smooth; one-sided at its ends.
 * Differentiates a Chebyshev interpolant on a window about t, which shrinks until it resolves f.
 */
export function numericalDerivative<T>(
  A: Arithmetic<T>,
  f: (t: T) => T,
  order: number,
  t: T,
  piece: Interval<T>,
): Estimate<T> {
  if (!Number.isInteger(order) || order < 0) throw new RangeError(`${order} is not a whole order of derivative`);
  if (!(A.compare(piece[0], t) <= 0 && A.compare(t, piece[1]) <= 0)) {
    throw new RangeError(`${A.toText(t)} is outside [${piece.map(A.toText).join(", ")}]`);
  }
  const fitWithin = (reach: number): Fit<T> | undefined => fitOn(A, f, order, t, windowAbout(A, t, reach, piece));
  const widest = widestReach(A, t, piece);
  const clearance = Math.min(distance(A, t, piece[0]), distance(A, t, piece[1]));
  const first = fitWithin(widest);
  if (!first) return unknown(A);
  if (first.resolved) return { value: first.value, noise: first.noise };

  // The likeliest obstacle is a singularity at the nearer end, so try at once a window that keeps clear of it.
  const clear = clearance > 0 && clearance < widest / 2 ? fitWithin(clearance / 4) : undefined;
  if (clear?.resolved && (clearance > widest / 300 || clear.noise < 1e4 * A.epsilon * magnitude(A, clear.value))) {
    return { value: clear.value, noise: clear.noise };
  }
  const fits = [first];
  while (fits.length < maximumWindows && !isFinished(A, fits)) {
    const next = fitWithin(widest / 4 ** fits.length);
    if (!next) break;
    fits.push(next);
  }
  const best = leastNoisy(crossChecked(A, clear ? [...fits, clear] : fits));
  if (clearance > 0) return best;
  const sequence = fits.map(({ unchopped }) => unchopped);
  if (!fits[fits.length - 1].resolved && diverges(A, sequence)) return unknown(A);
  return leastNoisy([best, ...extrapolations(A, sequence)]);
}

/** The derivative at t if f is plainly analytic there, that is, resolved on a wide window; otherwise unknown. */
export function analyticDerivative<T>(
  A: Arithmetic<T>,
  f: (t: T) => T,
  order: number,
  t: T,
  piece: Interval<T>,
): Estimate<T> {
  for (const shrink of [1, 4, 16]) {
    const result = fitOn(A, f, order, t, windowAbout(A, t, widestReach(A, t, piece) / shrink, piece));
    if (result?.resolved) return result;
  }
  return unknown(A);
}

function widestReach<T>(A: Arithmetic<T>, t: T, piece: Interval<T>): number {
  return Math.min(distance(A, ...piece), Math.max(1, magnitude(A, t)));
}

function windowAbout<T>(A: Arithmetic<T>, t: T, reach: number, [from, to]: Interval<T>): Interval<T> {
  const lower = A.sub(t, A.from(reach));
  const upper = A.add(t, A.from(reach));
  return [A.compare(lower, from) > 0 ? lower : from, A.compare(upper, to) < 0 ? upper : to];
}

/** Undefined if the window is too narrow to hold the nodes. */
function fitOn<T>(A: Arithmetic<T>, f: (t: T) => T, order: number, t: T, window: Interval<T>): Fit<T> | undefined {
  const n = (A.digits ?? 16) + 4 + Math.max(order, 2);
  const { nodes, transform } = chebyshevGrid(A, n);
  const points = mapNodes(A, nodes, window);
  if (!(A.compare(points[0], window[0]) > 0 && A.compare(points[n - 1], window[1]) < 0)) return undefined;
  const values = points.map((point) => f(point));
  const middle = values[n >> 1];
  const deviations = values.map((value) => A.sub(value, middle));
  const coefficients = transform.map((row) => A.dot(row, deviations));
  coefficients[0] = A.add(coefficients[0], middle);

  // Rounding a node moves the value by epsilon |t f'|.
  const slope = (2 * Math.max(...deviations.map((x) => magnitude(A, x)))) / distance(A, window[1], window[0]);
  const scale = Math.max(...values.map((value) => magnitude(A, value))) + slope * magnitude(A, t);
  if (!Number.isFinite(scale))
    return { ...unknown(A), unchopped: unknown(A), tail: 1, level: Infinity, resolved: false };
  const sizes = coefficients.map((c) => magnitude(A, c));
  const rounding = (A.epsilon * scale) / 2;
  const level = Math.max(rounding, ...sizes.slice(-5));
  const resolved = level <= 8 * rounding;
  const kept = sizes.findLastIndex((size) => size > 2 * level) + 1;
  const derivatives = chebyshevBasis(A, n - 1, 1, window).at(t, order);
  const gain = (count: number): number => derivatives.slice(0, count).reduce((sum, d) => sum + magnitude(A, d), 0);
  return {
    value: A.dot(coefficients.slice(0, kept), derivatives),
    noise: resolved ? 2 * level * gain(Math.max(kept, order) + 2) : 4 * level * gain(n),
    unchopped: { value: A.dot(coefficients, derivatives), noise: rounding * gain(n) },
    tail: scale === 0 ? 0 : level / scale,
    level,
    resolved,
  };
}

/** Whether f is resolved, or the tail is the noise of f itself: small, and no smaller on narrower windows. */
function isFinished<T>(A: Arithmetic<T>, fits: readonly Fit<T>[]): boolean {
  const last = fits[fits.length - 1];
  if (last.resolved) return true;
  return fits.length >= 3 && last.tail < A.epsilon ** 0.4 && last.level > fits[fits.length - 3].level / 2;
}

/** A wide window can miss what happens near t. Where a narrower one contradicts it, the narrower is believed. */
function crossChecked<T>(A: Arithmetic<T>, fits: readonly Estimate<T>[]): Estimate<T>[] {
  return fits.map(({ value, noise }, i) => {
    const objections = fits.slice(i + 1).map((narrower) => {
      const gap = distance(A, value, narrower.value);
      return gap > noise + narrower.noise ? gap + narrower.noise : 0;
    });
    return { value, noise: Math.max(noise, ...objections) };
  });
}

/** Whether the last steps of the sequence are in a steady ratio of 1 or more, as for the slope of sqrt(t) at 0. */
function diverges<T>(A: Arithmetic<T>, sequence: readonly Estimate<T>[]): boolean {
  if (sequence.length < 4) return false;
  const last = sequence.slice(-4);
  const [a, b, c] = [1, 2, 3].map((i) => A.toNumber(A.sub(last[i].value, last[i - 1].value)));
  return c / b > 0.99 && Math.abs((a * c) / (b * b) - 1) < 0.05 && Math.abs(c) > last[3].noise;
}

/**
 * At an end where f has terms t^p, the error of a window is a sum of powers of its width.
 * Aitken's process, repeated, removes them one at a time; three neighbouring results vouch for each other.
 */
function extrapolations<T>(A: Arithmetic<T>, sequence: readonly Estimate<T>[]): Estimate<T>[] {
  if (sequence.length < 5) return [];
  const accelerated = sequence.slice(2).map((last, i) => {
    const before = A.sub(sequence[i + 1].value, sequence[i].value);
    const step = A.sub(last.value, sequence[i + 1].value);
    const ratio = A.toNumber(step) / A.toNumber(before);
    if (!(Math.abs(ratio) < 0.99)) return unknown(A);
    const value = A.add(last.value, A.div(A.mul(step, step), A.sub(before, step)));
    return { value, noise: last.noise / (1 - Math.abs(ratio)) ** 2 };
  });
  const vouched = accelerated.slice(2).map(({ value, noise }, i) => {
    const spread = distance(A, value, accelerated[i].value) + distance(A, value, accelerated[i + 1].value);
    return { value, noise: noise + 4 * spread };
  });
  return [...vouched, ...extrapolations(A, accelerated)];
}
