/** One step of graded collocation: the densities on a new piece, from the equations at its Radau points. */
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";
import { initialValues } from "../../../problems/initial-value-form.ts";
import type { Problem } from "../../../problems/problem.ts";
import { blur, errorScales, influence, shortestPiece } from "../integral-form/accuracy.ts";
import { modeValue } from "../integral-form/channels.ts";
import type { Resolution } from "../integral-form/cross-check.ts";
import { type Equations, findRoot, type Linearized, type Root } from "../integral-form/newton.ts";
import {
  applyMatrix,
  combineRows,
  type Interpolation,
  integrationMatrix,
  interpolation,
  type Matrix,
  tailOf,
} from "../integral-form/piece-rules.ts";
import type { RaggedRow } from "../integral-form/ragged-matrix.ts";
import { gradientBySeries, Residuals } from "../integral-form/residuals.ts";
import { type Budget, Trial } from "../integral-form/trial.ts";
import { Memory } from "./memory.ts";

/** On a piece, a channel's series is past + factor * integration * density. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly pasts: readonly (readonly number[])[];
  readonly factors: readonly number[];
}

export interface Step {
  readonly from: number;
  readonly to: number;
  /** The Chebyshev series of each unknown's density. */
  readonly densities: readonly (readonly number[])[];
  /** Each unknown's largest magnitude on the piece. */
  readonly sizes: readonly number[];
  /** Each unknown's error, and the part of it that rounding may explain. */
  readonly errors: readonly { readonly error: number; readonly noise: number }[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export class Stepper {
  readonly trial: Trial;
  readonly equations: Residuals;
  /** Whether undifferentiated unknowns have their values at the left end from elsewhere. */
  knowsStart = false;
  lastBreakpoint = Number.NaN;
  readonly #problem: Problem;
  readonly #tolerance: number;
  readonly #budget: Budget;
  readonly #rule: Interpolation;
  readonly #memories: readonly Memory[];
  /** For each channel, the order of the integral that gives it, and that integral on one piece. */
  readonly #integrals: readonly { readonly order: number; readonly matrix: Matrix }[];
  /** The coefficients of the modes 1, t - a, ...; the first takes up the impulses. */
  readonly #modes: number[][];
  #lastDensities: readonly number[];

  constructor(problem: Problem, { nodes, tolerance }: Resolution, budget: Budget) {
    this.#problem = problem;
    this.#tolerance = tolerance;
    this.#budget = budget;
    this.#rule = interpolation("radau", nodes);
    this.#modes = initialValues(problem);

    this.#memories = problem.unknowns.map(() => new Memory());
    this.#lastDensities = problem.unknowns.map(() => 0);
    this.trial = new Trial(problem, nodes);
    this.equations = new Residuals(this.trial, problem.equations, budget);
    this.#integrals = this.trial.channels.map((channel, c) => {
      const order = problem.traits.orders[channel.unknown] - channel.order;
      if (order > 0 && channel.sense === "caputo")
        this.trial.initial[c] = this.#modes[channel.unknown][channel.order] ?? 0;
      return { order, matrix: integrationMatrix(this.#rule, order, nodes) };
    });
  }

  /**
   * Solves on a piece after the accepted ones, and leaves it as the trial's last. Throws `Diverged` if Newton's method
   * fails. `sizes` are those of the unknowns so far; `guess` replaces the last densities as the first iterate.
   */
  attempt(from: number, to: number, sizes: readonly number[], guess?: number): Step {
    this.trial.settledUpTo = from;
    this.equations.forget();
    const piece = this.#piece(from, to);
    const start = this.#lastDensities.flatMap((last) =>
      this.#rule.nodes.map((_, k) => (k === 0 ? (guess ?? last) : 0)),
    );
    const limits = from === this.#problem.domain[0] ? { steps: 40, damping: 1e-3 } : { steps: 12, damping: 0.2 };
    const root = findRoot(this.#collocation(piece, sizes), start, limits);
    return this.#judged(piece, root, this.#install(piece, root.x));
  }

  accept({ from, to, densities }: Step): void {
    for (const [i, series] of densities.entries()) this.#memories[i].append(from, to, series);
    this.#lastDensities = densities.map(sum);
  }

  addJumps(jumps: readonly number[]): void {
    for (const [i, jump] of jumps.entries()) this.#modes[i][0] += jump;
  }

  #piece(from: number, to: number): Piece {
    const { nodes, toSeries } = this.#rule;
    const elapsed = from - this.#problem.domain[0];
    const pasts = this.trial.channels.map((channel, c) => {
      const values = nodes.map((theta) => {
        const offset = theta * (to - from);
        const { value, magnitude } = this.#memories[channel.unknown].integral(this.#integrals[c].order, offset);
        const modes = this.#modes[channel.unknown].map(
          (factor, k) => factor && factor * modeValue(k, channel, elapsed + offset),
        );
        this.trial.cancellation[c] = magnitude + largestMagnitude(modes);
        return value + sum(modes);
      });
      return applyMatrix(toSeries, values);
    });
    this.#budget.spend(100 * nodes.length * pasts.length);
    return { from, to, pasts, factors: this.#integrals.map(({ order }) => (to - from) ** order) };
  }

  #density(x: readonly number[], unknown: number): number[] {
    const { length } = this.#rule.nodes;
    return x.slice(unknown * length, (unknown + 1) * length);
  }

  #series({ pasts, factors }: Piece, x: readonly number[], channel: number): number[] {
    const density = this.#density(x, this.trial.channels[channel].unknown);
    return this.#integrals[channel].matrix.map(
      (row, k) => pasts[channel][k] + factors[channel] * float64.dot(density, row),
    );
  }

  #install(piece: Piece, x: readonly number[]): number[][] {
    const { pieces, channels } = this.trial;
    const series = channels.map((_, c) => this.#series(piece, x, c));
    if (pieces.end > piece.from) pieces.dropLast();
    pieces.appendChebyshev(piece.to, ([] as number[]).concat(...series));
    return series;
  }

  #collocation(piece: Piece, sizes: readonly number[]): Equations {
    const { from, to } = piece;
    const { traits, domain } = this.#problem;
    const { nodes } = this.#rule;
    // The last node stops just short of the end, where the equations may already have switched.
    const last = to - Math.min(shortestPiece(to), (to - from) / 256);
    const times = nodes.map((theta) => Math.min(from + theta * (to - from), last));
    const weights = (...iterates: (readonly number[])[]): number[] => {
      const reached = sizes.map((size, i) =>
        Math.max(size, ...iterates.map((x) => largestMagnitude(this.#series(piece, x, i)))),
      );
      return errorScales(reached, 1e-4).flatMap((scale, i) => {
        const reach = Math.max(influence(traits.orders[i], from, to, domain), piece.factors[i]);
        return nodes.map(() => reach / (0.01 * this.#tolerance * scale));
      });
    };
    return { linear: traits.linear, budget: this.#budget, linearize: (x) => this.#linearize(piece, times, x), weights };
  }

  #linearize(piece: Piece, times: readonly number[], x: readonly number[]): Linearized {
    this.#install(piece, x);
    this.trial.strayRead = undefined;
    this.trial.hasInfiniteSlope = false;
    const rows = times.flatMap((t) => this.equations.at(t));
    const jacobian = (): RaggedRow[] =>
      rows.map(({ reads }) => {
        const values = float64.zeros(x.length);
        for (const { channel, slopes } of gradientBySeries(this.trial, reads())) {
          const first = this.trial.channels[channel].unknown * times.length;
          float64.addScaled(
            values,
            piece.factors[channel],
            combineRows(slopes, this.#integrals[channel].matrix),
            0,
            first,
          );
        }
        return { first: 0, values };
      });
    return { residual: rows.map(({ value }) => value), rounding: rows.map(({ rounding }) => rounding), jacobian };
  }

  #judged({ from, to, factors }: Piece, root: Root, series: readonly (readonly number[])[]): Step {
    const { traits, domain } = this.#problem;
    const densities = traits.orders.map((_, i) => this.#density(root.x, i));
    const errors = traits.orders.map((order, i) => {
      // With no value at the left end to stand in for it, the first piece must be right throughout.
      const exposure =
        order === 0 && from === domain[0] && !this.knowsStart ? 1 : Math.min(1, (to - from) / blur(from, domain));
      // What a smooth piece's series leaves out has no low moments, and so no effect far beyond the piece.
      const isLocal = order === 0 || (order >= 1 && from !== this.lastBreakpoint);
      const reach = isLocal ? exposure * factors[i] : influence(order, from, to, domain);
      const noise = largestMagnitude(this.#density(root.noise, i));
      const own = Number.EPSILON * this.trial.cancellation[i] + factors[i] * reciprocalGamma(order + 1) * noise;
      // The series of a power of t - a falls off so slowly that its last terms understate the error.
      const caution = from === domain[0] ? 100 : 1;
      return {
        error: caution * Math.max(reach * tailOf(densities[i]), exposure * tailOf(series[i])),
        noise: caution * 4 * Math.max(reach * noise, exposure * own),
      };
    });
    return { from, to, densities, errors, sizes: densities.map((_, i) => largestMagnitude(series[i])) };
  }
}
