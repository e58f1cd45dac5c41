import { float64 } from "../../../numerics/float64.ts";
import { chebyshevGrid } from "../../../numerics/polynomials/chebyshev-series.ts";
import { lagrangeBasis } from "../../../numerics/polynomials/lagrange.ts";
import { mapNodes, radauNodes } from "../../../numerics/polynomials/nodes.ts";
import { collocationWeights } from "../../../numerics/quadrature/unit-rules.ts";
import { cachedRule } from "../../../numerics/rule-cache.ts";

/** Radau IIA on [0, 1], with l_j the cardinal polynomials of its nodes. The matrices are flat, row after row. */
export interface RadauTableau {
  readonly stages: number;
  readonly nodes: readonly number[];
  /** Entry (i, j) is the integral of l_j up to node i. */
  readonly matrix: Float64Array;
  /** Entry (k, j) is Chebyshev coefficient k of l_j, and of its integral from 0. Both have stages + 1 rows. */
  readonly toSeries: Float64Array;
  readonly toIntegralSeries: Float64Array;
  /** All l_j, or all their integrals from 0, at one point. */
  cardinals(theta: number): number[];
  integrals(theta: number): number[];
}

export function radauTableau(stages: number): RadauTableau {
  return cachedRule(float64, `radau ${stages}`, () => {
    const nodes = mapNodes(float64, radauNodes(float64, stages), [0, 1]);
    const basis = lagrangeBasis(float64, nodes);
    const cardinals = (theta: number): number[] => basis.at(theta, 0);
    const integrateUpTo = collocationWeights(nodes);
    const integralSeries = chebyshevRows(integrateUpTo, stages + 1);
    const integrals = (theta: number): number[] => {
      const angle = Math.acos(Math.max(-1, Math.min(1, 2 * theta - 1)));
      const sums = float64.zeros(stages);
      for (let k = 0; k <= stages; k++) float64.addScaled(sums, Math.cos(k * angle), integralSeries[k]);
      return sums;
    };
    return {
      stages,
      nodes,
      matrix: Float64Array.from(nodes.flatMap(integrateUpTo)),
      toSeries: Float64Array.from([...chebyshevRows(cardinals, stages), float64.zeros(stages)].flat()),
      toIntegralSeries: Float64Array.from(integralSeries.flat()),
      cardinals,
      integrals,
    };
  });
}

/** Row k holds coefficient k of each of some polynomials on [0, 1], whose degrees are below `count`. */
function chebyshevRows(polynomials: (theta: number) => number[], count: number): number[][] {
  const { nodes, transform } = chebyshevGrid(float64, count);
  const samples = nodes.map((x) => polynomials((1 + x) / 2));
  return transform.map((weights) => {
    const row = float64.zeros(samples[0].length);
    for (const [q, sample] of samples.entries()) float64.addScaled(row, weights[q], sample);
    return row;
  });
}
