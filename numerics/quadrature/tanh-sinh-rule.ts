import type { Arithmetic } from "../arithmetic.ts";

/** The image of t >= 0 under the map t -> 1 / (1 + exp(pi sinh t)), which serves both halves of [0, 1]. */
export interface Abscissa<T> {
  /** The distance to the nearer end. */
  readonly near: T;
  /** The distance to the farther end. */
  readonly far: T;
  /** pi sinh t = log(far / near), which is still in range when `near` underflows. */
  readonly depth: T;
  /** pi cosh t * far: the weight at unit step is `slope * near`. */
  readonly slope: T;
}

/** A rule on [0, 1]: the integral of f is about sum_i weights[i] f(nodes[i]). */
interface TanhSinhRule<T> {
  /** Ascending. Each is also its exact distance from 0; the last ones round to 1. */
  readonly nodes: readonly T[];
  /** 1 - nodes[i], to full relative accuracy, and never zero. */
  readonly distances: readonly T[];
  readonly weights: readonly T[];
}

const tables = new WeakMap<object, Map<number, Abscissa<unknown>>>();

/** The abscissae of an arithmetic as a function of t, each computed once. */
export function abscissae<T>(arithmetic: Arithmetic<T>): (t: number) => Abscissa<T> {
  const { add, sub, mul, div, from, exp, sinh, cosh, one, pi } = arithmetic;
  const table = (tables.get(arithmetic) ?? new Map()) as Map<number, Abscissa<T>>;
  tables.set(arithmetic, table);
  return (t) => {
    let abscissa = table.get(t);
    if (!abscissa) {
      const exact = from(t.toFixed(30));
      const depth = mul(pi, sinh(exact));
      const near = div(one, add(one, exp(depth)));
      const far = sub(one, near);
      abscissa = { near, far, depth, slope: mul(mul(pi, cosh(exact)), far) };
      table.set(t, abscissa);
    }
    return abscissa;
  };
}

/** The level at which the rule integrates a tame analytic function to working precision. */
export function tanhSinhLevel<T>(arithmetic: Arithmetic<T>): number {
  return Math.max(3, Math.ceil(Math.log2(arithmetic.digits ?? 16)));
}

/**
 * The tanh-sinh rule with step 2^-level; each level doubles the nodes, and roughly the correct digits.
 * It reaches near enough to the ends for an integrand that grows there like distance^exponent, exponent > -1.
 * Float64 ends at 1e-300, which is near enough down to an exponent of -0.94.
 */
export function tanhSinhRule<T>(arithmetic: Arithmetic<T>, level: number, exponent = -0.5): TanhSinhRule<T> {
  const { mul, div, from, one, digits } = arithmetic;
  const needed = (((digits ?? 16) + 2) * Math.LN10) / Math.max(1 + Math.min(exponent, 0), 1e-3);
  const depth = digits === undefined ? Math.min(needed, 690) : needed;
  const count = Math.floor(Math.asinh(depth / Math.PI) * 2 ** level);
  const at = abscissae(arithmetic);
  const step = div(one, from(2 ** level));
  const points = Array.from({ length: 2 * count + 1 }, (_, i) => at(Math.abs(i - count) / 2 ** level));
  const nodes = points.map(({ near, far }, i) => (i < count ? near : far));
  return {
    nodes,
    distances: nodes.toReversed(),
    weights: points.map(({ near, slope }) => mul(step, mul(slope, near))),
  };
}
