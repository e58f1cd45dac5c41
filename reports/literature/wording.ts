/** Citations and the coordinates of printed figures, in words. */
import type { Results } from "../../harness/results.ts";
import type { Point } from "../../problems/definition.ts";
import type { Citation, Coordinates, FindingKind, Paper } from "../../problems/paper.ts";
import { type Block, paragraph, type Text } from "../site/page.ts";

const surname = (author: string): string => author.replace(/^(\S+\.\s+)+/, "");

/** As "Gülsu and Sezer 2006". Where the authors are not known, the key stands in. */
export function shortCitation({ key, citation: { authors, year } }: Pick<Paper, "key" | "citation">): string {
  if (authors.length === 0) return key;
  return `${authors.length > 2 ? `${surname(authors[0])} et al.` : authors.map(surname).join(" and ")} ${year}`;
}

function citationText({ authors, venue, year, doi }: Citation): Text {
  const sentences = [authors.join(", "), [venue, year].filter(Boolean).join(", ")].filter(Boolean);
  const link = doi === undefined ? [] : [{ text: `doi:${doi}`, link: `https://doi.org/${encodeURI(doi)}` }];
  return [`${sentences.join(". ")}. `, ...link];
}

/** What stands under a paper's title: the rest of its citation, and what a reader should know. */
export function paperLead({ citation, noSolver, notes = [], transcription }: Omit<Paper, "tables">): Block[] {
  return [
    paragraph(citationText(citation)),
    ...(citation.note ? [paragraph(citation.note, "warning")] : []),
    ...(noSolver ? [paragraph(noSolver)] : []),
    ...notes.map((note) => paragraph(note)),
    ...(transcription ? [paragraph(`Transcription: ${transcription}`, "note")] : []),
  ];
}

export const findingNames: Readonly<Record<FindingKind, string>> = {
  rounding: "Rounding",
  erratum: "Apparent erratum",
  differs: "Differs",
};

const quantityNames = new Map([
  ["abs-error", "error"],
  ["rel-error", "relative error"],
  ["max-error", "maximum error"],
  ["l2-error", "L2 error"],
  ["mse", "mean square error"],
  ["exact-value", "value"],
  ["error-ratio-inverse", "error ratio"],
]);

export function quantityText({ quantity = "value" }: Coordinates): string {
  return quantityNames.get(quantity) ?? quantity.replaceAll("-", " ");
}

/** Lists in brackets, and numbers such as 1/9 cut to six digits. */
export function valueText(value: Point | string | boolean): string {
  if (typeof value === "object") return `(${value.map(valueText).join(", ")})`;
  return String(typeof value === "number" ? Number(value.toPrecision(6)) : value);
}

export function assignments(values: Coordinates["options"] = {}): [name: string, text: string][] {
  return Object.entries(values).map(([name, value]) => [name, `${name} = ${valueText(value)}`]);
}

export function overText({ over }: Coordinates): string | undefined {
  if (over === undefined) return undefined;
  return over === "mesh" ? "on the mesh" : `over ${typeof over === "number" ? over : over.length} points`;
}

export function againstText({ against }: Coordinates): string | undefined {
  if (typeof against !== "object") return against && "from the surrogate";
  const texts = assignments(against).map(([, text]) => text);
  return `from the solution at ${texts.join(", ")}`;
}

/** "Spline, m = 2 (El-Safty 1990)" as the method and its source. */
export function splitCited(cited: string): { readonly name: string; readonly source?: string } {
  const [, name = cited, source] = /^(.+?) \(([^()]+)\)$/.exec(cited) ?? [];
  return { name, source };
}

export function paperName({ papers }: Results, key: string): string {
  return papers && Object.hasOwn(papers, key) ? shortCitation(papers[key]) : key;
}

/** The method alone, unless another source among `all` has one of that name. */
export function citedName(cited: string, all: readonly { readonly cited?: string }[]): string {
  const { name } = splitCited(cited);
  return all.some((other) => other.cited && other.cited !== cited && splitCited(other.cited).name === name)
    ? cited
    : name;
}
