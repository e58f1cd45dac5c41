/** The tables and figures of a paper, as a command or a suite asks for them. */
import type { Point } from "../../problems/definition.ts";
import type { Sweep } from "./plan.ts";

/** Which of a run's cases to show. `set`, `param` and `digits` keep the cases that have one of their values. */
export interface Selection extends Pick<Sweep, "methods" | "set" | "param" | "digits"> {
  /** An id or a glob. */
  readonly problem?: string;
  /** Figures from the papers to show too: those whose paper, table and heading hold one of these texts, or "all". */
  readonly cited?: readonly string[];
}

export const resolutionQuantities = [
  "max-error",
  "l2-error",
  "mesh-error",
  "mean-square-error",
  "weak-error",
  "max-residual",
] as const;
export const pointQuantities = ["abs-error", "rel-error", "value", "residual"] as const;

export interface TableRequest extends Selection {
  /** What runs down the table. By default points if `at` or the quantity asks for them, else N. */
  readonly rows?: "N" | "points";
  readonly quantity?: (typeof resolutionQuantities)[number] | (typeof pointQuantities)[number];
  /** Of a system. By default a maximum is over all unknowns, and points get a table for each. */
  readonly unknown?: string;
  /** Among the points that the run recorded. */
  readonly at?: string | readonly Point[];
  /** Significant digits: 3 by default, and 10 for values. */
  readonly significant?: number;
  /** Whether N down has columns of observed order and of time. Both by default. */
  readonly order?: boolean;
  readonly time?: boolean;
  readonly caption?: string;
  readonly label?: string;
}

export const chartNames = [
  "error",
  "residual",
  "runtime",
  "work-precision",
  "tolerance",
  "solution",
  "pointwise-error",
] as const;

export interface ChartRequest extends Omit<Selection, "cited"> {
  /** `error` by default. */
  readonly show?: (typeof chartNames)[number];
  /** Where that leaves several charts, as for a system: text in the title of the one that is wanted. */
  readonly match?: string;
  /** Whether to mark the figures that the papers print. */
  readonly printed?: boolean;
}

/** Each `file` lies in the output folder, and its ending gives its format. */
export interface Exhibits {
  readonly tables?: readonly (TableRequest & { readonly file: string })[];
  readonly figures?: readonly (ChartRequest & { readonly file: string })[];
  /** The .bib file for the keys that the tables cite; references.bib by default. */
  readonly bibliography?: string;
}
