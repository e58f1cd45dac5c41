/** The contract between the harness and a method. Built-in methods and plugins are written against this alone. */
import type { BrownianPath } from "../numerics/random/brownian-path.ts";
import type { Point } from "../problems/definition.ts";
import type { EigenvalueProblem } from "../problems/eigenvalue/eigenvalue-problem.ts";
import type { FieldProblem } from "../problems/field/field-problem.ts";
import type { Derivative } from "../problems/field/field-terms.ts";
import type { Problem } from "../problems/problem.ts";
import type { StochasticProblem } from "../problems/stochastic/stochastic-problem.ts";

/** What a solver returns for a problem in one variable. Each function gives one value an unknown. */
export interface Solution<T = number> {
  /** At a jump, the left limit. It is also called outside the domain if the equations read the solution there. */
  at(t: T): ArrayLike<T>;
  /** `at` for many points at once, where that is quicker. */
  atEach?(points: readonly T[]): readonly ArrayLike<T>[];
  /** A derivative of whole order, 1 or more. Without it, or for undefined, the harness differentiates numerically. */
  derivative?(t: T, order: number): ArrayLike<T> | undefined;
  /** The true Caputo derivative of `at`. Without it the harness finds it by quadrature. */
  caputo?(t: T, order: T): ArrayLike<T> | undefined;
  /** Where the solution or a derivative may jump, ascending. */
  readonly breakpoints?: readonly T[];
  /** The points of a step-by-step method, ascending. They count as breakpoints, and the error on them is reported apart. */
  readonly mesh?: readonly T[];
  /** For each unknown, its coefficients in the method's own basis. */
  readonly coefficients?: readonly (readonly T[])[];
  /** Further quantities that a paper tabulates, by name. */
  readonly figures?: Figures<T>;
  /** The method's own estimate of its largest absolute error. */
  readonly errorEstimate?: number;
  /** A short caveat, such as that this is one of many solutions. It becomes part of the case's `message`. */
  readonly note?: string;
}

/** What a solver returns for a problem in space and time. Each function gives one value an unknown, then one a control. */
export interface FieldSolution<T = number> {
  at(x: T, t: T): ArrayLike<T>;
  /** A true derivative of `at`, whole or fractional. Without it, or for undefined, the harness finds it from values. */
  derivative?(x: T, t: T, derivative: Derivative<T>): ArrayLike<T> | undefined;
  /** The lines across which a derivative may jump, ascending. Given both, the error where they cross is reported apart. */
  readonly mesh?: { readonly x?: readonly T[]; readonly t?: readonly T[] };
  /** Like `mesh`, for the lines across which the solution is smooth. */
  readonly nodes?: { readonly x?: readonly T[]; readonly t?: readonly T[] };
  /** Further quantities that a paper tabulates, by name. */
  readonly figures?: Figures<T>;
}

export type Figures<T = number> = Readonly<Record<string, (at: Point, unknown: number) => T>>;

/** What a solver returns for a stochastic problem: the solution on the Brownian path that it was given. */
export type StochasticSolution = Pick<Solution, "at" | "errorEstimate">;

/** What a solver returns for an eigenvalue problem. */
export interface EigenvalueSolution<T = number> {
  /** The k-th positive eigenvalue, counted from 1 in ascending order; undefined beyond those that the method finds. */
  eigenvalue(k: number): T | undefined;
  /** Further quantities that a paper tabulates, by name. Their point is k. */
  readonly figures?: Figures<T>;
  /** The method's own estimate of its largest absolute error. It is read after the eigenvalues that it is to cover. */
  readonly errorEstimate?: number;
}

/** For each kind of problem: what `solve` is given, beside its options, and what it returns. */
export interface Kinds<T = number> {
  ordinary: {
    problem: Problem<T>;
    /** The exact solution, for a method that declares `startsFromExact`. */
    given: ((t: T) => readonly T[]) | undefined;
    solution: Solution<T>;
  };
  field: {
    problem: FieldProblem<T>;
    /** The exact solution with its whole derivatives, for a method that declares `startsFromExact`. */
    given: FieldSolution<T> | undefined;
    solution: FieldSolution<T>;
  };
  stochastic: {
    problem: StochasticProblem;
    given: BrownianPath;
    solution: StochasticSolution;
  };
  eigenvalue: {
    problem: EigenvalueProblem<T>;
    given: undefined;
    solution: EigenvalueSolution<T>;
  };
}

export type Kind = keyof Kinds;

export type OptionValue = number | string | boolean | readonly number[];
export type OptionValues = Readonly<Record<string, OptionValue>>;

/** The JSON Schema of one option. */
export interface OptionSchema {
  readonly type?: "integer" | "number" | "string" | "boolean" | "array";
  readonly enum?: readonly (string | number)[];
  readonly default?: OptionValue;
  readonly description?: string;
  readonly [keyword: string]: unknown;
}

export type OptionSchemas = Readonly<Record<string, OptionSchema>>;

interface ValueOfType {
  integer: number;
  number: number;
  string: string;
  boolean: boolean;
  array: readonly number[];
}

type ValueOf<Schema> = Schema extends { enum: readonly (infer Choice)[] }
  ? Choice
  : Schema extends { type: infer Type extends keyof ValueOfType }
    ? ValueOfType[Type]
    : OptionValue;

/** The options as `solve` receives them. One with no default may be missing. */
type Options<Schemas> = string extends keyof Schemas
  ? OptionValues
  : {
      readonly [Name in keyof Schemas]:
        | ValueOf<Schemas[Name]>
        | (Schemas[Name] extends { default: unknown } ? never : undefined);
    };

/** An order p means an error of O(N^-p); `geometric` means O(r^N) with r < 1, or faster. */
export type Convergence = number | "geometric";

interface SolverDescription<K extends Kind, Schemas> {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  readonly title?: string;
  /** The kind of problem it solves; `ordinary` if left out. The harness declines the other kinds for it. */
  readonly kind?: K;
  /** Where the method is published: a citation, or the keys of papers in the catalogue. */
  readonly source?: string | readonly string[];
  /** Where it is known to fail. The report shows this on its page, and wherever it reaches no correct digit. */
  readonly limits?: string;
  /** The resolution is always called N. */
  readonly options?: Schemas;
  /** The values that a run tries unless told otherwise. */
  readonly sweep?: { readonly [Name in keyof NoInfer<Schemas>]?: readonly OptionValue[] };
  /** What theory promises on a smooth problem; `check` holds the method to it. A function may promise nothing. */
  readonly convergence?:
    | Convergence
    | ((problem: Kinds[K]["problem"], options: Options<Schemas>) => Convergence | undefined);
  /** Whether these options take start values from the exact solution. Such results are flagged wherever they appear. */
  startsFromExact?(options: Options<Schemas>): boolean;
  /** Paths of files, beyond its imports, that its results depend on. When one changes, stored cases are not reused. */
  readonly dependsOn?: readonly string[];
  /** Marks a built-in reference solver. Of those that support a problem, the lowest rank provides its truth. */
  readonly referenceRank?: number;
}

/** A method that computes in float64. */
export interface Float64Solver<K extends Kind = "ordinary", Schemas = OptionSchemas>
  extends SolverDescription<K, Schemas> {
  readonly multiplePrecision?: false;
  /** True, or the reason why not. */
  supports(problem: Kinds[K]["problem"], options: Options<Schemas>): boolean | string;
  /** Throw `Diverged` for a numerical breakdown and `Unsupported` to decline late. Keep nothing between calls. */
  solve(problem: Kinds[K]["problem"], options: Options<Schemas>, given: Kinds[K]["given"]): Kinds[K]["solution"];
}

/** A method that computes through `problem.arithmetic`, and so in any precision. */
interface AnyPrecisionSolver<K extends Kind = "ordinary", Schemas = OptionSchemas>
  extends SolverDescription<K, Schemas> {
  readonly multiplePrecision: true;
  supports<T>(problem: Kinds<T>[K]["problem"], options: Options<Schemas>): boolean | string;
  solve<T>(
    problem: Kinds<T>[K]["problem"],
    options: Options<Schemas>,
    given: Kinds<T>[K]["given"],
  ): Kinds<T>[K]["solution"];
}

export type Solver<K extends Kind = "ordinary", Schemas = OptionSchemas> =
  Float64Solver<K, Schemas> | AnyPrecisionSolver<K, Schemas>;

/** Returns its argument. It is there to infer the types of `problem` and of the options. */
export function defineSolver<K extends Kind = "ordinary", const Schemas extends OptionSchemas = OptionSchemas>(
  solver: Solver<K, Schemas>,
): Solver<K, Schemas> {
  return solver;
}
