/**
 * Many integrals at once by a double-exponential rule: the trapezoidal rule in a variable u in which the integrands die
 * out both ways. A projection needs one integral a basis function, and this evaluates the projected function once for all.
 */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { magnitude } from "../../numerics/magnitudes.ts";
import { abscissae } from "../../numerics/quadrature/tanh-sinh-rule.ts";

/** The integrands at one point, as a common factor and the rest. */
export interface Integrands<T> {
  readonly factor: T;
  readonly values: readonly T[];
}

interface Line<T> {
  /** The integrands times dx/du. */
  at(u: number): Integrands<T>;
  /** Below and above u = 0: how far the rule always goes, how far it may, and what that end is called. */
  readonly ends: readonly { readonly least: number; readonly most: number; readonly name: string }[];
}

const firstStep = 1 / 4;
const finestStep = 1 / 512;

/** Float64 ends at exp(-690); more digits get proportionally more room. */
const depthOf = <T>({ digits = 16 }: Arithmetic<T>): number => 690 * Math.max(1, digits / 16);

/** The integrals over x > 0 of functions that decay exponentially, through x = exp(u - exp(-u)). */
export function halfLineIntegrals<T>(A: Arithmetic<T>, integrands: (x: T) => Integrands<T>, what: string): T[] {
  const reach = Math.log(depthOf(A));
  const at = (u: number): Integrands<T> => {
    const decay = A.exp(A.from(-u));
    const x = A.exp(A.sub(A.from(u), decay));
    const { factor, values } = integrands(x);
    return { factor: A.mul(factor, A.mul(x, A.add(A.one, decay))), values };
  };
  const ends = [
    { least: 2, most: reach, name: "the left end" },
    { least: 4.25, most: reach, name: "infinity" },
  ];
  return trapezoidal(A, { at, ends }, what);
}

/** The integrals over 0 < s < 1 by the tanh-sinh rule. `rest` is 1 - s, to full relative accuracy. */
export function unitIntegrals<T>(A: Arithmetic<T>, integrands: (s: T, rest: T) => Integrands<T>, what: string): T[] {
  const abscissa = abscissae(A);
  const at = (u: number): Integrands<T> => {
    const { near, far, slope } = abscissa(Math.abs(u));
    const { factor, values } = u < 0 ? integrands(near, far) : integrands(far, near);
    return { factor: A.mul(factor, A.mul(slope, near)), values };
  };
  const most = Math.asinh(depthOf(A) / Math.PI);
  return trapezoidal(
    A,
    { at, ends: ["the left end", "the right end"].map((name) => ({ least: 2, most, name })) },
    what,
  );
}

/**
 * Walks outwards until every term is negligible, then halves the step. Each halving about doubles the correct digits,
 * so when two sums share three quarters of them the finer one has them all.
 */
function trapezoidal<T>(A: Arithmetic<T>, line: Line<T>, what: string): T[] {
  const sums = new Sums(A, line, what);
  const [below, above] = line.ends.map(({ least, most, name }, side) => {
    for (let u = firstStep; u <= most; u += firstStep) {
      if (sums.add(side === 0 ? -u : u) <= A.epsilon / 16 && u >= least) return u;
    }
    throw new Unsupported(`the integral of ${what} diverges at ${name}, or converges too slowly there`);
  });
  for (let step = firstStep / 2; step >= finestStep; step /= 2) {
    const coarse = sums.values.map((value) => A.add(value, value));
    for (let u = step - below; u < above; u += 2 * step) sums.add(u);
    const agrees = (value: T, j: number): boolean =>
      magnitude(A, A.sub(value, coarse[j])) <= A.epsilon ** 0.75 * sums.sizes[j];
    if (sums.values.every(agrees)) return sums.values.map((value) => A.mul(value, A.from(step)));
  }
  throw new Unsupported(`the quadrature of ${what} does not converge: it is singular, rough or noisy inside the range`);
}

/** The running sums of the terms and of their magnitudes, starting with those at u = 0. */
class Sums<T> {
  readonly values: T[] = [];
  readonly sizes: number[] = [];
  readonly #arithmetic: Arithmetic<T>;
  readonly #line: Line<T>;
  readonly #what: string;

  constructor(arithmetic: Arithmetic<T>, line: Line<T>, what: string) {
    this.#arithmetic = arithmetic;
    this.#line = line;
    this.#what = what;
    this.add(0);
  }

  /** Returns the largest share that a new term has in its sum of magnitudes. */
  add(u: number): number {
    const A = this.#arithmetic;
    const { factor, values } = this.#line.at(u);
    let share = 0;
    for (let j = 0; j < values.length; j++) {
      const term = A.mul(factor, values[j]);
      const size = magnitude(A, term);
      if (!Number.isFinite(size)) throw new Unsupported(`the integral of ${this.#what} overflows`);
      this.values[j] = A.add(this.values[j] ?? A.zero, term);
      this.sizes[j] = (this.sizes[j] ?? 0) + size;
      if (size > 0) share = Math.max(share, size / this.sizes[j]);
    }
    return share;
  }
}
