/** A problem restated in z = (t - a)^alpha, where a is the left end, as a power series in z needs it. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { magnitude } from "../../numerics/magnitudes.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import { type Expression, mapChildren } from "../../problems/expression.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import { oncePerProblem } from "../../problems/once-per-problem.ts";
import type { Problem } from "../../problems/problem.ts";
import { number, one, over, plus, power, times } from "../../problems/symbolic/build.ts";
import { isAffineIn, isConstant } from "../../problems/symbolic/shape.ts";
import { type PointTerm, pointTerms } from "../../problems/terms.ts";
import { type Separated, separateKnown } from "./known-functions.ts";

/** The equations, with known functions in which the problem's variable now stands for z. */
interface CommensurateForm extends Separated {
  readonly alpha: Expression;
}

/** alpha is sought among the lowest fractional order divided by 1, 2, ... up to this. */
const FINEST_DIVISION = 12;

export const commensurateForm = oncePerProblem((problem): CommensurateForm => {
  const { terms, formulas } = problem.equations;
  const points = pointTerms(terms);
  for (const term of points) requireContraction(problem, term);
  const isHighest = (node: Expression): boolean =>
    node.type === "term" && points[node.index].order === problem.traits.orders[points[node.index].unknown];
  const trees = formulas.map(({ expression }) => expression);
  if (!trees.every((tree) => isAffineIn(tree, isHighest))) {
    throw new Unsupported("needs equations that are linear in the highest derivatives");
  }
  const alpha = commonOrder(problem, points);
  const separated = separateKnown(trees, terms.length);
  return { ...separated, alpha, known: separated.known.map((tree) => inPowersOf(problem, alpha, tree)) };
});

/** x / unit if that is a whole number but for rounding, else undefined. */
export function wholeMultiple<T>(A: Arithmetic<T>, x: T, unit: T): number | undefined {
  const ratio = A.div(x, unit);
  const nearest = Math.round(A.toNumber(ratio));
  const gap = magnitude(A, A.sub(ratio, A.from(nearest)));
  return nearest >= 0 && gap <= 4 * A.epsilon * nearest ? nearest : undefined;
}

/** The recurrence is triangular only for arguments a + q (t - a), and its series has no radius if |q| > 1. */
function requireContraction<T>({ arithmetic: A, domain: [a], traits }: Problem<T>, term: PointTerm<T>): void {
  const drift = A.toNumber(A.abs(A.sub(term.argument.at(a), a)));
  if (!term.affine || !(drift <= 4 * A.epsilon * magnitude(A, a))) {
    throw new Unsupported("needs arguments that are proportional about the left end");
  }
  if (A.compare(A.abs(term.affine.slope), A.one) > 0) {
    throw new Unsupported("needs |q| <= 1 in an argument q t, or the power series diverges");
  }
  if (traits.features.has("fractional") && A.compare(term.affine.slope, A.zero) < 0) {
    throw new Unsupported("needs q >= 0 in an argument q t, since a fractional power has no value before the left end");
  }
}

/** 1 for whole orders. Else the largest alpha that divides every order, and every power in the initial polynomial. */
function commonOrder<T>(problem: Problem<T>, terms: readonly PointTerm<T>[]): Expression {
  const A = problem.arithmetic;
  const [lowest] = terms.filter(({ order }) => !Number.isInteger(order)).sort((a, b) => a.order - b.order);
  if (!lowest) return one;
  const initialPowers = initialValues(problem).flatMap((values) =>
    values.map((value, k) => (A.compare(value, A.zero) === 0 ? A.zero : A.from(k))),
  );
  const exponents = [...terms.map(({ preciseOrder }) => preciseOrder), ...initialPowers];
  for (let parts = 1; parts <= FINEST_DIVISION; parts++) {
    const alpha = over({ type: "number", text: A.toText(lowest.preciseOrder) }, number(parts));
    const unit = evaluateConstant(A, alpha);
    if (exponents.every((exponent) => wholeMultiple(A, exponent, unit) !== undefined)) return alpha;
  }
  throw new Unsupported("needs orders and initial terms that are all whole multiples of one order");
}

function inPowersOf<T>(problem: Problem<T>, alpha: Expression, tree: Expression): Expression {
  const { arithmetic: A, variable, domain, statement } = problem;
  const unit = evaluateConstant(A, alpha);
  const isAtOrigin = A.compare(domain[0], A.zero) === 0;
  function rewrite(node: Expression): Expression {
    const isVariable = node.type === "variable" && node.name === variable;
    const monomial = isAtOrigin || isVariable ? asMonomial(node, variable) : undefined;
    const degree = monomial && wholeMultiple(A, evaluateConstant(A, monomial.exponent), unit);
    if (monomial && degree !== undefined) {
      const z = power({ type: "variable", name: variable }, number(degree));
      return isAtOrigin ? times(monomial.factor, z) : plus(statement.domain[0], z);
    }
    if (isVariable) {
      throw new Unsupported(`needs known functions that are analytic in ${variable}^${A.toNumber(unit)}`);
    }
    return mapChildren(node, rewrite);
  }
  return alpha === one && isAtOrigin ? tree : rewrite(tree);
}

/** The node as factor * t^exponent for t > 0, with both constant, if it is written as such a product. */
function asMonomial(node: Expression, variable: string): { factor: Expression; exponent: Expression } | undefined {
  if (node.type === "variable") return node.name === variable ? { factor: one, exponent: one } : undefined;
  if (node.type === "call" && node.name === "sqrt") return asMonomial(power(node.args[0], number(0.5)), variable);
  if (node.type !== "binary") return undefined;
  const [left, right] = [asMonomial(node.left, variable), asMonomial(node.right, variable)];
  if (node.operator === "*" && left && right) {
    return { factor: times(left.factor, right.factor), exponent: plus(left.exponent, right.exponent) };
  }
  if (node.operator === "*" && right && isConstant(node.left))
    return { ...right, factor: times(node.left, right.factor) };
  if (!left || !isConstant(node.right)) return undefined;
  if (node.operator === "*" || node.operator === "/") return { ...left, factor: { ...node, left: left.factor } };
  if (node.operator !== "^") return undefined;
  return { factor: power(left.factor, node.right), exponent: times(left.exponent, node.right) };
}
