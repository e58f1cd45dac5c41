/** The printed tables on the problem and paper pages of a run's report. */

import { isComparable } from "../../harness/literature/quantities.ts";
import type { ComparedTable, Results } from "../../harness/results.ts";
import { type Block, paragraph, type Section } from "../site/page.ts";
import { comparedTables } from "./compared-table.ts";
import { headingsOf } from "./layout.ts";
import { paperName } from "./wording.ts";

function explanation(tables: readonly ComparedTable[]): Block {
  const hasPlugin = tables.some(({ plugins }) => plugins.length > 0);
  return paragraph(
    [
      "The figures are as printed, in a model-labelled transcription of the extracted text; footnotes are findings of a recomputation. ",
      hasPlugin ? "Tinted columns were computed in this run, at the paper's own points, parameters and N. " : "",
      "Bold marks the smallest of the like errors or residuals in a row, whatever their N, and any within 1% of it. ",
      "An apparent erratum is never counted.",
    ],
    "note",
  );
}

/** Tables of coefficients and the like, which no other method can be compared with, are folded away. */
function section(results: Results, tables: readonly ComparedTable[], title: (table: ComparedTable) => string): Section {
  const blocksOf = (each: ComparedTable): Block[] =>
    comparedTables(each, results.problems[each.problem].definition, title(each)).map((table) => ({
      type: "table",
      table,
      layout: "printed",
    }));
  const open = tables.filter(({ table }) =>
    headingsOf(table).some(({ coordinates }) => isComparable(coordinates.quantity ?? "")),
  );
  const folded = tables.filter((each) => !open.includes(each));
  const blocks: Block[] = [
    explanation(tables),
    ...open.flatMap(blocksOf),
    {
      type: "folded",
      summary: "Coefficients and other figures of the paper's own method",
      blocks: folded.flatMap(blocksOf),
    },
  ];
  return { id: "printed", title: "Printed tables", blocks: tables.length > 0 ? blocks : [] };
}

export function printedTablesOfProblem(results: Results, id: string): Section {
  const tables = (results.printedTables ?? []).filter(({ problem }) => problem === id);
  return section(results, tables, ({ paper, table }) => `${paperName(results, paper)}, ${table.locator}`);
}

export function printedTablesOfPaper(results: Results, key: string): Section {
  const tables = (results.printedTables ?? []).filter(({ paper }) => paper === key);
  return section(results, tables, ({ problem, table }) => `${table.locator} (${problem})`);
}
