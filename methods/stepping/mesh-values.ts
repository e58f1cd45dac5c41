/** The solution of a difference scheme for fractional equations: values on a uniform mesh, and lines between them. */
import type { Solution } from "../../harness/solver.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import type { PointTerm } from "../../problems/terms.ts";
import { PiecewiseSolution } from "../piecewise-solution.ts";
import { interpolatingPowers } from "./powers.ts";

/** Each step sums over all those before it. */
export const MOST_FRACTIONAL_STEPS = 2 ** 15;
export const fractionalSweep: readonly number[] = [32, 64, 128, 256, 512, 1024];

/** (j + 1)^p - j^p, without the cancellation. It is 1 at j = 0, also for p = 0. */
export function powerDifference(j: number, p: number): number {
  return j === 0 ? 1 : j ** p * Math.expm1(p * Math.log1p(1 / j));
}

/** The sum of weights[n - k] values[k] over k = from..n. */
export function convolve(weights: Float64Array, values: Float64Array, n: number, from = 0): number {
  let sum = 0;
  for (let k = from; k <= n; k++) sum += weights[n - k] * values[k];
  return sum;
}

export class MeshValues {
  readonly mesh: UniformMesh;
  /** values[i][n] is unknown i at t_n. */
  readonly values: readonly Float64Array[];
  readonly #problem: Problem;
  readonly #initial: readonly (readonly number[])[];

  constructor(problem: Problem, steps: number) {
    this.mesh = new UniformMesh(problem.domain, steps);
    this.#problem = problem;
    this.#initial = initialValues(problem);
    this.values = this.#initial.map(([start]) => new Float64Array(steps + 1).fill(start, 0, 1));
  }

  set(unknown: number, n: number, value: number): void {
    if (!Number.isFinite(value)) {
      const { unknowns, variable } = this.#problem;
      throw new Diverged(
        `${unknowns[unknown]} is not finite at ${variable} = ${Number(this.mesh.time(n).toPrecision(6))}`,
      );
    }
    this.values[unknown][n] = value;
  }

  /** The Taylor polynomial of the initial values, at t_n. */
  initialPolynomial(unknown: number, n: number): number {
    return this.#initial[unknown].reduceRight(
      (sum, derivative, k) => derivative + (sum * n * this.mesh.h) / (k + 1),
      0,
    );
  }

  /** Where a term is read at t_n, in steps from the left end. */
  positionOf({ undelayed, argument }: PointTerm, n: number): number {
    return undelayed ? n : this.mesh.position(argument.at(this.mesh.time(n)));
  }

  /** The value at t_n of a term that is no derivative. */
  read(term: PointTerm, n: number): number {
    const position = this.positionOf(term, n);
    const history = this.#problem.history[term.unknown];
    if (position < 0 && history) return history(this.mesh.time(position));
    if (!(position >= 0 && position <= n))
      throw new Unsupported("an argument is neither in the past nor in the history");
    const values = this.values[term.unknown];
    const k = Math.floor(position);
    return k === position ? values[k] : values[k] + (position - k) * (values[k + 1] - values[k]);
  }

  /** Straight lines; or for an equation of order above 1, local polynomials of a degree that has such a derivative. */
  solution(): Solution {
    const { mesh } = this;
    const degree = Math.min(Math.ceil(this.#problem.traits.order), mesh.steps);
    const pieces = new PiecewiseSolution(mesh.start, this.values.length, degree);
    for (let n = 0; n < mesh.steps; n++) pieces.appendPowers(mesh.time(n + 1), this.#powersOn(n, degree));
    return { ...pieces.solution(), ...(degree === 1 && { caputo: (t, order) => this.#caputoOfLines(t, order) }) };
  }

  #powersOn(step: number, degree: number): number[] {
    const powers: number[] = [];
    for (const values of this.values) {
      if (degree === 1) powers.push(values[step], values[step + 1] - values[step]);
      else {
        const first = Math.max(0, step + 1 - degree);
        const near = Array.from(values.subarray(first, first + degree + 1));
        powers.push(
          ...interpolatingPowers(
            near.map((_, j) => first + j - step),
            near,
          ),
        );
      }
    }
    return powers;
  }

  /** A change of slope at t_k adds a ramp, whose derivative is (t - t_k)^(1 - order) / Gamma(2 - order). */
  #caputoOfLines(t: number, order: number): number[] | undefined {
    const { mesh } = this;
    if (!(order < 1)) return undefined;
    const position = mesh.position(t);
    const scale = mesh.h ** -order / float64.gamma(2 - order);
    return this.values.map((values) => {
      let [sum, slope] = [0, 0];
      for (let k = 0; k < position && k < mesh.steps; k++) {
        const next = values[k + 1] - values[k];
        sum += (next - slope) * (position - k) ** (1 - order);
        slope = next;
      }
      return scale * sum;
    });
  }
}
