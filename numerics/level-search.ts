/** Where a function jumps, kinks or peaks, found from the levels that govern it and not from its own values. */
import type { Arithmetic, Level } from "./arithmetic.ts";
import { bracketedRoot } from "./bracketed-root.ts";
import { Diverged } from "./failures.ts";
import type { Interval } from "./interval.ts";
import { type Curve, firstExit, landmarks, resolution, sampleTimes } from "./scan.ts";

type Kind = Level<number>["kind"];

const MOST_POINTS = 20_000;
const MOST_STAIRS = 10_000;
/** How often the gaps between an exponent's landmarks are searched for more. */
const DEEPEST = 8;

/** Ascending, with both ends. Each cause is searched between the points of those before it, where it is smooth. */
export function roughPoints<At>(
  causes: readonly { readonly kind: Kind; readonly at: At }[],
  along: (at: At) => Curve,
  [from, to]: readonly [number, number],
): number[] {
  const margin = resolution(Math.max(Math.abs(from), Math.abs(to))) / 4;
  let points = [from, to];
  for (const { kind, at } of causes) {
    const curve = along(at);
    const finer = [from];
    const search = (left: number, right: number): void => {
      if (finer.length > MOST_POINTS) throw new Diverged(`a history or integrand has over ${MOST_POINTS} switches`);
      const times = sampleTimes(left + margin, right - margin);
      const found = right - left > 8 * margin ? pointsOf(kind, curve, times) : [];
      const inner = found.filter((point) => point > times[kind === "pulse" ? 1 : 0] && point < right);
      if (inner.length === 0 || kind === "pulse") finer.push(...inner.sort((a, b) => a - b), right);
      else {
        search(left, inner[0]);
        search(inner[0], right);
      }
    };
    for (let i = 1; i < points.length; i++) search(points[i - 1], points[i]);
    points = finer;
  }
  return points;
}

/** The ascending cuts, and the rough points between each two of them. */
export function withRoughPoints<At>(
  causes: readonly { readonly kind: Kind; readonly at: At }[],
  along: (at: At) => Curve,
  cuts: readonly number[],
): readonly number[] {
  if (causes.length === 0) return cuts;
  return cuts.flatMap((cut, i) => (i === 0 ? cut : roughPoints(causes, along, [cuts[i - 1], cut]).slice(1)));
}

function pointsOf(kind: Kind, curve: Curve, times: readonly number[]): number[] {
  const samples = times.map(curve);
  if (kind === "pulse") return landmarks(curve, times, samples);
  const first = samples.find((sample) => Math.abs(sample) > 0) ?? 0;
  const stair = Math.floor(samples[0]);
  const excess = (level: number): number =>
    kind === "stair" ? Math.max(level - stair - 1, stair - level) : -Math.sign(first) * level;
  const slack = resolution(Math.max(0, ...samples.filter(Number.isFinite).map(Math.abs)));
  // A middle stair divides a long flight evenly, which keeps the search shallow.
  const middle = Math.round(samples[times.length >> 1]);
  const bound = kind === "stair" && Math.abs(middle - stair) > 2 ? middle : undefined;
  const measure = bound === undefined ? excess : (level: number): number => Math.sign(bound - stair) * (level - bound);
  const exit = firstExit((t) => measure(curve(t)), times, samples.map(measure), slack);
  return exit ? [exit.time] : [];
}

export function wholeNumbers<T>(A: Arithmetic<T>, low: T, high: T): T[] {
  const [first, last] = [low, high].map((x) => Math.floor(A.toNumber(x)));
  if (!(last - first < MOST_STAIRS)) throw new Diverged("an integrand has too many stairs");
  return Array.from({ length: last - first + 1 }, (_, k) => A.from(first + k));
}

/** Where f passes any of the heights, between two samples on either side of it. */
export function crossings<T>(
  A: Arithmetic<T>,
  f: (s: T) => T,
  samples: readonly T[],
  heightsNear: (low: T, high: T) => readonly T[],
): T[] {
  const values = samples.map((s) => f(s));
  return samples.slice(1).flatMap((right, i) => {
    const [low, high] = [values[i], values[i + 1]].sort(A.compare);
    if (!(A.compare(low, high) < 0)) return [];
    return heightsNear(low, high)
      .filter((height) => A.compare(low, height) <= 0 && A.compare(height, high) <= 0)
      .map((height) => exactRoot(A, (s) => A.sub(f(s), height), [samples[i], right]));
  });
}

/** Where f vanishes at a number, that very number: a singularity one rounding away from its cut costs half the digits. */
function exactRoot<T>(A: Arithmetic<T>, f: (s: T) => T, bracket: Interval<T>): T {
  const root = bracketedRoot(A, f, bracket);
  const neighbours = [0, 1, -1, 2, -2, 3, -3, 4, -4].map((k) => A.add(root, A.mul(root, A.from((k * A.epsilon) / 2))));
  return neighbours.find((s) => A.compare(f(s), A.zero) === 0) ?? root;
}

/** Ascending, with both ends: the switches, to the last digit, and the centres and flanks of the narrow pulses. */
export function cutsAt<T>(A: Arithmetic<T>, levels: readonly Level<T>[], [low, high]: Interval<T>): T[] {
  const along =
    (at: Level<T>["at"]): Curve =>
    (s) =>
      A.toNumber(at(A.from(s)));
  const switches = levels.filter(({ kind }) => kind !== "pulse");
  // The search in float64 sees even a brief flip. A sample between each two of its finds then brackets them all.
  const rough = roughPoints(switches, along, [A.toNumber(low), A.toNumber(high)]);
  const samples = [low, ...rough.slice(1).map((point, i) => A.from((rough[i] + point) / 2)), high];
  const flips = switches.flatMap(({ kind, at }) =>
    crossings(A, at, samples, (least, most) => (kind === "stair" ? wholeNumbers(A, least, most) : [A.zero])),
  );
  const pulses = levels
    .filter(({ kind }) => kind === "pulse")
    .flatMap(({ at }) => rough.slice(1).flatMap((to, i) => narrowPulses(along(at), rough[i], to)));
  const inside = [...flips, ...pulses.map((s) => A.from(s))]
    .filter((s) => A.compare(low, s) < 0 && A.compare(s, high) < 0)
    .sort(A.compare);
  return [low, ...inside.filter((s, i) => i === 0 || A.compare(inside[i - 1], s) < 0), high];
}

/** The landmarks at which the exponent changes by more than 1 within a thirtieth of the interval. */
function narrowPulses(exponent: Curve, from: number, to: number): number[] {
  const isSteep = (t: number): boolean =>
    [-1, 1].some((side) => Math.abs(exponent(t + (side * (to - from)) / 30) - exponent(t)) > 1);
  return everyLandmark(exponent, from, to).filter(isSteep);
}

/** One set of samples shows only some turns of an exponent that oscillates, so the gaps between those are searched too. */
function everyLandmark(exponent: Curve, from: number, to: number, depth = 0): number[] {
  const times = sampleTimes(from, to);
  const found = landmarks(exponent, times, times.map(exponent))
    .filter((t) => t > times[1] && t < times[times.length - 2])
    .sort((a, b) => a - b);
  if (found.length === 0 || depth === DEEPEST) return found;
  const ends = [from, ...found, to];
  const all = [...found, ...ends.slice(1).flatMap((end, i) => everyLandmark(exponent, ends[i], end, depth + 1))];
  if (all.length > MOST_POINTS) throw new Diverged(`an integrand has over ${MOST_POINTS} pulses`);
  return all;
}
