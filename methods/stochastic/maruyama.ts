/** The theta-Maruyama step, F_n = theta f_{n+1} + (1 - theta) f_n with the noise explicit, and what its methods declare. */
import type { StochasticSolution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import type { NonlinearSystem } from "../../numerics/newton.ts";
import type { BrownianPath } from "../../numerics/random/brownian-path.ts";
import { functionsOf, SamplePath } from "../../problems/stochastic/sample-path.ts";
import type { StochasticProblem } from "../../problems/stochastic/stochastic-problem.ts";
import { isLinear, termsIn } from "../../problems/symbolic/shape.ts";
import type { Formula } from "../../problems/terms.ts";
import { affineSystem, solveStep } from "../stepping/implicit-step.ts";

export const MOST_STOCHASTIC_STEPS = 2 ** 20;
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
  if (theta === 0) marchExplicitly(problem, path);
  else marchImplicitly(problem, path, theta);
  return { at: (t) => path.at(t) };
}

function marchExplicitly(problem: StochasticProblem, path: SamplePath): void {
  const { mesh, values } = path;
  const [drift, noise] = [functionsOf(problem.drift), functionsOf(problem.noise)];
  for (let n = 0; n < mesh.steps; n++) {
    const t = mesh.time(n);
    path.readTerms(n);
    for (let i = 0; i < drift.length; i++) path.step(n, i, drift[i](t, values), noise[i](t, values));
  }
}

function marchImplicitly(problem: StochasticProblem, path: SamplePath, theta: number): void {
  const { mesh, values } = path;
  const [drift, noise] = [functionsOf(problem.drift), functionsOf(problem.noise)];
  const implicit = new ImplicitDrift(problem, path, theta);
  path.readTerms(0);
  for (let n = 0; n < mesh.steps; n++) {
    const t = mesh.time(n);
    for (let i = 0; i < drift.length; i++) {
      path.step(n, i, theta === 1 ? 0 : (1 - theta) * drift[i](t, values), noise[i](t, values));
    }
    implicit.complete(n);
  }
}

/** Finds the change x = h theta f_{n+1} that the implicit part of the drift makes over a step. */
class ImplicitDrift {
  readonly #drift: StochasticProblem["drift"];
  readonly #first: Pick<Formula, "at" | "partials">;
  readonly #path: SamplePath;
  /** h theta. */
  readonly #weight: number;
  readonly #linear: boolean;
  /** For each term, the share of x that it feels: how far into the step it is read. */
  readonly #shares: number[];

  constructor({ drift }: StochasticProblem, path: SamplePath, theta: number) {
    this.#drift = drift;
    this.#first = { at: drift[0].at, partials: drift[0].partials };
    this.#path = path;
    this.#weight = theta * path.mesh.h;
    this.#linear = drift.every(({ expression }) => isLinear(expression));
    this.#shares = float64.zeros(path.terms.length);
  }

  /** Completes step n, taken so far with x = 0, and leaves the terms at t_{n+1} in the path's `values`. */
  complete(n: number): void {
    const path = this.#path;
    const { mesh, terms, values, positions } = path;
    const t = mesh.time(n + 1);
    path.readTerms(n + 1);
    for (let k = 0; k < terms.length; k++) this.#shares[k] = positions[k] > n ? positions[k] - n : 0;
    const x = this.#linear && this.#drift.length === 1 ? [this.#solveLinearScalar(t)] : this.#solve(t);
    for (let k = 0; k < terms.length; k++) values[k] += this.#shares[k] * x[terms[k].unknown];
    for (let i = 0; i < x.length; i++) path.correct(n, i, x[i]);
  }

  /** The paper's own case needs no matrices, and its tables take millions of steps. */
  #solveLinearScalar(t: number): number {
    const { at, partials } = this.#first;
    const { values } = this.#path;
    let slope = 0;
    for (const partial of partials) slope += this.#shares[partial.term] * partial.at(t, values);
    return (this.#weight * at(t, values)) / (1 - this.#weight * slope);
  }

  #solve(t: number): number[] {
    const { terms, values } = this.#path;
    const drift = affineSystem(this.#drift, t, { terms, bases: values, slopes: this.#shares });
    const system: NonlinearSystem<number> = (x) => {
      const { residual: f, jacobian } = drift(x);
      return {
        residual: f.map((value, i) => x[i] - this.#weight * value),
        jacobian: jacobian.map((row, i) => row.map((slope, j) => (i === j ? 1 : 0) - this.#weight * slope)),
      };
    };
    return solveStep(system, this.#path.at(t), this.#linear);
  }
}
