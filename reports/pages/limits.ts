/** Keeps a page small enough to open, however large the run. */

import { counted } from "../../problems/counted.ts";
import type { Block } from "../site/page.ts";
import { spread } from "../study.ts";
import type { Table } from "../tables/table.ts";

const MOST_ROWS = 400;

/** A table of one row an item. Only the rows that are shown get built. */
export function limitedRows<Item>(items: readonly Item[], tableOf: (shown: readonly Item[]) => Table): Block {
  const table = tableOf(spread(items, MOST_ROWS));
  if (items.length <= MOST_ROWS) return { type: "table", table };
  const note = `${MOST_ROWS} of ${counted(items.length, "row")} are shown, evenly spread; all are in the results file.`;
  return { type: "table", table: { ...table, notes: [...(table.notes ?? []), note] } };
}

export const limitedTable = (table: Table): Block => limitedRows(table.rows, (rows) => ({ ...table, rows }));
