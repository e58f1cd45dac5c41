import type { Expression } from "./expression.ts";

/** A number, or a constant expression such as "1/3" or a decimal with more digits than float64 holds. */
export type Constant = number | string;
export type ParameterValues = Readonly<Record<string, Constant>>;

/** Where a solution is read: t; [x, t] in space and time; k for the k-th positive eigenvalue. */
export type Point = number | readonly number[];

/** One expression an unknown, by the unknown's name. */
type ByUnknown = Readonly<Record<string, Constant>>;

/** Values of the true solution at some points, for a problem with no closed form. */
export interface ReferenceValues {
  /** Those not listed have their defaults. */
  readonly parameters?: ParameterValues;
  readonly at: readonly Point[];
  /** Decimals whose every digit is right, by the name of the unknown or eigenvalue. */
  readonly values: Readonly<Record<string, readonly Constant[]>>;
  readonly how?: string;
}

/** A paper that uses a problem, under an id of its own and perhaps on its own domain or with its own defaults. */
export interface ProblemSource {
  readonly id: string;
  readonly paper: string;
  readonly locator?: string;
  readonly notes?: string;
  readonly domain?: readonly [Constant, Constant];
  readonly parameters?: ParameterValues;
}

/** A problem file, as schemas/problem.schema.json describes it. */
export interface ProblemDefinition {
  readonly id: string;
  readonly title?: string;
  readonly locator?: string;
  readonly notes?: string;
  readonly sameAs?: string;
  readonly sources?: readonly ProblemSource[];
  readonly variable?: string;
  readonly domain: readonly [Constant, Constant];
  readonly halfLine?: boolean;
  readonly unknowns: readonly string[];
  readonly parameters?: ParameterValues;
  readonly define?: Readonly<Record<string, Constant>>;
  readonly equations: readonly string[];
  readonly conditions?: readonly string[];
  readonly history?: ByUnknown;
  readonly exact?: ByUnknown;
  readonly exactWhen?: ParameterValues;
  readonly surrogate?: ByUnknown;
  readonly reference?: readonly ReferenceValues[];
  readonly noise?: ByUnknown;
  readonly impulses?: readonly { readonly at: readonly Constant[]; readonly jump: ByUnknown }[];
  /** `level` names the parameter r; every other key names a fuzzy unknown by its [lower, upper] ends. */
  readonly fuzzy?: Readonly<Record<string, string | readonly [string, string]>>;
  readonly space?: Readonly<Record<string, readonly [Constant, Constant]>>;
  readonly sequential?: Constant;
  readonly controls?: readonly string[];
  readonly minimize?: string;
  readonly eigenvalue?: string;
}

/** `ordinary` is any deterministic problem in one variable; `field` is one in space and time. */
export type ProblemKind = "ordinary" | "stochastic" | "field" | "eigenvalue";

/** One tree an unknown (then one a control), or null where the file gives none. */
export type TreePerUnknown = readonly (Expression | null)[];

/** What a problem asks, as trees with its `define`s written out. A solver may see all of it. */
export interface Statement {
  readonly kind: ProblemKind;
  readonly variable: string;
  readonly domain: readonly [Expression, Expression];
  readonly halfLine: boolean;
  readonly unknowns: readonly string[];
  /** Each is its left side minus its right side: a binary "-" node. */
  readonly equations: readonly Expression[];
  readonly conditions: readonly Expression[];
  readonly history?: TreePerUnknown;
  readonly noise?: TreePerUnknown;
  /** One entry an instant, with its count k written into the jump. y(t) in a jump is the left limit. */
  readonly impulses: readonly { readonly at: Expression; readonly jump: TreePerUnknown }[];
  readonly space?: { readonly variable: string; readonly interval: readonly [Expression, Expression] };
  readonly sequential?: Expression;
  readonly controls: readonly string[];
  readonly minimize?: Expression;
  /** The name of the variable that stands for the eigenvalue. */
  readonly eigenvalue?: string;
}

/** A validated problem. Parameters are still variables in its trees. It is plain data, and can be sent to a worker. */
export interface ParsedProblem {
  readonly definition: ProblemDefinition;
  /** The file it came from, for messages. */
  readonly origin: string;
  readonly statement: Statement;
  /** The default of each parameter. */
  readonly parameters: Readonly<Record<string, Expression>>;
  readonly exact?: TreePerUnknown;
  readonly exactWhen?: Readonly<Record<string, Expression>>;
  readonly surrogate?: TreePerUnknown;
  /** The `parameters` of each entry of `definition.reference`. */
  readonly referenceWhen: readonly Readonly<Record<string, Expression>>[];
}
