/**
 * The `integral` of the notation, for a known function: all the digits or NaN. The harness's integrals of a solution,
 * which has breakpoints and may be noisy, are by panels.ts, which states its noise instead.
 */
import type { Arithmetic, Level } from "../arithmetic.ts";
import { cutsAt } from "../level-search.ts";
import { type ContinuedEnd, continueEnd, type End } from "./tanh-sinh-end.ts";
import { type Abscissa, abscissae, tanhSinhLevel } from "./tanh-sinh-rule.ts";

/** A part of the interval of integration. */
interface Piece<T> {
  readonly low: T;
  readonly high: T;
  readonly width: T;
  /** The relative error that rounding the limits, or the cuts around it, may cause. */
  readonly allowance: T;
}

interface Estimate<T> {
  readonly value: T;
  /** The integral of |f|. */
  readonly size: T;
  /** The error that bisection may remove. */
  readonly error: T;
  /** The error that it will not. */
  readonly doubt: T;
}

const mostBisections = 2000;

/** No integrable power is still alive at this t, where the distance to the end is exp(-250000). */
const farthestReach = 12;

/** Globally adaptive tanh-sinh quadrature of one integrand. */
class Quadrature<T> {
  private readonly arithmetic: Arithmetic<T>;
  private readonly f: (s: T) => T;
  private readonly abscissa: (t: number) => Abscissa<T>;
  private readonly epsilon: T;
  /** The integral of |f| over the whole interval, as far as it is known. */
  private scale: T;
  /** Below this, float64 loses digits to underflow. */
  private readonly underflow: T;

  constructor(arithmetic: Arithmetic<T>, f: (s: T) => T) {
    this.arithmetic = arithmetic;
    this.f = f;
    this.abscissa = abscissae(arithmetic);
    const { digits, from, zero } = arithmetic;
    this.epsilon = from(digits === undefined ? Number.EPSILON : `1e${1 - digits}`);
    this.scale = zero;
    this.underflow = from(digits === undefined ? 1e-305 : 0);
  }

  /** The integral over ascending edges. The piece with the largest error is bisected until the errors are small. */
  over(edges: readonly T[]): T {
    const { add, sub, mul, from, compare, zero } = this.arithmetic;
    const parts = edges.slice(1).flatMap((high, i) => {
      const graininess = this.graininess(edges[i], high);
      // Within a rounding or two of a switch, no sample is sure to fall on the right side.
      if (edges.length > 2 && compare(graininess, from(0.6)) > 0) return [];
      const allowance = compare(graininess, from(0.005)) < 0 ? mul(from(2), graininess) : from(0.01);
      const piece = { low: edges[i], high, width: sub(high, edges[i]), allowance };
      return { piece, ...this.estimate(piece) };
    });
    const total = (key: keyof Estimate<T>): T => parts.reduce((sum, part) => add(sum, part[key]), zero);
    for (let bisections = 0; bisections < mostBisections; bisections++) {
      this.scale = total("size");
      if (!(compare(total("error"), this.roundings(2, this.scale)) > 0) || !this.isFinite(total("doubt"))) break;
      const worst = parts.reduce((a, b) => (compare(b.error, a.error) > 0 ? b : a));
      const halves = this.halves(worst.piece).map((piece) => ({ piece, ...this.estimate(piece) }));
      parts.splice(parts.indexOf(worst), 1, ...halves);
    }
    const [value, error] = [total("value"), add(total("error"), total("doubt"))];
    const tolerance = from(Math.min(this.arithmetic.epsilon ** 0.7, 0.1));
    const acceptable = parts.reduce(
      (sum, { size, piece }) => add(sum, mul(size, add(tolerance, piece.allowance))),
      this.underflow,
    );
    return this.isFinite(value) && compare(error, acceptable) <= 0 ? value : from(Number.NaN);
  }

  /** The spacing of the numbers in an interval over its width: the relative noise that rounding s brings. */
  private graininess(low: T, high: T): T {
    const { add, sub, div, abs } = this.arithmetic;
    return this.roundings(1, div(add(abs(low), abs(high)), sub(high, low)));
  }

  private roundings(count: number, x: T): T {
    const { mul, from } = this.arithmetic;
    return mul(mul(from(count), this.epsilon), x);
  }

  private isFinite(x: T): boolean {
    const { sub, compare, zero } = this.arithmetic;
    return compare(sub(x, x), zero) === 0;
  }

  private halves(piece: Piece<T>): Piece<T>[] {
    const { add, div, from } = this.arithmetic;
    const width = div(piece.width, from(2));
    const middle = add(piece.low, width);
    return [
      { ...piece, width, high: middle },
      { ...piece, width, low: middle },
    ];
  }

  private ends({ low, high, width }: Piece<T>): End<T>[] {
    const { f } = this;
    const { add, sub, abs, from, digits } = this.arithmetic;
    const least = from(digits === undefined ? 1e-300 : `1e-${20 * Math.max(digits, 16)}`);
    const resolution = (end: T): T => add(least, this.roundings(2, abs(end)));
    return [
      {
        width,
        resolution: resolution(low),
        valueAt: (d) => f(add(low, d)),
        realised: (d) => sub(add(low, d), low),
      },
      {
        width,
        resolution: resolution(high),
        valueAt: (d) => f(sub(high, d)),
        realised: (d) => sub(high, sub(high, d)),
      },
    ];
  }

  private estimate(piece: Piece<T>): Estimate<T> {
    const { add, sub, mul, div, abs, from, compare, zero } = this.arithmetic;
    const ends = this.ends(piece);
    const middle = mul(piece.width, ends[0].valueAt(div(piece.width, from(2))));
    const quarters = (): T[] => ends.map((end) => mul(piece.width, end.valueAt(div(piece.width, from(4)))));
    if (ends.some((end) => compare(mul(end.resolution, from(32)), piece.width) > 0)) {
      // The piece holds too few numbers for anything but the midpoint rule.
      const doubt = abs(sub(quarters().reduce(add), add(middle, middle)));
      return { value: middle, size: abs(middle), error: zero, doubt };
    }
    if (!this.isFinite(middle)) {
      // A lone singular point, as of sin(s)/s on [-1, 1], is harmless as an end of the two halves.
      const doubt = this.isFinite(quarters().reduce(add)) ? zero : middle;
      return { value: middle, size: zero, error: from(Infinity), doubt };
    }
    const tolerance = this.roundings(1, add(this.scale, abs(middle)));
    const continued = ends.map((end) => continueEnd(this.arithmetic, end, tolerance));
    return this.refine(continued, middle, this.graininess(piece.low, piece.high));
  }

  /** Halves the step until two sums agree, or until they plainly fail to converge as an analytic function's do. */
  private refine(ends: readonly ContinuedEnd<T>[], middle: T, graininess: T): Estimate<T> {
    const { add, sub, mul, div, abs, from, compare, zero, pi } = this.arithmetic;
    const first = div(mul(pi, middle), from(4));
    const sums = { value: first, size: abs(first) };
    const reaches = [0, 0];
    const lastLevel = tanhSinhLevel(this.arithmetic) + 2;
    for (let level = 0, previous = zero, previousError = zero; ; level++) {
      for (const side of [0, 1]) reaches[side] = this.addNodes(sums, ends[side], level, reaches[side]);
      const [value, size] = [div(sums.value, from(2 ** level)), div(sums.size, from(2 ** level))];
      const error = abs(sub(value, previous));
      if (!this.isFinite(size)) return { value, size, error: zero, doubt: size };
      const doubt = add(ends[0].doubt(), ends[1].doubt());
      const converged = compare(error, add(this.roundings(4, size), this.roundings(0.01, this.scale))) < 0;
      if (level >= 3 && converged) return { value, size, error: zero, doubt };
      if (level === lastLevel || (level >= 4 && compare(mul(error, from(16)), previousError) > 0)) {
        const isNoise = compare(error, this.noise(size, doubt, graininess)) <= 0;
        return { value, size, error: isNoise ? zero : error, doubt: isNoise ? add(doubt, error) : doubt };
      }
      [previous, previousError] = [value, error];
    }
  }

  /** The disagreement between two sums that rounding, in f and in the continued ends, may explain. */
  private noise(size: T, doubt: T, graininess: T): T {
    const { add, mul, from, epsilon } = this.arithmetic;
    const rounding = add(this.roundings(Math.min(200, epsilon ** -0.2), size), mul(graininess, size));
    return add(add(rounding, this.underflow), mul(doubt, from(4)));
  }

  /** Adds a level's new terms at one end, at least up to t = reach. Returns the last t whose term counted. */
  private addNodes(sums: { value: T; size: T }, end: ContinuedEnd<T>, level: number, reach: number): number {
    const { add, mul, abs, from, compare } = this.arithmetic;
    const step = 2 ** -level;
    const negligible = this.roundings(0.1, from(step));
    let counted = reach;
    for (let t = step; t <= farthestReach; t += level === 0 ? step : 2 * step) {
      const abscissa = this.abscissa(t);
      const term = mul(abscissa.slope, end.moment(abscissa));
      sums.value = add(sums.value, term);
      sums.size = add(sums.size, abs(term));
      if (compare(abscissa.near, this.epsilon) > 0) continue;
      if (!(compare(abs(term), mul(negligible, sums.size)) <= 0)) counted = Math.max(counted, t);
      else if (t > counted && (compare(sums.size, term) !== 0 || t > 6)) return counted;
    }
    if (counted > farthestReach - 1) sums.size = from(Number.NaN);
    return counted;
  }
}

/**
 * The integral of f between finite limits, to a few roundings of the integral of |f|. Noise in f, or a singularity
 * that is no plain power at an end other than 0, can cost digits: if it estimates that 30% are lost the result is NaN,
 * as it is if the integral diverges. It misses a spike between its nodes, unless one of the `levels` shows it.
 * On a short interval far from zero the error may be as large as that of rounding the limits, up to 1%.
 */
export function integrate<T>(
  arithmetic: Arithmetic<T>,
  f: (s: T) => T,
  a: T,
  b: T,
  levels: readonly Level<T>[] = [],
): T {
  const { sub, neg, compare, from, zero } = arithmetic;
  const width = sub(b, a);
  if (compare(sub(width, width), zero) !== 0) return from(Number.NaN);
  const order = compare(a, b);
  if (order === 0) return zero;
  if (order > 0) return neg(integrate(arithmetic, f, b, a, levels));
  return new Quadrature(arithmetic, f).over(levels.length > 0 ? cutsAt(arithmetic, levels, [a, b]) : [a, b]);
}
