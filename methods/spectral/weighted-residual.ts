/**
 * The weighted-residual engine. Each unknown is an expansion in one basis, and a method is the list of constraints
 * that it puts on the coefficients. These are held in one vector, unknown after unknown.
 */
import type { Solution } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { newton } from "../../numerics/newton.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { scaled } from "../../numerics/series/series-recurrences.ts";
import type { Problem } from "../../problems/problem.ts";
import type { Formula, PointTerm, Term } from "../../problems/terms.ts";
import type { Traits } from "../../problems/traits.ts";

/** One scalar equation for the coefficients: its residual, and its gradient as a new array. */
export type Constraint<T> = (coefficients: readonly T[]) => { residual: T; gradient: T[] };

export type Expansion<T> = Solution<T> & { readonly coefficients: readonly (readonly T[])[] };

export interface TrialSpace<T> {
  readonly basis: Basis<T>;
  /** What the method takes for the term's derivative of each basis function at t. By default the true one, of whole order. */
  readonly derivative?: (term: PointTerm<T>, t: T) => T[];
}

/** row . coefficients = rightSide. */
export function linearConstraint<T>(A: Arithmetic<T>, row: readonly T[], rightSide: T): Constraint<T> {
  return (coefficients) => ({ residual: A.sub(A.dot(row, coefficients), rightSide), gradient: row.slice() });
}

/** One of the problem's equations, imposed at t. */
export function equationAt<T>(problem: Problem<T>, space: TrialSpace<T>, equation: number, t: T): Constraint<T> {
  return formulaAt(
    problem,
    space,
    { terms: problem.equations.terms, formula: problem.equations.formulas[equation] },
    t,
  );
}

export function conditionConstraints<T>(problem: Problem<T>, space: TrialSpace<T>): Constraint<T>[] {
  const { terms, formulas } = problem.conditions;
  return formulas.map((formula) => formulaAt(problem, space, { terms, formula }, problem.domain[0]));
}

const isLinear = (traits: Traits): boolean => traits.linear && !traits.features.has("nonlinear-conditions");

function pointTerm<T>(term: Term<T>, { derivative }: TrialSpace<T>): PointTerm<T> {
  if (term.type !== "point" || (!term.affine && term.argument.partials.length > 0)) {
    throw new Unsupported("does not handle integrals of the solution or state-dependent arguments");
  }
  if (!derivative && !Number.isInteger(term.order)) throw new Unsupported("does not handle fractional derivatives");
  return term;
}

/** What the term makes of each basis function when the formula is read at t. */
function rowOf<T>({ basis, derivative }: TrialSpace<T>, term: PointTerm<T>, t: T, spare?: T[]): T[] {
  const argument = term.undelayed ? t : term.argument.at(t);
  return derivative?.(term, argument) ?? basis.at(argument, term.order, spare);
}

function formulaAt<T>(
  { arithmetic: A, unknowns, traits }: Problem<T>,
  space: TrialSpace<T>,
  { terms, formula }: { terms: readonly Term<T>[]; formula: Formula<T> },
  t: T,
): Constraint<T> {
  const { size } = space.basis;
  if (isLinear(traits)) {
    const row = A.zeros(unknowns.length * size);
    const spare = A.zeros(size);
    const values = A.zeros(terms.length);
    for (const { term: index, at: slope } of formula.partials) {
      const term = pointTerm(terms[index], space);
      A.addScaled(row, slope(t, values), rowOf(space, term, t, spare), 0, term.unknown * size);
    }
    return linearConstraint(A, row, A.neg(formula.at(t, values)));
  }
  const uses = formula.partials.map(({ term: index, at: slope }) => {
    const term = pointTerm(terms[index], space);
    return { index, slope, offset: term.unknown * size, row: rowOf(space, term, t) };
  });
  return (coefficients) => {
    const values = A.zeros(terms.length);
    for (const { index, row, offset } of uses)
      values[index] = A.dot(row, offset === 0 ? coefficients : coefficients.slice(offset));
    const gradient = A.zeros(unknowns.length * size);
    for (const { slope, row, offset } of uses) A.addScaled(gradient, slope(t, values), row, 0, offset);
    return { residual: formula.at(t, values), gradient };
  };
}

/** Solves a linear problem by one elimination, and any other by Newton's method from `start`, by default zero. */
export function solveConstraints<T>(
  problem: Problem<T>,
  basis: Basis<T>,
  constraints: readonly Constraint<T>[],
  start?: () => readonly T[],
): Expansion<T> {
  const { arithmetic: A, unknowns, traits } = problem;
  const size = unknowns.length * basis.size;
  if (constraints.length !== size)
    throw new Error(`the method gives ${constraints.length} equations for ${size} coefficients`);
  const system = (coefficients: readonly T[]): { residual: T[]; jacobian: T[][] } => {
    const residual = A.zeros(size);
    const jacobian: T[][] = [];
    for (let i = 0; i < size; i++) ({ residual: residual[i], gradient: jacobian[i] } = constraints[i](coefficients));
    return { residual, jacobian };
  };
  let solved: T[];
  if (isLinear(traits)) {
    const { residual, jacobian } = system(A.zeros(size));
    solved = solveLinear(A, jacobian, scaled(A, residual, A.neg(A.one)));
  } else {
    solved = newton(A, system, start?.() ?? A.zeros(size));
  }
  return expansion(
    A,
    basis,
    unknowns.map((_, i) => solved.slice(i * basis.size, (i + 1) * basis.size)),
  );
}

/** The solution whose unknown i is sum_n coefficients[i][n] basis_n. */
export function expansion<T>(A: Arithmetic<T>, basis: Basis<T>, coefficients: readonly (readonly T[])[]): Expansion<T> {
  const spare = A.zeros(basis.size);
  const derivative = (t: T, order: number): T[] => {
    const row = basis.at(t, order, spare);
    return coefficients.length === 1 ? [A.dot(row, coefficients[0])] : coefficients.map((column) => A.dot(row, column));
  };
  return { at: (t) => derivative(t, 0), derivative, coefficients };
}
