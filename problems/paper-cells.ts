/** A printed table cell by cell, each with all that its table, row and column say about it. */
import type { Column, Coordinates, Finding, PrintedTable, Rows } from "./paper.ts";

export interface Cell {
  readonly row: number;
  readonly column: number;
  readonly coordinates: Coordinates;
  readonly printed: string;
  readonly findings: readonly Finding[];
}

/** Options and parameters are merged name by name. */
export function overlay(under: Coordinates, over: Coordinates): Coordinates {
  return {
    ...under,
    ...over,
    ...(under.options && over.options && { options: { ...under.options, ...over.options } }),
    ...(under.parameters && over.parameters && { parameters: { ...under.parameters, ...over.parameters } }),
  };
}

export function rowLists({ parameters = {}, options = {}, unknown, at }: Rows = {}): (readonly unknown[])[] {
  return [...Object.values(parameters), ...Object.values(options), unknown, at].filter((list) => list !== undefined);
}

export function rowCount({ rows }: PrintedTable): number {
  return rowLists(rows)[0]?.length ?? 1;
}

function rowCoordinates({ rows = {} }: PrintedTable, row: number): Coordinates {
  const pick = <Value>(lists: Readonly<Record<string, readonly Value[]>>): Record<string, Value> =>
    Object.fromEntries(Object.entries(lists).map(([name, values]) => [name, values[row]]));
  return {
    ...(rows.parameters && { parameters: pick(rows.parameters) }),
    ...(rows.options && { options: pick(rows.options) }),
    ...(rows.unknown && { unknown: rows.unknown[row] }),
    ...(rows.at && { at: rows.at[row] }),
  };
}

/** What holds all the way down a column. */
export function columnCoordinates(table: PrintedTable, column: Column): Coordinates {
  const { locator, problem, note, rows, columns, ...shared } = table;
  const { cited, label, printed, note: columnNote, findings, ...own } = column;
  const { method, options, digits, ...ofProblem } = shared;
  if (cited !== undefined) return overlay(ofProblem, own);
  return (own.quantity ?? shared.quantity) === "exact-value"
    ? overlay({ ...ofProblem, ...(digits && { digits }) }, own)
    : overlay(shared, own);
}

/** `column` is as `columnCoordinates` gives it. A neighbouring row in `versus` is replaced by that row's options. */
export function cellCoordinates(table: PrintedTable, column: Coordinates, row: number): Coordinates {
  const coordinates = overlay(column, rowCoordinates(table, row));
  const { versus } = coordinates;
  if (typeof versus !== "string") return coordinates;
  return { ...coordinates, versus: rowCoordinates(table, versus === "next" ? row + 1 : row - 1).options ?? {} };
}

/** The cells that hold a figure, column by column. */
export function cellsOf(table: PrintedTable): Cell[] {
  return table.columns.flatMap((entry, column) =>
    entry.printed.flatMap((printed, row) => {
      if (printed === null) return [];
      const findings = (entry.findings ?? []).filter(({ rows }) => rows.includes(row));
      const coordinates = cellCoordinates(table, columnCoordinates(table, entry), row);
      return [{ row, column, coordinates, printed, findings }];
    }),
  );
}
