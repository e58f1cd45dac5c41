/** Tables as CSV (RFC 4180), with one row of heads. */
import { type Cell, cellText, type Table } from "./table.ts";

/** A spreadsheet would run text that starts with one of these as a formula, so it gets a leading apostrophe. */
function textField(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function field(cell: Cell | undefined): string {
  const text = cellText(cell ?? null);
  return cell?.type !== "text" && Number.isFinite(Number(text)) ? text : textField(text);
}

/** Heads that repeat are numbered, so that each names one column. */
function headsOf({ columns }: Table): string[] {
  const heads = columns.map(({ group, head }) => [group, head].filter(Boolean).join(": "));
  return heads.map((head, i) =>
    heads.indexOf(head) === i ? head : `${head} (${heads.slice(0, i + 1).filter((other) => other === head).length})`,
  );
}

/** Several tables are stacked under the union of their columns, after one that tells them apart. Footnotes go in a last column. */
export function tablesCsv(tables: readonly (Table & { readonly subject: string })[]): string {
  const heads = [...new Set(tables.flatMap(headsOf))];
  const hasNotes = tables.some(({ rows }) => rows.some(({ cells }) => cells.some((cell) => cell?.notes?.length)));
  const line = (first: string, fields: readonly string[], last: string): string =>
    `${[...(tables.length > 1 ? [textField(first)] : []), ...fields, ...(hasNotes ? [textField(last)] : [])].join(",")}\n`;
  const body = tables.flatMap((table) => {
    const own = headsOf(table);
    return table.rows.map(({ cells }) => {
      const notes = cells.flatMap((cell, i) => (cell?.notes ?? []).map((note) => `${own[i]}: ${note}`));
      return line(
        table.subject,
        heads.map((head) => field(cells[own.indexOf(head)])),
        notes.join(" | "),
      );
    });
  });
  return [line("problem", heads.map(textField), "notes"), ...body].join("");
}
