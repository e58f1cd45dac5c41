/**
 * The functions P_j^(alpha, beta)(2 s - 1) of s = x^power, where x runs from 0 to 1 over the domain. They are orthogonal
 * under (1 - s)^alpha s^beta ds.
 *
 * The papers expand them in powers, and those sums cancel: float64 has no digit left by N = 12 for the double sum and
 * by N = 24 for a single one. Here no power is formed. A fractional operator takes a polynomial to a power of s times
 * a mean of its values on [0, s], which is again a polynomial, and Gauss rules give both the mean and its projection.
 */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { jacobiBasis } from "../../numerics/polynomials/families.ts";
import { mapNodes } from "../../numerics/polynomials/nodes.ts";
import { gaussJacobi, type Rule } from "../../numerics/quadrature/gauss.ts";
import type { Problem } from "../../problems/problem.ts";
import { type Integrands, unitIntegrals } from "./line-integral.ts";
import {
  definedThroughout,
  type Family,
  identity,
  type Matrix,
  type OrthogonalSpace,
  oncePerOrder,
  projectByRule,
  scaled,
  splitOrder,
} from "./orthogonal-space.ts";

/** It takes the polynomial P to factor s^exponent sum_k weights[k] P^(whole)(s nodes[k]). */
interface Operator<T> {
  readonly factor: T;
  readonly exponent: T;
  readonly whole: number;
  readonly mean: Rule<T>;
}

export interface JacobiShape {
  readonly alpha: number;
  readonly beta: number;
  /** Unless it is 1, only derivatives up to the first exist. */
  readonly power: number;
}

const legendreShape: JacobiShape = { alpha: 0, beta: 0, power: 1 };

export class JacobiSpace<T> implements OrthogonalSpace<T>, Family<T> {
  readonly polynomials: Basis<T>;
  readonly norms: T[];
  readonly basis: Basis<T>;
  readonly derivativeMatrix: (order: T) => Matrix<T>;
  readonly #arithmetic: Arithmetic<T>;
  readonly #shape: { readonly alpha: T; readonly beta: T; readonly power: T };
  readonly #left: T;
  readonly #length: T;
  readonly #derivative: (order: T) => Operator<T>;

  constructor({ arithmetic: A, domain }: Problem<T>, degree: number, shape = legendreShape) {
    const [alpha, beta, power] = [shape.alpha, shape.beta, shape.power].map((value) => A.from(value));
    this.#arithmetic = A;
    this.#shape = { alpha, beta, power };
    this.#left = domain[0];
    this.#length = A.sub(domain[1], domain[0]);
    this.polynomials = jacobiBasis(A, degree, alpha, beta, [A.zero, A.one]);
    this.norms = squaredNorms(A, degree, alpha, beta);
    this.#derivative = oncePerOrder(A, (order) => {
      const { whole, rest } = splitOrder(A, order);
      return shape.power === 1 ? this.#polynomialOperator(whole, rest) : this.#derivativeInPower(order);
    });
    this.derivativeMatrix = oncePerOrder(A, (order) =>
      A.compare(order, A.zero) === 0 ? identity(A, degree + 1) : this.#matrix(this.#derivative(order)),
    );
    this.basis = {
      size: degree + 1,
      at: (t, order) => (order === 0 ? this.polynomials.at(this.#s(t), 0) : this.caputo(t, A.from(order))),
    };
  }

  /** The t that belongs to s. */
  place(s: T): T {
    const A = this.#arithmetic;
    return A.add(this.#left, A.mul(this.#length, A.pow(s, A.div(A.one, this.#shape.power))));
  }

  caputo(t: T, order: T): T[] {
    const A = this.#arithmetic;
    const operator = this.#derivative(order);
    const s = this.#s(t);
    return scaled(A, A.pow(s, operator.exponent), this.#polynomialPart(operator, s));
  }

  /** The Riemann-Liouville integral, projected back on the basis. For power 1 only. */
  integralMatrix(order: T): Matrix<T> {
    return this.#matrix(this.#polynomialOperator(0, order));
  }

  /** The coefficients of f, to working precision. */
  project(f: (t: T) => T): T[] {
    const A = this.#arithmetic;
    const { alpha, beta } = this.#shape;
    const defined = definedThroughout(A, f);
    const integrands = (s: T, rest: T): Integrands<T> => ({
      factor: A.mul(A.mul(A.pow(rest, alpha), A.pow(s, beta)), defined(this.place(s))),
      values: this.polynomials.at(s, 0),
    });
    const integrals = unitIntegrals(A, integrands, "a known term against the Jacobi polynomials");
    return integrals.map((integral, j) => A.div(integral, this.norms[j]));
  }

  #s(t: T): T {
    const A = this.#arithmetic;
    return A.pow(A.div(A.sub(t, this.#left), this.#length), this.#shape.power);
  }

  #polynomialPart({ factor, whole, mean }: Operator<T>, s: T): T[] {
    const A = this.#arithmetic;
    const sums = A.zeros(this.basis.size);
    for (const [k, node] of mean.nodes.entries()) {
      A.addScaled(sums, A.mul(factor, mean.weights[k]), this.polynomials.at(A.mul(s, node), whole));
    }
    return sums;
  }

  #matrix(operator: Operator<T>): Matrix<T> {
    const A = this.#arithmetic;
    const exponent = A.add(this.#shape.beta, operator.exponent);
    if (!(A.compare(exponent, A.neg(A.one)) > 0)) {
      throw new Unsupported("the basis's derivatives cannot be projected: order / power must be below beta + 2");
    }
    const rule = unitGaussJacobi(A, this.basis.size, this.#shape.alpha, exponent);
    return projectByRule(A, this, rule, (s) => this.#polynomialPart(operator, s));
  }

  /** J^mu D^whole for power 1, where J^mu P(s) = s^mu / Gamma(mu) * integral of (1 - u)^(mu-1) P(s u) du. */
  #polynomialOperator(whole: number, mu: T): Operator<T> {
    const A = this.#arithmetic;
    const stretch = A.pow(this.#length, A.sub(mu, A.from(whole)));
    if (A.compare(mu, A.zero) === 0) {
      return { factor: stretch, exponent: mu, whole, mean: { nodes: [A.one], weights: [A.one] } };
    }
    const mean = unitGaussJacobi(A, Math.ceil(this.basis.size / 2), A.sub(mu, A.one), A.zero);
    return { factor: A.div(stretch, A.gamma(mu)), exponent: mu, whole, mean };
  }

  #derivativeInPower(nu: T): Operator<T> {
    const A = this.#arithmetic;
    const { power } = this.#shape;
    const place = A.compare(nu, A.one);
    if (place > 0) throw new Unsupported("with a power other than 1, the basis has no derivative above the first");
    const mean = place === 0 ? { nodes: [A.one], weights: [power] } : powerMean(A, this.basis.size - 1, power, nu);
    return { factor: A.pow(this.#length, A.neg(nu)), exponent: A.sub(A.one, A.div(nu, power)), whole: 1, mean };
  }
}

/** The n-point rule for the weight (1 - s)^alpha s^beta on [0, 1]. */
export function unitGaussJacobi<T>(A: Arithmetic<T>, n: number, alpha: T, beta: T): Rule<T> {
  const { nodes, weights } = gaussJacobi(A, n, alpha, beta);
  const shrink = A.pow(A.from(0.5), A.add(A.add(alpha, beta), A.one));
  return { nodes: mapNodes(A, nodes, [A.zero, A.one]), weights: scaled(A, shrink, weights) };
}

function squaredNorms<T>(A: Arithmetic<T>, degree: number, alpha: T, beta: T): T[] {
  const { add, mul, div, from, gamma } = A;
  const sumPlus = (k: number): T => add(add(alpha, beta), from(k));
  const norms = [div(mul(gamma(add(alpha, A.one)), gamma(add(beta, A.one))), gamma(sumPlus(2)))];
  for (let j = 1; j <= degree; j++) {
    const ratio = div(mul(add(alpha, from(j)), add(beta, from(j))), mul(from(j), sumPlus(2 * j + 1)));
    norms.push(mul(mul(norms[j - 1], ratio), j === 1 ? A.one : div(sumPlus(2 * j - 1), sumPlus(j))));
  }
  return norms;
}

/**
 * For 0 < nu < 1, D^nu P(x^p) = s^(1 - nu/p) times the integral of P'(s v^p) p v^(p-1) (1 - v)^-nu / Gamma(1 - nu) dv.
 * This is the rule in u = v^p, on n Gauss-Legendre nodes, that has the Legendre moments of that weight.
 */
function powerMean<T>(A: Arithmetic<T>, n: number, p: T, nu: T): Rule<T> {
  const { add, sub, mul, div, pow, gamma, one } = A;
  const legendre = jacobiBasis(A, n - 1, A.zero, A.zero, [A.zero, one]);
  // Less their value at 1, the polynomials cancel the singularity there.
  const atOne = legendre.at(one, 0);
  const scale = div(p, gamma(sub(one, nu)));
  const integrands = (v: T, rest: T): Integrands<T> => {
    const u = pow(v, p);
    const factor = mul(scale, div(div(u, v), pow(rest, nu)));
    return { factor, values: legendre.at(u, 0).map((value, k) => sub(value, atOne[k])) };
  };
  const total = div(gamma(add(p, one)), gamma(sub(add(p, one), nu)));
  const moments = unitIntegrals(A, integrands, "the fractional kernel").map((moment, k) =>
    mul(add(moment, total), A.from(2 * k + 1)),
  );
  const { nodes, weights } = unitGaussJacobi(A, n, A.zero, A.zero);
  return { nodes, weights: nodes.map((u, k) => mul(weights[k], A.dot(moments, legendre.at(u, 0)))) };
}
