/** A table as GitHub's Markdown. */
import { markdownText } from "../markdown-text.ts";
import { type Cell, cellText, figureColumns, footnoteMarks, type Table } from "./table.ts";

export function tableMarkdown(table: Table): string {
  const marks = footnoteMarks(table);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const written = (cell: Cell): string => {
    const text = markdownText(cellText(cell));
    const notes = (cell?.notes ?? []).map((note) => marks.get(note)).join(",");
    return `${cell?.best ? `**${text}**` : text}${notes && `<sup>${notes}</sup>`}`;
  };
  const grid = [
    line(table.columns.map(({ group, head }) => markdownText([group, head].filter(Boolean).join(": ")))),
    line(figureColumns(table).map((isFigure) => (isFigure ? "---:" : "---"))),
    ...table.rows.map(({ cells }) => line(cells.map(written))),
  ];
  const notes = [
    ...(table.notes ?? []).map(markdownText),
    ...[...marks].map(([note, mark]) => `<sup>${mark}</sup> ${markdownText(note)}`),
  ];
  return `${[`**${markdownText(table.caption).trim()}**`, grid.join("\n"), ...notes].join("\n\n")}\n`;
}
