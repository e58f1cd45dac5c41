/** results.json, as schemas/results.schema.json describes it. Everything here is plain JSON, with finite numbers only. */
import type { ParameterValues, Point, ProblemDefinition, ProblemKind } from "../problems/definition.ts";
import type { Coordinates, Paper, PrintedTable } from "../problems/paper.ts";
import type { Feature } from "../problems/traits.ts";
import type { Convergence, OptionSchemas, OptionValue, OptionValues } from "./solver.ts";
import type { Exhibits } from "./sweep/exhibits.ts";

export const FORMAT_VERSION = 1;

export type Status = "ok" | "unsupported" | "diverged" | "error" | "timeout" | "crashed";

/** Numbers by the name of the unknown, one a point; null where there is none to give. */
export type Columns = Readonly<Record<string, readonly (number | null)[]>>;

/** A mean over sample paths. A single path gives the value alone. */
export interface SampledFigure {
  readonly value: number;
  readonly standardError?: number;
  /** The 95% confidence interval. */
  readonly interval?: readonly [number, number];
}

export interface ErrorFigures {
  /** The largest absolute error, over all unknowns. For a stochastic problem, the strong error. */
  readonly max: number;
  /** Absent where the truth is known at a few points only. */
  readonly l2?: number;
  /** The largest error at a step-by-step method's own points. */
  readonly mesh?: number;
  /** For a stochastic problem, with e the error at the right end: E|e|, E e^2 and |E e|. */
  readonly strong?: SampledFigure;
  readonly meanSquare?: SampledFigure;
  readonly weak?: SampledFigure;
  /** `max` for each unknown of a system. */
  readonly byUnknown?: Readonly<Record<string, number>>;
  /** The closed form, the problem's tabulated values, a reference solver, or a finer run on the same Brownian paths. */
  readonly truth: "exact" | "reference" | "solver" | "fine-run";
  /** The steps of a finer run. */
  readonly truthSteps?: number;
  /** How far the truth itself may be off. */
  readonly accuracy: number;
  /** The largest magnitude of the true solution. */
  readonly scale: number;
  /** How many points the maximum was taken over. */
  readonly points: number;
}

export interface ResidualFigures {
  /** The largest |left - right| of the equations. */
  readonly max: number;
  /** The same of the conditions and impulses. */
  readonly conditions?: number;
  /** Present if derivatives or integrals were found numerically: a residual below this says nothing. */
  readonly noise?: number;
  /** At how many points of the grid the equations had no finite value, if any. */
  readonly undefinedAt?: number;
}

/** The cost of an optimal control problem at the returned state and control. */
export interface CostFigures {
  readonly value: number;
  /** Its distance from the cost at the exact solution. */
  readonly error?: number;
  /** The uncertainty of the quadrature: an error below this says nothing. */
  readonly noise: number;
}

/** Seconds for one solve and its evaluation at 20 points. */
export interface Timing {
  readonly median: number;
  /** The median absolute deviation. */
  readonly spread: number;
  readonly samples: number;
  /** A key of `Results.machines`. Timings of different machines are not comparable. */
  readonly machine: string;
  /** ISO 8601. Older than the run if the case was reused. */
  readonly measuredAt: string;
  /** Seconds that a fixed piece of work took just then: the machine's speed at the time. */
  readonly yardstick: number;
}

/** The solution along the domain, to be drawn. A jump has two entries at one place: its left and right limits. */
export interface Curves {
  readonly type: "curves";
  readonly at: readonly number[];
  readonly values: Columns;
  readonly truth?: Columns;
  readonly errors?: Columns;
}

/** The first few sample paths of a stochastic problem, each beside its truth, and the strong error along the domain. */
export interface SamplePaths {
  readonly type: "paths";
  readonly at: readonly number[];
  readonly paths: readonly { readonly values: Columns; readonly truth: Columns }[];
  /** `low` and `high` bound the 95% confidence interval. */
  readonly strongError: {
    readonly at: readonly number[];
    readonly mean: Columns;
    readonly low: Columns;
    readonly high: Columns;
  };
}

/** The solution on a grid in space and time. Entry i * t.length + j of a column belongs to x[i] and t[j]. */
export interface Surfaces {
  readonly type: "surfaces";
  readonly x: readonly number[];
  readonly t: readonly number[];
  readonly values: Columns;
  readonly errors?: Columns;
}

/** The first eigenvalues, entry k - 1 for the k-th; null where the method finds none, or the truth is not known. */
export interface Spectrum {
  readonly type: "spectrum";
  readonly values: readonly (number | null)[];
  readonly errors: readonly (number | null)[];
  /** Over how many of them `error.max` is taken. */
  readonly measured: number;
}

export type Picture = Spectrum | Surfaces | SamplePaths | Curves;

/** The answer to a probe: one figure a point, or one in all. */
export interface Reading {
  readonly values: readonly (number | null)[];
  /** The same with every digit, in multiple precision. */
  readonly text?: readonly (string | null)[];
  /** Of Monte Carlo figures. */
  readonly standardErrors?: readonly number[];
  /** Why there are no figures. */
  readonly message?: string;
}

/** What the harness finds out about one solution. */
export interface Measurements {
  readonly error?: ErrorFigures;
  readonly residual?: ResidualFigures;
  readonly cost?: CostFigures;
  /** The method's own estimate of its error. */
  readonly errorEstimate?: number;
  /** Why an error or residual is missing, or should be doubted. */
  readonly message?: string;
  readonly at?: readonly Point[];
  /** At the points `at`: the solution, the truth, their distance, and (by equation number, from 1) the residuals. */
  readonly values?: Columns;
  readonly truth?: Columns;
  readonly errors?: Columns;
  readonly residuals?: Columns;
  /** `values` with every digit, in multiple precision. */
  readonly preciseValues?: Readonly<Record<string, readonly string[]>>;
  /** Kept for the most accurate case of each series. */
  readonly picture?: Picture;
  /** One for each probe of the task. */
  readonly readings?: readonly Reading[];
  /** In an audit: where the derivatives that the solution offers are not those of its values. */
  readonly derivativeFaults?: readonly string[];
}

/** What tells one case from another. Parameters and options include their defaults. */
export interface CaseIdentity {
  readonly problem: string;
  readonly parameters: ParameterValues;
  readonly method: string;
  readonly options: OptionValues;
  /** Significant digits; absent for float64. */
  readonly digits?: number;
  /** Of a stochastic problem only: how many Brownian paths it was measured on, and which. */
  readonly paths?: number;
  readonly seed?: number;
}

export interface Outcome extends Measurements {
  readonly status: Status;
  readonly time?: Timing;
  /** The method took start values from the exact solution. */
  readonly exactStart?: true;
  /** In an audit: the convergence that the method declares for this problem. */
  readonly promised?: Convergence;
  /** The start of what the method printed. */
  readonly output?: string;
}

/** Only an `ok` case has figures; any other has a `message`. */
export type Case = CaseIdentity & Outcome;

export interface Machine {
  readonly cpu: string;
  readonly cores: number;
  readonly memoryGiB: number;
  readonly platform: string;
  readonly node: string;
}

export interface Environment extends Machine {
  readonly fdebench: string;
  /** This machine's key in `Results.machines`. */
  readonly machine: string;
  readonly date: string;
  readonly commit?: string;
  readonly command?: string;
}

export interface ProblemRecord {
  readonly definition: ProblemDefinition;
  readonly kind: ProblemKind;
  /** At the default parameters. */
  readonly order: number;
  readonly features: readonly Feature[];
}

export interface MethodRecord {
  readonly id: string;
  readonly title: string;
  readonly kind: ProblemKind;
  /** The folder of a built-in method; absent for a user's plugin. */
  readonly family?: string;
  readonly source?: string | readonly string[];
  /** Where it is known to fail. */
  readonly limits?: string;
  readonly options: OptionSchemas;
  readonly sweep: Readonly<Record<string, readonly OptionValue[] | undefined>>;
  readonly multiplePrecision: boolean;
  readonly referenceRank?: number;
}

/** How the error of a series of cases falls with N, over the values of N before rounding takes over. */
export interface ObservedConvergence {
  /** Like N^-order, or like 10^(-rate N). `rounding` means that the error is at rounding level from the start. */
  readonly decay: "algebraic" | "geometric" | "rounding";
  /** Negative if the error grows. */
  readonly order?: number;
  /** Digits gained for each unit of N. */
  readonly rate?: number;
  /** The first and last N that the figure rests on. */
  readonly range: readonly [number, number];
  /** Present if the error is least at this N, and ends ten times larger or more: rounding or instability has taken over. */
  readonly growsAfter?: number;
}

/** A user's plugin as one more column of a printed table. */
export interface PluginColumn {
  /** What holds all the way down the column. */
  readonly coordinates: Coordinates;
  /** One a row: the figure, or why there is none; null where the paper prints no like figure. */
  readonly computed: readonly (number | string | null)[];
  readonly exactStart?: true;
}

export interface ComparedTable {
  /** Keys of `Results.papers` and `Results.problems`. The table itself may name the problem by an alias. */
  readonly paper: string;
  readonly problem: string;
  readonly table: PrintedTable;
  readonly plugins: readonly PluginColumn[];
}

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
  /** A hash of the whole run's tasks and code, the same in all its shards. */
  readonly plan: string;
  /** The place of each case in the whole run. */
  readonly positions: readonly number[];
}

export interface Results {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly title?: string;
  readonly environment: Environment;
  /** The tables and figures that the suite lists, which `run` and `merge` write beside the report. */
  readonly exhibits?: Exhibits;
  /** Present if these are a part of a run. */
  readonly shard?: Shard;
  /** Of merged results, the environment of each part. `environment` is the first. */
  readonly mergedFrom?: readonly Environment[];
  /** How many cases were taken from an earlier run in the same folder, if any. */
  readonly reused?: number;
  /** Every machine that timed a case. */
  readonly machines: Readonly<Record<string, Machine>>;
  /** By id. A report needs nothing beyond this file. */
  readonly problems: Readonly<Record<string, ProblemRecord>>;
  readonly methods: Readonly<Record<string, MethodRecord>>;
  /** By key: the papers that the methods, the problems and the printed tables come from. */
  readonly papers?: Readonly<Record<string, Omit<Paper, "tables">>>;
  /** What those papers print for the catalogue problems of the run. */
  readonly printedTables?: readonly ComparedTable[];
  /** One entry for each series of cases that differ in N alone. */
  readonly convergence: readonly (CaseIdentity & ObservedConvergence)[];
  readonly cases: readonly Case[];
}
