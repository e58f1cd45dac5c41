/** A paper and its printed tables, as schemas/paper.schema.json describes them. No computed value is ever stored. */
import type { Constant, ParameterValues, Point } from "./definition.ts";
import type { Probe } from "./probe.ts";

export interface Citation {
  /** Empty where they are not known; `note` then says so. */
  readonly authors: readonly string[];
  readonly title: string;
  readonly venue?: string;
  readonly year: number;
  readonly doi?: string;
  /** What to check before citing it. */
  readonly note?: string;
}

type OptionValue = number | string | boolean | readonly number[];
type PrintedOptions = Readonly<Record<string, OptionValue>>;

/** What a figure is. A table gives what all its figures share; a row and a column each add to that. */
export interface Coordinates extends Partial<Omit<Probe, "at">> {
  /** The method that recomputes the figure. A cited column does not take the table's method, options or digits. */
  readonly method?: string;
  readonly options?: PrintedOptions;
  /** Where they differ from the problem's defaults. */
  readonly parameters?: ParameterValues;
  /** Significant digits to compute with, where float64 cannot give the figure. */
  readonly digits?: number;
  /** The sample paths behind a Monte Carlo figure. It is recomputed on as many. */
  readonly paths?: number;
  readonly at?: Point;
  /** For a quantity that combines two cases: what is read off each. */
  readonly of?: string;
  /** The other case: a neighbouring row, or this one with other options. */
  readonly versus?: "previous" | "next" | PrintedOptions;
  /** Names that a printed formula uses beside the problem's parameters. */
  readonly where?: ParameterValues;
}

/** What changes down a table, as lists of one entry a row. */
export interface Rows {
  readonly parameters?: Readonly<Record<string, readonly Constant[]>>;
  readonly options?: Readonly<Record<string, readonly OptionValue[]>>;
  readonly unknown?: readonly string[];
  readonly at?: readonly Point[];
}

export type FindingKind = "rounding" | "erratum" | "differs";

/** Why some cells do not match. It covers a cell only while its evidence holds. */
export interface Finding {
  readonly kind: FindingKind;
  /** Counted from 0. */
  readonly rows: readonly number[];
  readonly note: string;
  /** The most that the printed figure is off the computed one; with `reproducedBy`, off that one. */
  readonly bound?: number;
  /** The changes under which the printed figure does match. */
  readonly reproducedBy?: Coordinates;
  /** The method breaks down on this case, so there is no figure to compare. */
  readonly diverges?: true;
}

export interface Column extends Coordinates {
  /** The work that the paper quotes these figures from. They are recomputed only if the column names a method too. */
  readonly cited?: string;
  /** Tells apart columns whose coordinates do not. */
  readonly label?: string;
  /** One a row, as printed: a decimal, a fraction or a formula. Null where the cell is blank or illegible. */
  readonly printed: readonly (string | null)[];
  readonly note?: string;
  readonly findings?: readonly Finding[];
}

export interface PrintedTable extends Coordinates {
  /** Where it stands in the paper, as "Table 2". */
  readonly locator: string;
  /** An id or alias in the catalogue. */
  readonly problem: string;
  readonly note?: string;
  /** Left out for a table of one row. */
  readonly rows?: Rows;
  readonly columns: readonly Column[];
}

export interface Paper {
  readonly key: string;
  readonly citation: Citation;
  /** Where the figures come from, and who read them. */
  readonly transcription?: string;
  /** Reconstructions and findings that concern the whole paper. */
  readonly notes?: readonly string[];
  /** Why no method here comes from this paper. */
  readonly noSolver?: string;
  readonly tables?: readonly PrintedTable[];
}
