/** A table as HTML. The page's script sorts it by each cell's `data-order`, else by its text. */
import { swatchSvg } from "../charts/swatch.ts";
import { attributes, escapeMarkup } from "../markup.ts";
import { type Cell, cellText, columnGroups, figureColumns, footnoteMarks, isProse, type Table } from "./table.ts";

function linked(text: string, link: string | undefined, root: string): string {
  return link === undefined ? escapeMarkup(text) : `<a${attributes({ href: root + link })}>${escapeMarkup(text)}</a>`;
}

function orderOf(cell: NonNullable<Cell>): number | undefined {
  if (cell.type === "text") return cell.order;
  const value = cell.type === "number" ? cell.value : Number(cell.text);
  return Number.isFinite(value) ? Number(value.toPrecision(12)) : undefined;
}

function cellHtml(cell: Cell, isFigure: boolean, marks: ReadonlyMap<string, string>, root: string): string {
  if (cell === null) return "<td></td>";
  const { best, tone, shade, hint, link, notes = [] } = cell;
  const text = cellText(cell);
  const swatch = cell.type === "text" && cell.swatch ? swatchSvg(cell.swatch) : "";
  const notesMarks = notes.map((note) => marks.get(note)).join(",");
  const own = attributes({
    class: [isFigure && "figure", isProse(cell) && !isFigure && "prose", best && "best", tone]
      .filter(Boolean)
      .join(" "),
    style: shade !== undefined && `--shade:${shade.toFixed(2)}`,
    title: hint,
    "data-order": orderOf(cell),
  });
  const footnotes = notesMarks && `<sup${attributes({ title: notes.join("\n") })}>${notesMarks}</sup>`;
  return `<td${own}>${swatch}${linked(text, link, root)}${footnotes}</td>`;
}

function headHtml(table: Table, figures: readonly boolean[], root: string): string {
  const groups = columnGroups(table).map(({ head, span }) =>
    head
      ? `<th scope="colgroup" colspan="${span}"><span>${escapeMarkup(head)}</span></th>`
      : `<td colspan="${span}"></td>`,
  );
  const heads = table.columns.map(
    ({ head, link, hint, highlight }, i) =>
      `<th${attributes({ scope: "col", class: highlight ? "own" : figures[i] && "figure", title: hint })}><span>${linked(head, link, root)}</span></th>`,
  );
  return `<thead>${groups.length > 0 ? `<tr class="groups">${groups.join("")}</tr>` : ""}<tr>${heads.join("")}</tr></thead>`;
}

/** The table and its notes; the caption is left to the figure around it. `root` leads from the page to the site's root. */
export function tableHtml(table: Table, root = ""): string {
  const figures = figureColumns(table);
  const marks = footnoteMarks(table);
  const rows = table.rows.map(({ cells, highlight, tag }) => {
    const written = cells.map((cell, i) => cellHtml(cell, figures[i], marks, root));
    return `<tr${attributes({ class: highlight && "own", "data-tag": tag })}>${written.join("")}</tr>`;
  });
  const notes = [
    ...(table.notes ?? []).map(escapeMarkup),
    ...[...marks].map(([note, mark]) => `<sup>${mark}</sup> ${escapeMarkup(note)}`),
  ];
  return [
    `<div class="scroll"><table${attributes({ "aria-label": table.caption })}>${headHtml(table, figures, root)}<tbody>`,
    ...rows,
    "</tbody></table></div>",
    ...notes.map((note) => `<p class="note">${note}</p>`),
  ].join("\n");
}
