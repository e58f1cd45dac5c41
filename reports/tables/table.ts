/** A table, apart from any format. All its text is plain: each renderer escapes it. */
import type { Style } from "../charts/style.ts";

interface Annotations {
  /** Footnotes. Cells with the same note share its mark. */
  readonly notes?: readonly string[];
  /** The best of the figures it is compared with. */
  readonly best?: boolean;
  /** The rest is for the screen alone. A link is a path from the site's root. */
  readonly link?: string;
  readonly hint?: string;
  readonly tone?: "good" | "bad" | "muted";
  /** From 0 to 1: how strongly to tint the cell. */
  readonly shade?: number;
}

export interface TextCell extends Annotations {
  readonly type: "text";
  readonly text: string;
  /** The method's marker, shown before the text. */
  readonly swatch?: Style;
  /** Sorts by this, and not by the text. */
  readonly order?: number;
}

interface NumberCell extends Annotations {
  readonly type: "number";
  readonly value: number;
  /** 3.06e-6, 0.00306 or 3.06; `plain` is the shortest decimal that gives the value back. */
  readonly notation: "scientific" | "significant" | "fixed" | "plain";
  /** Significant digits, 3 unless given; for `fixed`, decimal places. */
  readonly digits?: number;
  /** The true figure is only known to lie below the value: "< 1e-12". */
  readonly bound?: boolean;
}

/** A figure with the very digits of its source, as a paper printed it or as multiple precision gave it. */
export interface PrintedCell extends Annotations {
  readonly type: "printed";
  readonly text: string;
}

/** null where there is nothing to say. */
export type Cell = TextCell | NumberCell | PrintedCell | null;

export interface Column {
  readonly head: string;
  /** Neighbouring columns of one group share a head above their own. */
  readonly group?: string;
  readonly link?: string;
  readonly hint?: string;
  /** Keys of papers, for LaTeX to cite after the group's head, or after this one if it has no group. */
  readonly cite?: readonly string[];
  /** The column of a user's own method. */
  readonly highlight?: boolean;
}

export interface Row {
  /** One a column. */
  readonly cells: readonly Cell[];
  /** The row of a user's own method. */
  readonly highlight?: boolean;
  /** The class of problem, by which a page is filtered. */
  readonly tag?: string;
}

export interface Table {
  readonly caption: string;
  /** For LaTeX. */
  readonly label?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** Remarks on the whole table. */
  readonly notes?: readonly string[];
}

export function textCell(text: string, more: Omit<TextCell, "type" | "text"> = {}): TextCell {
  return { type: "text", text, ...more };
}

/** No cell for a value that is missing or not finite. */
export function numberCell(
  value: number | undefined,
  notation: NumberCell["notation"] = "scientific",
  more: Omit<NumberCell, "type" | "value" | "notation"> = {},
): NumberCell | null {
  return value !== undefined && Number.isFinite(value) ? { type: "number", value, notation, ...more } : null;
}

export function scientific(value: number, digits = 3): string {
  return value === 0 ? "0" : value.toExponential(digits - 1).replace("e+", "e");
}

/** One digit, rounded up so that the bound stays true. */
export function boundText(bound: number): string {
  const nearest = Number(bound.toExponential(0));
  const unit = Number(nearest.toExponential(0).replace(/^\d/, "1"));
  return `< ${scientific(nearest >= bound * (1 - 1e-9) ? nearest : nearest + unit, 1)}`;
}

function numberText({ value, notation, digits = 3, bound }: NumberCell): string {
  if (bound) return boundText(value);
  if (notation === "plain") return String(value);
  if (notation === "scientific") return scientific(value, digits);
  if (notation === "fixed") return value.toFixed(digits).replace(/^-(?=[0.]*$)/, "");
  const text = value.toPrecision(digits);
  return text.includes("e+") ? String(Number(text)) : text;
}

export function cellText(cell: Cell): string {
  if (cell === null) return "";
  return cell.type === "number" ? numberText(cell) : cell.text;
}

/** For each column, whether it holds figures, and so is set flush right. */
export function figureColumns({ columns, rows }: Table): boolean[] {
  return columns.map((_, i) => rows.some(({ cells }) => cells[i] && cells[i].type !== "text"));
}

/** Text too long for one line of a column. */
export const isProse = (cell: Cell): boolean => cell?.type === "text" && cell.text.length > 44;

/** The upper row of heads: each run of columns with one group. Empty if no column has a group. */
export function columnGroups({ columns }: Table): { head: string; first: number; span: number }[] {
  if (columns.every(({ group }) => group === undefined)) return [];
  const runs: { head: string; first: number; span: number }[] = [];
  for (const [first, { group: head = "" }] of columns.entries()) {
    const last = runs.at(-1);
    if (last?.head === head) last.span++;
    else runs.push({ head, first, span: 1 });
  }
  return runs;
}

const letters = (index: number): string =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));

/** The mark of each footnote: a, b, ... in order of appearance. */
export function footnoteMarks({ rows }: Table): Map<string, string> {
  const notes = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell) => cell?.notes ?? [])));
  return new Map([...notes].map((note, i) => [note, letters(i)]));
}

export function withoutEmptyColumns(table: Table): Table {
  const used = table.columns.map((_, i) => table.rows.some(({ cells }) => cells[i]));
  return {
    ...table,
    columns: table.columns.filter((_, i) => used[i]),
    rows: table.rows.map((row) => ({ ...row, cells: row.cells.filter((_, i) => used[i]) })),
  };
}
