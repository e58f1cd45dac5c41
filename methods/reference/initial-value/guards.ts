/** Keeps each step within a stretch on which the equations are smooth, and records the breakpoints between those. */
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import type { GuardForm, Watched } from "./marching-form.ts";
import { type Curve, crossing, firstExit, landmarks, resolution, SAMPLES, sampleTimes } from "./scan.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

/** Crossings that follow one another within this share of the domain make no progress. */
const NO_PROGRESS = 1e-11;
const MOST_IDLE_CROSSINGS = 60;

export interface Guard {
  readonly form: GuardForm;
  lower: number;
  upper: number;
  /** How far outside its bounds it was when it entered them, through the error in locating that. */
  offset: number;
  crossedAt: number;
  peak: number;
}

export interface Exit {
  readonly guard: Guard;
  readonly time: number;
  readonly upward: boolean;
}

const excessOf = ({ lower, upper }: Guard, level: number): number => Math.max(level - upper, lower - level);
const readsSolution = ({ form }: Guard): boolean => form.kind === "argument" || form.kind === "limit";
const earlier = (a: Exit | undefined, b: Exit | undefined): Exit | undefined => (!a || (b && b.time < a.time) ? b : a);

export class Guards {
  readonly #path: Trajectory;
  readonly #all: Guard[];
  readonly #known: Guard[];
  readonly #unknown: Guard[];
  /** Breakpoints smoother than this are left to the error control. */
  readonly #smoothest: number;
  readonly #frame: Frame;
  readonly #samples: Frame[] = [];
  #times: number[] = [];
  #idleCrossings = 0;
  #lastCrossing = -Infinity;

  constructor(path: Trajectory, order: number) {
    this.#path = path;
    this.#all = path.form.guards.map((form) => ({
      form,
      lower: NaN,
      upper: NaN,
      offset: 0,
      crossedAt: -Infinity,
      peak: 0,
    }));
    this.#known = this.#all.filter(({ form }) => form.known);
    this.#unknown = this.#all.filter(({ form }) => !form.known);
    this.#frame = path.newFrame();
    this.#smoothest = affordableSmoothness(path.form.guards, order);
    if (this.#unknown.length > 0 || path.form.exponents.some(({ known }) => !known)) {
      for (let j = 0; j < SAMPLES; j++) this.#samples.push(path.newFrame());
    }
  }

  /** Gives each guard the bounds around its value, at the start and after an impulse. One guard may depend on another. */
  settle(): void {
    const path = this.#path;
    if (this.#unknown.length > 0) path.holdUntil(path.form.problem.domain[1]);
    for (let pass = 0, moved = true; moved && pass <= this.#all.length; pass++) {
      moved = false;
      for (const guard of this.#all) {
        const level = this.#curve(guard.form)(path.time);
        if (excessOf(guard, level) <= guard.offset || (Number.isNaN(level) && !Number.isNaN(guard.lower))) continue;
        this.#enter(guard, Number.isNaN(level) ? 0 : level, 0);
        moved = true;
      }
    }
  }

  /** The first exit up to `end` that can be foreseen without the solution. */
  knownExit(end: number): Exit | undefined {
    const start = this.#path.time;
    let first: Exit | undefined;
    for (const guard of this.#known) {
      const { line } = guard.form;
      if (!line) continue;
      const time = ((line.slope > 0 ? guard.upper : guard.lower) - line.offset) / line.slope;
      if (line.slope !== 0 && time <= end) first = earlier(first, { guard, time, upward: line.slope > 0 });
    }
    for (const guard of this.#known) {
      // The search is repeated up to the exit found, in case the samples were too far apart to show an earlier one.
      for (let to = first?.time ?? end; !guard.form.line && to > start + resolution(start); ) {
        const times = sampleTimes(start, to);
        const exit = this.#exit(guard, times, times.map(this.#curve(guard.form)));
        first = earlier(first, exit);
        to = exit && exit.time < to ? exit.time : start;
      }
    }
    return first;
  }

  /** Samples the trial piece, for the three methods that follow, and returns the places where a pulse could hide. */
  survey(): number[] {
    const path = this.#path;
    const { exponents } = path.form;
    if (exponents.length === 0 && this.#unknown.length === 0) return [];
    this.#times = sampleTimes(path.time, path.store.end);
    for (let j = 0; j < this.#samples.length; j++) path.readAll(this.#samples[j], this.#times[j]);
    const found: number[] = [];
    for (const each of exponents) found.push(...landmarks(this.#curve(each), this.#times, this.#sampled(each)));
    return found;
  }

  /** The first exit along the trial piece. */
  exit(suspects: readonly number[]): Exit | undefined {
    let first: Exit | undefined;
    for (const guard of this.#unknown)
      first = earlier(first, this.#exit(guard, this.#times, this.#sampled(guard.form)));
    for (const guard of suspects.length > 0 ? this.#all : []) {
      if (guard.form.line || readsSolution(guard)) continue;
      const times = [...this.#times, ...suspects].sort((a, b) => a - b);
      first = earlier(first, this.#exit(guard, times, times.map(this.#curve(guard.form))));
    }
    return first;
  }

  /** When a guard that is still inside its bounds at the end of the trial piece will reach them, at its present rate. */
  forecast({ guard, upward }: Exit): number {
    const end = this.#path.store.end;
    const before = end - Math.max(1e-5 * (end - this.#path.time), resolution(end));
    const [previous, level] = [before, end].map(this.#curve(guard.form));
    const gap = (upward ? guard.upper : guard.lower) - level;
    return Math.abs(gap) <= this.#slack(guard, end) ? end : end + (gap * (end - before)) / (level - previous);
  }

  /** Throws if an argument is ahead of t by more than the relative error of the solution explains. */
  requireRetarded(tolerance: number): void {
    for (const guard of this.#unknown.filter(readsSolution)) {
      const levels = this.#sampled(guard.form);
      const length = this.#path.store.end - this.#path.time;
      const slack = (t: number): number => 30 * tolerance * (Math.abs(t) + length) + 64 * this.#slack(guard, t);
      const ahead = this.#times.find((t, j) => levels[j] > t && levels[j] > t + slack(t));
      if (ahead === undefined) continue;
      throw new Unsupported(`a state-dependent argument moves ahead of the present near ${this.#path.place(ahead)}`);
    }
  }

  /** Times in the trial piece at which a delayed term reads a piece so short that the stages could miss it. */
  echoes(): number[] {
    const { store, time } = this.#path;
    const found: number[] = [];
    for (const { form } of this.#all) {
      if (form.kind !== "argument") continue;
      const curve = this.#curve(form);
      const times = form.line ? [time, store.end] : sampleTimes(time, store.end);
      const levels = form.known ? times.map(curve) : this.#sampled(form);
      const short = (Math.max(...levels) - Math.min(...levels)) / 8;
      for (let j = 1; j < times.length; j++) {
        const [low, high] = levels[j - 1] < levels[j] ? [j - 1, j] : [j, j - 1];
        for (let p = store.pieceAt(levels[low]); p < store.pieces - 1 && store.mesh[p] < levels[high]; p++) {
          const middle = (store.mesh[p] + store.mesh[p + 1]) / 2;
          if (store.mesh[p + 1] - store.mesh[p] > short || middle < levels[low] || middle >= levels[high]) continue;
          found.push(
            form.line
              ? (middle - form.line.offset) / form.line.slope
              : crossing((t) => curve(t) - middle, times[low], times[high]),
          );
        }
      }
    }
    return found;
  }

  /** Moves a guard over its bound at the present time. It is now at `level`. */
  cross({ guard, upward }: Exit, level: number): void {
    const { time, breakpoints, form } = this.#path;
    const { kind, smoothing, known } = guard.form;
    const bound = upward ? guard.upper : guard.lower;
    const instant = NO_PROGRESS * (form.problem.domain[1] - form.problem.domain[0]) + resolution(time);
    this.#idleCrossings = time - this.#lastCrossing > instant ? 0 : this.#idleCrossings + (known ? 0 : 1);
    this.#lastCrossing = time;
    if (this.#idleCrossings > MOST_IDLE_CROSSINGS + this.#all.length) {
      const what = readsSolution(guard) ? "a delayed argument is caught at a breakpoint" : "a switch flips without end";
      throw new Diverged(`${what} at ${this.#path.place()}: the solution slides along it or ends there`);
    }
    // A switch that is turned back at once may rest at zero, as y' = -sign(y) does.
    const rests = kind === "jump" && !known && guard.lower < guard.upper && time - guard.crossedAt <= instant;
    if (rests && Math.abs(level) <= 2 * this.#slack(guard, time)) this.#enter(guard, 0, 0);
    else this.#enter(guard, (upward ? level > bound : level < bound) ? level : bound, upward ? 1 : -1);
    guard.offset = Math.max(0, excessOf(guard, level)) || 0;
    guard.crossedAt = time;
    const inherited = (): number => Math.max(0, breakpoints.smoothnessAt(bound) + smoothing);
    this.mark(readsSolution(guard) ? inherited() : kind === "kink" ? 1 : 0);
  }

  /** A guard's value, read from the trial piece. */
  levelAt({ guard }: Exit, t: number): number {
    return this.#curve(guard.form)(t);
  }

  /** Records a breakpoint at the present time. */
  mark(smoothness: number): void {
    if (smoothness > this.#smoothest) return;
    const path = this.#path;
    path.breakpoints.add(path.time, smoothness);
    for (const guard of this.#all) {
      if (!readsSolution(guard) || guard.upper < Infinity || guard.lower >= path.time) continue;
      guard.upper = path.time;
      if (guard.form.kind === "argument") path.upper[guard.form.index] = path.time;
    }
  }

  /** `direction` decides the side if the level is on a bound. */
  #enter(guard: Guard, level: number, direction: number): void {
    const path = this.#path;
    const { kind, index } = guard.form;
    if (readsSolution(guard)) {
      const below = path.breakpoints.countBelow(level, direction >= 0);
      guard.lower = below > 0 ? path.breakpoints.times[below - 1] : -Infinity;
      guard.upper = below < path.breakpoints.times.length ? path.breakpoints.times[below] : Infinity;
      if (kind === "argument") [path.lower[index], path.upper[index]] = [guard.lower, guard.upper];
    } else if (kind === "stair") {
      path.modes[index] = direction < 0 ? Math.ceil(level) - 1 : Math.floor(level);
      [guard.lower, guard.upper] = [path.modes[index], path.modes[index] + 1];
    } else {
      path.modes[index] = Math.sign(level) || direction;
      [guard.lower, guard.upper] = [path.modes[index] < 0 ? -Infinity : 0, path.modes[index] > 0 ? Infinity : 0];
    }
  }

  #curve({ at, known }: Watched): Curve {
    const path = this.#path;
    return (t) => at(t, known ? this.#frame.values : path.readAll(this.#frame, t), path.modes);
  }

  #sampled({ at, known }: Watched): number[] {
    return this.#times.map((t, j) => at(t, (known ? this.#frame : this.#samples[j]).values, this.#path.modes));
  }

  /** An excess that rounding explains. A kink as small as the rounding of earlier values does no harm either. */
  #slack({ form, offset, peak }: Guard, t: number): number {
    const rounding = this.#curve({ at: form.rounding, known: form.known })(t);
    const size = (Number.isFinite(rounding) ? rounding : 0) + (form.kind === "kink" ? peak : 0);
    return 2 * offset + 4 * Number.EPSILON * size;
  }

  #exit(guard: Guard, times: readonly number[], levels: readonly number[]): Exit | undefined {
    const curve = this.#curve(guard.form);
    if (Math.abs(levels[0]) > guard.peak && Number.isFinite(levels[0])) guard.peak = Math.abs(levels[0]);
    const slack = Math.max(this.#slack(guard, times[0]), this.#slack(guard, times[times.length - 1]));
    const excesses = levels.map((level) => excessOf(guard, level));
    const time = firstExit((t) => excessOf(guard, curve(t)), times, excesses, slack);
    if (time === undefined) return undefined;
    const outside = time === times[0] ? levels.find((_, j) => j > 0 && excesses[j] > slack) : undefined;
    const level = outside ?? curve(time);
    const upward = guard.lower === -Infinity || (guard.upper < Infinity && level - guard.lower > guard.upper - level);
    return { guard, time, upward };
  }
}

/** With d lags, the breakpoints up to smoothness k number about (k + d choose d), which must stay moderate. */
function affordableSmoothness(guards: readonly GuardForm[], order: number): number {
  const moving = guards.filter(({ kind }) => kind === "argument" || kind === "limit");
  const lags = new Set(moving.map(({ line }, i) => (line ? `${line.slope} ${line.offset}` : i))).size;
  let smoothness = 0;
  for (let count = 1 + lags; smoothness < order && count <= 1000; count *= (smoothness + 1 + lags) / (smoothness + 1)) {
    smoothness++;
  }
  return smoothness;
}
