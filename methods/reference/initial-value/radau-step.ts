/** A step of Radau IIA collocation, with its error taken from the defect between the nodes. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { resolution } from "../../../numerics/scan.ts";
import type { ErrorScale } from "./error-scale.ts";
import { leavesBranchPoint, neutralTermDominates, outgrowsStep } from "./instability.ts";
import type { Scheme, Stepper } from "./march.ts";
import { radauTableau } from "./radau-tableau.ts";
import { StageSolver } from "./stage-solver.ts";
import { Stages } from "./stages.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

const LONGEST_NEWTON_SPELL = 32;
/** Starting values for the highest derivatives of an implicit equation. */
const GUESSES = [0, 1, -1, 10, -10];

export function radauScheme(stages: number): Scheme {
  return { degree: stages, stepper: (path, scale) => new RadauStep(path, scale, stages) };
}

class RadauStep implements Stepper {
  readonly endState: number[];
  readonly #path: Trajectory;
  readonly #scale: ErrorScale;
  readonly #stages: Stages;
  readonly #solver: StageSolver;
  readonly #frame: Frame;
  /** By component, the largest error found in the trial piece. */
  readonly #errors: number[];
  /** The attempts left before fixed-point iteration gets another chance, and how many follow its next failure. */
  #newtonSpell = 0;
  #nextSpell = 1;

  constructor(path: Trajectory, scale: ErrorScale, stages: number) {
    this.#path = path;
    this.#scale = scale;
    this.#stages = new Stages(path, scale, radauTableau(stages));
    this.#solver = new StageSolver(this.#stages, scale);
    this.#frame = path.newFrame();
    this.endState = float64.zeros(path.form.components);
    this.#errors = float64.zeros(path.form.components);
  }

  /** Solves a very short step from several guesses, in case the equations have more than one branch. */
  start(): void {
    const path = this.#path;
    const { tops, nonlinearInSlopes, problem } = path.form;
    if (!nonlinearInSlopes && !problem.traits.features.has("neutral")) return;
    const end = path.time + Math.max(1e-9 * (problem.domain[1] - path.time), 1e3 * resolution(path.time));
    const notUnique = (why: string): Diverged => new Diverged(`the solution is not unique: at ${path.place()} ${why}`);
    const branches: number[][] = [];
    for (const guess of nonlinearInSlopes ? GUESSES : [0]) {
      for (const top of tops) path.state[top] = guess;
      if (this.#solver.byNewton(end, 30)) continue;
      this.#finish();
      branches.push(tops.map((top) => this.endState[top]));
      if (neutralTermDominates(path, this.#stages.frames[0]))
        throw notUnique("a neutral term outweighs the leading one");
    }
    const [first = tops.map(() => 0)] = branches;
    const differs = (value: number, i: number): boolean => Math.abs(value - first[i]) > 1e-2 * (1 + Math.abs(value));
    if (branches.some((branch) => branch.some(differs))) throw notUnique("the implicit equations have several roots");
    for (const [i, top] of tops.entries()) path.state[top] = first[i];
  }

  attempt(end: number): string | undefined {
    const { form, time } = this.#path;
    const isMild = form.explicit && this.#newtonSpell-- <= 0 && this.#tryFixedPoint(end);
    const failure = isMild ? undefined : this.#solver.byNewton(end, form.nonlinearInSlopes ? 30 : 4);
    if (failure) return failure;
    this.#finish();
    const { frames, length } = this.#stages;
    const startsSingular = time === form.problem.domain[0] && !this.#setDefect(time);
    const unstable =
      (!isMild && outgrowsStep(this.#path, frames[frames.length - 1], length)) ||
      (startsSingular && outgrowsStep(this.#path, frames[0], length));
    if (!unstable && !leavesBranchPoint(this.#path, frames[0], length)) return undefined;
    return "neighbouring solutions part ever faster, so this one may not be unique";
  }

  /** The defect is largest at the start of the step, and is also taken between the two middle nodes. */
  error(suspects: readonly number[]): number {
    const [scale, errors] = [this.#scale, this.#errors];
    const { time } = this.#path;
    const { frames } = this.#stages;
    const middle = frames.length >> 1;
    for (let c = 0; c < errors.length; c++) errors[c] = 0;
    if (!this.#examine((frames[middle - 1].t + frames[middle].t) / 2)) return NaN;
    if (!this.#examine(time) && !this.#examine((time + frames[0].t) / 2)) return NaN;
    const mostNoise = this.#solver.mostNoise();
    if (scale.measured.some((c) => mostNoise > 0.1 * scale.allowed(c))) this.#solver.measureNoise();
    // A formula may be 0/0 just at a suspect time, which is no fault.
    for (let k = 0; k < suspects.length && scale.measure(errors) <= 1; k++) this.#examine(suspects[k]);
    return scale.measureStep(errors);
  }

  #tryFixedPoint(end: number): boolean {
    const failed = this.#solver.byFixedPoint(end) !== undefined;
    this.#newtonSpell = failed ? this.#nextSpell : 0;
    this.#nextSpell = failed ? Math.min(2 * this.#nextSpell, LONGEST_NEWTON_SPELL) : 1;
    return !failed;
  }

  #finish(): void {
    const { values, tableau } = this.#stages;
    for (let c = 0; c < this.endState.length; c++) this.endState[c] = values[(c + 1) * tableau.stages - 1];
    this.#stages.publish();
  }

  /**
   * Records how far the solution would move if the next stage had the defect found at t. That is the defect times a
   * weight of the step where the problem is mild, and the defect over the Jacobian where it is stiff.
   */
  #examine(t: number): boolean {
    if (!this.#setDefect(t)) return false;
    this.#solver.respond();
    const errors = this.#errors;
    for (let c = 0; c < errors.length; c++) errors[c] = Math.max(errors[c], this.#stages.changes[c]);
    return true;
  }

  /** False if the defect is not finite. */
  #setDefect(t: number): boolean {
    const path = this.#path;
    const { formulas, explicit, tops } = path.form;
    const { defects, frames } = this.#stages;
    const terms = path.readAll(this.#frame, t);
    let stage = 0;
    while (stage < frames.length - 1 && frames[stage].t < t) stage++;
    let total = 0;
    for (let k = 0; k < defects.length; k++) defects[k] = 0;
    for (let i = 0; i < formulas.length; i++) {
      const value = formulas[i].at(t, terms, path.modes);
      const defect = explicit ? path.store.valueOn(path.store.pieces - 1, t, tops[i]) - value : value;
      defects[i * frames.length + stage] = defect;
      total += defect;
    }
    return Number.isFinite(total);
  }
}
