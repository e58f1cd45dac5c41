/** Keeps each step within a stretch on which the equations are smooth, and records the breakpoints between those. */
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { resolution } from "../../../numerics/scan.ts";
import type { ErrorScale } from "./error-scale.ts";
import { type Exit, Guard } from "./guard.ts";
import type { Survey } from "./survey.ts";
import type { Trajectory } from "./trajectory.ts";

/** Crossings that follow one another within this share of the domain make no progress. */
const NO_PROGRESS = 1e-11;
const MOST_IDLE_CROSSINGS = 60;
const AFFORDABLE_BREAKPOINTS = 500;
const CROWD = 100;

const earlier = (a: Exit | undefined, b: Exit | undefined): Exit | undefined => (!a || (b && b.time < a.time) ? b : a);

export class Guards {
  readonly #path: Trajectory;
  readonly #survey: Survey;
  readonly #scale: ErrorScale;
  readonly #all: Guard[];
  readonly #unknown: Guard[];
  /** Breakpoints smoother than this are left to the error control. */
  readonly #smoothest: number;
  #idleCrossings = 0;
  #lastCrossing = -Infinity;

  constructor(path: Trajectory, survey: Survey, scale: ErrorScale) {
    this.#path = path;
    this.#survey = survey;
    this.#scale = scale;
    this.#all = path.form.guards.map((form) => new Guard(form, path, survey));
    this.#unknown = this.#all.filter(({ form }) => !form.known);
    this.#smoothest = affordableSmoothness(path.form.lags, path.store.width - 1);
  }

  /** Gives each guard the bounds around its level, at the start and after an impulse. One may depend on another. */
  settle(): void {
    const path = this.#path;
    if (this.#unknown.length > 0) path.holdUntil(path.form.problem.domain[1]);
    for (let pass = 0, moved = true; moved && pass <= this.#all.length; pass++) {
      moved = false;
      for (const guard of this.#all) {
        const level = guard.level(path.time);
        if (!(Number.isNaN(guard.lower) || guard.excess(level) > guard.offset)) continue;
        guard.enter(Number.isNaN(level) ? 0 : level, 0);
        moved = true;
      }
    }
  }

  /** The first exit up to `end` that can be foreseen without the solution. */
  knownExit(end: number): Exit | undefined {
    let first: Exit | undefined;
    for (const guard of this.#all) if (guard.form.known) first = earlier(first, guard.knownExit(first?.time ?? end));
    return first;
  }

  /** The first exit along the trial piece. A switch may be flipped by a pulse at one of the suspect times. */
  exit(suspects: readonly number[]): Exit | undefined {
    const { times } = this.#survey;
    let first: Exit | undefined;
    for (const guard of this.#unknown) first = earlier(first, guard.exit(times, this.#survey.samples(guard.form)));
    if (suspects.length === 0) return first;
    const denser = [...times, ...suspects].sort((a, b) => a - b);
    for (const guard of this.#all) if (!guard.form.line) first = earlier(first, guard.exit(denser));
    return first;
  }

  /** Throws if an argument is ahead of t by more than the error of the solution explains. */
  requireRetarded(): void {
    const { time, store } = this.#path;
    for (const guard of this.#unknown) {
      if (!guard.isPlace) continue;
      const levels = this.#survey.samples(guard.form);
      const slack = (t: number): number =>
        30 * this.#scale.tolerance * (Math.abs(t) + store.end - time) + 64 * guard.slack(t);
      const ahead = this.#survey.times.find((t, j) => levels[j] > t && levels[j] > t + slack(t));
      if (ahead === undefined) continue;
      throw new Unsupported(`a state-dependent argument moves ahead of the present near ${this.#path.place(ahead)}`);
    }
  }

  /** Moves a guard over its bound at the present time. It is now at `level`. */
  cross({ guard, upward }: Exit, level: number): void {
    const { time, form } = this.#path;
    const { kind, known } = guard.form;
    const bound = upward ? guard.upper : guard.lower;
    const instant = NO_PROGRESS * (form.problem.domain[1] - form.problem.domain[0]) + resolution(time);
    this.#idleCrossings = time - this.#lastCrossing > instant ? 0 : this.#idleCrossings + (known ? 0 : 1);
    this.#lastCrossing = time;
    if (kind === "kink" && this.#idleCrossings > MOST_IDLE_CROSSINGS / 2) {
      // The equations are continuous there, so this is only the error of a solution that runs along the kink.
      guard.bound(-Infinity, Infinity);
      return;
    }
    if (this.#idleCrossings > MOST_IDLE_CROSSINGS + this.#all.length) {
      const what = guard.isPlace ? "a delayed argument is caught at a breakpoint" : "a switch flips without end";
      throw new Diverged(`${what} at ${this.#path.place()}: the solution slides along it or ends there`);
    }
    // A switch that is turned back at once may rest at zero, as y' = -sign(y) does.
    const turnedBack = kind === "jump" && !known && guard.lower < guard.upper && time - guard.crossedAt <= instant;
    if (turnedBack && guard.vanishes(level)) guard.enter(0, 0);
    else guard.enter((upward ? level > bound : level < bound) ? level : bound, upward ? 1 : -1);
    guard.offset = Math.max(0, guard.excess(level)) || 0;
    guard.crossedAt = time;
    this.mark(guard.isPlace ? this.#inheritedSmoothness(guard, bound) : kind === "kink" ? 1 : 0);
  }

  /** Records a breakpoint at the present time. */
  mark(smoothness: number): void {
    if (smoothness > this.#smoothest || this.#isLostInCrowd(smoothness)) return;
    const { breakpoints, time } = this.#path;
    breakpoints.add(time, smoothness);
    for (const guard of this.#all) {
      if (guard.isPlace && guard.upper === Infinity && guard.lower < time) guard.bound(guard.lower, time);
    }
  }

  /** Where breakpoints crowd, the steps are so short that a jump in a high derivative no longer shows in them. */
  #isLostInCrowd(smoothness: number): boolean {
    const { breakpoints, time, form } = this.#path;
    const [start, end] = form.problem.domain;
    if (smoothness < 2 || breakpoints.times.length < CROWD) return false;
    const spacing = (time - breakpoints.times[breakpoints.times.length - CROWD]) / CROWD;
    return (spacing / (end - start)) ** (smoothness + 2) < this.#scale.tolerance;
  }

  /** A neutral term smooths nothing, so its chain of breakpoints ends only because the jumps become too small to see. */
  #inheritedSmoothness({ form: { smoothing, index } }: Guard, source: number): number {
    const { breakpoints, form } = this.#path;
    const smoothness = breakpoints.smoothnessAt(source);
    const term = form.terms[index];
    const mayFade = smoothing === 0 && term.type === "point" && smoothness >= 0 && smoothness < Infinity;
    const faded = mayFade && this.#isInvisible(source, form.tops[term.unknown], smoothness);
    return Math.max(0, smoothness + smoothing + Number(faded));
  }

  /** Whether the jump in a derivative of a component is within the errors of the two pieces that meet there. */
  #isInvisible(at: number, component: number, order: number): boolean {
    const { store } = this.#path;
    const { mesh } = store;
    const piece = store.pieceAt(at);
    if (piece + 1 >= store.pieces) return false;
    const jump = store.valueOn(piece + 1, at, component, order) - store.valueOn(piece, at, component, order);
    const reach = Math.min(at - mesh[piece], mesh[piece + 2] - at) / store.width ** 2;
    return (
      Math.abs(jump) * reach ** order <= Math.min(1e3 * this.#scale.tolerance, 1e-6) * this.#scale.peaks[component]
    );
  }
}

/** With d lags, the breakpoints up to smoothness k number about (k + d choose d). */
function affordableSmoothness(lags: number, degree: number): number {
  let smoothness = 0;
  for (let count = 1 + lags; smoothness < degree && count <= AFFORDABLE_BREAKPOINTS; ) {
    smoothness++;
    count *= (smoothness + 1 + lags) / (smoothness + 1);
  }
  return smoothness;
}
