/** The collocation equations on one mesh: the conditions, the equations at the nodes, and continuity. */
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import type { Problem } from "../../../problems/problem.ts";
import { chebyshevSum } from "../../piecewise-solution.ts";
import { errorScales } from "../integral-form/accuracy.ts";
import { channelIndex, modesOf, modeValue } from "../integral-form/channels.ts";
import type { Resolution } from "../integral-form/cross-check.ts";
import type { Equations, Linearized } from "../integral-form/newton.ts";
import { applyMatrix, combineRows, interpolation } from "../integral-form/piece-rules.ts";
import { type RaggedRow, sumOfRows } from "../integral-form/ragged-matrix.ts";
import { gradientBySeries, type Residual, Residuals } from "../integral-form/residuals.ts";
import { type Budget, Trial } from "../integral-form/trial.ts";
import { localSpace, memorySpace, type Space } from "./space.ts";

interface Row extends Residual {
  /** The collocation point, for a row that is an equation. */
  readonly t?: number;
  /** One of the numbers that enters with slope 1, beside the reads. */
  readonly own?: number;
}

export interface Solved {
  readonly system: Discretization;
  readonly x: readonly number[];
  readonly trial: Trial;
}

export class Discretization implements Equations {
  readonly problem: Problem;
  readonly space: Space;
  readonly trial: Trial;
  readonly equations: Residuals;
  readonly linear: boolean;
  readonly resolution: Resolution;
  readonly #conditions: Residuals;
  readonly #impulses: readonly { readonly at: number; readonly jumps: Residuals }[];
  readonly #modes: readonly (readonly number[])[];
  readonly budget: Budget;

  constructor(problem: Problem, mesh: readonly number[], resolution: Resolution, budget: Budget) {
    const { features, linear } = problem.traits;
    this.problem = problem;
    this.resolution = resolution;
    this.space = (features.has("fractional") ? memorySpace : localSpace)(problem, mesh, resolution.nodes);
    this.trial = new Trial(problem, this.space.width);
    this.trial.holdsTrueDerivatives = !features.has("fractional");
    this.equations = new Residuals(this.trial, problem.equations, budget);
    this.linear = linear && !features.has("nonlinear-conditions") && !features.has("impulses");
    this.#conditions = new Residuals(this.trial, problem.conditions, budget);
    this.#impulses = problem.impulses.map(({ at, jumps }) => ({ at, jumps: new Residuals(this.trial, jumps, budget) }));
    this.#modes = modesOf(problem);
    this.budget = budget;
  }

  get pieces(): number[] {
    return this.space.mesh.slice(1).map((_, piece) => piece);
  }

  series(x: readonly number[], channel: number, piece: number): number[] {
    const { first, matrix } = this.space.block(this.trial.channels[channel], piece);
    return applyMatrix(matrix, x.slice(first, first + matrix[0].length));
  }

  density(x: readonly number[], unknown: number, piece: number): number[] {
    const first = this.space.densityAt(unknown, piece);
    return x.slice(first, first + this.resolution.nodes);
  }

  /** About the largest magnitude of each unknown. */
  sizes(x: readonly number[]): number[] {
    return this.problem.unknowns.map((_, i) =>
      largestMagnitude(this.pieces.flatMap((piece) => this.series(x, i, piece))),
    );
  }

  /** Makes the trial the solution that these numbers stand for. */
  install(x: readonly number[]): Trial {
    const { pieces, channels, initial } = this.trial;
    while (pieces.pieces > 0) pieces.dropLast();
    for (const piece of this.pieces)
      pieces.appendChebyshev(
        this.space.mesh[piece + 1],
        channels.flatMap((_, c) => this.series(x, c, piece)),
      );
    for (const [c, { unknown }] of channels.entries()) {
      const row = this.#atLeftEnd(c);
      initial[c] = row && float64.dot(row, x.slice(this.space.modesAt(unknown, 0)));
    }
    return this.trial;
  }

  /** The numbers nearest to a solution on another mesh. */
  resampled({ system, x: known }: Solved): number[] {
    const { mesh, size, modesAt, densityAt } = this.space;
    const { nodes, toSeries } = interpolation("gauss", this.resolution.nodes);
    const other = system.install(known);
    const x = float64.zeros(size);
    for (const [unknown, { length }] of this.#modes.entries()) {
      const density = (t: number): number => {
        const piece = other.pieces.pieceAt(t);
        const [from, to] = system.space.mesh.slice(piece, piece + 2);
        return chebyshevSum(
          system.density(known, unknown, piece),
          0,
          system.resolution.nodes,
          (2 * (t - from)) / (to - from) - 1,
        );
      };
      for (const piece of this.pieces) {
        const values = nodes.map((theta) => density(mesh[piece] + theta * (mesh[piece + 1] - mesh[piece])));
        float64.addScaled(x, 1, applyMatrix(toSeries, values), 0, densityAt(unknown, piece));
        for (let order = 0; order < length; order++) {
          const channel = channelIndex(other.channels, { unknown, order, sense: "caputo" });
          x[modesAt(unknown, piece) + order] = this.#hasOwnModes(piece)
            ? other.pieces.value(mesh[piece], channel, 0, "right")
            : known[system.space.modesAt(unknown, 0) + order];
        }
      }
    }
    return x;
  }

  weights(x: readonly number[], next: readonly number[]): number[] {
    const { mesh, size, modesAt, densityAt } = this.space;
    const [before, after] = [this.sizes(x), this.sizes(next)];
    const scales = errorScales(
      before.map((size, i) => Math.max(size, after[i])),
      1e-4,
    );
    const weights = float64.zeros(size);
    for (const [i, order] of this.problem.traits.orders.entries()) {
      for (const piece of this.pieces) {
        const length = mesh[piece + 1] - mesh[piece];
        const weight = (power: number): number => length ** power / (0.01 * this.resolution.tolerance * scales[i]);
        weights.fill(weight(order), densityAt(i, piece), densityAt(i, piece) + this.resolution.nodes);
        for (const [k, exponent] of this.#modes[i].entries()) weights[modesAt(i, piece) + k] = weight(exponent);
      }
    }
    return weights;
  }

  linearize(x: readonly number[]): Linearized & { readonly times: readonly (number | undefined)[] } {
    const { mesh, nodes } = this.space;
    this.install(x).strayRead = undefined;
    this.budget.check(() => `with ${mesh.length - 1} pieces`);
    const rows: Row[] = this.pieces.flatMap((piece) => [
      ...this.#continuity(x, piece),
      ...nodes.flatMap((theta) => {
        const t = mesh[piece] + theta * (mesh[piece + 1] - mesh[piece]);
        return this.equations.at(t).map((row) => ({ ...row, t }));
      }),
    ]);
    rows.push(...this.#conditions.at(mesh[0]));
    this.budget.spend(10 * rows.length);
    return {
      residual: rows.map(({ value }) => value),
      rounding: rows.map(({ rounding }) => rounding),
      times: rows.map(({ t }) => t),
      jacobian: () => rows.map((row) => this.#gradient(row)),
    };
  }

  /** The row that gives a channel at the left end from the modes; undefined for a density. */
  #atLeftEnd(c: number): number[] | undefined {
    const channel = this.trial.channels[c];
    if (channel.order === this.problem.traits.orders[channel.unknown]) return undefined;
    return this.#modes[channel.unknown]
      .map((exponent) => modeValue(exponent, channel, 0))
      .map((value) => (Number.isFinite(value) ? value : 0));
  }

  #hasOwnModes(piece: number): boolean {
    return this.space.modesAt(0, piece) !== this.space.modesAt(0, 0);
  }

  /** Each piece's own modes continue the previous piece, plus any impulse. */
  #continuity(x: readonly number[], piece: number): Row[] {
    const { mesh, modesAt } = this.space;
    if (!this.#hasOwnModes(piece)) return [];
    const t = mesh[piece];
    const impulses = this.#impulses.filter(({ at }) => at === t).map(({ jumps }) => jumps.at(t));
    return this.#modes.flatMap((orders, unknown) =>
      orders.map((order) => {
        const channel = channelIndex(this.trial.channels, { unknown, order, sense: "caputo" });
        const jumps = order === 0 ? impulses.map((each) => each[unknown]) : [];
        const own = modesAt(unknown, piece) + order;
        const before = jumps.reduce((sum, { value }) => sum + value, this.trial.read(channel, t));
        const reads = [{ channel, x: t, weight: 1 }, ...jumps.flatMap((jump) => jump.reads())];
        return {
          own,
          value: x[own] - before,
          rounding: Number.EPSILON * largestMagnitude([x[own], ...this.series(x, channel, piece - 1)]),
          reads: () => reads.map((read) => ({ ...read, weight: -read.weight })),
        };
      }),
    );
  }

  #gradient({ reads, own }: Row): RaggedRow {
    const { mesh, block, modesAt } = this.space;
    const { channels } = this.trial;
    const parts: RaggedRow[] = own === undefined ? [] : [{ first: own, values: [1] }];
    const inside = reads().filter(({ channel, x, weight }) => {
      const modes = x <= mesh[0] ? this.#atLeftEnd(channel) : undefined;
      if (modes)
        parts.push({ first: modesAt(channels[channel].unknown, 0), values: modes.map((value) => weight * value) });
      return !modes;
    });
    for (const { piece, channel, slopes } of gradientBySeries(this.trial, inside)) {
      const { first, matrix } = block(channels[channel], piece);
      parts.push({ first, values: combineRows(slopes, matrix) });
      this.budget.spend(10 + (slopes.length * matrix[0].length) / 200);
    }
    return sumOfRows(parts);
  }
}
