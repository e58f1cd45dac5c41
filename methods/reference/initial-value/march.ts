/** One pass over the domain with adaptive steps, which end at every impulse, switch and breakpoint. */
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { resolution } from "../../../numerics/scan.ts";
import { initialValues } from "../../../problems/initial-value-form.ts";
import type { Problem } from "../../../problems/problem.ts";
import { breakdown } from "./breakdown.ts";
import { JUMP } from "./breakpoints.ts";
import { ErrorScale } from "./error-scale.ts";
import type { Exit } from "./guard.ts";
import { Guards } from "./guards.ts";
import type { MarchingForm } from "./marching-form.ts";
import { Survey } from "./survey.ts";
import { Trajectory } from "./trajectory.ts";

/** A one-step method. Errors are in units of what the scale allows. */
export interface Stepper {
  /** The components at the end of the trial piece. */
  readonly endState: readonly number[];
  /** Called before the first step. Throws if the equations do not fix how the solution begins. */
  start?(): void;
  /** Makes the trial piece up to `end`, and sets the scale's sizes. Returns the reason if it cannot. */
  attempt(end: number): string | undefined;
  /** The error of the trial piece, whose defect is also to be examined at the times given. */
  error(suspects: readonly number[]): number;
}

export interface Scheme {
  /** Of the pieces. The error of a step is O(h^(degree + 1)). */
  readonly degree: number;
  stepper(path: Trajectory, scale: ErrorScale): Stepper;
}

interface Pass {
  readonly scheme: Scheme;
  readonly tolerance: number;
  /** Whether the state is moved by a rounding error at each step, to show how much such errors matter. */
  readonly shaken: boolean;
}

const SHORTEST_STEP = 1e-250;
/** What stands for a rounding error of zero. */
const SPECK = 1e-200;
const MOST_GROWTH = 4;
const SAFETY = 0.8;

export class March {
  readonly path: Trajectory;
  readonly scale: ErrorScale;
  readonly #pass: Pass;
  readonly #survey: Survey;
  readonly #guards: Guards;
  readonly #stepper: Stepper;
  /** The length that the error control asks for. */
  #wanted: number;
  #rejections = 0;
  #conceded = false;
  #suspects: number[] = [];

  constructor(form: MarchingForm, pass: Pass) {
    const { domain } = form.problem;
    this.#pass = pass;
    this.path = new Trajectory(form, pass.scheme.degree, pass.tolerance);
    this.scale = new ErrorScale(form, pass.tolerance);
    this.#survey = new Survey(this.path);
    this.#guards = new Guards(this.path, this.#survey, this.scale);
    this.#stepper = pass.scheme.stepper(this.path, this.scale);
    this.#wanted = (domain[1] - domain[0]) * 1.5 * pass.tolerance ** (1 / (pass.scheme.degree + 1));
  }

  run(): this {
    const { problem, offsets } = this.path.form;
    for (const [i, values] of initialValues(problem).entries()) {
      for (const [k, value] of values.entries()) this.path.state[offsets[i] + k] = value;
    }
    this.#shake();
    this.#guards.settle();
    this.#stepper.start?.();
    for (const impulse of problem.impulses.filter(({ at }) => at < problem.domain[1])) {
      while (this.path.time < impulse.at) this.#tryStep(impulse.at);
      this.#jump(impulse);
    }
    while (this.path.time < problem.domain[1]) this.#tryStep(problem.domain[1]);
    return this;
  }

  #tryStep(stop: number): void {
    const { path } = this;
    const start = path.time;
    const reach = start + 1.05 * this.#wanted >= stop ? stop : start + this.#wanted;
    const foreseen = this.#guards.knownExit(reach);
    path.spend(40);
    if (foreseen && foreseen.time - start <= resolution(start)) {
      this.#guards.cross(foreseen, foreseen.guard.level(start));
      return;
    }
    const planned = foreseen?.time ?? reach;
    const end = stop - planned <= resolution(stop) ? stop : planned;
    const outcome = this.#attempt(end);
    const exit = typeof outcome === "object" && !this.#isImmediate(outcome) ? this.#homeIn(outcome, end) : outcome;
    if (typeof exit === "string") this.#reject(0.3, exit, end);
    else this.#judge(exit, foreseen?.time === planned && path.store.end === end ? foreseen : undefined);
  }

  /** The first exit along the new trial piece, or why there is no such piece. */
  #attempt(end: number): Exit | string | undefined {
    const failure = this.#stepper.attempt(end);
    if (failure) return failure;
    this.#suspects = this.#survey.take();
    return this.#guards.exit(this.#suspects);
  }

  #isImmediate({ time }: Exit): boolean {
    return time - this.path.time <= resolution(time);
  }

  /** Repeats the step until it ends at the exit. Undefined if the exit proves to lie further on. */
  #homeIn(first: Exit, limit: number): Exit | string | undefined {
    const start = this.path.time;
    let exit = first;
    for (let round = 0, end = first.time; round < 16; round++) {
      const found = this.#attempt(end);
      if (typeof found === "string" || (found && this.#isImmediate(found))) return found;
      exit = found ?? exit;
      const next = found?.time ?? exit.guard.forecast(exit.upward);
      const precision = Math.max(resolution(end) / 4, 1e-3 * this.#pass.tolerance * (end - start));
      if (Math.abs(next - end) <= precision) return { ...exit, time: end };
      if (!found && !(round < 8 && next > end && next < Math.min(limit, end + (end - start) / 4))) {
        // The longer step misplaced the exit, so it was too long.
        this.#wanted /= 2;
        return undefined;
      }
      end = next;
    }
    return "a switch cannot be located";
  }

  #judge(exit: Exit | undefined, foreseen: Exit | undefined): void {
    const { path } = this;
    const { end } = path.store;
    const length = end - path.time;
    this.#survey.addEchoes(this.#suspects);
    const error = this.#stepper.error(this.#suspects);
    const factor = SAFETY * error ** (-1 / (this.#pass.scheme.degree + 1));
    if (!(error <= 1)) {
      this.scale.reject(path.state, error);
      this.#reject(Math.max(factor || 0, 0.15), "the error stays above the tolerance", end);
      return;
    }
    if (exit && exit.time < end) {
      this.#guards.cross(exit, exit.guard.level(path.time));
      return;
    }
    this.#guards.requireRetarded();
    const reached = exit ?? foreseen;
    const level = reached?.guard.level(end) ?? 0;
    path.acceptTrial(this.#stepper.endState);
    this.scale.accept();
    // A step that was cut much shorter says little about the length that is possible.
    const proposed = length * Math.min(factor, this.#rejections > 0 ? 1 : MOST_GROWTH);
    this.#wanted = Math.max(proposed, length < this.#wanted / 2 ? this.#wanted : 0, 4 * resolution(end));
    this.#rejections = 0;
    this.#conceded = false;
    this.#shake();
    if (reached) this.#guards.cross(reached, level);
  }

  #reject(factor: number, reason: string, end: number): void {
    const { time } = this.path;
    const shortest = Math.max(resolution(time), SHORTEST_STEP);
    // Many rejections in a row mean a singularity, where the error falls only slowly with the step.
    const haste = ++this.#rejections > 12 ? 0.01 : this.#rejections > 3 ? 0.3 : 1;
    this.#wanted = Math.max((end - time) * Math.min(factor, haste), 2 * shortest);
    if (end - time > 4.5 * shortest) return;
    if (this.#conceded) throw breakdown(this.path, this.scale, reason);
    this.#conceded = true;
    this.scale.concede();
  }

  #jump({ at, jumps }: Problem["impulses"][number]): void {
    const { path } = this;
    const values = path.readTerms(jumps.terms, at, [], []);
    if (jumps.terms.some((term) => term.type === "point" && term.argument.at(at, values) > at + resolution(at))) {
      throw new Unsupported(`the impulse at ${path.place()} reads the solution ahead of it`);
    }
    for (const [i, formula] of jumps.formulas.entries()) path.state[path.form.offsets[i]] += formula.at(at, values);
    if (!path.state.every(Number.isFinite)) throw new Diverged(`the impulse at ${path.place()} is not finite`);
    this.#guards.mark(JUMP);
    this.#guards.settle();
  }

  /** Up and down in turn, so that the moves do not add up. Zero is moved only at the start. */
  #shake(): void {
    if (!this.#pass.shaken) return;
    const { state, store, form } = this.path;
    const direction = store.pieces % 2 === 0 ? 1 : -1;
    for (let i = 0; i < form.tops.length; i++) {
      for (let c = form.offsets[i]; c < form.tops[i]; c++) {
        state[c] += direction * Number.EPSILON * Math.abs(state[c]);
        if (Math.abs(state[c]) < SPECK && (store.pieces === 0 || this.scale.peaks[c] > 1e50 * SPECK)) {
          state[c] = state[c] < 0 ? -SPECK : SPECK;
        }
      }
    }
  }
}
