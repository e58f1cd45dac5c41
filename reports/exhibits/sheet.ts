/** A paper's table while it is built: columns side by side, whose like figures compete for the best of each row. */
import { type Cell, type Column, cellText, type Table, withoutEmptyColumns } from "../tables/table.ts";

export interface Entry {
  readonly cell: Cell;
  /** Entries of one row and one contest are compared, and the least is the best. */
  readonly contest?: string;
}

export interface SheetColumn extends Column {
  readonly entries: readonly Entry[];
}

export type Sheet = Pick<Table, "notes"> & { readonly columns: readonly SheetColumn[] };

/** As the reader sees it, so that figures that read the same tie. */
const shownValue = (cell: Cell): number => Math.abs(Number(cellText(cell).replace("< ", "")));

function withBestMarked(entries: readonly Entry[]): Cell[] {
  return entries.map(({ cell, contest }) => {
    if (!cell || contest === undefined) return cell;
    const rivals = entries.filter((other) => other.cell && other.contest === contest).map((other) => other.cell);
    const own = shownValue(cell);
    // A bound may hide a figure below any other.
    const isUndecided = rivals.some((rival) => rival?.type === "number" && rival.bound && shownValue(rival) > own);
    const field = rivals.map(shownValue);
    return own <= Math.min(...field) && own < Math.max(...field) && !isUndecided ? { ...cell, best: true } : cell;
  });
}

export function tableFrom({ columns, notes }: Sheet, caption: string): Table {
  return withoutEmptyColumns({
    caption,
    notes,
    columns: columns.map(({ entries, ...column }) => column),
    rows: columns[0].entries.map((_, row) => ({ cells: withBestMarked(columns.map(({ entries }) => entries[row])) })),
  });
}
