/** Solves the collocation equations of a step, by fixed-point iteration or by Newton's method. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { type Factorization, factorize } from "../../../numerics/linear-system.ts";
import type { ErrorScale } from "./error-scale.ts";
import { stageJacobian } from "./stage-jacobian.ts";
import type { Stages } from "./stages.ts";

/** The share of the allowed error left to the iteration. It is small, since these errors add up from step to step. */
const ITERATION_SHARE = 0.003;
const MOST_ITERATIONS = 40;

const NOT_FINITE = "the equations have no finite value";
const NOT_CONVERGED = "Newton's iteration does not converge";

/** Each way of solving returns the reason if it fails. */
export class StageSolver {
  readonly #stages: Stages;
  readonly #scale: ErrorScale;
  /** Undefined in a step by fixed-point iteration. */
  #newton: Factorization<number> | undefined;

  constructor(stages: Stages, scale: ErrorScale) {
    this.#stages = stages;
    this.#scale = scale;
  }

  byFixedPoint(end: number): string | undefined {
    const stages = this.#stages;
    this.#begin(end);
    for (let iteration = 0, first = 0, previous = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!stages.evaluate()) return NOT_FINITE;
      stages.correct();
      const change = this.#scale.measure(stages.changes);
      if (change === 0) return undefined;
      if (iteration === 0) first = change;
      else if (change < 0.7 * previous) {
        if (change * Math.max(change / previous, 0.01) < ITERATION_SHARE) return undefined;
      } else if (change < first / 100 && this.#isAtNoise(1e-3)) return undefined;
      else if (iteration >= 3) break;
      previous = change;
    }
    return NOT_CONVERGED;
  }

  /** The Jacobian is renewed whenever the iteration is slow. `patience` is how often. */
  byNewton(end: number, patience: number): string | undefined {
    const stages = this.#stages;
    this.#begin(end);
    for (let iteration = 0, previous = Infinity, renewals = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!stages.evaluate()) return NOT_FINITE;
      if (!this.#newton && (++renewals > patience || !this.#factorize())) break;
      this.#precondition();
      stages.correct();
      const change = this.#scale.measure(stages.changes);
      if (!Number.isFinite(change)) return NOT_FINITE;
      const isSlow = change > previous / 4;
      const remaining = iteration === 0 && change > 0 ? Infinity : change * Math.max(change / previous || 0, 0.01);
      const slopesSettled = this.#slopesHaveSettled(iteration);
      const converged = isSlow ? this.#isAtNoise(0.1) : remaining < ITERATION_SHARE;
      if (converged && slopesSettled) return undefined;
      if (isSlow || converged) this.#newton = undefined;
      previous = change;
    }
    return NOT_CONVERGED;
  }

  /** Sets the stages' `changes` to how far the solution would move to make up for their `defects`. */
  respond(): void {
    this.#precondition();
    this.#stages.foresee();
  }

  /** Passes the rounding errors of the equations through the step. Their bound is crude, so its effect is capped. */
  measureNoise(): void {
    const { defects, tableau, changes, path } = this.#stages;
    const stage = tableau.stages >> 1;
    defects.fill(0);
    for (let i = 0; i < path.form.formulas.length; i++) {
      const bound = 4 * Number.EPSILON * this.#rounding(i, stage);
      for (const j of Number.isFinite(bound) ? [0, stage] : []) defects[i * tableau.stages + j] = bound;
    }
    this.respond();
    const cap = this.mostNoise();
    for (const c of this.#scale.measured) this.#scale.noise[c] = Math.min(changes[c], cap);
  }

  /** A few roundings of the largest component or of the forcing, and more in a step so short that the rounding of t tells. */
  mostNoise(): number {
    const { path, length } = this.#stages;
    const ofSolution = this.#scale.largest() * (8 + Math.min(Math.abs(path.time) / length, 1e7));
    return Number.EPSILON * Math.max(ofSolution, 8 * path.form.forcingRounding(path.time + length / 2));
  }

  /** In units of epsilon. The rounding of a delayed argument counts by the change up to the next stage. */
  #rounding(equation: number, stage: number): number {
    const { path, frames } = this.#stages;
    const { rounding, formulas, remote, terms } = path.form;
    const [{ t, values }, next] = [frames[stage], frames[stage + 1]];
    const own = rounding[equation](t, values, path.modes);
    if (remote.length === 0 || next.t === t) return own;
    const later = [...values];
    let place = Math.abs(t);
    for (const k of remote) {
      const term = terms[k];
      later[k] = next.values[k];
      if (term.type === "point") place = Math.max(place, Math.abs(term.argument.at(t, values, path.modes)));
    }
    const { at } = formulas[equation];
    return own + (place * Math.abs(at(t, later, path.modes) - at(t, values, path.modes))) / (next.t - t);
  }

  #begin(end: number): void {
    this.#stages.predict(end);
    this.#scale.forgetNoise();
    this.#newton = undefined;
  }

  /** Whether an iteration that no longer contracts has come as far as rounding lets it, or within a share of the error. */
  #isAtNoise(share: number): boolean {
    const scale = this.#scale;
    const last = [...this.#stages.changes];
    this.measureNoise();
    return scale.measured.every(
      (c) => last[c] <= 8 * (scale.noise[c] + Number.EPSILON * scale.sizes[c]) + share * scale.allowed(c),
    );
  }

  /** In a very short step the highest derivatives hardly move the solution, but may still be far from a root. */
  #slopesHaveSettled(iteration: number): boolean {
    const { changes, path } = this.#stages;
    const { tops, nonlinearInSlopes } = path.form;
    const bound = iteration < 20 ? 1e-6 : 1e-3;
    return !nonlinearInSlopes || tops.every((top) => changes[top] <= bound * this.#scale.sizes[top] + 1e-9);
  }

  #factorize(): boolean {
    const size = this.#stages.defects.length;
    const jacobian = stageJacobian(this.#stages);
    this.#stages.path.spend(10 * size + size ** 2 / 4 + size ** 3 / 1000);
    try {
      this.#newton = factorize(float64, jacobian);
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
    }
    return this.#newton !== undefined;
  }

  /** Turns the defects into corrections. For fixed-point iteration they are the same. */
  #precondition(): void {
    if (!this.#newton) return;
    const { defects, path } = this.#stages;
    const corrections = this.#newton.solve(defects);
    for (let k = 0; k < defects.length; k++) defects[k] = corrections[k];
    path.spend(defects.length ** 2 / 25);
  }
}
