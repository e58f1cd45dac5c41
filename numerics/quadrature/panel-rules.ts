import type { Arithmetic } from "../arithmetic.ts";
import { type Estimate, unknown } from "../estimate.ts";
import type { Interval } from "../interval.ts";
import { distance, magnitude } from "../magnitudes.ts";
import { cachedRule } from "../rule-cache.ts";
import { gaussLegendre, type Rule } from "./gauss.ts";
import { abscissae } from "./tanh-sinh-rule.ts";

/**
 * The product of a bounded factor, known only at numbers s, and a kernel that may be singular.
 * The kernel is told s as anchor + offset, unrounded, so that it knows its distance from a singularity exactly.
 */
export interface Integrand<T> {
  readonly factor: (s: T) => T;
  readonly kernel?: (anchor: T, offset: T) => T;
}

/** The outcome of refining a rule on one panel. */
export interface PanelEstimate<T> extends Estimate<T> {
  /** What limits it: rounding, what looks like noise in the integrand, or the rule. */
  readonly limit: "rounding" | "noise" | "rule";
}

interface Sum<T> {
  readonly value: T;
  /** The sum of the magnitudes of the terms. */
  readonly size: number;
  /** What rounding the nodes adds to the error, in units of epsilon. */
  readonly drift?: number;
}

/** Successive sums that agree within so many roundings have converged. */
const agreement = 8;

export function cachedLegendre<T>(A: Arithmetic<T>, n: number): Rule<T> {
  return cachedRule(A, `legendre ${n}`, () => gaussLegendre(A, n));
}

/** Applies ever larger rules on [-1, 1], from `smallest` nodes on, for as long as they converge geometrically. */
export function byGrowingRules<T>(
  A: Arithmetic<T>,
  integrand: Integrand<T>,
  panel: Interval<T>,
  rules: { readonly ofSize: (n: number) => Rule<T>; readonly smallest: number },
): PanelEstimate<T> {
  let n = rules.smallest;
  let previous = applyRule(A, integrand, panel, rules.ofSize(n));
  let previousChange = Number.POSITIVE_INFINITY;
  for (;;) {
    n = Math.ceil(1.5 * n);
    const sum = applyRule(A, integrand, panel, rules.ofSize(n));
    const change = distance(A, sum.value, previous.value);
    const verdict = judge(A, sum, change, previousChange);
    // Small rules converge erratically, which is not yet a sign of noise.
    if (verdict && (verdict.limit === "rounding" || n >= 18)) return verdict;
    if (n > 3 * (A.digits ?? 16) || (n >= 18 && change > previousChange / 100)) {
      return { value: sum.value, noise: 10 * Math.max(change, previousChange / 10), limit: "rule" };
    }
    previous = sum;
    previousChange = change;
  }
}

/** The result, if the sums have converged, have stalled at the noise of the integrand, or are not finite. */
function judge<T>(A: Arithmetic<T>, sum: Sum<T>, change: number, previousChange: number): PanelEstimate<T> | undefined {
  const rounding = A.epsilon * (sum.size + (sum.drift ?? 0));
  if (!Number.isFinite(change + rounding)) return { ...unknown(A), limit: "rounding" };
  if (change <= agreement * rounding) return { value: sum.value, noise: change + 2 * rounding, limit: "rounding" };
  if (change > previousChange / 2 && change < A.epsilon ** 0.5 * sum.size) {
    return { value: sum.value, noise: 3 * (change + previousChange), limit: "noise" };
  }
  return undefined;
}

function applyRule<T>(A: Arithmetic<T>, { factor, kernel }: Integrand<T>, panel: Interval<T>, rule: Rule<T>): Sum<T> {
  const half = A.div(A.sub(panel[1], panel[0]), A.from(2));
  const n = rule.nodes.length;
  const values = A.zeros(n);
  const weights = A.zeros(n);
  for (let i = 0; i < n; i++) {
    const anchor = panel[2 * i < n ? 0 : 1];
    const offset = A.mul(half, 2 * i < n ? A.add(rule.nodes[i], A.one) : A.sub(rule.nodes[i], A.one));
    values[i] = factor(A.add(anchor, offset));
    weights[i] = A.mul(rule.weights[i], kernel ? A.mul(half, kernel(anchor, offset)) : half);
  }
  // Rounding a node moves the value by epsilon |s f'|.
  const reach = Math.max(magnitude(A, panel[0]), magnitude(A, panel[1]));
  const shift = (distance(A, values[0], values[n - 1]) * reach) / (2 * magnitude(A, half));
  let size = 0;
  let drift = 0;
  for (let i = 0; i < n; i++) {
    const weight = magnitude(A, weights[i]);
    size += weight * magnitude(A, values[i]);
    drift += weight * shift;
  }
  return { value: A.dot(weights, values), size, drift };
}

/** The tanh-sinh rule, which a singularity at or near an end of the panel does not slow down. */
export function byTanhSinh<T>(A: Arithmetic<T>, integrand: Integrand<T>, panel: Interval<T>): PanelEstimate<T> {
  const finest = Math.ceil(Math.log2(A.digits ?? 16)) + 2;
  let sum: Sum<T> = { value: A.zero, size: 0 };
  let change = Number.POSITIVE_INFINITY;
  let previousChange = change;
  for (let level = 0; level <= finest; level++) {
    const [left, right] = [0, 1].map((side) => tanhSinhSide(A, integrand, panel, { level, side, size: sum.size }));
    const value = A.add(A.div(sum.value, A.from(2)), A.add(left.value, right.value));
    previousChange = change;
    change = distance(A, value, sum.value);
    sum = { value, size: sum.size / 2 + left.size + right.size };
    const omitted = left.omitted + right.omitted;
    const verdict = level >= 2 && judge(A, sum, Math.max(change - omitted, 0), previousChange);
    if (verdict) return { ...verdict, noise: verdict.noise + omitted };
  }
  return { value: sum.value, noise: 3 * (change + previousChange), limit: "rule" };
}

/** The terms that a level adds in one half of the panel, and a bound on those beyond its last node. */
function tanhSinhSide<T>(
  A: Arithmetic<T>,
  { factor, kernel }: Integrand<T>,
  panel: Interval<T>,
  { level, side, size: knownSize }: { level: number; side: number; size: number },
): Sum<T> & { omitted: number } {
  const width = A.sub(panel[1], panel[0]);
  const anchor = panel[side];
  let value = A.zero;
  let size = 0;
  let last = 0;
  for (const { fraction, weight } of tanhSinhNodes(A, level)) {
    const offset = A.mul(side === 0 ? width : A.neg(width), fraction);
    const scale = A.mul(weight, width);
    const term = A.mul(factor(A.add(anchor, offset)), kernel ? A.mul(scale, kernel(anchor, offset)) : scale);
    value = A.add(value, term);
    last = magnitude(A, term);
    size += last;
    // A small term away from the end may be a mere zero of the integrand.
    const negligible = last <= (A.epsilon / 16) * (knownSize + size);
    if (negligible && A.toNumber(fraction) < A.epsilon) return { value, size, omitted: 0 };
  }
  return { value, size, omitted: 2 ** level * last };
}

/** The nodes u = k / 2^level that are new at a level, as fractions 1 / (1 + exp(pi sinh u)) of the panel. */
function tanhSinhNodes<T>(A: Arithmetic<T>, level: number): { fraction: T; weight: T }[] {
  return cachedRule(A, `tanh-sinh ${level}`, () => {
    const step = 2 ** -level;
    // Far enough for the power -0.9, yet short of underflow in float64.
    const end = Math.asinh((-17 * Math.log(A.epsilon)) / Math.PI);
    const at = abscissae(A);
    const nodes = [];
    for (let u = level === 0 ? 0 : step; u <= end; u += level === 0 ? 1 : 2 * step) {
      const { near, slope } = at(u);
      nodes.push({ fraction: near, weight: A.mul(A.mul(slope, near), A.from(u === 0 ? step / 2 : step)) });
    }
    return nodes;
  });
}
