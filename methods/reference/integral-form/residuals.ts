/** Equations, conditions or jumps evaluated on a trial solution, each with its rounding error and its gradient. */
import { float64 } from "../../../numerics/float64.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import { roundingBound } from "../../../problems/symbolic/rounding-bound.ts";
import type { TermSystem } from "../../../problems/terms.ts";
import { isBranchPoint } from "../uniqueness.ts";
import { addChebyshevRow } from "./piece-rules.ts";
import { type Evaluation, type Read, TermValues } from "./term-values.ts";
import type { Budget, Trial } from "./trial.ts";

export interface Residual {
  readonly value: number;
  readonly rounding: number;
  /** To first order the value changes by the weighted sum of the changes in these. */
  reads(): Read[];
}

export class Residuals {
  readonly #evaluation: Evaluation;
  readonly #system: TermSystem;
  readonly #terms: TermValues;
  readonly #sizes: readonly Compiled<number>[];

  constructor(trial: Trial, system: TermSystem, budget: Budget) {
    const variables = [trial.problem.variable];
    this.#evaluation = { trial, budget, tape: [] };
    this.#system = system;
    this.#terms = new TermValues(this.#evaluation, system.terms, variables);
    this.#sizes = system.formulas.map(({ expression }) => compile(float64, roundingBound(expression), variables));
  }

  /** Must follow any change in what is settled, or in the mesh. */
  forget(): void {
    this.#terms.forget();
  }

  termValues(t: number): number[] {
    this.#evaluation.tape = [];
    this.#terms.evaluate(t, []);
    return this.#terms.values.slice();
  }

  at(t: number): Residual[] {
    const values = this.termValues(t);
    const { tape } = this.#evaluation;
    const { magnitudes } = this.#terms;
    const starts = this.#terms.starts.slice();
    return this.#system.formulas.map(({ at, partials }, i) => {
      const value = at(t, values);
      const exact = partials.map((partial) => partial.at(t, values));
      // The slope of sqrt|y| at 0 comes out as 0/0.
      const isInfinite = (slope: number, k: number): boolean =>
        Number.isNaN(slope) ? isBranchPoint(partials[k], t, values) : !Number.isFinite(slope);
      if (exact.some(isInfinite)) this.#evaluation.trial.hasInfiniteSlope = true;
      // An infinite slope is left out: the next iterate is then usually off that point.
      const slopes = exact.map((slope) => (Number.isFinite(slope) ? slope : 0));
      const own = this.#sizes[i](t, values);
      const inherited = partials.reduce((sum, { term }, k) => sum + Math.abs(slopes[k]) * magnitudes[term], 0);
      return {
        value,
        rounding: (Number.EPSILON * (inherited + (Number.isFinite(own) ? own : 0))) / 4,
        reads: () =>
          partials.flatMap(({ term }, k) =>
            tape
              .slice(starts[term], starts[term + 1])
              .map(({ channel, x, weight }) => ({ channel, x, weight: weight * slopes[k] })),
          ),
      };
    });
  }
}

interface SeriesGradient {
  readonly piece: number;
  readonly channel: number;
  /** By each Chebyshev coefficient of that channel on that piece. */
  readonly slopes: number[];
}

export function gradientBySeries({ pieces, channels }: Trial, reads: readonly Read[]): SeriesGradient[] {
  const gradients = new Map<number, SeriesGradient>();
  for (const { channel, x, weight } of reads) {
    const piece = pieces.pieceAt(x);
    const key = piece * channels.length + channel;
    const gradient = gradients.get(key) ?? { piece, channel, slopes: float64.zeros(pieces.width) };
    gradients.set(key, gradient);
    const theta = (x - pieces.mesh[piece]) / (pieces.mesh[piece + 1] - pieces.mesh[piece]);
    if (Number.isFinite(weight)) addChebyshevRow(gradient.slopes, Math.min(1, Math.max(0, theta)), weight);
  }
  return [...gradients.values()];
}
