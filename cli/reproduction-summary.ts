/** What `reproduce` prints: the verdicts of each paper, then every cell that nothing explains. */
import type { JudgedCell, ReproducedPaper, Reproduction } from "../harness/literature/reproduce.ts";
import { countVerdicts, verdicts } from "../harness/literature/verdict.ts";
import { caseName } from "../harness/series.ts";
import { alignedColumns } from "./text.ts";

function mismatchLine(key: string, cell: JudgedCell): string {
  const { problem, parameters = {}, method = "the exact solution", options = {}, digits, at, unknown } = cell;
  const what = [cell.quantity, unknown && `of ${unknown}`, at !== undefined && `at ${JSON.stringify(at)}`];
  const where = `${key}, ${cell.table}, column ${cell.place[1]}, row ${cell.place[2]}`;
  const figures = `printed ${cell.printed}, computed ${cell.precise ?? cell.computed ?? "nothing"}`;
  const source = caseName({ problem, parameters, method, options, digits });
  return `${where}: ${figures}\n  ${what.filter(Boolean).join(" ")}, ${source}. ${cell.note ?? ""}`.trimEnd();
}

function countsRow(name: string, cells: ReproducedPaper["cells"]): string[] {
  const counts = countVerdicts(cells);
  return [name, ...[cells.length, ...verdicts.map((verdict) => counts[verdict])].map(String)];
}

export function reproductionSummary({ papers }: Reproduction): string {
  const judged = papers.filter(({ cells }) => cells.length > 0);
  const others = papers.filter(({ cells }) => cells.length === 0).map(({ key }) => key);
  const rows = judged.map(({ key, cells }) => countsRow(key, cells));
  const all = judged.flatMap(({ cells }) => cells);
  if (judged.length > 1) rows.push(countsRow("all", all));
  const mismatches = judged.flatMap(({ key, cells }) =>
    cells.filter(({ verdict }) => verdict === "mismatch").map((cell) => mismatchLine(key, cell)),
  );
  return [
    rows.length > 0 && alignedColumns([["paper", "cells", ...verdicts], ...rows]),
    others.length > 0 && `No printed figure to recompute: ${others.join(", ")}.`,
    mismatches.join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
