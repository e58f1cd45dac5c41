/** Chooses the pieces of an initial value problem. The error control alone grades them after each singular point. */
import { Diverged, OUT_OF_WORK, Unsupported } from "../../../numerics/failures.ts";
import type { Problem } from "../../../problems/problem.ts";
import { forcingRounding } from "../forcing-rounding.ts";
import { coincidence, errorScales, placeText, shortestPiece, withBreakpoints } from "../integral-form/accuracy.ts";
import type { Resolution } from "../integral-form/cross-check.ts";
import { missedEchoes } from "../integral-form/echoes.ts";
import { Events } from "../integral-form/events.ts";
import { approaches, requireInitialValuesAttained, startsSingular } from "../integral-form/left-end.ts";
import { Residuals } from "../integral-form/residuals.ts";
import type { Budget, Trial } from "../integral-form/trial.ts";
import { secondKindStart, withLimitsAtStart } from "./start-values.ts";
import { type Step, Stepper } from "./stepper.ts";

/** How many unresolved pieces of the shortest length may follow one another: enough to leave a singular point. */
const MOST_FORCED = 12;

class March {
  readonly #problem: Problem;
  readonly #tolerance: number;
  readonly #budget: Budget;
  readonly #stepper: Stepper;
  readonly #events: Events;
  readonly #forcingRounding: (t: number) => number;
  /** It differs with the degree, so two solves share no mesh. */
  readonly #longest: number;
  #sizes: number[];
  #length: number;
  #forced = 0;

  constructor(problem: Problem, resolution: Resolution, budget: Budget) {
    this.#problem = problem;
    this.#tolerance = resolution.tolerance;
    this.#budget = budget;
    this.#stepper = new Stepper(problem, resolution, budget);
    this.#events = new Events(problem);
    this.#forcingRounding = forcingRounding(problem);
    this.#longest = (problem.domain[1] - problem.domain[0]) / (resolution.nodes - 0.41);
    this.#length = this.#longest;
    this.#sizes = problem.unknowns.map((_, i) => Math.abs(this.#stepper.trial.initial[i] ?? 0));
  }

  run(knowsStart: boolean): Trial {
    this.#stepper.knowsStart = knowsStart;
    const { domain, impulses } = this.#problem;
    const { trial } = this.#stepper;
    const due = impulses.filter(({ at }) => at >= domain[0] && at < domain[1]);
    const stops = withBreakpoints(
      [domain[0], ...due.map(({ at }) => at), domain[1]],
      this.#events.narrow.knownEdges(),
      domain,
    );
    let t = domain[0];
    for (const stop of stops) {
      while (t < stop) t = this.#advance(t, stop);
      for (const { jumps } of due.filter(({ at }) => at === stop))
        this.#stepper.addJumps(new Residuals(trial, jumps, this.#budget).at(t).map(({ value }) => value));
    }
    if (due[0]?.at !== domain[0]) requireInitialValuesAttained(trial);
    return trial;
  }

  readonly #termValues = (t: number): number[] => this.#stepper.equations.termValues(t);

  /** Adds one piece, and returns its end. */
  #advance(from: number, stop: number): number {
    const { trial } = this.#stepper;
    if (this.#events.notice(from)) this.#stepper.lastBreakpoint = from;
    const step = this.#acceptableStep(from, stop);
    if (trial.strayRead)
      throw new Unsupported(`needs ${trial.strayRead}, which is neither in its past nor in a history`);
    if (trial.hasInfiniteSlope)
      throw new Diverged(
        `the equation has an infinite slope in the solution at ${placeText(this.#problem, from)}, so there may be many solutions`,
      );
    this.#stepper.accept(step);
    if (
      this.#events.dependOnSolution &&
      from !== this.#stepper.lastBreakpoint &&
      this.#events.notice(from, this.#termValues)
    )
      trial.locatedPoints.push(from);
    this.#sizes = this.#sizes.map((size, i) => Math.max(size, step.sizes[i]));
    return step.to;
  }

  #acceptableStep(from: number, stop: number): Step {
    const shortest = shortestPiece(from) * (1 + this.#stepper.trial.pieces.width / 16);
    let to = this.#endOfPiece(from, Math.max(this.#length, shortest), stop);
    for (let rejections = 0; ; rejections++) {
      const step = this.#attempt(from, to);
      const isShortest = to - from <= 2 * shortest;
      let shrink = 0.25;
      if (typeof step !== "string") {
        const event =
          this.#events.dependOnSolution && !isShortest ? this.#events.first(from, to, this.#termValues) : undefined;
        if (event !== undefined) {
          to = event;
          continue;
        }
        const excess = this.#excess(step);
        const edge = excess <= 1 && !isShortest ? this.#firstHiddenEdge(step) : undefined;
        if (edge !== undefined) {
          to = Math.min(Math.max(edge, from + Math.max((to - from) / 4, shortest)), from + 0.9 * (to - from));
          continue;
        }
        if (excess <= 1 || (isShortest && this.#mayForce(excess))) return this.#planNext(step, excess);
        // Repeated rejections mean a singular point, where the error falls only like a low power of the length.
        shrink = Math.max(1e-4, Math.min(0.7, 0.8 * excess ** -[0.1, 0.2, 0.5][Math.min(rejections, 2)]));
      }
      if (isShortest)
        throw this.#breakdown(
          from,
          `${typeof step === "string" ? step : "the solution is not resolved"} even on the shortest piece`,
        );
      to = from + Math.max(shrink * (to - from), shortest);
    }
  }

  /** Where a pulse begins that the nodes of the trial piece may have passed over. */
  #firstHiddenEdge({ from, to }: Step): number | undefined {
    const { trial, equations } = this.#stepper;
    return (
      this.#events.narrow.edgesAlong(this.#termValues, from, to)[0] ??
      missedEchoes(trial, equations, [from, to], this.#tolerance)[0]
    );
  }

  #endOfPiece(from: number, length: number, stop: number): number {
    const reach = from + 1.1 * length + coincidence(stop, this.#problem.domain) * Number(from + 2 * length > stop);
    const limit = Math.min(reach, stop);
    return this.#events.first(from, limit) ?? (limit === stop ? stop : from + length);
  }

  /** The step, or why Newton's method failed. An undifferentiated unknown has no initial value, and gets a second guess. */
  #attempt(from: number, to: number, guess?: number): Step | string {
    // At rest, Newton's corrections fall no lower than the rounding of the forcing.
    const least = 1e-7 * (to - from) ** this.#problem.traits.order * this.#forcingRounding(to);
    try {
      return this.#stepper.attempt(
        from,
        to,
        this.#sizes.map((size) => Math.max(size, least)),
        guess,
      );
    } catch (failure) {
      if (!(failure instanceof Diverged)) throw failure;
      if (this.#budget.exhausted)
        throw this.#breakdown(from, `${OUT_OF_WORK}, with pieces of length ${(to - from).toExponential(0)}`);
      return guess === undefined && from === this.#problem.domain[0] ? this.#attempt(from, to, 1) : failure.message;
    }
  }

  /** The error over what is allowed. */
  #excess({ to, sizes, errors }: Step): number {
    // An unknown that starts from zero is judged by what it reaches in a first, long step, or no piece would be short enough.
    this.#sizes = this.#sizes.map((size, i) => size || sizes[i]);
    const scales = errorScales(
      sizes.map((size, i) => Math.max(size, this.#sizes[i])),
      1e-8,
    );
    const ofForcing = 1e3 * Number.EPSILON * this.#forcingRounding(to);
    const allowed = (noise: number, i: number): number =>
      this.#tolerance * scales[i] + Math.min(noise, Math.max(1e-6 * scales[i], ofForcing));
    return Math.max(...errors.map(({ error, noise }, i) => error / allowed(noise, i)));
  }

  #mayForce(excess: number): boolean {
    return excess * this.#tolerance < 1e-6 && ++this.#forced <= MOST_FORCED;
  }

  #planNext(step: Step, excess: number): Step {
    const length = step.to - step.from;
    const fastest = length < 1e-30 * this.#longest ? 8 : 3;
    if (excess <= 1) this.#forced = 0;
    const growth = excess > 1 ? 1.5 : Math.min(fastest, 0.9 * excess ** (-1 / 10));
    this.#length = Math.min(this.#longest, growth * length);
    return step;
  }

  #breakdown(t: number, cause: string): Diverged {
    const size = Math.max(...this.#sizes).toExponential(1);
    return new Diverged(
      `cannot pass ${placeText(this.#problem, t)}: ${cause}. ` +
        `The solution has reached ${size} in size, and may blow up or cease to exist there`,
    );
  }
}

export function march(problem: Problem, resolution: Resolution, budget: Budget): Trial {
  const start = secondKindStart(problem, budget);
  const trial = new March(problem, resolution, budget).run(start !== undefined);
  if (!startsSingular(trial)) return trial;
  if (!start) return withLimitsAtStart(trial);
  // A kernel like 1/t keeps its integral from vanishing at the left end, and the solution then starts elsewhere.
  if (!start.every((value, i) => approaches(trial, i, value, 0.005)))
    return new March(problem, resolution, budget).run(false);
  trial.initial.splice(0, start.length, ...start);
  return trial;
}
