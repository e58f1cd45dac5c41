/** A step of Radau IIA collocation: fixed-point iteration while that contracts, and Newton's method otherwise. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { type Factorization, factorize } from "../../../numerics/linear-system.ts";
import type { ErrorScale } from "./error-scale.ts";
import { neutralTermDominates, outgrowsStep } from "./instability.ts";
import type { Scheme, Stepper } from "./march.ts";
import { radauTableau } from "./radau-tableau.ts";
import { resolution } from "./scan.ts";
import { stageJacobian } from "./stage-jacobian.ts";
import { Stages } from "./stages.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

/** The share of the allowed error left to the iteration. It is small, since these errors add up from step to step. */
const ITERATION_SHARE = 0.003;
const MOST_ITERATIONS = 40;
const LONGEST_NEWTON_SPELL = 32;
/** Starting values for the highest derivatives of an implicit equation. */
const GUESSES = [0, 1, -1, 10, -10];

const NOT_FINITE = "the equations have no finite value";
const NOT_CONVERGED = "Newton's iteration does not converge";

export function radauScheme(stages: number): Scheme {
  return { degree: stages, stepper: (path, scale) => new RadauStep(path, scale, stages) };
}

class RadauStep implements Stepper {
  readonly endState: number[];
  readonly #path: Trajectory;
  readonly #scale: ErrorScale;
  readonly #stages: Stages;
  readonly #frame: Frame;
  /** The components whose error counts: all below the highest derivatives, and the undifferentiated unknowns. */
  readonly #measured: number[] = [];
  /** Undefined in a step by fixed-point iteration. */
  #newton: Factorization<number> | undefined;
  /** The attempts left before fixed-point iteration gets another chance, and how many follow its next failure. */
  #newtonSpell = 0;
  #nextSpell = 1;

  constructor(path: Trajectory, scale: ErrorScale, stages: number) {
    const { offsets, tops, components } = path.form;
    this.#path = path;
    this.#scale = scale;
    this.#stages = new Stages(path, scale, radauTableau(stages));
    this.#frame = path.newFrame();
    this.endState = float64.zeros(components);
    for (const [i, first] of offsets.entries()) {
      for (let c = first; c === first || c < tops[i]; c++) this.#measured.push(c);
    }
  }

  /** Solves a very short step from several guesses, in case the equations have more than one branch. */
  start(): void {
    const path = this.#path;
    const { tops, explicit, problem } = path.form;
    if (explicit && !problem.traits.features.has("neutral")) return;
    const end = path.time + Math.max(1e-9 * (problem.domain[1] - path.time), 1e3 * resolution(path.time));
    const branches: number[][] = [];
    for (const guess of problem.traits.linear ? [0] : GUESSES) {
      for (const top of tops) path.state[top] = guess;
      if (this.#solve(end, true, true)) continue;
      branches.push(tops.map((top) => this.endState[top]));
      if (!neutralTermDominates(path, this.#stages.frames[0])) continue;
      throw new Diverged(
        `the solution is not unique: a neutral term with no lag at ${path.place()} outweighs the rest`,
      );
    }
    const [first = tops.map(() => 0)] = branches;
    const differs = (value: number, i: number): boolean => Math.abs(value - first[i]) > 1e-2 * (1 + Math.abs(value));
    if (branches.some((branch) => branch.some(differs))) {
      throw new Diverged(`the solution is not unique: the implicit equations have several roots at ${path.place()}`);
    }
    for (const [i, top] of tops.entries()) path.state[top] = first[i];
  }

  attempt(end: number): string | undefined {
    const { form, time } = this.#path;
    let failure: string | undefined = NOT_CONVERGED;
    if (form.explicit && this.#newtonSpell-- <= 0) {
      failure = this.#solve(end, false, false);
      this.#newtonSpell = failure ? this.#nextSpell : 0;
      this.#nextSpell = failure ? Math.min(2 * this.#nextSpell, LONGEST_NEWTON_SPELL) : 1;
    }
    if (failure) failure = this.#solve(end, true, false);
    if (failure) return failure;
    const { frames, length } = this.#stages;
    const unstable =
      (this.#newton && outgrowsStep(this.#path, frames[frames.length - 1], length)) ||
      (time === form.problem.domain[0] && !this.#setDefect(time) && outgrowsStep(this.#path, frames[0], length));
    return unstable ? "neighbouring solutions part ever faster, so this one may not be unique" : undefined;
  }

  /** The defect is largest at the start of the step, and is also taken between the two middle nodes. */
  error(suspects: readonly number[]): number {
    const { nodes, stages } = this.#stages.tableau;
    const at = (theta: number): number => this.#path.time + theta * this.#stages.length;
    const middle = stages >> 1;
    let error = this.#errorAt(at((nodes[middle - 1] + nodes[middle]) / 2));
    if (error > 1e-3 && this.#scale.tolerance < 1e-10 ? true : error > 0.1) {
      this.#measureNoise();
      error = this.#errorAt(at((nodes[middle - 1] + nodes[middle]) / 2));
    }
    const atStart = this.#errorAt(at(0));
    error = Math.max(error, Number.isFinite(atStart) ? atStart : this.#errorAt(at(nodes[0] / 2)));
    for (let k = 0; k < suspects.length && error <= 1; k++) {
      // A formula may be 0/0 just at a landmark.
      const here = this.#errorAt(suspects[k]);
      if (here > error) error = here;
    }
    return error;
  }

  /** With `thorough`, the highest derivatives converge too, however little they move the solution in this step. */
  #solve(end: number, byNewton: boolean, thorough: boolean): string | undefined {
    const stages = this.#stages;
    const { explicit } = this.#path.form;
    stages.predict(end);
    this.#scale.noise.fill(0);
    this.#newton = undefined;
    let previous = Infinity;
    let jacobians = 0;
    let stale = byNewton;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!stages.evaluate()) return NOT_FINITE;
      if (stale && (++jacobians > (explicit && !thorough ? 4 : 30) || !this.#factorize())) return NOT_CONVERGED;
      this.#precondition();
      stages.correct();
      const change = this.#changeInTolerances();
      const rate = change / previous;
      if (!Number.isFinite(change)) return NOT_FINITE;
      const isSlow = rate > (byNewton ? 0.25 : 0.7);
      let done = change === 0 || (iteration > 0 && !isSlow && change * Math.max(rate, 0.01) < ITERATION_SHARE);
      if (!done && (isSlow || (change === 0 && iteration > 0))) done = this.#isAtNoise(byNewton);
      if (done && ((explicit && !thorough) || this.#slopesHaveSettled(iteration))) return this.#finish();
      if (!done && !byNewton && iteration >= 3 && isSlow) break;
      stale = byNewton && (isSlow || done);
      previous = change || Infinity;
    }
    return NOT_CONVERGED;
  }

  /** Whether an iteration that no longer contracts has gone as far as rounding lets it. */
  #isAtNoise(byNewton: boolean): boolean {
    const { changes } = this.#stages;
    const { sizes, noise } = this.#scale;
    const last = [...changes];
    this.#measureNoise();
    const allowed = (c: number): number =>
      8 * (noise[c] + Number.EPSILON * sizes[c]) + (byNewton ? 0.1 : 1e-3) * this.#scale.allowed(c);
    for (const [c, change] of last.entries()) changes[c] = change;
    return this.#measured.every((c) => last[c] <= allowed(c));
  }

  #slopesHaveSettled(iteration: number): boolean {
    const { changes } = this.#stages;
    const { tops, problem } = this.#path.form;
    const bound = iteration < 20 ? 1e-6 : 1e-3;
    return problem.traits.linear || tops.every((top) => changes[top] <= bound * this.#scale.sizes[top] + 1e-9);
  }

  #finish(): undefined {
    const { values, tableau } = this.#stages;
    for (let c = 0; c < this.endState.length; c++) this.endState[c] = values[(c + 1) * tableau.stages - 1];
    this.#stages.publish();
  }

  #factorize(): boolean {
    const size = this.#stages.defects.length;
    this.#path.spend(size ** 2 / 2 + size ** 3 / 3000);
    try {
      this.#newton = factorize(float64, stageJacobian(this.#stages));
      return true;
    } catch (error) {
      if (error instanceof Diverged && error.message.includes("matrix")) return false;
      throw error;
    }
  }

  /** Turns the defects into corrections. For fixed-point iteration they are the same. */
  #precondition(): void {
    if (!this.#newton) return;
    const { defects } = this.#stages;
    const corrections = this.#newton.solve(defects);
    for (let k = 0; k < defects.length; k++) defects[k] = corrections[k];
    this.#path.spend(defects.length ** 2 / 50);
  }

  #changeInTolerances(): number {
    const measured = this.#measured;
    let largest = 0;
    for (let k = 0; k < measured.length; k++) {
      largest = Math.max(largest, this.#stages.changes[measured[k]] / this.#scale.allowed(measured[k]));
    }
    return largest;
  }

  /**
   * How far the solution would move if the nearest stage had the defect found at t. That is the defect times a weight
   * of the step where the problem is mild, and the defect over the Jacobian where it is stiff.
   */
  #errorAt(t: number): number {
    if (!this.#setDefect(t)) return NaN;
    this.#precondition();
    this.#stages.foresee();
    return this.#changeInTolerances();
  }

  /** False if the defect is not finite. */
  #setDefect(t: number): boolean {
    const path = this.#path;
    const { formulas, explicit, tops } = path.form;
    const { defects, tableau, frames } = this.#stages;
    const terms = path.readAll(this.#frame, t);
    let stage = 0;
    while (stage < tableau.stages - 1 && frames[stage].t < t) stage++;
    let total = 0;
    for (let k = 0; k < defects.length; k++) defects[k] = 0;
    for (let i = 0; i < formulas.length; i++) {
      const value = formulas[i].at(t, terms, path.modes);
      const defect = explicit ? path.store.valueOn(path.store.pieces - 1, t, tops[i]) - value : value;
      defects[i * tableau.stages + stage] = defect;
      total += defect;
    }
    return Number.isFinite(total);
  }

  /** Passes the rounding errors of the equations through the step. Their bound is crude, so its effect is capped. */
  #measureNoise(): void {
    const { form, modes } = this.#path;
    const { defects, tableau, frames, changes, length } = this.#stages;
    const { noise, sizes, peaks } = this.#scale;
    const stage = tableau.stages >> 1;
    const { t, values } = frames[stage];
    for (let k = 0; k < defects.length; k++) defects[k] = 0;
    for (let i = 0; i < form.rounding.length; i++) {
      const bound = 4 * Number.EPSILON * form.rounding[i](t, values, modes);
      defects[i * tableau.stages + stage] = Number.isFinite(bound) ? bound : 0;
    }
    this.#precondition();
    this.#stages.foresee();
    let largest = 0;
    for (const c of this.#measured) largest = Math.max(largest, sizes[c], peaks[c]);
    const cap = Number.EPSILON * largest * (8 + Math.min(Math.abs(t) / length, 1e4));
    for (const c of this.#measured) noise[c] = Math.min(changes[c], cap);
  }
}
