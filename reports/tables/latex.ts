/** A table as LaTeX. It needs the package booktabs. */
import { escapeLatex, latexKey } from "../latex-text.ts";
import { type Cell, cellText, columnGroups, figureColumns, footnoteMarks, isProse, type Table } from "./table.ts";

/** "< 1e-12" and "3.06e-6" as mathematics, with every digit kept; undefined for anything else. */
function figureTex(text: string): string | undefined {
  const [, bound, mantissa, exponent] = /^(< )?([-+]?[\d.]+)(?:[eE]([-+]?\d+))?$/.exec(text) ?? [];
  if (mantissa === undefined) return undefined;
  const factor = bound && mantissa === "1" ? "" : `${mantissa} \\times `;
  return (bound ? "{<}\\," : "") + (exponent === undefined ? mantissa : `${factor}10^{${Number(exponent)}}`);
}

function cellTex(cell: Cell, marks: ReadonlyMap<string, string>): string {
  if (cell === null) return "";
  const text = cellText(cell);
  const figure = cell.type === "text" ? undefined : figureTex(text);
  const plain = figure === undefined ? escapeLatex(text) : `$${figure}$`;
  const bold = figure === undefined ? `\\textbf{${plain}}` : `{\\boldmath${plain}}`;
  const notes = (cell.notes ?? []).map((note) => marks.get(note)).join(",");
  return (cell.best ? bold : plain) + (notes && `\\,\\textsuperscript{${notes}}`);
}

const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;

function headTex(head: string, cite: readonly string[] = []): string {
  return escapeLatex(head) + (cite.length > 0 ? `~\\cite{${cite.map(latexKey).join(",")}}` : "");
}

function groupLines(table: Table): string[] {
  const groups = columnGroups(table);
  if (groups.length === 0) return [];
  return [
    line(
      groups.map(
        ({ head, first, span }) => `\\multicolumn{${span}}{c}{${head && headTex(head, table.columns[first].cite)}}`,
      ),
    ),
    groups.flatMap(({ head, first, span }) => (head ? [`\\cmidrule(lr){${first + 1}-${first + span}}`] : [])).join(" "),
  ];
}

export function tableLatex(table: Table): string {
  const marks = footnoteMarks(table);
  const alignment = figureColumns(table).map((isFigure, i) => {
    if (isFigure) return "r";
    return table.rows.some(({ cells }) => isProse(cells[i])) ? "p{0.3\\linewidth}" : "l";
  });
  const notes = [
    ...(table.notes ?? []).map(escapeLatex),
    ...[...marks].map(([note, mark]) => `\\textsuperscript{${mark}}\\,${escapeLatex(note)}`),
  ];
  return [
    "% \\usepackage{booktabs}",
    "\\begin{table}",
    "\\centering",
    `\\caption{${escapeLatex(table.caption)}}`,
    ...(table.label === undefined ? [] : [`\\label{${latexKey(table.label)}}`]),
    `\\begin{tabular}{${alignment.join("")}}`,
    "\\toprule",
    ...groupLines(table),
    line(table.columns.map(({ head, group, cite }) => headTex(head, group === undefined ? cite : []))),
    "\\midrule",
    ...table.rows.map(({ cells }) => line(cells.map((cell) => cellTex(cell, marks)))),
    "\\bottomrule",
    "\\end{tabular}",
    ...(notes.length > 0
      ? ["\\par\\smallskip\\footnotesize\\raggedright", ...notes.map((note) => `${note}\\par`)]
      : []),
    "\\end{table}\n",
  ].join("\n");
}
