/** Integrates y'' = (P - lambda W) y + R y', and its derivative by lambda, by Taylor steps to working precision. */
import type { Algebra, Arithmetic } from "../arithmetic.ts";
import { Diverged, Unsupported } from "../failures.ts";
import type { Interval } from "../interval.ts";
import { distance, magnitude } from "../magnitudes.ts";
import { cachedRule } from "../rule-cache.ts";
import { powerSeries } from "./power-series.ts";
import { horner } from "./series-recurrences.ts";

/** P, W and R at t. */
type PencilCoefficients = <U>(algebra: Algebra<U>, t: U) => U[];

/** A value and its derivative in t. */
export type State<T> = readonly [T, T];

interface Shot<T> {
  readonly state: State<T>;
  /** Carried along only if the start has it. */
  readonly byLambda?: State<T>;
}

/** A stretch of width h, with the coefficients of the equation in s = (t - from) / h: h^2 P, h^2 W and h R. */
interface Piece<T> {
  readonly from: T;
  readonly width: T;
  readonly depth: number;
  /** Undefined if they do not converge on the piece. */
  readonly series: readonly T[][] | undefined;
  /** The sum of the magnitudes of each series, which bounds it. */
  readonly bounds: readonly number[];
  halves?: readonly Piece<T>[];
}

const DEEPEST = 40;
const MOST_PIECES = 2 ** 15;
/** At so many points of the whole interval the series are compared with values, which finds a kink or a narrow bump. */
const CHECKS = 256;

export class TaylorShooting<T> {
  readonly #A: Arithmetic<T>;
  readonly #coefficients: PencilCoefficients;
  readonly #whole: Piece<T>;

  constructor(A: Arithmetic<T>, coefficients: PencilCoefficients, [from, to]: Interval<T>) {
    this.#A = A;
    this.#coefficients = coefficients;
    this.#whole = this.#piece(from, A.sub(to, from), 0);
  }

  /** The start and the end of every step. Within a step, the vector (y, y') turns by less than pi. */
  path(lambda: T, start: Shot<T>): Shot<T>[] {
    const A = this.#A;
    const shots = [start];
    const cross = (piece: Piece<T>): void => {
      const [p, w, r] = piece.bounds;
      // Under these bounds the angle of (2 y, dy/ds) changes by at most 2.5.
      if (piece.series && p + magnitude(A, lambda) * w <= 4 && r <= 1) {
        shots.push(step(A, piece.series, piece.width, lambda, shots[shots.length - 1]));
      } else this.#halves(piece).forEach(cross);
      if (shots.length > MOST_PIECES) throw new Diverged(`shooting takes more than ${MOST_PIECES} steps`);
    };
    cross(this.#whole);
    return shots;
  }

  #halves(piece: Piece<T>): readonly Piece<T>[] {
    const A = this.#A;
    if (piece.depth === DEEPEST)
      throw new Unsupported(`the equation is singular or not smooth near ${A.toNumber(piece.from).toPrecision(6)}`);
    const half = A.div(piece.width, A.from(2));
    piece.halves ??= [piece.from, A.add(piece.from, half)].map((from) => this.#piece(from, half, piece.depth + 1));
    return piece.halves;
  }

  #piece(from: T, width: T, depth: number): Piece<T> {
    const A = this.#A;
    const length = (A.digits ?? 16) + 8;
    const S = powerSeries(A, length);
    const factors = [A.mul(width, width), A.mul(width, width), width];
    const expanded = this.#coefficients(S, S.variable(from).with(1, width)).map((each, i) =>
      each.map((coefficient) => A.mul(coefficient, factors[i])),
    );
    const bounds = expanded.map((each) => each.reduce((sum, coefficient) => sum + magnitude(A, coefficient), 0));
    // P and R act beside a second derivative of size 1, whereas lambda may magnify W without limit.
    const rounding = bounds.map((bound, i) => A.epsilon * (i === 1 ? bound : bound + 4 ** -depth));
    const series = expanded.map((each, i) =>
      each.slice(0, each.findLastIndex((coefficient) => !(magnitude(A, coefficient) <= rounding[i] / 8)) + 1),
    );
    const count = Math.max(2, Math.ceil(CHECKS / 2 ** depth));
    const agreesAt = (s: T): boolean =>
      this.#coefficients(A, A.add(from, A.mul(width, s))).every(
        (value, i) => distance(A, A.mul(value, factors[i]), horner(A, series[i], s)) <= 1e3 * rounding[i],
      );
    const converges =
      series.every((each) => each.length <= length - 4) &&
      Array.from({ length: count }, (_, j) => (j + 1) / count).every((s) => agreesAt(A.from(s)));
    return { from, width, depth, bounds, series: converges ? series : undefined };
  }
}

/** The coefficients of a polynomial, with their magnitudes. */
interface Sized<T> {
  readonly values: T[];
  readonly sizes: number[];
}

function sized<T>(A: Arithmetic<T>, values: T[]): Sized<T> {
  return { values, sizes: values.map((value) => magnitude(A, value)) };
}

function step<T>(A: Arithmetic<T>, series: readonly T[][], width: T, lambda: T, start: Shot<T>): Shot<T> {
  const [p, w] = series;
  const minusW = sized(A, w.map(A.neg));
  const combined = A.zeros(Math.max(p.length, w.length));
  A.addScaled(combined, A.one, p);
  A.addScaled(combined, lambda, minusW.values);
  const [q, r] = [sized(A, combined), sized(A, series[2])];
  const wholes = cachedRule(A, "whole numbers", () => [A.zero, A.one]);
  const memory = Math.max(combined.length, r.values.length) + 1;

  /** The series of z'' = q z + r z' - W source. It ends once all the terms that the next one is made of are negligible. */
  function expand([value, slope]: State<T>, source: Sized<T>): { terms: Sized<T>; end: State<T> } {
    const terms = sized(A, [value, A.mul(slope, width)]);
    const slopes = sized(A, [terms.values[1]]);
    let size = Math.max(...terms.sizes);
    for (let n = 0, negligible = 0; negligible < memory || n < source.values.length - memory; n++) {
      const least = (A.epsilon * size) / 64;
      const products = [
        ...productsAbove(A, least, [q, terms], n),
        ...productsAbove(A, least, [r, slopes], n),
        ...productsAbove(A, least, [minusW, source], n),
      ];
      wholes[n + 2] ??= A.from(n + 2);
      const next = products.length > 0 ? A.div(products.reduce(A.add), wholes[n + 1]) : A.zero;
      const nextSize = magnitude(A, next);
      slopes.values.push(next);
      slopes.sizes.push(nextSize);
      terms.values.push(A.div(next, wholes[n + 2]));
      terms.sizes.push(nextSize / (n + 2));
      size = Math.max(size, nextSize);
      if (!Number.isFinite(size)) throw new Diverged("the solution overflows in shooting");
      negligible = nextSize <= (A.epsilon * size) / 8 ? negligible + 1 : 0;
    }
    return { terms, end: [terms.values.reduceRight(A.add), A.div(slopes.values.reduceRight(A.add), width)] };
  }

  const { terms, end } = expand(start.state, sized(A, []));
  return { state: end, byLambda: start.byLambda && expand(start.byLambda, terms).end };
}

/** The summands of coefficient n of the product of two polynomials, without those that are too small to matter. */
function productsAbove<T>(A: Arithmetic<T>, least: number, [x, y]: readonly Sized<T>[], n: number): T[] {
  const products: T[] = [];
  for (let k = Math.max(0, n - y.values.length + 1); k <= n && k < x.values.length; k++) {
    if (!(x.sizes[k] * y.sizes[n - k] <= least)) products.push(A.mul(x.values[k], y.values[n - k]));
  }
  return products;
}
