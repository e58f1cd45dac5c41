/** A solution as it is read at points, whatever a point is in its kind of problem. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { magnitude } from "../../numerics/magnitudes.ts";
import type { Point } from "../../problems/definition.ts";
import type { Measurements } from "../results.ts";
import type { Figures } from "../solver.ts";
import type { Request } from "../task.ts";
import { columns } from "./columns.ts";
import { distances, sampleTruth, type Truth } from "./error.ts";

export interface Subject<T> {
  readonly arithmetic: Arithmetic<T>;
  /** Of the values that `at` returns. */
  readonly names: readonly string[];
  readonly coefficients?: readonly (readonly T[])[];
  readonly figures?: Figures<T>;
  at(point: Point): T[];
  /** Left side minus right side of each equation. */
  defects(point: Point): Estimate<T>[];
  /** So many equally spaced points along each axis, or the solution's mesh. */
  pointsOver(over: number | "mesh"): readonly Point[];
}

export function valuesAt<T>(subject: Subject<T>, at: readonly Point[]): Measurements {
  const { arithmetic: A, names } = subject;
  const rows = at.map((point) => subject.at(point));
  const values = columns(
    names,
    rows.map((row) => row.map(A.toNumber)),
  );
  if (A.digits === undefined) return { at, values };
  return {
    at,
    values,
    preciseValues: Object.fromEntries(names.map((name, i) => [name, rows.map((row) => A.toText(row[i]))])),
  };
}

/** The residuals at the points, and the truth and the errors if the truth is known. */
export function defectsAt<T>(subject: Subject<T>, at: readonly Point[], truth: Truth<T> | undefined): Measurements {
  const { arithmetic: A, names } = subject;
  const defects = at.map((point) => subject.defects(point).map(({ value }) => magnitude(A, value)));
  const residuals = columns(defects[0]?.map((_, i) => String(i + 1)) ?? [], defects);
  if (!truth) return { residuals };
  const { rows } = sampleTruth(truth, at);
  return {
    truth: columns(
      names,
      rows.map((row) => row?.map((value) => (value === undefined ? undefined : A.toNumber(value)))),
    ),
    errors: columns(
      names,
      at.map((point, i) => distances(A, subject.at(point), rows[i])),
    ),
    residuals,
  };
}

/** Says why the error or the residual is missing, if one is. */
export function explainGaps({ error, residual }: Measurements, { truth }: Request): Measurements {
  const gaps = [
    ...(error ? [] : [`no error: ${typeof truth === "string" ? truth : "the true solution is not known"}`]),
    ...(residual ? [] : ["no residual: the equations have no finite value at this solution"]),
  ];
  return gaps.length > 0 ? { message: gaps.join("; ") } : {};
}
