/** A printed table with each recomputed figure and its verdict beside the printed one. */
import type { JudgedCell } from "../../harness/literature/reproduce.ts";
import type { Verdict } from "../../harness/literature/verdict.ts";
import type { ProblemDefinition } from "../../problems/definition.ts";
import type { PrintedTable } from "../../problems/paper.ts";
import { type Cell, type Table, textCell } from "../tables/table.ts";
import { partCaption, partsOf } from "./continuation.ts";
import { printedCell, writtenLike } from "./figure-cells.ts";
import { columnNotes, headingsOf, headText, layOut, type Strip, tableOf } from "./layout.ts";

export const verdictTones: Readonly<Record<Verdict, "good" | "bad" | "muted" | undefined>> = {
  match: "good",
  rounding: "muted",
  erratum: undefined,
  differs: undefined,
  mismatch: "bad",
};

function computedCell({ printed, computed, precise, standardError }: JudgedCell): Cell {
  if (computed === null) return null;
  const spread = standardError === undefined ? "" : `, standard error ${standardError.toPrecision(2)}`;
  return {
    type: "printed",
    text: writtenLike(printed, precise ?? computed, 1),
    hint: `${precise ?? computed}${spread}`,
  };
}

function verdictCell({ verdict, note, reproduced, printed }: JudgedCell): Cell {
  return textCell(verdict, {
    tone: verdictTones[verdict],
    notes: note === undefined ? undefined : [note],
    hint: reproduced === undefined ? undefined : `As the note says: ${writtenLike(printed, reproduced, 1)}`,
  });
}

function stripsOf(title: string, printed: readonly (string | null)[], judged: readonly JudgedCell[]): Strip[] {
  const figures = printed.map((figure) => (figure === null ? null : printedCell(figure)));
  if (judged.length === 0) return [{ group: title, head: "cited", cells: figures }];
  const byRow = printed.map((_, row) => judged.find(({ place }) => place[2] === row));
  return [
    { group: title, head: "printed", cells: figures },
    { group: title, head: "computed", cells: byRow.map((cell) => (cell ? computedCell(cell) : null)) },
    { group: title, head: "verdict", cells: byRow.map((cell) => (cell ? verdictCell(cell) : null)) },
  ];
}

export function judgedTables(table: PrintedTable, problem: ProblemDefinition, cells: readonly JudgedCell[]): Table[] {
  const headings = headingsOf(table);
  const { caption, stubs, heads } = layOut(table, problem, headings);
  const columns = table.columns.map(({ printed }, i) => {
    const judged = cells.filter(({ place }) => place[1] === i);
    const title = headText(heads[i]);
    return stripsOf(judged.length > 0 ? title : title.replace(/^cited, /, ""), printed, judged);
  });
  return partsOf(columns, stubs).map((part, i) =>
    tableOf(
      table,
      partCaption(table.locator, i, caption),
      [...stubs, ...part.flatMap((column) => columns[column])],
      columnNotes(part, headings, heads),
    ),
  );
}
