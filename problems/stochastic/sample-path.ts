/** The record that every one-step scheme for a stochastic problem keeps, the harness's own reference scheme included. */
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import type { BrownianPath } from "../../numerics/random/brownian-path.ts";
import { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { type Formula, type PointTerm, pointTerms } from "../terms.ts";
import type { Feature } from "../traits.ts";
import type { StochasticProblem } from "./stochastic-problem.ts";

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

/** For the inner loops: a formula's `at` takes longer to look up than to call. */
export const functionsOf = (formulas: readonly Formula[]): Formula["at"][] => formulas.map(({ at }) => at);

/** One unknown along the mesh: X_n, W(t_n) and g_n. Plain arrays, as typed ones by the thousand force full collections. */
interface Track {
  readonly value: number[];
  readonly brownian: number[];
  readonly noise: number[];
}

function trackOf(unknown: number, initial: number, mesh: UniformMesh, path: BrownianPath): Track {
  const length = mesh.steps + 1;
  const track = { value: float64.zeros(length), brownian: float64.zeros(length), noise: float64.zeros(length) };
  track.value[0] = initial;
  for (let n = 1; n < length; n++) track.brownian[n] = path.at(mesh.time(n), unknown);
  return track;
}

/** On step n of a uniform mesh, X(t) = X_n + (t - t_n) F_n + g_n (W(t) - W(t_n)). A scheme chooses F_n and g_n. */
export class SamplePath {
  readonly mesh: UniformMesh;
  readonly terms: readonly PointTerm[];
  readonly tracks: readonly Track[];
  /** The terms' values, as `readTerms` last left them. */
  readonly values: number[];
  /** Where it read each, in steps from the left end. */
  readonly positions: number[];
  readonly #history: StochasticProblem["history"];
  readonly #brownian: BrownianPath;
  readonly #linearPast: boolean;
  /** For each term, the values of its unknown, its lag if that is a whole number of steps (else -1), and its argument. */
  readonly #sources: readonly { readonly value: number[]; readonly lag: number; readonly argument: Formula["at"] }[];

  /** With `linearPast`, a delayed term between mesh points is interpolated linearly, which needs no further W. */
  constructor(problem: StochasticProblem, steps: number, brownian: BrownianPath, linearPast = false) {
    this.mesh = new UniformMesh(problem.domain, steps);
    this.terms = pointTerms(problem.terms);
    this.tracks = problem.initial.map((initial, i) => trackOf(i, initial, this.mesh, brownian));
    this.values = float64.zeros(this.terms.length);
    this.positions = float64.zeros(this.terms.length);
    this.#history = problem.history;
    this.#brownian = brownian;
    this.#linearPast = linearPast;
    this.#sources = this.terms.map(({ unknown, affine, argument }) => {
      const lag = affine?.slope === 1 ? this.mesh.stepsIn(-affine.offset) : -1;
      return { value: this.tracks[unknown].value, lag: lag === (lag | 0) ? lag | 0 : -1, argument: argument.at };
    });
  }

  /** Sets `values` to the terms at t_n. The steps before t_n must have been taken. */
  readTerms(n: number): void {
    const sources = this.#sources;
    for (let k = 0; k < sources.length; k++) {
      const { value, lag } = sources[k];
      this.positions[k] = n - lag;
      if (lag < 0) this.#readVarying(k, n);
      else if (lag > n) this.#readHistory(k);
      else this.values[k] = value[n - lag];
    }
  }

  /** Takes step n for one unknown. */
  step(n: number, unknown: number, slope: number, noise: number): void {
    const track = this.tracks[unknown];
    track.noise[n] = noise;
    track.value[n + 1] = track.value[n] + this.mesh.h * slope + noise * (track.brownian[n + 1] - track.brownian[n]);
  }

  /** Adds to X_{n+1}, and so to h F_n, of a step that has been taken. */
  correct(n: number, unknown: number, change: number): void {
    this.tracks[unknown].value[n + 1] += change;
  }

  at(t: number): number[] {
    const position = Math.min(Math.max(this.mesh.position(t), 0), this.mesh.steps);
    return this.tracks.map((_, i) => this.#valueAt(i, position, false));
  }

  #readVarying(k: number, n: number): void {
    const position = this.mesh.position(this.#sources[k].argument(this.mesh.time(n), this.values));
    this.positions[k] = position;
    if (position < 0) this.#readHistory(k);
    else if (position <= n) this.values[k] = this.#valueAt(this.terms[k].unknown, position, this.#linearPast);
    else throw unreadable(position);
  }

  #readHistory(k: number): void {
    const history = this.#history[this.terms[k].unknown];
    if (!history) throw unreadable(this.positions[k]);
    this.values[k] = history(this.mesh.time(this.positions[k]));
  }

  #valueAt(unknown: number, position: number, linear: boolean): number {
    const { value, brownian, noise } = this.tracks[unknown];
    const n = Math.floor(position);
    if (position === n) return value[n];
    const line = value[n] + (position - n) * (value[n + 1] - value[n]);
    if (linear) return line;
    const chord = brownian[n] + (position - n) * (brownian[n + 1] - brownian[n]);
    return line + noise[n] * (this.#brownian.at(this.mesh.time(position), unknown) - chord);
  }
}

function unreadable(position: number): Error {
  if (Number.isNaN(position)) return new Diverged("a delayed argument is not a number");
  return new Unsupported(`an argument falls ${position < 0 ? "before the domain" : "ahead of the present"}`);
}
