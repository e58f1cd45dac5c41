/** Values at points, in the shape that results store them. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Columns, Reading } from "../results.ts";

export const finiteOrNull = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

/** From one row a point to one column a name. `significant` shortens figures that are only to be drawn. */
export function columns(
  names: readonly string[],
  rows: readonly (readonly (number | undefined)[] | undefined)[],
  significant?: number,
): Columns {
  const stored = (value: number | undefined): number | null =>
    finiteOrNull(significant && value !== undefined ? Number(value.toPrecision(significant)) : value);
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => stored(row?.[i]))]));
}

export function reading<T>(A: Arithmetic<T>, figures: readonly (T | undefined)[]): Reading {
  const values = figures.map((figure) => (figure === undefined ? null : finiteOrNull(A.toNumber(figure))));
  if (A.digits === undefined) return { values };
  return {
    values,
    text: figures.map((figure, i) => (figure === undefined || values[i] === null ? null : A.toText(figure))),
  };
}

export const noReading = (message: string): Reading => ({ values: [], message });
