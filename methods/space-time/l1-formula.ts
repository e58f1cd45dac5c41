/**
 * The L1 formula, and when the parabolic schemes built on it are stable.
 *
 * With frozen coefficients, the first mode to grow alternates in time. The difference formulas multiply it by a
 * `capacity`, and it decays while that is above what the terms at the old level, less those at the new, make of it.
 */
import { float64 } from "../../numerics/float64.ts";
import { powerDifference } from "../stepping/mesh-values.ts";

export interface L1Formula {
  /** D^nu v(t_{k+1}) is about the sum over j of weights[j] (v^{k+1-j} - v^{k-j}). For nu = 1 there is one weight. */
  readonly weights: readonly number[];
  /** Twice the alternating sum of all weights: 2/tau for nu = 1. */
  readonly capacity: number;
}

export function l1Formula(order: number, step: number, count: number): L1Formula {
  if (order === 1) return { weights: [1 / step], capacity: 2 / step };
  const scale = step ** -order / float64.gamma(2 - order);
  const weight = (j: number): number => scale * powerDifference(j, 1 - order);
  return { weights: Array.from({ length: count }, (_, j) => weight(j)), capacity: 2 * alternatingSum(weight) };
}

/** The sum of (-1)^j term(j), by Euler's repeated averaging of the partial sums. */
function alternatingSum(term: (j: number) => number): number {
  let sums = [term(0)];
  for (let j = 1; j < 30; j++) sums.push(sums[j - 1] + (-1) ** j * term(j));
  while (sums.length > 1) sums = sums.slice(1).map((sum, i) => (sum + sums[i]) / 2);
  return sums[0];
}

/** The least and the greatest eigenvalue of minus the second difference on so many intervals of this width. */
export function differenceSpectrum(intervals: number, width: number): { least: number; greatest: number } {
  const angle = Math.PI / (2 * intervals);
  return { least: ((2 * Math.sin(angle)) / width) ** 2, greatest: ((2 * Math.cos(angle)) / width) ** 2 };
}
