/**
 * The past of a density, for its fractional integrals. Seen from afar, a run of pieces acts like a few point masses,
 * so runs are merged two by two into a tree, and an integral over n pieces costs O(log n).
 */
import { float64 } from "../../../numerics/float64.ts";
import { gaussRule } from "../../../numerics/quadrature/unit-rules.ts";
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";
import { chebyshevSum } from "../../piecewise-solution.ts";
import { addChebyshevRow, combineRows, interpolation, momentsBeyond } from "../integral-form/piece-rules.ts";

/** One length away, the kernel is interpolated at this many points with an error of 5.8^-MASSES. */
const MASSES = 20;

interface Run {
  readonly from: number;
  readonly to: number;
  readonly pieces: number;
  /** At the Gauss points of the run. */
  readonly masses: readonly number[];
  /** The integral of the absolute value. */
  readonly bulk: number;
  readonly content: { readonly series: readonly number[] } | { readonly halves: readonly Run[] };
}

export class Memory {
  readonly #runs: Run[] = [];
  readonly #rule = gaussRule(MASSES);

  append(from: number, to: number, series: readonly number[]): void {
    const { nodes, weights } = this.#rule;
    const masses = nodes.map(
      (theta, q) => (to - from) * weights[q] * chebyshevSum(series, 0, series.length, 2 * theta - 1),
    );
    const bulk = masses.reduce((sum, mass) => sum + Math.abs(mass), 0);
    let run: Run = { from, to, pieces: 1, masses, bulk, content: { series } };
    while (this.#runs.at(-1)?.pieces === run.pieces) run = this.#merged(this.#runs.pop() as Run, run);
    this.#runs.push(run);
  }

  /** The integral of the given order, `offset` past the end of the newest piece, and the size of its terms. */
  integral(order: number, offset: number): { value: number; magnitude: number } {
    const end = this.#runs.at(-1)?.to ?? 0;
    const { nodes } = this.#rule;
    const factor = reciprocalGamma(order);
    let [value, magnitude] = [0, 0];
    const open = order === 0 ? [] : [...this.#runs];
    for (let run = open.pop(); run; run = open.pop()) {
      const gap = end - run.to + offset;
      const length = run.to - run.from;
      if (gap >= length) {
        for (let q = 0; q < MASSES; q++)
          value += factor * run.masses[q] * (gap + length * (1 - nodes[q])) ** (order - 1);
      } else if ("halves" in run.content) {
        open.push(...run.content.halves);
        continue;
      } else {
        const { series } = run.content;
        value += length ** order * float64.dot(series, momentsBeyond(gap / length, order, series.length));
      }
      magnitude += factor * run.bulk * (gap + length / 2) ** (order - 1);
    }
    return { value, magnitude };
  }

  /** The masses that have the same moments as those of both halves. */
  #merged(left: Run, right: Run): Run {
    const moments = float64.zeros(MASSES);
    const length = right.to - left.from;
    for (const { from, to, masses } of [left, right]) {
      for (const [q, theta] of this.#rule.nodes.entries())
        addChebyshevRow(moments, (from - left.from + theta * (to - from)) / length, masses[q]);
    }
    const masses = combineRows(moments, interpolation("gauss", MASSES).toSeries);
    return {
      from: left.from,
      to: right.to,
      pieces: 2 * left.pieces,
      masses,
      bulk: left.bulk + right.bulk,
      content: { halves: [left, right] },
    };
  }
}
