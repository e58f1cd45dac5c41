import type { ParameterValues, Point } from "./definition.ts";

/** A figure to be read off one solution, as a paper's table asks for it. */
export interface Probe {
  /**
   * At points: `value`, `exact-value`, `abs-error`, `rel-error`, `residual`, `coefficient` (the point is its index, from 0).
   * One figure in all: `max-error`, `l2-error`. Any other name is looked up in the solution's `figures`.
   */
  readonly quantity: string;
  /** The first unknown if left out. For a residual, the equation in that unknown's place. */
  readonly unknown?: string;
  readonly at?: readonly Point[];
  /** Where a maximum is taken, if not on the harness's grid: these points, so many equally spaced ones, or the method's mesh. */
  readonly over?: readonly Point[] | number | "mesh";
  /** What errors are measured from, if not the truth: the problem's surrogate, or its closed form at other parameters. */
  readonly against?: "surrogate" | ParameterValues;
  /** For `mse`, `strong-error` and `weak-error`: measure from the same method at this N, on the same Brownian paths. */
  readonly fineRun?: number;
}
