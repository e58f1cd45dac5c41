/** A problem rearranged as step-by-step and series methods need it: start values, and highest derivatives isolated. */
import { Diverged, Unsupported } from "../numerics/failures.ts";
import { solveLinear } from "../numerics/linear-system.ts";
import { newton } from "../numerics/newton.ts";
import type { Expression } from "./expression.ts";
import type { Problem } from "./problem.ts";
import { negate, over, zero } from "./symbolic/build.ts";
import { differentiate } from "./symbolic/derivative.ts";
import { isAffineIn, replaceTerms, termsIn } from "./symbolic/shape.ts";
import { type Formula, formula, type Term } from "./terms.ts";

/**
 * values[i][k] is derivative k of unknown i at the left end, for k below that unknown's order.
 * Throws `Unsupported` unless the conditions fix exactly these. If they are nonlinear, Newton's method starts from
 * `guess`, in the same order, or else from ones.
 */
export function initialValues<T>(
  { arithmetic: A, conditions, domain, traits }: Problem<T>,
  guess?: readonly T[],
): T[][] {
  const counts = traits.orders.map(Math.ceil);
  const offsets = counts.map((_, i) => counts.slice(0, i).reduce((sum, count) => sum + count, 0));
  const size = counts.reduce((sum, count) => sum + count, 0);
  const columns = conditions.terms.map((term) =>
    term.type === "point" && Number.isInteger(term.order) && term.order < counts[term.unknown]
      ? offsets[term.unknown] + term.order
      : -1,
  );
  if (traits.features.has("boundary-conditions") || columns.includes(-1) || conditions.formulas.length !== size) {
    throw new Unsupported("needs the initial value of each unknown and of its derivatives below the highest");
  }
  const system = (x: readonly T[]): { residual: T[]; jacobian: T[][] } => {
    const values = columns.map((column) => x[column]);
    const jacobian = conditions.formulas.map(({ partials }) => {
      const row = A.zeros(size);
      for (const { term, at } of partials) row[columns[term]] = A.add(row[columns[term]], at(domain[0], values));
      return row;
    });
    return { residual: conditions.formulas.map(({ at }) => at(domain[0], values)), jacobian };
  };
  let solved: T[] = [];
  try {
    if (size > 0 && traits.features.has("nonlinear-conditions"))
      solved = newton(A, system, guess ?? A.zeros(size).fill(A.one));
    else if (size > 0) {
      const { residual, jacobian } = system(A.zeros(size));
      solved = solveLinear(A, jacobian, residual.map(A.neg));
    }
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    throw new Diverged(`the conditions do not determine the initial values: ${error.message}`);
  }
  return counts.map((count, i) => solved.slice(offsets[i], offsets[i] + count));
}

/** Equation `equation` solved for the highest derivative of one unknown: terms[leading] = rightSide. */
interface ExplicitEquation<T = number> {
  readonly equation: number;
  readonly leading: number;
  /** Over `problem.equations.terms`; it uses no unknown's leading term. */
  readonly rightSide: Formula<T>;
}

const explicitForms = new WeakMap<object, unknown>();

/**
 * One entry an unknown, or the reason why the equations are not of that form. Like compiling,
 * this rewrites the statement and solves nothing, so it is done once a problem.
 */
export function explicitForm<T>(problem: Problem<T>): readonly ExplicitEquation<T>[] | string {
  if (!explicitForms.has(problem.equations)) explicitForms.set(problem.equations, isolateLeadingTerms(problem));
  return explicitForms.get(problem.equations) as readonly ExplicitEquation<T>[] | string;
}

function isolateLeadingTerms<T>(problem: Problem<T>): ExplicitEquation<T>[] | string {
  const { terms, formulas } = problem.equations;
  const isLeading = (term: Term<T>): boolean =>
    term.type === "point" && term.undelayed && term.order === problem.traits.orders[term.unknown];
  const explicit: ExplicitEquation<T>[] = [];
  for (const [equation, { expression }] of formulas.entries()) {
    const leading = termsIn(expression).filter((index) => isLeading(terms[index]));
    const term = terms[leading[0]];
    const isThatTerm = (node: Expression): boolean => node.type === "term" && node.index === leading[0];
    if (
      leading.length !== 1 ||
      term.type !== "point" ||
      explicit[term.unknown] ||
      !isAffineIn(expression, isThatTerm)
    ) {
      return `equation ${equation + 1} cannot be solved for the highest derivative of one unknown`;
    }
    // Not from `partials`, which fails if any other term, as in gamma(y), has no derivative.
    const coefficient = differentiate(expression, leading[0]);
    const rest = replaceTerms(expression, (index) => (index === leading[0] ? zero : undefined));
    const rightSide = formula(problem.arithmetic, over(negate(rest), coefficient), [problem.variable]);
    explicit[term.unknown] = { equation, leading: leading[0], rightSide };
  }
  return explicit;
}
