import type { Surfaces } from "../../results.ts";
import { columns } from "../columns.ts";
import { distances, sampleTruth, type Truth } from "../error.ts";
import type { Subject } from "../subject.ts";
import { type Grid, pointsOf } from "./rectangle.ts";

/** The solution and its error on every other line of the error grid. */
export function surfaces<T>(subject: Subject<T>, truth: Truth<T> | undefined, errorGrid: Grid): Surfaces {
  const { names, arithmetic: A } = subject;
  const [x, t] = [errorGrid.x, errorGrid.t].map((line) => line.filter((_, i) => i % 2 === 0));
  const points = pointsOf({ x, t });
  const values = points.map((point) => subject.at(point));
  const shortened = (line: readonly number[]): number[] => line.map((point) => Number(point.toPrecision(8)));
  const picture = {
    type: "surfaces",
    x: shortened(x),
    t: shortened(t),
    values: columns(
      names,
      values.map((row) => row.map(A.toNumber)),
      8,
    ),
  } as const;
  if (truth?.source !== "exact") return picture;
  const { rows } = sampleTruth(truth, points);
  return {
    ...picture,
    errors: columns(
      names,
      values.map((row, i) => distances(A, row, rows[i])),
      2,
    ),
  };
}
