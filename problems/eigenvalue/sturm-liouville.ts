/** Recognises a Sturm-Liouville problem, however it is written. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Interval } from "../../numerics/interval.ts";
import type { State } from "../../numerics/series/taylor-shooting.ts";
import { evaluateConstant } from "../compile.ts";
import type { Expression } from "../expression.ts";
import { isZero, negate, over, zero } from "../symbolic/build.ts";
import { polynomialIn } from "../symbolic/polynomial.ts";
import { replaceTerms, termsIn } from "../symbolic/shape.ts";
import type { Formula, Term } from "../terms.ts";
import { handles } from "../traits.ts";
import type { EigenvalueProblem } from "./eigenvalue-problem.ts";

/** The condition at one end: (y, y') is a multiple of `constant + lambda slope`. */
export interface EndCondition<T> {
  readonly constant: State<T>;
  readonly slope: State<T>;
}

/** y'' = (potential - lambda weight) y + drift y', with one condition at each end. */
export interface SturmLiouville<T = number> {
  readonly arithmetic: Arithmetic<T>;
  readonly variable: string;
  readonly domain: Interval<T>;
  /** lambda is this power of the eigenvalue that the problem names. */
  readonly power: number;
  readonly potential: Expression;
  readonly weight: Expression;
  readonly drift: Expression;
  readonly ends: readonly [EndCondition<T>, EndCondition<T>];
}

/** Entry [order][n] multiplies the derivative of that order and the n-th power of the eigenvalue. */
type Coefficients = readonly (readonly Expression[] | undefined)[];

function coefficientsOf<T>({ partials }: Formula<T>, terms: readonly Term<T>[], eigenvalue: string): Coefficients {
  return [0, 1, 2].map((order) => {
    const matching = partials.filter(({ term }) => terms[term].type === "point" && terms[term].order === order);
    const sum = matching.reduce<Expression>(
      (left, { expression: right }) => ({ type: "binary", operator: "+", left, right }),
      zero,
    );
    return polynomialIn(matching.length === 1 ? matching[0].expression : sum, eigenvalue);
  });
}

/** The problem in that form, or why it has none. */
export function sturmLiouvilleForm<T>(problem: EigenvalueProblem<T>): SturmLiouville<T> | string {
  const { arithmetic: A, equations, conditions, eigenvalue, variable, domain } = problem;
  const handled = handles(problem, ["variable-coefficients", "higher-order", "boundary-conditions"]);
  if (handled !== true) return handled;
  if (problem.traits.order !== 2) return "needs an equation of the second order";
  const formulas = [...equations.formulas, ...conditions.formulas];
  if (!formulas.every(({ expression }) => isZero(replaceTerms(expression, () => zero))))
    return "needs a homogeneous equation and homogeneous conditions";

  const isAt = (end: T, term: Term<T>): boolean =>
    term.type === "point" && term.order < 2 && term.affine !== undefined && A.compare(term.affine.offset, end) === 0;
  const [left, right] = domain.map((end) =>
    conditions.formulas.find(({ expression }) => termsIn(expression).every((i) => isAt(end, conditions.terms[i]))),
  );
  if (!left || !right || left === right) return "needs one condition on the value and the slope at each end";

  const equation = coefficientsOf(equations.formulas[0], equations.terms, eigenvalue);
  const ends = [left, right].map((formula) => coefficientsOf(formula, conditions.terms, eigenvalue));
  const power = (equation[0]?.length ?? 0) - 1;
  const isAffine = (polynomial: Coefficients[number]): boolean =>
    polynomial?.every((coefficient, n) => n === 0 || n === power || isZero(coefficient)) ?? false;
  if (
    power < 1 ||
    equation[1]?.length !== 1 ||
    equation[2]?.length !== 1 ||
    ![equation, ...ends].flat().every(isAffine)
  )
    return `needs one power of ${eigenvalue} to enter linearly, and in the equation only beside the unknown itself`;

  const part = (table: Coefficients, order: number, n: number): Expression => table[order]?.[n] ?? zero;
  const overLeading = (tree: Expression): Expression => over(tree, part(equation, 2, 0));
  const allowed = (table: Coefficients, n: number): State<T> => [
    evaluateConstant(A, part(table, 1, n)),
    evaluateConstant(A, negate(part(table, 0, n))),
  ];
  const [start, finish] = ends.map((table) => ({ constant: allowed(table, 0), slope: allowed(table, power) }));
  return {
    arithmetic: A,
    variable,
    domain,
    power,
    potential: overLeading(negate(part(equation, 0, 0))),
    weight: overLeading(part(equation, 0, power)),
    drift: overLeading(negate(part(equation, 1, 0))),
    ends: [start, finish],
  };
}

export function lambdaOf<T>({ arithmetic: A, power }: SturmLiouville<T>, eigenvalue: T): T {
  return A.pow(eigenvalue, A.from(power));
}

export function eigenvalueOf<T>({ arithmetic: A, power }: SturmLiouville<T>, lambda: T): T {
  return A.pow(lambda, A.div(A.one, A.from(power)));
}
