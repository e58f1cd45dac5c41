/** A problem with values for its parameters. */
import { float64 } from "../numerics/float64.ts";
import { evaluateConstant } from "./compile.ts";
import type { ParsedProblem, ReferenceValues, Statement, TreePerUnknown } from "./definition.ts";
import { type Expression, involvesUnknown, mapChildren, type RangeNode, substitute } from "./expression.ts";
import { InputError } from "./input-error.ts";
import { limits } from "./limits.ts";
import { number, one, plus, times, zero } from "./symbolic/build.ts";
import { differentiate } from "./symbolic/derivative.ts";
import { isConstant } from "./symbolic/shape.ts";
import { orderOf, splitTerms } from "./terms.ts";

export type ParameterTrees = Readonly<Record<string, Expression>>;

export interface Instance {
  readonly problem: ParsedProblem;
  /** Every parameter, the defaults included. */
  readonly parameters: ParameterTrees;
  /** With no parameter left in it, and with sums and products over the solution written out. */
  readonly statement: Statement;
  /** The closed form and the tabulated values, each only if it holds at these parameters. */
  readonly exact?: TreePerUnknown;
  readonly reference: readonly ReferenceValues[];
  readonly surrogate?: TreePerUnknown;
}

export function instantiate(problem: ParsedProblem, overrides: ParameterTrees = {}): Instance {
  const parameters = { ...problem.parameters, ...overrides };
  const values = new Map(Object.entries(parameters));
  const fill = (tree: Expression): Expression => writeOutRanges(substitute(tree, values), problem.origin);
  const fillEach = (trees: TreePerUnknown): TreePerUnknown => trees.map((tree) => tree && fill(tree));
  const holds = (when: ParameterTrees): boolean =>
    Object.entries(when).every(
      ([name, tree]) => evaluateConstant(float64, fill(tree)) === evaluateConstant(float64, parameters[name]),
    );

  const given = problem.statement;
  const statement: Statement = {
    ...given,
    domain: [fill(given.domain[0]), fill(given.domain[1])],
    equations: given.equations.map(fill),
    conditions: given.conditions.map(fill),
    history: given.history && fillEach(given.history),
    noise: given.noise && fillEach(given.noise),
    impulses: given.impulses.map(({ at, jump }) => ({ at: fill(at), jump: fillEach(jump) })),
    space: given.space && { ...given.space, interval: [fill(given.space.interval[0]), fill(given.space.interval[1])] },
    sequential: given.sequential && fill(given.sequential),
    minimize: given.minimize && fill(given.minimize),
  };
  return {
    problem,
    parameters,
    statement:
      statement.conditions.length > 0 ? statement : { ...statement, conditions: conditionsFromHistory(statement) },
    exact: problem.exact && holds(problem.exactWhen ?? {}) ? fillEach(problem.exact) : undefined,
    reference: (problem.definition.reference ?? []).filter((_, i) =>
      holds({ ...problem.parameters, ...problem.referenceWhen[i] }),
    ),
    surrogate: problem.surrogate && fillEach(problem.surrogate),
  };
}

/** Each summand of sum(y(t/2^k), k, 1, 3) reads the solution at its own argument, so it must be a term of its own. */
function writeOutRanges(node: Expression, origin: string): Expression {
  if (!involvesUnknown(node)) return node;
  if (node.type !== "sum" && node.type !== "product")
    return mapChildren(node, (child) => writeOutRanges(child, origin));
  const parts = indicesOf(node, origin).map((k) =>
    writeOutRanges(substitute(node.body, new Map([[node.variable, number(k)]])), origin),
  );
  return node.type === "sum" ? balanced(parts, plus, zero) : balanced(parts, times, one);
}

function indicesOf({ type, from, to }: RangeNode, origin: string): number[] {
  if (!isConstant(from) || !isConstant(to)) {
    throw new InputError(`${origin}: a ${type} over an unknown needs constant limits.`);
  }
  const [first, last] = [from, to].map((limit) => evaluateConstant(float64, limit));
  const length = Math.max(0, Math.floor(last - first) + 1);
  if (!(length <= limits.maxSummedUnknowns)) {
    throw new InputError(
      `${origin}: a ${type} over an unknown has ${length} terms; the limit is ${limits.maxSummedUnknowns}.`,
    );
  }
  return Array.from({ length }, (_, i) => first + i);
}

/** Combines in pairs, which keeps the tree shallow. */
function balanced(
  parts: Expression[],
  combine: (a: Expression, b: Expression) => Expression,
  empty: Expression,
): Expression {
  if (parts.length < 2) return parts[0] ?? empty;
  const half = parts.length >> 1;
  return combine(balanced(parts.slice(0, half), combine, empty), balanced(parts.slice(half), combine, empty));
}

/** A delay equation with a history and no conditions starts where its history ends. */
function conditionsFromHistory({ history = [], equations, domain: [start], variable }: Statement): Expression[] {
  const { nodes } = splitTerms(equations);
  return history.flatMap((past, unknown) => {
    const orders = nodes.map((node) => (node.type === "unknown" && node.unknown === unknown ? orderOf(node) : 0));
    const conditions: Expression[] = [];
    for (let order = 0, tree = past; tree && order < Math.min(Math.max(...orders), limits.maxOrder); order++) {
      if (order > 0) tree = differentiate(tree, variable);
      const left: Expression = { type: "unknown", unknown, order: number(order), sense: "caputo", argument: start };
      conditions.push({ type: "binary", operator: "-", left, right: substitute(tree, new Map([[variable, start]])) });
    }
    return conditions;
  });
}
