import { type Curve, firstExit, resolution, sampleTimes } from "../../../numerics/scan.ts";
import type { GuardForm } from "./marching-form.ts";
import type { Survey } from "./survey.ts";
import type { Trajectory } from "./trajectory.ts";

export interface Exit {
  readonly guard: Guard;
  readonly time: number;
  readonly upward: boolean;
}

/** A switch or a delayed argument, with the bounds within which it keeps the equations smooth. */
export class Guard {
  readonly form: GuardForm;
  /** Whether it is a place where the solution is read. Its bounds are then breakpoints. */
  readonly isPlace: boolean;
  readonly level: Curve;
  lower = NaN;
  upper = NaN;
  /** How far outside its bounds it was when it entered them, through the error in locating that. */
  offset = 0;
  crossedAt = -Infinity;
  readonly #path: Trajectory;
  readonly #rounding: Curve;
  #peak = 0;

  constructor(form: GuardForm, path: Trajectory, survey: Survey) {
    this.form = form;
    this.isPlace = form.kind === "argument" || form.kind === "limit";
    this.level = survey.curve(form);
    this.#path = path;
    this.#rounding = survey.curve({ at: form.rounding, known: form.known });
  }

  /** Positive outside the bounds. */
  excess(level: number): number {
    return Math.max(level - this.upper, this.lower - level);
  }

  /** An excess that rounding explains. A kink as small as the rounding of earlier values does no harm either. */
  slack(t: number): number {
    const rounding = this.#rounding(t);
    const size = (Number.isFinite(rounding) ? rounding : 0) + (this.form.kind === "kink" ? this.#peak : 0);
    return 2 * this.offset + 4 * Number.EPSILON * size;
  }

  /** Whether a level is zero as far as rounding can tell, given the levels there have been. */
  vanishes(level: number): boolean {
    return Math.abs(level) <= 2 * this.offset + resolution(this.#peak);
  }

  /** Takes the bounds around a level. If that is on a bound, `direction` decides the side. */
  enter(level: number, direction: number): void {
    const { breakpoints, modes } = this.#path;
    const { kind, index } = this.form;
    if (this.isPlace) {
      const below = breakpoints.countBelow(level, direction >= 0);
      const { times } = breakpoints;
      this.bound(below > 0 ? times[below - 1] : -Infinity, below < times.length ? times[below] : Infinity);
    } else if (kind === "stair") {
      modes[index] = direction < 0 ? Math.ceil(level) - 1 : Math.floor(level);
      this.bound(modes[index], modes[index] + 1);
    } else {
      modes[index] = Math.sign(level) || direction;
      this.bound(modes[index] < 0 ? -Infinity : 0, modes[index] > 0 ? Infinity : 0);
    }
  }

  bound(lower: number, upper: number): void {
    this.lower = lower;
    this.upper = upper;
    if (this.form.kind !== "argument") return;
    this.#path.lower[this.form.index] = lower;
    this.#path.upper[this.form.index] = upper;
  }

  /** The first exit that samples of the level lead to. */
  exit(times: readonly number[], levels = times.map(this.level)): Exit | undefined {
    if (Number.isFinite(levels[0])) this.#peak = Math.max(this.#peak, Math.abs(levels[0]));
    const slack = Math.max(this.slack(times[0]), this.slack(times[times.length - 1]));
    const excesses = levels.map((level) => this.excess(level));
    const found = firstExit((t) => this.excess(this.level(t)), times, excesses, slack);
    if (!found) return undefined;
    const level = this.level(found.time === times[0] ? found.outside : found.time);
    const upward = this.lower === -Infinity || (this.upper < Infinity && level - this.lower > this.upper - level);
    return { guard: this, time: found.time, upward };
  }

  /** The first exit up to `end` of a guard that does not depend on the solution. */
  knownExit(end: number): Exit | undefined {
    const { line } = this.form;
    if (line) {
      const time = ((line.slope > 0 ? this.upper : this.lower) - line.offset) / line.slope;
      return line.slope !== 0 && time <= end ? { guard: this, time, upward: line.slope > 0 } : undefined;
    }
    const start = this.#path.time;
    const exit = end > start + resolution(start) ? this.exit(sampleTimes(start, end)) : undefined;
    // The samples may have been too far apart to show an earlier one.
    return exit && exit.time < end ? (this.knownExit(exit.time) ?? exit) : exit;
  }

  /** When it will reach a bound at its present rate, given that it is still inside at the end of the trial piece. */
  forecast(upward: boolean): number {
    const { end } = this.#path.store;
    const before = end - Math.max(1e-5 * (end - this.#path.time), resolution(end));
    const level = this.level(end);
    const gap = (upward ? this.upper : this.lower) - level;
    return Math.abs(gap) <= this.slack(end) ? end : end + (gap * (end - before)) / (level - this.level(before));
  }
}
