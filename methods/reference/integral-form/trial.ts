import type { Solution } from "../../../harness/solver.ts";
import { Diverged, OUT_OF_WORK } from "../../../numerics/failures.ts";
import type { Problem } from "../../../problems/problem.ts";
import { PiecewiseSolution } from "../../piecewise-solution.ts";
import { blur, coincidence, placeText } from "./accuracy.ts";
import { type Channel, channelIndex, channelsOf } from "./channels.ts";

/** What one solve may still spend, in reads of the solution or their like. It ends a hopeless one within seconds. */
export class Budget {
  #left = 2.5e7;

  spend(amount: number): void {
    this.#left -= amount;
  }

  get exhausted(): boolean {
    return this.#left < 0;
  }

  check(doing: () => string): void {
    if (this.exhausted) throw new Diverged(`${OUT_OF_WORK} ${doing()}`);
  }
}

/** A candidate solution: every channel as polynomial pieces, with the history before them. */
export class Trial {
  readonly problem: Problem;
  readonly channels: readonly Channel[];
  readonly pieces: PiecewiseSolution;
  /** Each channel's value at the left end, where the modes give it. */
  readonly initial: (number | undefined)[] = [];
  /** For each channel, the size of the terms that cancel in its value, and so the scale of its rounding error. */
  readonly cancellation: number[];
  /** The solution up to here is final, and no longer depends on what is being solved for. */
  settledUpTo = Number.NEGATIVE_INFINITY;
  /** Describes a read where there is neither a piece nor a history. The nearest value stood in for it. */
  strayRead: string | undefined;
  /** Whether an equation had an infinite slope in the solution, as sqrt(y) has at 0. */
  hasInfiniteSlope = false;
  /** Whether the channels of whole order are exact derivatives of one another, and not each an interpolant. */
  holdsTrueDerivatives = false;
  /** Breakpoints that were located from the solution, and so are no more exact than it is. */
  readonly locatedPoints: number[] = [];

  constructor(problem: Problem, width: number) {
    this.problem = problem;
    this.channels = channelsOf(problem);
    this.pieces = new PiecewiseSolution(problem.domain[0], this.channels.length, width - 1);
    this.cancellation = this.channels.map(() => 0);
  }

  /** Whether the value at x depends on what is being solved for. */
  isLive(channel: number, x: number): boolean {
    return (
      x > this.settledUpTo && !(x < this.problem.domain[0] && this.problem.history[this.channels[channel].unknown])
    );
  }

  /** A channel at x, or its derivative of order `extra`. */
  read(channel: number, x: number, extra = 0): number {
    const { pieces, problem } = this;
    const start = problem.domain[0];
    if (x > start && x <= pieces.end) return pieces.value(x, channel, extra);
    if (Number.isNaN(x)) return x;
    const { unknown, order } = this.channels[channel];
    const past = problem.history[unknown];
    if (x < start && past && Number.isInteger(order)) return past(x, order + extra);
    const nearest = x <= start ? start : pieces.end;
    if (Math.abs(x - nearest) > coincidence(nearest, problem.domain))
      this.strayRead = `${problem.unknowns[unknown]} at ${placeText(problem, x)}`;
    return (x <= start && extra === 0 ? this.initial[channel] : undefined) ?? pieces.value(nearest, channel, extra);
  }

  /**
   * Its derivatives are the true ones of its values, so that a residual tests them. A fractional channel is not: it
   * meets a linear equation with constant coefficients exactly, however coarse the mesh.
   */
  solution(): Solution {
    const { problem, channels } = this;
    const derivative = (t: number, order: number): number[] =>
      problem.traits.orders.map((highest, unknown) => {
        const held = this.holdsTrueDerivatives || t <= problem.domain[0] ? Math.min(order, Math.floor(highest)) : 0;
        return this.read(channelIndex(channels, { unknown, order: held, sense: "caputo" }), t, order - held);
      });
    return { at: (t) => problem.unknowns.map((_, i) => this.read(i, t)), derivative, mesh: this.#resolvedMesh() };
  }

  /** The mesh without its points in the blur after a singular point, where the error is not controlled. */
  #resolvedMesh(): number[] {
    const { mesh, end } = this.pieces;
    const kept = [mesh[0]];
    for (const t of mesh) if (t === end || t - kept[kept.length - 1] > 2 * blur(t, this.problem.domain)) kept.push(t);
    return kept;
  }
}
