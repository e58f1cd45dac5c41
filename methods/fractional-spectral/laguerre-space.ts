/**
 * The polynomials L_j^(alpha)(x) of x = beta (t - a), orthogonal on the half line under x^alpha exp(-x).
 *
 * The papers give the operational matrices as alternating double sums, which lose every digit of float64 by N = 20.
 * Here J^mu L_j / x^mu, a polynomial, comes from a recurrence and is projected by the Gauss rule that is exact for it.
 */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { laguerreBasis } from "../../numerics/polynomials/families.ts";
import { gaussLaguerre } from "../../numerics/quadrature/gauss.ts";
import type { Problem } from "../../problems/problem.ts";
import { halfLineIntegrals, type Integrands } from "./line-integral.ts";
import {
  definedThroughout,
  type Family,
  type Matrix,
  type OrthogonalSpace,
  oncePerOrder,
  projectByRule,
  scaled,
  splitOrder,
} from "./orthogonal-space.ts";

export class LaguerreSpace<T> implements OrthogonalSpace<T>, Family<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly alpha: T;
  readonly degree: number;
  readonly polynomials: Basis<T>;
  /** Gamma(j + alpha + 1) / j!. */
  readonly norms: T[];
  readonly basis: Basis<T>;
  readonly derivativeMatrix: (order: T) => Matrix<T>;
  readonly #beta: T;
  readonly #left: T;

  constructor({ arithmetic: A, domain }: Problem<T>, degree: number, alpha: T, beta = A.one) {
    this.arithmetic = A;
    this.alpha = alpha;
    this.degree = degree;
    this.#beta = beta;
    this.#left = domain[0];
    this.polynomials = laguerreBasis(A, degree, alpha);
    const firstAbove = A.add(alpha, A.one);
    this.norms = scaled(A, A.gamma(firstAbove), binomialSeries(A, firstAbove, degree + 1));
    this.basis = {
      size: degree + 1,
      at: (t, order) => scaled(A, A.pow(beta, A.from(order)), this.polynomials.at(this.#x(t), order)),
    };
    this.derivativeMatrix = oncePerOrder(A, (order) => this.#matrix(splitOrder(A, order)));
  }

  /** The t that belongs to x. */
  place(x: T): T {
    return this.arithmetic.add(this.#left, this.arithmetic.div(x, this.#beta));
  }

  caputo(t: T, order: T): T[] {
    return this.#values(t, splitOrder(this.arithmetic, order));
  }

  /** The true Riemann-Liouville integral of every basis function at t. */
  integral(t: T, order: T): T[] {
    return this.#values(t, { whole: 0, rest: order });
  }

  integralMatrix(order: T): Matrix<T> {
    return this.#matrix({ whole: 0, rest: order });
  }

  project(f: (t: T) => T): T[] {
    const A = this.arithmetic;
    return this.projectThrough(f, (x) => ({ factor: A.pow(x, this.alpha), values: this.polynomials.at(x, 0) }));
  }

  /** The integrals of f exp(-x) against one kernel a basis function, over that function's squared norm. */
  projectThrough(f: (t: T) => T, kernels: (x: T) => Integrands<T>): T[] {
    const A = this.arithmetic;
    const defined = definedThroughout(A, f);
    const integrands = (x: T): Integrands<T> => {
      const { factor, values } = kernels(x);
      return { factor: A.mul(factor, A.mul(A.exp(A.neg(x)), defined(this.place(x)))), values };
    };
    const integrals = halfLineIntegrals(A, integrands, "the forcing against the Laguerre polynomials");
    return integrals.map((integral, j) => A.div(integral, this.norms[j]));
  }

  /** The coefficients of J^order of the polynomial with these derivatives at the left end. */
  taylorPolynomial(derivatives: readonly T[], order = this.arithmetic.zero): T[] {
    const A = this.arithmetic;
    const result = A.zeros(this.degree + 1);
    derivatives.forEach((derivative, k) => {
      // Coefficient j of x^s / Gamma(s + 1) is Gamma(s + alpha + 1) (-s)_j / (Gamma(s + 1) Gamma(j + alpha + 1)).
      const s = A.add(order, A.from(k));
      const above = A.add(s, A.one);
      const size = A.div(A.gamma(A.add(above, this.alpha)), A.mul(A.gamma(above), A.pow(this.#beta, s)));
      const shape = binomialSeries(A, A.neg(s), this.degree + 1).map((term, j) => A.div(term, this.norms[j]));
      A.addScaled(result, A.mul(derivative, size), shape);
    });
    return result;
  }

  #x(t: T): T {
    return this.arithmetic.mul(this.#beta, this.arithmetic.sub(t, this.#left));
  }

  /** The chain rule's factor for J^rest D^whole. */
  #stretch({ whole, rest }: Operator<T>): T {
    const A = this.arithmetic;
    return A.pow(this.#beta, A.sub(A.from(whole), rest));
  }

  #values(t: T, operator: Operator<T>): T[] {
    const A = this.arithmetic;
    const x = this.#x(t);
    return scaled(A, A.mul(this.#stretch(operator), A.pow(x, operator.rest)), this.#polynomialPart(operator)(x));
  }

  #matrix(operator: Operator<T>): Matrix<T> {
    const A = this.arithmetic;
    const { whole, rest } = operator;
    const size = this.degree + 1;
    const stretch = this.#stretch(operator);
    if (A.compare(rest, A.zero) === 0) {
      // L_i' = -(L_0 + ... + L_{i-1}), so a whole derivative is a Toeplitz matrix.
      const diagonals = scaled(A, whole % 2 ? A.neg(stretch) : stretch, binomialSeries(A, A.from(whole), size));
      return diagonals.map((_, i) => diagonals.map((_, j) => diagonals[i - j - whole] ?? A.zero));
    }
    const { nodes, weights } = gaussLaguerre(A, size, A.add(this.alpha, rest));
    return projectByRule(A, this, { nodes, weights: scaled(A, stretch, weights) }, this.#polynomialPart(operator));
  }

  /**
   * J^mu D^m L_i / x^mu for every i. D^m L_i^(alpha) = (-1)^m L_{i-m}^(a) with a = alpha + m, and since
   * J^mu (x f) = x J^mu f - mu J^(mu+1) f, the polynomials q_n = J^mu L_n^(a) / x^mu obey
   * (n + 1 + mu) q_{n+1} = (2n + 1 + a + mu - x) q_n - (n + a) q_{n-1} + mu q_0 (a)_{n+1} / (n + 1)!.
   */
  #polynomialPart({ whole, rest: mu }: Operator<T>): (x: T) => T[] {
    const A = this.arithmetic;
    const { add, sub, mul, div, from } = A;
    const a = add(this.alpha, from(whole));
    const first = div(from((-1) ** whole), A.gamma(add(mu, A.one)));
    const sources = scaled(A, mul(mu, first), binomialSeries(A, a, this.degree + 1));
    const steps = sources.slice(1).map((source, n) => ({
      source,
      own: add(add(a, mu), from(2 * n + 1)),
      previous: add(a, from(n)),
      divisor: add(mu, from(n + 1)),
    }));
    return (x) => {
      const q = A.zeros(this.degree + 1);
      if (whole <= this.degree) q[whole] = first;
      for (let i = whole; i < this.degree; i++) {
        const { source, own, previous, divisor } = steps[i - whole];
        q[i + 1] = div(add(sub(mul(sub(own, x), q[i]), i > 0 ? mul(previous, q[i - 1]) : A.zero), source), divisor);
      }
      return q;
    };
  }
}

/** J^rest D^whole. */
interface Operator<T> {
  readonly whole: number;
  readonly rest: T;
}

/** (s)_n / n! for n below `length`: the coefficients of (1 - z)^-s. */
function binomialSeries<T>(A: Arithmetic<T>, s: T, length: number): T[] {
  const terms = [A.one];
  for (let n = 1; n < length; n++) terms.push(A.div(A.mul(terms[n - 1], A.add(s, A.from(n - 1))), A.from(n)));
  return terms;
}
