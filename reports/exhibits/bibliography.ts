import type { Results } from "../../harness/results.ts";
import type { Citation } from "../../problems/paper.ts";
import { escapeLatex, latexKey } from "../latex-text.ts";
import type { Table } from "../tables/table.ts";

/** BibTeX counts even escaped braces, and takes an accent for a letter only inside its own. */
function bibText(text: string): string {
  return [...text.normalize("NFC").replace(/[{}]/g, "")]
    .map((character) => (character > "~" ? `{${escapeLatex(character)}}` : escapeLatex(character)))
    .join("");
}

/** A venue is "Journal", or "Journal 200, 217-225", or "Journal 6(1), 116-129". */
function venueFields(venue = ""): Record<string, string | undefined> {
  const [, journal = venue, volume, number, pages] = /^(.+?) (\d+)(?:\((\d+)\))?, (\d+)[-–]\d+$/.exec(venue) ?? [];
  return { journal, volume, number, pages: pages && venue.slice(venue.lastIndexOf(" ") + 1).replace(/[-–]/, "--") };
}

function entry(key: string, { authors, title, venue, year, doi, note }: Citation): string {
  const fields = {
    author: authors.join(" and "),
    ...venueFields(venue),
    year: String(year),
    note,
    key: authors.length > 0 ? undefined : key,
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? [`${name} = {${bibText(value)}}`] : []));
  // The second pair of braces keeps the title's capitals. A DOI is read verbatim.
  const all = [`title = {{${bibText(title)}}}`, ...lines, ...(doi ? [`doi = {${doi.replace(/[{}\\\s]/g, "")}}`] : [])];
  return `@${venue ? "article" : "misc"}{${latexKey(key)},\n  ${all.join(",\n  ")}\n}\n`;
}

/** An entry for each key that the tables cite. */
export function bibliographyOf(tables: readonly Table[], { papers = {} }: Results): string {
  const cited = new Set(tables.flatMap(({ columns }) => columns.flatMap(({ cite = [] }) => cite)));
  return Object.entries(papers)
    .filter(([key]) => cited.has(key))
    .map(([key, { citation }]) => entry(key, citation))
    .join("\n");
}
