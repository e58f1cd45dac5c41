/** The record that every one-step scheme for a stochastic problem keeps, the harness's own reference scheme included. */
import { Diverged, Unsupported } from "../numerics/failures.ts";
import { float64 } from "../numerics/float64.ts";
import type { BrownianPath } from "../numerics/random/brownian-path.ts";
import { UniformMesh } from "../numerics/uniform-mesh.ts";
import type { StochasticProblem } from "./stochastic-problem.ts";
import { type PointTerm, pointTerms } from "./terms.ts";
import type { Feature } from "./traits.ts";

/** What a sample path can read: the present and the past, at points. */
export const samplePathFeatures: readonly Feature[] = [
  "system",
  "nonlinear",
  "variable-coefficients",
  "constant-delay",
  "proportional-delay",
  "affine-delay",
  "varying-delay",
  "state-dependent-delay",
  "history",
  "non-smooth",
];

/** The places of X_n, W(t_n), F_n and g_n in the record of one unknown at one mesh point. */
const VALUE = 0;
const BROWNIAN = 1;
const SLOPE = 2;
const NOISE = 3;
const FIELDS = 4;

/** On step n of a uniform mesh, X(t) = X_n + (t - t_n) F_n + g_n (W(t) - W(t_n)). A scheme chooses F_n and g_n. */
export class SamplePath {
  readonly mesh: UniformMesh;
  readonly terms: readonly PointTerm[];
  /** The terms' values, as `readTerms` last left them. */
  readonly values: number[];
  /** Where it read each, in steps from the left end. */
  readonly positions: number[];
  readonly #problem: StochasticProblem;
  readonly #brownian: BrownianPath;
  readonly #linearPast: boolean;
  readonly #size: number;
  /** For each term its unknown, and its lag if that is a whole number of steps, else -1. */
  readonly #unknowns: readonly number[];
  readonly #lags: readonly number[];
  readonly #record: Float64Array;

  /** With `linearPast`, a delayed term between mesh points is interpolated linearly, which needs no further W. */
  constructor(problem: StochasticProblem, steps: number, brownian: BrownianPath, linearPast = false) {
    this.mesh = new UniformMesh(problem.domain, steps);
    this.terms = pointTerms(problem.terms);
    this.values = float64.zeros(this.terms.length);
    this.positions = float64.zeros(this.terms.length);
    this.#problem = problem;
    this.#brownian = brownian;
    this.#linearPast = linearPast;
    this.#size = problem.unknowns.length;
    this.#unknowns = this.terms.map(({ unknown }) => unknown);
    this.#lags = this.terms.map(({ affine }) => {
      const lag = affine?.slope === 1 ? this.mesh.stepsIn(-affine.offset) : -1;
      return Number.isInteger(lag) ? Math.min(lag, steps + 1) | 0 : -1;
    });
    this.#record = new Float64Array(FIELDS * this.#size * (steps + 1));
    for (const [i, value] of problem.initial.entries()) this.#record[FIELDS * i + VALUE] = value;
  }

  /** Sets `values` to the terms at t_n. The steps before t_n must have been taken. */
  readTerms(n: number): void {
    const lags = this.#lags;
    for (let k = 0; k < lags.length; k++) {
      const lag = lags[k];
      this.positions[k] = n - lag;
      if (lag >= 0 && lag <= n) this.values[k] = this.#record[this.#index(n - lag, this.#unknowns[k]) + VALUE];
      else this.#readDelayed(k, n);
    }
  }

  /** Takes step n for one unknown, and returns W(t_{n+1}) - W(t_n). */
  step(n: number, unknown: number, slope: number, noise: number): number {
    const record = this.#record;
    const here = this.#index(n, unknown);
    const next = here + FIELDS * this.#size;
    const brownian = this.#brownian.at(this.mesh.time(n + 1), unknown);
    const increment = brownian - record[here + BROWNIAN];
    record[here + SLOPE] = slope;
    record[here + NOISE] = noise;
    record[next + BROWNIAN] = brownian;
    record[next + VALUE] = record[here + VALUE] + this.mesh.h * slope + noise * increment;
    return increment;
  }

  /** Adds to F_n of a step that has been taken. */
  correct(n: number, unknown: number, change: number): void {
    this.#record[this.#index(n, unknown) + SLOPE] += change;
    this.#record[this.#index(n + 1, unknown) + VALUE] += this.mesh.h * change;
  }

  at(t: number): number[] {
    const position = Math.min(Math.max(this.mesh.position(t), 0), this.mesh.steps);
    const values = float64.zeros(this.#size);
    for (let i = 0; i < values.length; i++) values[i] = this.#valueAt(i, position, false);
    return values;
  }

  #index(n: number, unknown: number): number {
    return FIELDS * (n * this.#size + unknown);
  }

  #readDelayed(k: number, n: number): void {
    const { unknown, argument } = this.terms[k];
    const s = argument.at(this.mesh.time(n), this.values);
    const past = this.#problem.history[unknown];
    const position = this.#lags[k] > n ? -1 : this.mesh.position(s);
    this.positions[k] = position;
    if (position >= 0 && position <= n) this.values[k] = this.#valueAt(unknown, position, this.#linearPast);
    else if (position < 0 && past) this.values[k] = past(s);
    else if (Number.isNaN(s)) throw new Diverged("a delayed argument is not a number");
    else throw new Unsupported(`an argument falls ${position < 0 ? "before the domain" : "ahead of the present"}`);
  }

  #valueAt(unknown: number, position: number, linear: boolean): number {
    const record = this.#record;
    const n = Math.floor(position);
    const here = this.#index(n, unknown);
    const value = record[here + VALUE];
    if (position === n) return value;
    if (linear) return value + (position - n) * (record[here + FIELDS * this.#size + VALUE] - value);
    const increment = this.#brownian.at(this.mesh.time(position), unknown) - record[here + BROWNIAN];
    return value + (position - n) * this.mesh.h * record[here + SLOPE] + record[here + NOISE] * increment;
  }
}
