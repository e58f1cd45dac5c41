/** A truth that is known at some points only: a problem's reference values, or a reference solver's. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import type { Constant, Point, ReferenceValues } from "../../problems/definition.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import type { SolvedTruth } from "../task.ts";

interface TabulatedTruth<T> {
  readonly source: "reference" | "solver";
  readonly points: readonly Point[];
  /** One value a name; undefined where the table has none. */
  at(point: Point): readonly (T | undefined)[] | undefined;
  readonly accuracy: number;
}

const keyOf = (point: Point): number | string => (typeof point === "number" ? point : point.join(" "));

export function referenceTruth<T>(
  A: Arithmetic<T>,
  names: readonly string[],
  tables: readonly ReferenceValues[],
): TabulatedTruth<T> {
  const rows = new Map<number | string, { point: Point; values: (T | undefined)[] }>();
  for (const { at, values } of tables) {
    for (const [i, point] of at.entries()) {
      const earlier = rows.get(keyOf(point))?.values;
      const read = (name: string, j: number): T | undefined =>
        Object.hasOwn(values, name)
          ? evaluateConstant(A, parseConstant(values[name][i], "a reference value"))
          : earlier?.[j];
      rows.set(keyOf(point), { point, values: names.map(read) });
    }
  }
  return {
    source: "reference",
    points: [...rows.values()].map(({ point }) => point),
    at: (point) => rows.get(keyOf(point))?.values,
    accuracy: Math.max(0, ...tables.flatMap(({ values }) => Object.values(values).map(lastPlace))),
  };
}

/** One unit of the coarsest last digit. A figure under half as long as the longest, such as y(0) = 1, counts as exact. */
function lastPlace(column: readonly Constant[]): number {
  const figures = column.flatMap((figure) => {
    const decimal = /^[-+]?(\d*)\.?(\d*)(?:e[-+]?\d+)?$/i.exec(String(figure));
    const digits = decimal ? `${decimal[1]}${decimal[2]}`.replace(/^0+/, "").length : 0;
    return digits > 0 ? [{ digits, size: Math.abs(float64.from(figure)) }] : [];
  });
  const longest = Math.max(...figures.map(({ digits }) => digits));
  const rounded = figures.filter(({ digits }) => 2 * digits >= longest);
  return Math.max(0, ...rounded.map(({ digits, size }) => Number(`1e${Math.floor(Math.log10(size)) + 1 - digits}`)));
}

export function solverTruth<T>(
  A: Arithmetic<T>,
  names: readonly string[],
  { at, values, accuracy }: SolvedTruth,
): TabulatedTruth<T> {
  const indices = new Map(at.map((point, i) => [keyOf(point), i]));
  return {
    source: "solver",
    points: at,
    accuracy,
    at(point) {
      const i = indices.get(keyOf(point));
      if (i === undefined) return undefined;
      return names.map((name) => {
        const value = values[name][i];
        return value === null ? undefined : A.from(value);
      });
    },
  };
}
