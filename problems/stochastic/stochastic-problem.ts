/** A system of Ito equations dX_i = drift_i dt + noise_i dW_i, with an independent Brownian motion for each unknown. */
import { requireForm, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { evaluateConstant } from "../compile.ts";
import type { Statement } from "../definition.ts";
import { type Expression, mapChildren } from "../expression.ts";
import { explicitForm, initialValues } from "../initial-value-form.ts";
import { compileProblem, type Problem } from "../problem.ts";
import { zero } from "../symbolic/build.ts";
import { isConstant, replaceTerms } from "../symbolic/shape.ts";
import { type Formula, pointTerms, splitTerms, type Term, termSystem } from "../terms.ts";
import type { Traits } from "../traits.ts";

export interface StochasticProblem
  extends Pick<Problem, "variable" | "unknowns" | "domain" | "history" | "traits" | "statement"> {
  /** The unknowns at the left end. */
  readonly initial: readonly number[];
  /** Each use of the solution in the drift or the noise, such as X(t) and X(t - 1). */
  readonly terms: readonly Term[];
  /** One formula an unknown, of t and the values of the terms. */
  readonly drift: readonly Formula[];
  readonly noise: readonly Formula[];
}

function noiseTrees({ unknowns, noise }: Statement): Expression[] {
  return unknowns.map((_, i) => noise?.[i] ?? zero);
}

/** Of the equations and the noise together. */
export function stochasticTraits(statement: Statement): Traits {
  return compileProblem(float64, { ...statement, equations: [...statement.equations, ...noiseTrees(statement)] })
    .traits;
}

/** Throws `Unsupported` unless each equation gives the first derivative of one unknown. */
export function compileStochasticProblem(statement: Statement): StochasticProblem {
  const problem = compileProblem(float64, statement);
  const { variable, unknowns, domain, history, traits } = problem;
  const explicit = requireForm(explicitForm(problem));
  const { nodes } = splitTerms(statement.equations);
  const restore = (tree: Expression): Expression => replaceTerms(tree, (index) => mapChildren(nodes[index], restore));
  const drift = explicit.map(({ rightSide }) => restore(rightSide.expression));
  const { terms, formulas } = termSystem(float64, [...drift, ...noiseTrees(statement)], [variable]);
  if (traits.orders.some((order) => order !== 1) || pointTerms(terms).some(({ order }) => order !== 0)) {
    throw new Unsupported("a stochastic problem must have the form X' = drift, with no derivative in drift or noise");
  }
  return {
    variable,
    unknowns,
    domain,
    history,
    statement,
    traits: stochasticTraits(statement),
    initial: initialValues(problem).map(([value]) => value),
    terms,
    drift: formulas.slice(0, unknowns.length),
    noise: formulas.slice(unknowns.length),
  };
}

/** Whether the noise is zero by its form, as s1 + s2*X(t) is at s1 = s2 = 0. */
export function isNoiseless(statement: Statement): boolean {
  return noiseTrees(statement).every(vanishes);
}

function vanishes(node: Expression): boolean {
  if (isConstant(node)) return evaluateConstant(float64, node) === 0;
  if (node.type === "negate") return vanishes(node.operand);
  if (node.type !== "binary") return false;
  if (node.operator === "*") return vanishes(node.left) || vanishes(node.right);
  if (node.operator === "/") return vanishes(node.left);
  return (node.operator === "+" || node.operator === "-") && vanishes(node.left) && vanishes(node.right);
}
