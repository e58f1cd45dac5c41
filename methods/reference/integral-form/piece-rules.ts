/** Interpolation and fractional integration on one piece, in the coordinate theta that runs from 0 to 1 over it. */
import { float64 } from "../../../numerics/float64.ts";
import { factorize } from "../../../numerics/linear-system.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { jacobiZeros, radauNodes } from "../../../numerics/polynomials/nodes.ts";
import { gaussJacobi } from "../../../numerics/quadrature/gauss.ts";
import { gaussRule } from "../../../numerics/quadrature/unit-rules.ts";
import { cachedRule } from "../../../numerics/rule-cache.ts";
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";

export type Matrix = readonly (readonly number[])[];

export interface Interpolation {
  readonly nodes: readonly number[];
  /** Takes values at the nodes to the coefficients of their Chebyshev series. */
  readonly toSeries: Matrix;
}

const fromStandard = (zeros: readonly number[]): number[] => zeros.map((x) => (x + 1) / 2);

const nodeFamilies = {
  gauss: (count: number): number[] => gaussRule(count).nodes,
  chebyshev: (count: number): number[] => fromStandard(jacobiZeros(float64, count, -0.5, -0.5)),
  radau: (count: number): number[] => fromStandard(radauNodes(float64, count)),
};

export function interpolation(family: keyof typeof nodeFamilies, count: number): Interpolation {
  return cachedRule(float64, `interpolation ${family} ${count}`, () => {
    const nodes = nodeFamilies[family](count);
    const { solve } = factorize(
      float64,
      nodes.map((_, k) => nodes.map((theta) => chebyshevRow(theta, count)[k])),
    );
    return { nodes, toSeries: nodes.map((_, k) => solve(nodes.map((_, m) => (m === k ? 1 : 0)))) };
  });
}

/** Adds weight * T_k(2 theta - 1) to each row[k]. */
export function addChebyshevRow(row: number[], theta: number, weight: number): void {
  const x = 2 * theta - 1;
  let current = weight;
  let previous = weight * x;
  for (let k = 0; k < row.length; k++) {
    row[k] += current;
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
}

function chebyshevRow(theta: number, count: number): number[] {
  const row = float64.zeros(count);
  addChebyshevRow(row, theta, 1);
  return row;
}

export const applyMatrix = (matrix: Matrix, x: readonly number[]): number[] => matrix.map((row) => float64.dot(x, row));

/** The sum of weights[k] * matrix[k]. */
export function combineRows(weights: readonly number[], matrix: Matrix): number[] {
  const sum = float64.zeros(matrix[0].length);
  for (let k = 0; k < weights.length; k++) float64.addScaled(sum, weights[k], matrix[k]);
  return sum;
}

/** What truncating a series leaves out, judged by its last two terms: symmetry may remove either. */
export const tailOf = (series: readonly number[]): number => largestMagnitude(series.slice(-2));

/** Column m is the series that interpolates, at the nodes, the integral of the given order of T_m from theta = 0. */
export function integrationMatrix({ nodes, toSeries }: Interpolation, order: number, columns: number): Matrix {
  return cachedRule(float64, `integration ${nodes.length} ${nodes[0]} ${order} ${columns}`, () => {
    if (order === 0) return nodes.map((_, k) => float64.zeros(columns).map((_, m) => (m === k ? 1 : 0)));
    const rule = gaussJacobi(float64, (columns >> 1) + 1, order - 1, 0);
    // Scaled by their known sum, since order - 1 has lost the last digits of a small order.
    const scale = reciprocalGamma(order + 1) / rule.weights.reduce((sum, weight) => sum + weight);
    const values = nodes.map((theta) => {
      const row = float64.zeros(columns);
      for (const [q, x] of rule.nodes.entries())
        addChebyshevRow(row, (theta * (x + 1)) / 2, theta ** order * scale * rule.weights[q]);
      return row;
    });
    return toSeries.map((weights) => combineRows(weights, values));
  });
}

/** A Gauss panel next to a singular point may end this many times as far from it as it starts. */
export const PANEL_RATIO = 3;

/**
 * For each m below `count`, the integral of T_m(2 theta - 1) (1 + gap - theta)^(order - 1) / Gamma(order) over the
 * piece: what it adds to a fractional integral `gap` lengths past its end.
 */
export function momentsBeyond(gap: number, order: number, count: number): number[] {
  const { nodes, weights } = gaussRule(count + 2);
  const moments = float64.zeros(count);
  const factor = reciprocalGamma(order);
  for (let near = 0; near < 1; ) {
    const width = Math.min((PANEL_RATIO - 1) * (gap + near), 1 - near);
    for (let q = 0; q < nodes.length; q++) {
      const back = near + width * nodes[q];
      addChebyshevRow(moments, 1 - back, factor * width * weights[q] * (gap + back) ** (order - 1));
    }
    near = width === 1 - near ? 1 : near + width;
  }
  return moments;
}
