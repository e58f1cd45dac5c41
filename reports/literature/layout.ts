/**
 * A printed table arranged as its paper does: the rows' coordinates on the left, what tells the columns apart in their
 * heads, and what they share in the caption.
 */
import { isComparable } from "../../harness/literature/quantities.ts";
import type { ProblemDefinition } from "../../problems/definition.ts";
import type { Coordinates, PrintedTable } from "../../problems/paper.ts";
import { columnCoordinates, rowCount } from "../../problems/paper-cells.ts";
import { groupBy } from "../study.ts";
import { type Cell, type Column, type Table, textCell } from "../tables/table.ts";
import { againstText, assignments, citedName, overText, quantityText, splitCited, valueText } from "./wording.ts";

/** One column of figures, the paper's or a plugin's. */
export interface Heading {
  readonly coordinates: Coordinates;
  readonly cited?: string;
  readonly label?: string;
  readonly note?: string;
}

/** A column of the page, with one cell a row. */
export type Strip = Column & { readonly cells: readonly Cell[] };

interface Layout {
  readonly caption: string;
  /** The columns that say what each row is. */
  readonly stubs: readonly Strip[];
  /** One a heading. */
  readonly heads: readonly Column[];
}

export function headingsOf(table: PrintedTable): Heading[] {
  return table.columns.map((column) => ({ ...column, coordinates: columnCoordinates(table, column) }));
}

/** What a point is called: the variables, or an index for what is not read off the solution's graph. */
function pointName({ variable = "t", space, eigenvalue }: ProblemDefinition, headings: readonly Heading[]): string {
  const quantities = headings.map(({ coordinates }) => coordinates.quantity ?? "value");
  if (!quantities.some((quantity) => isComparable(quantity) || quantity === "exact-value")) return "index";
  if (eigenvalue) return "k";
  return space ? `(${Object.keys(space)[0]}, ${variable})` : variable;
}

/** The upper head says whose figures they are and of what; the lower one tells that method's columns apart. */
interface Facet {
  readonly name: string;
  readonly text: string;
  readonly level: "group" | "head";
}

function facetsOf({ coordinates, cited, label }: Heading, headings: readonly Heading[], point: string): Facet[] {
  const { method = "exact", parameters, options, digits, unknown, at } = coordinates;
  const facets = (level: Facet["level"], named: [string, string | false | undefined][]): Facet[] =>
    named.flatMap(([name, text]) => (text ? [{ name, text, level }] : []));
  return [
    ...facets("group", [
      ["source", cited === undefined ? method : "cited"],
      ["unknown", unknown],
      ...assignments(parameters).map(([name, text]): [string, string] => [`parameter ${name}`, text]),
    ]),
    ...facets("head", [
      ["cited", cited && citedName(cited, headings)],
      ...assignments(options).map(([name, text]): [string, string] => [`${method} ${name}`, text]),
      [`${method} digits`, digits !== undefined && `${digits} digits`],
      ["quantity", quantityText(coordinates)],
      ["at", at !== undefined && `${point} = ${valueText(at)}`],
      ["over", overText(coordinates)],
      ["against", againstText(coordinates)],
      ["label", label],
    ]),
  ];
}

function stubsOf({ rows = {} }: PrintedTable, point: string): Strip[] {
  const lists = [
    ...Object.entries(rows.parameters ?? {}),
    ...Object.entries(rows.options ?? {}),
    ["unknown", rows.unknown] as const,
    [point, rows.at] as const,
  ];
  return lists.flatMap(([head, values]) =>
    values ? [{ head, cells: values.map((value, order) => textCell(valueText(value), { order })) }] : [],
  );
}

export const headText = ({ group, head }: Column): string => [group, head].filter(Boolean).join(", ");

/** For the columns with these indices: where their figures are quoted from, and the notes on them. */
export function columnNotes(
  shown: readonly number[],
  headings: readonly Heading[],
  heads: readonly Column[],
): string[] {
  const cited = shown.map((i) => splitCited(headings[i].cited ?? "")).filter(({ source }) => source);
  const sources = [...groupBy(cited, ({ source }) => source)].map(
    ([source, own]) => `${[...new Set(own.map(({ name }) => name))].join("; ")}: ${source}.`,
  );
  const notes = shown.flatMap((i) => (headings[i].note ? [`${headText(heads[i])}: ${headings[i].note}`] : []));
  return [...(sources.length > 0 ? [sources.join(" ")] : []), ...notes];
}

/** A head may wrap, but not around an equals sign. */
const unbroken = (text: string): string => text.replaceAll(" = ", "\u00a0=\u00a0");

export function layOut(table: PrintedTable, problem: ProblemDefinition, headings: readonly Heading[]): Layout {
  const point = pointName(problem, headings);
  const all = headings.map((heading) => facetsOf(heading, headings, point));
  const has = (facets: readonly Facet[], { name, text }: Facet): boolean =>
    facets.some((facet) => facet.name === name && facet.text === text);
  const shared = all[0].filter((facet) => facet.name !== "cited" && all.every((facets) => has(facets, facet)));
  const heads = all.map((facets, i): Column => {
    const own = facets.filter((facet) => !has(shared, facet));
    const [group, head] = ["group", "head"]
      .map((level) => own.flatMap((facet) => (facet.level === level ? [facet.text] : [])).join(", "))
      .map(unbroken);
    return head ? { head, group: group || undefined } : { head: group || quantityText(headings[i].coordinates) };
  });
  const caption = shared.toSorted((a, b) => Number(b.name === "quantity") - Number(a.name === "quantity"));
  return {
    caption: caption.map(({ text }) => text).join(", "),
    stubs: stubsOf(table, point),
    heads,
  };
}

export function tableOf(printed: PrintedTable, caption: string, strips: readonly Strip[], notes: string[]): Table {
  return {
    caption,
    columns: strips.map(({ cells, ...column }) => column),
    rows: Array.from({ length: rowCount(printed) }, (_, row) => ({ cells: strips.map(({ cells }) => cells[row]) })),
    notes: notes,
  };
}
