/** The observed rate at which errors fall with N. */
import type { Case, ErrorFigures, ObservedConvergence } from "./results.ts";

export interface ErrorAtN {
  readonly N: number;
  readonly error: number;
  /** Below this, the figure is rounding or the truth's own error. */
  readonly floor: number;
  /** Below this, an error that stops falling is put down to rounding magnified by ill conditioning. */
  readonly small: number;
}

/** The spacing of the numbers near 1 in a case's arithmetic. */
export function epsilonOf({ digits }: Pick<Case, "digits">): number {
  return digits === undefined ? Number.EPSILON : 10 ** (1 - digits);
}

/** The level at which an error says nothing about the method any more. */
export function noiseFloor({ accuracy, scale }: ErrorFigures, epsilon: number): number {
  return Math.max(2 * accuracy, 50 * epsilon * scale);
}

/** Whether an error is below what its truth can resolve, and so is to be shown as "< accuracy" and not as digits. */
export function isBelowTruth(value: number, { truth, accuracy }: ErrorFigures): boolean {
  return truth !== "exact" && value < accuracy;
}

/** The `ok` cases of a series that have an N and an error. `pick` chooses another figure than the maximum. */
export function errorsByN(
  cases: readonly Case[],
  pick = (error: ErrorFigures): number | undefined => error.max,
): ErrorAtN[] {
  return cases.flatMap((each) => {
    const { N } = each.options;
    const error = each.error && pick(each.error);
    if (!each.error || error === undefined || typeof N !== "number" || N <= 0) return [];
    // The fall from an unstable stochastic run to a stable one would pass for geometric convergence.
    if (each.error.strong && each.error.max > 10 * each.error.scale) return [];
    const epsilon = epsilonOf(each);
    return [{ N, error, floor: noiseFloor(each.error, epsilon), small: Math.cbrt(epsilon) * each.error.scale }];
  });
}

const slopeBetween = (a: ErrorAtN, b: ErrorAtN): number => Math.log(a.error / b.error) / Math.log(b.N / a.N);

/** log(e1/e2) / log(N2/N1), negative if the error grew; undefined if either error is noise. */
export function orderBetween(coarse: ErrorAtN, fine: ErrorAtN): number | undefined {
  return coarse.error > coarse.floor && fine.error > fine.floor && coarse.N !== fine.N
    ? slopeBetween(coarse, fine)
    : undefined;
}

/** The points before the error reaches its floor, or stalls for good at a small value. */
export function beforePlateau(points: readonly ErrorAtN[]): readonly ErrorAtN[] {
  const stallsAt = (point: ErrorAtN, i: number): boolean => {
    if (i === 0 || i === points.length - 1 || point.error > point.small) return false;
    const orderSoFar = slopeBetween(points[0], point);
    return orderSoFar > 0 && points.every((later, j) => j <= i || slopeBetween(point, later) < orderSoFar / 4);
  };
  const end = points.findIndex((point, i) => point.error <= point.floor || stallsAt(point, i));
  if (end < 0) return points;
  // The point where the error stalls may be mostly rounding already, so it is kept only if there is no other.
  return points.slice(0, end === 1 && points[1].error > points[1].floor ? 2 : end);
}

/** The least-squares line through (x, log10 error). */
export function fitLine(points: readonly ErrorAtN[], x: (N: number) => number): { slope: number; misfit: number } {
  const centred = (values: number[]): number[] => {
    const mean = values.reduce((a, b) => a + b) / values.length;
    return values.map((value) => value - mean);
  };
  const xs = centred(points.map(({ N }) => x(N)));
  const ys = centred(points.map(({ error }) => Math.log10(error)));
  const slope = xs.reduce((sum, u, i) => sum + u * ys[i], 0) / xs.reduce((sum, u) => sum + u * u, 0);
  return { slope, misfit: ys.reduce((sum, v, i) => sum + (v - slope * xs[i]) ** 2, 0) };
}

/** An order is asymptotic, so it is fitted to the last few points only. */
const POINTS_FOR_ORDER = 4;

const rangeOf = (points: readonly ErrorAtN[]): [number, number] => [points[0].N, points[points.length - 1].N];

function fitDecay(points: readonly ErrorAtN[]): ObservedConvergence {
  const rounded = (value: number): number => Number(value.toPrecision(4)) + 0;
  const [geometric, algebraic] = [fitLine(points, (N) => N), fitLine(points, Math.log10)];
  // A high algebraic order gives a very straight line. An uneven fall that steep is a spectral method's.
  const allowance = algebraic.slope < -5 ? 8 : 0.8;
  if (points.length > 2 && algebraic.slope < -2 && geometric.misfit < allowance * algebraic.misfit) {
    return { decay: "geometric", rate: rounded(-geometric.slope), range: rangeOf(points) };
  }
  const last = points.slice(-POINTS_FOR_ORDER);
  return { decay: "algebraic", order: rounded(-fitLine(last, Math.log10).slope), range: rangeOf(last) };
}

/** `points` ascend in N. Undefined if fewer than two of them say anything. */
export function observedConvergence(points: readonly ErrorAtN[]): ObservedConvergence | undefined {
  if (points.length < 2) return undefined;
  const [first, last] = [points[0], points[points.length - 1]];
  const best = points.reduce((a, b) => (b.error < a.error ? b : a));
  const turns = last.error > 10 * Math.max(best.error, last.floor);
  const growth = turns ? { growsAfter: best.N } : {};
  // Ill conditioning can lift the error of an exactly representable solution above the floor from the start.
  if (first.error <= first.floor || (turns && first.error < Math.min(1000 * first.floor, first.small))) {
    return { decay: "rounding", range: turns ? [first.N, best.N] : rangeOf(points), ...growth };
  }
  const fellFirst = turns && first.error > 10 * best.error;
  const usable = beforePlateau(fellFirst ? points.slice(0, points.indexOf(best) + 2) : points).filter(
    ({ N }) => !fellFirst || N <= best.N,
  );
  return usable.length < 2 ? undefined : { ...fitDecay(usable), ...(fellFirst && growth) };
}
