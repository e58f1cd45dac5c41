/** The four-stage Gauss method, A-stable and of order 8, for an implicit system G(t, y, y') = 0. */
import { Diverged } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import { type Factorization, factorize } from "../../numerics/linear-system.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import { collocationWeights, gaussRule } from "../../numerics/quadrature/unit-rules.ts";
import { PiecewiseSolution } from "../piecewise-solution.ts";

export interface ImplicitSystem {
  residual(t: number, y: readonly number[], slope: readonly number[]): number[];
  /** The derivatives of the residual by y and by y'. */
  jacobians(t: number, y: readonly number[], slope: readonly number[]): { byValue: number[][]; bySlope: number[][] };
}

const { zeros, addScaled } = float64;
const STAGES = 4;
const MOST_ITERATIONS = 50;
const { nodes } = gaussRule(STAGES);

/** integrals[r][k] multiplies theta^k in the integral from 0 to theta of the r-th cardinal polynomial of the nodes. */
const integrals = ((): number[][] => {
  const cardinal = lagrangeBasis(float64, nodes);
  const powers = nodes.map((_, k) => cardinal.at(0, k).map((derivative) => derivative / float64.gamma(k + 2)));
  return nodes.map((_, r) => [0, ...powers.map((row) => row[r])]);
})();

/** The weights of the stages' slopes in y(t + theta h) - y(t), over h. */
const weightsUpTo = collocationWeights(nodes);
const tableau = nodes.map(weightsUpTo);
const finalWeights = weightsUpTo(1);

class Stepper {
  /** The slopes at the stages of the latest step, which start the next one's iteration. */
  readonly slopes: number[][];
  readonly #system: ImplicitSystem;
  readonly #step: number;
  /** Kept from step to step, for as long as the iteration contracts quickly. */
  #newtonMatrix: Factorization<number> | undefined;

  constructor(system: ImplicitSystem, size: number, step: number) {
    this.slopes = nodes.map(() => zeros(size));
    this.#system = system;
    this.#step = step;
  }

  /** y(t + h). */
  advance(t: number, y: readonly number[]): number[] {
    const times = nodes.map((node) => t + node * this.#step);
    for (let iteration = 0, previous = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      const stages = tableau.map((weights) => this.#moved(y, weights));
      const isFresh = this.#newtonMatrix === undefined;
      this.#newtonMatrix ??= this.#factorize(times, stages);
      const residual = stages.map((stage, s) => this.#system.residual(times[s], stage, this.slopes[s]));
      const change = this.#correct(this.#newtonMatrix.solve(zeros(0).concat(...residual)), stages);
      if (!Number.isFinite(change)) break;
      const isSlow = change > previous / 4;
      if (change <= Number.EPSILON || (isSlow && change < (isFresh ? 1e-10 : 1e-14)))
        return this.#moved(y, finalWeights);
      if (isSlow) this.#newtonMatrix = undefined;
      previous = change;
    }
    throw new Diverged(`Newton's method failed in the time step from t = ${Number(t.toPrecision(6))}`);
  }

  #moved(y: readonly number[], weights: readonly number[]): number[] {
    const increment = zeros(y.length);
    for (let r = 0; r < STAGES; r++) addScaled(increment, this.#step * weights[r], this.slopes[r]);
    addScaled(increment, 1, y);
    return increment;
  }

  /** Subtracts the correction from the slopes, and returns how far that moves y, relative to its size. */
  #correct(correction: readonly number[], stages: readonly number[][]): number {
    let [largest, scale] = [0, 0];
    for (const [s, slope] of this.slopes.entries()) {
      for (let i = 0; i < slope.length; i++) {
        const change = correction[s * slope.length + i];
        slope[i] -= change;
        largest = Math.max(largest, Math.abs(this.#step * change));
        scale = Math.max(scale, Math.abs(stages[s][i]), Math.abs(this.#step * slope[i]));
      }
    }
    return largest === 0 ? 0 : largest / Math.max(scale, largest);
  }

  #factorize(times: readonly number[], stages: readonly number[][]): Factorization<number> {
    const size = stages[0].length;
    const rows = stages.flatMap((stage, s) => {
      const { byValue, bySlope } = this.#system.jacobians(times[s], stage, this.slopes[s]);
      return byValue.map((derivatives, i) => {
        const row = zeros(STAGES * size);
        for (let r = 0; r < STAGES; r++) addScaled(row, this.#step * tableau[s][r], derivatives, 0, r * size);
        addScaled(row, 1, bySlope[i], 0, s * size);
        return row;
      });
    });
    return factorize(float64, rows);
  }
}

/** Takes equal steps over the interval. Between them the solution is the collocation polynomial, of degree 4. */
export function gaussCollocation(
  system: ImplicitSystem,
  start: readonly number[],
  interval: Interval<number>,
  steps: number,
): PiecewiseSolution {
  const step = (interval[1] - interval[0]) / steps;
  const mesh = equispacedNodes(float64, steps + 1, interval);
  const stepper = new Stepper(system, start.length, step);
  const solution = new PiecewiseSolution(interval[0], start.length, STAGES);
  let y = start;
  for (let n = 0; n < steps; n++) {
    const next = stepper.advance(mesh[n], y);
    const powers = zeros(y.length * solution.width);
    for (let i = 0; i < y.length; i++) {
      for (let r = 0; r < STAGES; r++)
        addScaled(powers, step * stepper.slopes[r][i], integrals[r], 0, i * solution.width);
      powers[i * solution.width] = y[i];
    }
    solution.appendPowers(mesh[n + 1], powers);
    y = next;
  }
  return solution;
}
