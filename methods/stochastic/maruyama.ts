/** The theta-Maruyama step, F_n = theta f_{n+1} + (1 - theta) f_n with the noise explicit, and what its methods declare. */
import type { StochasticSolution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { newton } from "../../numerics/newton.ts";
import type { BrownianPath } from "../../numerics/random/brownian-path.ts";
import { SamplePath } from "../../problems/sample-path.ts";
import type { StochasticProblem } from "../../problems/stochastic-problem.ts";
import { isLinear, termsIn } from "../../problems/symbolic/shape.ts";

export const stepsOption = {
  type: "integer",
  minimum: 1,
  maximum: 2 ** 20,
  default: 64,
  description: "The number of uniform steps over the domain",
} as const;

export const stepsSweep: readonly number[] = [8, 16, 32, 64, 128, 256];

/** 1 for additive noise, else 1/2. */
export function strongOrder({ noise }: StochasticProblem): number {
  return noise.every(({ expression }) => termsIn(expression).length === 0) ? 1 : 0.5;
}

export function maruyama(
  problem: StochasticProblem,
  { N, theta }: { readonly N: number; readonly theta: number },
  brownian: BrownianPath,
): StochasticSolution {
  const path = new SamplePath(problem, N, brownian);
  const { mesh, values } = path;
  const { drift, noise } = problem;
  const implicit = theta > 0 ? new ImplicitDrift(problem, path, theta) : undefined;
  for (let n = 0; n < N; n++) {
    const t = mesh.time(n);
    if (n === 0 || !implicit) path.readTerms(n);
    for (let i = 0; i < drift.length; i++) {
      path.step(n, i, theta === 1 ? 0 : (1 - theta) * drift[i].at(t, values), noise[i].at(t, values));
    }
    implicit?.complete(n);
  }
  return { at: (t) => path.at(t) };
}

/** Finds the part u = theta f_{n+1} of F_n. A term read at s depends on it through max(s - t_n, 0) u. */
class ImplicitDrift {
  readonly #drift: StochasticProblem["drift"];
  readonly #path: SamplePath;
  readonly #theta: number;
  readonly #linear: boolean;
  /** For each term, max(s - t_n, 0). */
  readonly #reach: number[];

  constructor({ drift }: StochasticProblem, path: SamplePath, theta: number) {
    this.#drift = drift;
    this.#path = path;
    this.#theta = theta;
    this.#linear = drift.every(({ expression }) => isLinear(expression));
    this.#reach = float64.zeros(path.terms.length);
  }

  /** Completes step n, taken so far with u = 0, and leaves the terms at t_{n+1} in the path's `values`. */
  complete(n: number): void {
    const path = this.#path;
    const { mesh, terms, values } = path;
    const t = mesh.time(n + 1);
    path.readTerms(n + 1);
    for (let k = 0; k < terms.length; k++) {
      this.#reach[k] = terms[k].undelayed ? mesh.h : Math.max(terms[k].argument.at(t) - mesh.time(n), 0);
    }
    const u = this.#drift.length === 1 ? this.#solveScalar(t) : this.#solveSystem(t);
    for (let k = 0; k < terms.length; k++) values[k] += this.#reach[k] * u[terms[k].unknown];
    for (let i = 0; i < u.length; i++) path.correct(n, i, u[i]);
  }

  /** Newton's method without matrices, since a run takes millions of steps. If it is slow to settle, the general one takes over. */
  #solveScalar(t: number): number[] {
    const { at, partials } = this.#drift[0];
    let values = this.#path.values;
    for (let u = 0, iteration = 0; iteration < 8; iteration++) {
      let slope = 1;
      for (const partial of partials) {
        const reach = this.#reach[partial.term];
        if (reach > 0) slope -= this.#theta * reach * partial.at(t, values);
      }
      const change = (this.#theta * at(t, values) - u) / slope;
      u += change;
      if (!Number.isFinite(u * slope)) break;
      if (this.#linear || Math.abs(change) <= 1e-12 * Math.abs(u)) return [u];
      values = this.#valuesWith([u]);
    }
    return this.#solveSystem(t);
  }

  #solveSystem(t: number): number[] {
    const size = this.#drift.length;
    const system = (u: readonly number[]): { residual: number[]; jacobian: number[][] } => {
      const values = this.#valuesWith(u);
      const jacobian = this.#drift.map(({ partials }, i) => {
        const row = float64.zeros(size);
        row[i] = 1;
        for (const { term, at } of partials) {
          const reach = this.#reach[term];
          if (reach > 0) row[this.#path.terms[term].unknown] -= this.#theta * reach * at(t, values);
        }
        return row;
      });
      return { residual: this.#drift.map(({ at }, i) => u[i] - this.#theta * at(t, values)), jacobian };
    };
    if (!this.#linear) return newton(float64, system, float64.zeros(size));
    const { residual, jacobian } = system(float64.zeros(size));
    return solveLinear(float64, jacobian, residual.map(float64.neg));
  }

  #valuesWith(u: readonly number[]): number[] {
    const { terms, values } = this.#path;
    return values.map((value, k) => value + this.#reach[k] * u[terms[k].unknown]);
  }
}
