/** A page of the site, as plain data. All its text is plain, and all its links are paths from the site's root. */
import type { Chart } from "../charts/chart.ts";
import type { Table } from "../tables/table.ts";

export type Phrase = string | { readonly text: string; readonly link?: string; readonly code?: boolean };
export type Text = string | readonly Phrase[];

export type Block =
  | { readonly type: "text"; readonly text: Text; readonly tone?: "note" | "warning" }
  | { readonly type: "heading"; readonly text: string }
  | { readonly type: "facts"; readonly facts: readonly (readonly [name: string, value: Text])[] }
  /** Lines of TeX, in named groups. */
  | { readonly type: "formulas"; readonly groups: readonly (readonly [name: string, lines: readonly string[]])[] }
  /** A `matrix` has many narrow columns, under upright heads; a `printed` table is a paper's, and its heads wrap. */
  | { readonly type: "table"; readonly table: Table; readonly layout?: "matrix" | "printed" }
  /** Side by side under one legend. A chart with nothing to draw is left out, and so is a table with no rows. */
  | { readonly type: "charts"; readonly charts: readonly Chart[] }
  /** Closed until its summary is clicked. */
  | { readonly type: "folded"; readonly summary: string; readonly blocks: readonly Block[] };

/** One whose blocks all come to nothing is left out. */
export interface Section {
  /** Its anchor. */
  readonly id: string;
  readonly title?: string;
  readonly blocks: readonly Block[];
  /** The class of problem, by which the page is filtered. */
  readonly tag?: string;
}

export interface Page {
  /** From the site's root, such as problems/x.html. */
  readonly path: string;
  readonly title: string;
  /** The small line above the title. */
  readonly kicker?: Text;
  readonly lead?: readonly Block[];
  readonly sections: readonly Section[];
  /** The tags that its rows and sections can be filtered by. */
  readonly filters?: readonly { readonly id: string; readonly title: string }[];
}

export const paragraph = (text: Text, tone?: "note" | "warning"): Block => ({ type: "text", text, tone });

/** The phrases with commas between them. */
export const listed = (phrases: readonly Phrase[]): Phrase[] =>
  phrases.flatMap((phrase, i) => (i === 0 ? [phrase] : [", ", phrase]));
