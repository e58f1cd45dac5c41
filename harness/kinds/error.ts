/** The distance between a solution and the truth. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Point } from "../../problems/definition.ts";
import type { ErrorFigures } from "../results.ts";
import { l2Norm } from "./grid.ts";

export interface Truth<T> {
  readonly source: ErrorFigures["truth"];
  /** One value an unknown; undefined where it is not known. */
  at(point: Point): readonly (T | undefined)[] | undefined;
  /** Beyond rounding. */
  readonly accuracy: number;
}

/** The truth at a list of points. */
export interface TruthSample<T> {
  readonly points: readonly Point[];
  readonly rows: readonly (readonly (T | undefined)[] | undefined)[];
}

export function sampleTruth<T>(truth: Truth<T> | undefined, points: readonly Point[]): TruthSample<T> {
  return { points, rows: points.map((point) => truth?.at(point)) };
}

/** |value - truth| for each unknown whose truth is known. */
export function distances<T>(
  A: Arithmetic<T>,
  values: readonly T[],
  truth: readonly (T | undefined)[] | undefined,
): (number | undefined)[] {
  return values.map((value, i) => {
    const known = truth?.[i];
    return known === undefined ? undefined : Math.abs(A.toNumber(A.sub(value, known)));
  });
}

/** One unknown's error over the points where its truth is known. */
export interface ErrorNorms {
  readonly max: number;
  readonly l2: number;
  readonly scale: number;
  readonly points: number;
}

export function errorNorms<T>(
  A: Arithmetic<T>,
  values: readonly (readonly T[])[],
  truth: TruthSample<T>,
  unknown: number,
): ErrorNorms {
  const points: Point[] = [];
  const errors: number[] = [];
  let [max, scale] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const known = truth.rows[i]?.[unknown];
    if (known === undefined) continue;
    const error = Math.abs(A.toNumber(A.sub(values[i][unknown], known)));
    points.push(truth.points[i]);
    errors.push(error);
    max = Math.max(max, error);
    scale = Math.max(scale, Math.abs(A.toNumber(known)));
  }
  return { max, scale, l2: l2Norm(points, errors), points: points.length };
}

/** Sums up the unknowns, given by name. Undefined if the truth is known nowhere. */
export function errorFigures<T>(
  A: Arithmetic<T>,
  truth: Truth<T>,
  byName: readonly [string, ErrorNorms][],
): ErrorFigures | undefined {
  const measured = byName.filter(([, { points }]) => points > 0);
  if (measured.length === 0) return undefined;
  const norms = measured.map(([, each]) => each);
  const scale = Math.max(...norms.map((each) => each.scale));
  return {
    max: Math.max(...norms.map((each) => each.max)),
    ...(truth.source !== "reference" && { l2: Math.hypot(...norms.map((each) => each.l2)) }),
    ...(byName.length > 1 && { byUnknown: Object.fromEntries(measured.map(([name, { max }]) => [name, max])) }),
    truth: truth.source,
    accuracy: Math.max(truth.accuracy, A.epsilon * scale),
    scale,
    points: Math.min(...norms.map((each) => each.points)),
  };
}

/** The mesh is part of the domain, so no largest error is below the largest there. */
export function includingMesh(figures: ErrorFigures, onMesh: ErrorFigures): ErrorFigures {
  const byUnknown = Object.entries(figures.byUnknown ?? {}).map(([name, max]) => [
    name,
    Math.max(max, onMesh.byUnknown?.[name] ?? 0),
  ]);
  return {
    ...figures,
    max: Math.max(figures.max, onMesh.max),
    mesh: onMesh.max,
    ...(figures.byUnknown && { byUnknown: Object.fromEntries(byUnknown) }),
  };
}
