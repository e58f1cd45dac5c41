/** The points at which solutions are measured. They depend on the interval alone. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Interval } from "../../numerics/interval.ts";
import { largestMagnitude } from "../../numerics/magnitudes.ts";
import type { Point } from "../../problems/definition.ts";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * Both ends, and between them equally spaced points each moved by up to 0.4 of a step. The moves follow the golden
 * ratio, so that no uniform mesh falls on the grid and hides what happens between its nodes.
 */
export function measuringGrid([left, right]: Interval<number>, count: number): number[] {
  const steps = count - 1;
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === steps) return i === 0 ? left : right;
    return left + ((right - left) * (i + 0.8 * (((i * GOLDEN_RATIO) % 1) - 0.5))) / steps;
  });
}

/** Equally spaced points as a person would write them: 0.3, not 0.30000000000000004. */
export function roundPoints([left, right]: Interval<number>, count: number): number[] {
  const steps = count - 1;
  const decimals = Math.min(100, Math.max(0, 12 - Math.floor(Math.log10(right - left))));
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === steps) return i === 0 ? left : right;
    return Number((left + ((right - left) * i) / steps).toFixed(decimals)) + 0;
  });
}

export function intervalOf<T>(A: Arithmetic<T>, [left, right]: Interval<T>): Interval<number> {
  return [A.toNumber(left), A.toNumber(right)];
}

/** Carries points into the arithmetic. An end such as pi becomes the end itself, not its float64 neighbour. */
export function placer<T>(A: Arithmetic<T>, ends: Interval<T>): (point: number) => T {
  const [left, right] = intervalOf(A, ends);
  return (point) => (point === left ? ends[0] : point === right ? ends[1] : A.from(point));
}

/**
 * The integral of f^2 by the trapezoidal rule, under its root. Scaled, so that tiny errors do not underflow.
 * Points with several coordinates form a grid, listed with the first coordinate varying slowest.
 */
export function l2Norm(points: readonly Point[], values: readonly number[]): number {
  if (points.every((point) => typeof point === "number")) return l2NormOnLine(points, values);
  const lines = new Map<number, { points: Point[]; values: number[] }>();
  for (const [i, point] of points.entries()) {
    const [first, ...rest] = [point].flat();
    const line = lines.get(first) ?? { points: [], values: [] };
    lines.set(first, line);
    line.points.push(rest.length === 1 ? rest[0] : rest);
    line.values.push(values[i]);
  }
  return l2NormOnLine(
    [...lines.keys()],
    [...lines.values()].map((line) => l2Norm(line.points, line.values)),
  );
}

function l2NormOnLine(points: readonly number[], values: readonly number[]): number {
  const scale = largestMagnitude(values);
  if (scale === 0) return 0;
  let sum = 0;
  for (let i = 1; i < points.length; i++) {
    sum += ((points[i] - points[i - 1]) * ((values[i] / scale) ** 2 + (values[i - 1] / scale) ** 2)) / 2;
  }
  return scale * Math.sqrt(sum);
}
