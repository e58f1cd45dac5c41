/** The jumps, kinks and pulses of a known function, such as a history or a kernel. */
import { Diverged } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { type Curve, firstExit, landmarks, resolution, sampleTimes } from "../../numerics/scan.ts";
import type { Compiled } from "../compile.ts";
import { compile } from "../compile.ts";
import { dependsOn, type Expression, involvesUnknown } from "../expression.ts";
import { exponentsIn, type Switch, switchesIn, writtenOut } from "./switches.ts";

const MOST_POINTS = 20_000;

export interface Roughness {
  readonly kind: Switch["kind"] | "pulse";
  readonly at: Compiled<number>;
}

/** What can make the trees rough in the last of the variables, as far as that is known without the solution. */
export function roughnessOf(trees: readonly Expression[], variables: readonly string[]): Roughness[] {
  const plain = trees.map(writtenOut);
  const pulses = exponentsIn(plain).map((level) => ({ kind: "pulse" as const, level }));
  return [...pulses, ...switchesIn(plain)]
    .filter(({ level }) => !involvesUnknown(level) && dependsOn(level, variables[variables.length - 1]))
    .map(({ kind, level }) => ({ kind, at: compile(float64, level, variables) }));
}

/** Ascending, with both ends. Each cause is searched between the points of those before it, where it is smooth. */
export function roughPoints(
  causes: readonly Roughness[],
  along: (at: Compiled<number>) => Curve,
  [from, to]: readonly [number, number],
): number[] {
  const margin = resolution(Math.max(Math.abs(from), Math.abs(to))) / 4;
  let points = [from, to];
  for (const { kind, at } of causes) {
    const curve = along(at);
    const finer = [from];
    const search = (left: number, right: number): void => {
      if (finer.length > MOST_POINTS) throw new Diverged(`a history or kernel has over ${MOST_POINTS} switches`);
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

function pointsOf(kind: Roughness["kind"], curve: Curve, times: readonly number[]): number[] {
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
