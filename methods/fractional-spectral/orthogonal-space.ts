/** What an operational-matrix method needs of its basis, and what follows from that alone. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import type { Rule } from "../../numerics/quadrature/gauss.ts";
import type { Problem } from "../../problems/problem.ts";
import { type Expansion, expansion, type TrialSpace } from "../spectral/weighted-residual.ts";

/** Row i holds the coefficients of the image of basis function i, so a row vector of coefficients multiplies from the left. */
export type Matrix<T> = readonly (readonly T[])[];

/** Orthogonal functions of the problem's variable. Fractional operators start at the domain's left end. */
export interface OrthogonalSpace<T> {
  readonly basis: Basis<T>;
  /** The true Caputo derivative of every basis function at t. */
  caputo(t: T, order: T): T[];
  /** The Caputo derivative, projected back on the basis. */
  derivativeMatrix(order: T): Matrix<T>;
}

/** Polynomials in their own variable, and their squared norms. */
export interface Family<T> {
  readonly polynomials: Basis<T>;
  readonly norms: readonly T[];
}

/** The coefficients of several functions, by a rule for the family's weight. */
export function projectByRule<T>(
  A: Arithmetic<T>,
  { polynomials, norms }: Family<T>,
  { nodes, weights }: Rule<T>,
  functions: (x: T) => readonly T[],
): T[][] {
  const matrix: T[][] = [];
  nodes.forEach((x, k) => {
    const tests = polynomials.at(x, 0).map((value, j) => A.div(A.mul(weights[k], value), norms[j]));
    functions(x).forEach((value, i) => {
      matrix[i] ??= A.zeros(norms.length);
      A.addScaled(matrix[i], value, tests);
    });
  });
  return matrix;
}

export function scaled<T>(A: Arithmetic<T>, factor: T, row: readonly T[]): T[] {
  return row.map((value) => A.mul(factor, value));
}

/** row times matrix. */
export function image<T>(A: Arithmetic<T>, row: readonly T[], matrix: Matrix<T>): T[] {
  const result = A.zeros(matrix[0].length);
  for (let i = 0; i < row.length; i++) A.addScaled(result, row[i], matrix[i]);
  return result;
}

export function identity<T>(A: Arithmetic<T>, size: number): T[][] {
  return Array.from({ length: size }, (_, i) => A.zeros(size).with(i, A.one));
}

/** D^order = J^rest D^whole, with 0 <= rest < 1. */
export function splitOrder<T>(A: Arithmetic<T>, order: T): { whole: number; rest: T } {
  const whole = -A.toNumber(A.floor(A.neg(order))) || 0;
  return { whole, rest: A.sub(A.from(whole), order) };
}

/** Computes once an order, for the life of one solve. */
export function oncePerOrder<T, R>(A: Arithmetic<T>, compute: (order: T) => R): (order: T) => R {
  const known = new Map<string, R>();
  return (order) => {
    const key = A.toText(order);
    const result = known.get(key) ?? compute(order);
    known.set(key, result);
    return result;
  };
}

/** For collocation: a fractional derivative is its expansion in the basis, cut off at degree N, and not the true one. */
export function truncatedDerivatives<T>(problem: Problem<T>, space: OrthogonalSpace<T>): TrialSpace<T> {
  const { arithmetic: A, domain, conditions } = problem;
  if (conditions.terms.some((term) => term.type === "point" && !Number.isInteger(term.order))) {
    throw new Unsupported("does not handle fractional derivatives in the conditions");
  }
  return {
    basis: space.basis,
    derivative({ order, preciseOrder }, t) {
      if (Number.isInteger(order)) return space.basis.at(t, order);
      if (A.compare(t, domain[0]) < 0) throw new Unsupported("a fractional derivative is read before the left end");
      const values = space.basis.at(t, 0);
      return space.derivativeMatrix(preciseOrder).map((row) => A.dot(row, values));
    },
  };
}

/** The solution with these coefficients, and its true Caputo derivatives. */
export function solutionIn<T>(A: Arithmetic<T>, space: OrthogonalSpace<T>, coefficients: Matrix<T>): Expansion<T> {
  return {
    ...expansion(A, space.basis, coefficients),
    caputo(t, order) {
      const row = space.caputo(t, order);
      return coefficients.map((column) => A.dot(row, column));
    },
  };
}

/** f, which declines the problem wherever it has no finite value. */
export function definedThroughout<T>(A: Arithmetic<T>, f: (t: T) => T): (t: T) => T {
  return (t) => {
    const value = f(t);
    if (A.compare(A.sub(value, value), A.zero) === 0) return value;
    const place = Number(A.toNumber(t).toPrecision(4));
    throw new Unsupported(`the projection needs the equation at ${place}, where it has no finite value`);
  };
}
