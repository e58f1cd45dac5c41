/** The tables and figures of a paper, as text in the format asked for. */
import { extname, join } from "node:path";
import { writeWhole } from "../../harness/output-file.ts";
import type { Results } from "../../harness/results.ts";
import type { ChartRequest, Exhibits, TableRequest } from "../../harness/sweep/exhibits.ts";
import { InputError } from "../../problems/input-error.ts";
import { chartPgfplots } from "../charts/pgfplots.ts";
import { chartSvg } from "../charts/svg.ts";
import { tablesCsv } from "../tables/csv.ts";
import { tableLatex } from "../tables/latex.ts";
import { tableMarkdown } from "../tables/markdown.ts";
import { bibliographyOf } from "./bibliography.ts";
import { paperChart } from "./paper-chart.ts";
import { type PaperTable, paperTables } from "./paper-tables.ts";

const tableFormats = {
  latex: (tables: readonly PaperTable[]): string => tables.map(tableLatex).join("\n"),
  markdown: (tables: readonly PaperTable[]): string => tables.map(tableMarkdown).join("\n"),
  csv: tablesCsv,
};
const chartFormats = { svg: chartSvg, pgfplots: chartPgfplots };

export type TableFormat = keyof typeof tableFormats;
export type ChartFormat = keyof typeof chartFormats;

/** The table, and the BibTeX entries of the keys that its LaTeX cites. */
export function tableText(
  results: Results,
  format: TableFormat,
  request: TableRequest,
): { text: string; bibliography: string } {
  const tables = paperTables(results, request);
  return { text: tableFormats[format](tables), bibliography: bibliographyOf(tables, results) };
}

export function chartText(results: Results, format: ChartFormat, request: ChartRequest): string {
  return chartFormats[format](paperChart(results, request));
}

/** Writes what a suite lists, and returns the paths. Nothing is written unless all of it can be made. */
export function writeExhibits(
  results: Results,
  { tables = [], figures = [], bibliography = "references.bib" }: Exhibits,
  folder: string,
): string[] {
  const naming = <Made>(file: string, make: () => Made): Made => {
    try {
      return make();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`The suite's ${file}: ${error.message}`) : error;
    }
  };
  const made = tables.map(({ file, ...request }) => ({
    file,
    tables: naming(file, () => paperTables(results, request)),
  }));
  const formatOf = (file: string): TableFormat =>
    extname(file) === ".tex" ? "latex" : extname(file) === ".csv" ? "csv" : "markdown";
  const entries = bibliographyOf(
    made.flatMap((each) => (formatOf(each.file) === "latex" ? each.tables : [])),
    results,
  );
  const files = [
    ...made.map((each) => [each.file, tableFormats[formatOf(each.file)](each.tables)]),
    ...figures.map(({ file, ...request }) => [
      file,
      naming(file, () => chartText(results, extname(file) === ".svg" ? "svg" : "pgfplots", request)),
    ]),
    ...(entries ? [[bibliography, entries]] : []),
  ];
  for (const [file, text] of files) writeWhole(join(folder, file), text);
  return files.map(([file]) => join(folder, file));
}
