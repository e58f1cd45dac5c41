import type { Solution } from "../harness/solver.ts";

/** Which limit is meant at a mesh point. */
export type Side = "left" | "right";

/**
 * Polynomial pieces on a mesh that grows to the right: the dense output of a step-by-step method, and the past that
 * it reads. The first and the last piece continue beyond the mesh.
 *
 * Each piece is kept as a Chebyshev series in x, which runs from -1 to 1 over the piece.
 */
export class PiecewiseSolution {
  readonly components: number;
  /** Coefficients a component and piece: the degree plus one. */
  readonly width: number;
  /** Piece p lies between mesh[p] and mesh[p + 1]. */
  readonly #mesh: number[];
  readonly #coefficients: number[] = [];
  readonly #scratch: number[] = [];
  #lastFound = 0;

  constructor(start: number, components: number, degree: number) {
    this.components = components;
    this.width = degree + 1;
    this.#mesh = [start];
  }

  get mesh(): readonly number[] {
    return this.#mesh;
  }

  get pieces(): number {
    return this.#mesh.length - 1;
  }

  get end(): number {
    return this.#mesh[this.#mesh.length - 1];
  }

  /** Adds a piece up to `end`. series[i * width + k] multiplies T_k(x) in component i. */
  appendChebyshev(end: number, series: ArrayLike<number>): void {
    const size = this.components * this.width;
    const offset = this.pieces * size;
    for (let k = 0; k < size; k++) this.#coefficients[offset + k] = series[k];
    this.#mesh.push(end);
  }

  /** Adds a piece up to `end`. powers[i * width + k] multiplies theta^k in component i; theta runs from 0 to 1. */
  appendPowers(end: number, powers: ArrayLike<number>): void {
    const { width } = this;
    const series = this.#coefficients;
    const offset = this.pieces * this.components * width;
    for (let row = 0; row < this.components * width; row += width) {
      // Horner's rule, with theta T_k = T_k / 2 + (T_{k+1} + T_{|k-1|}) / 4.
      const first = offset + row;
      series[first] = powers[row + width - 1];
      for (let degree = 1; degree < width; degree++) {
        series[first + degree] = 0;
        let below = 0;
        for (let k = 0; k <= degree; k++) {
          const own = series[first + k];
          series[first + k] = own / 2 + (below + (k < degree ? series[first + k + 1] : 0)) / 4;
          below = k === 0 ? 2 * own : own;
        }
        series[first] += powers[row + width - 1 - degree];
      }
    }
    this.#mesh.push(end);
  }

  /** Takes back the newest piece, so that a trial step can be read like the past and then replaced. */
  dropLast(): void {
    this.#mesh.pop();
  }

  /** The piece that holds t. Lookups near the previous one take constant time. */
  pieceAt(t: number, side: Side = "left"): number {
    const mesh = this.#mesh;
    const last = mesh.length - 2;
    let low = this.#lastFound;
    if (!(low <= last && mesh[low] < t && t <= mesh[low + 1])) {
      low = 0;
      for (let high = last; low < high; ) {
        const middle = (low + high) >> 1;
        if (t <= mesh[middle + 1]) high = middle;
        else low = middle + 1;
      }
      this.#lastFound = low;
    }
    return side === "right" && low < last && t === mesh[low + 1] ? low + 1 : low;
  }

  /** A component, or its derivative of the given order. */
  value(t: number, component: number, order = 0, side: Side = "left"): number {
    return this.valueOn(this.pieceAt(t, side), t, component, order);
  }

  /** The same from the polynomial of one piece, wherever t lies. */
  valueOn(piece: number, t: number, component: number, order = 0): number {
    const { width } = this;
    const from = this.#mesh[piece];
    const to = this.#mesh[piece + 1];
    const x = (t - from - (to - t)) / (to - from);
    const first = (piece * this.components + component) * width;
    if (order === 0) return chebyshevSum(this.#coefficients, first, width, x);
    if (order >= width) return 0;
    const series = this.#scratch;
    for (let k = 0; k < width; k++) series[k] = this.#coefficients[first + k];
    for (let m = 0; m < order; m++) differentiateSeries(series, width - m, 2 / (to - from));
    return chebyshevSum(series, 0, width - order, x);
  }

  /** Every component as one unknown, left-continuous. Spread it to add `errorEstimate` or `breakpoints`. */
  solution(): Solution {
    const derivative = (t: number, order: number): number[] => {
      const piece = this.pieceAt(t);
      const values: number[] = [];
      for (let i = 0; i < this.components; i++) values.push(this.valueOn(piece, t, i, order));
      return values;
    };
    return { at: (t) => derivative(t, 0), derivative, mesh: this.#mesh };
  }
}

/** The sum of series[first + k] T_k(x) over k < count, by Clenshaw's recurrence. */
export function chebyshevSum(series: readonly number[], first: number, count: number, x: number): number {
  const twice = 2 * x;
  let next = 0;
  let afterNext = 0;
  for (let k = first + count - 1; k > first; k--) {
    const current = series[k] - afterNext + twice * next;
    afterNext = next;
    next = current;
  }
  return series[first] - afterNext + x * next;
}

/** In place, by d_{k-1} = d_{k+1} + 2 k c_k, times `scale`. The series becomes one term shorter. */
function differentiateSeries(series: number[], count: number, scale: number): void {
  let above = 0;
  let own = 0;
  for (let k = count - 1; k >= 1; k--) {
    const below = above + 2 * k * series[k];
    series[k] = own * scale;
    above = own;
    own = below;
  }
  series[0] = (own * scale) / 2;
}
