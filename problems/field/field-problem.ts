import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import { evaluateConstant } from "../compile.ts";
import type { Statement } from "../definition.ts";
import { children, type Expression, mapChildren } from "../expression.ts";
import { type AxisNames, axesMovedBy, placedAt } from "../symbolic/chain-rule.ts";
import { isConstant } from "../symbolic/shape.ts";
import { type EdgeData, type FieldCondition, fieldCondition } from "./field-conditions.ts";
import { expanded, type FieldNotation, type FieldSystem, fieldSystem } from "./field-terms.ts";
import { analyseField, type FieldTraits } from "./field-traits.ts";

/** A problem in space and time, as a solver sees it: parameters filled in, and no solution attached. */
export interface FieldProblem<T = number> {
  readonly arithmetic: Arithmetic<T>;
  readonly variables: AxisNames;
  readonly unknowns: readonly string[];
  /** Functions that the solver chooses so as to minimise the cost. A solution lists them after the unknowns. */
  readonly controls: readonly string[];
  readonly space: Interval<T>;
  /** The interval of time. */
  readonly domain: Interval<T>;
  /** One formula an equation: its left side minus its right side. */
  readonly equations: FieldSystem<T>;
  readonly conditions: readonly FieldCondition<T>[];
  /** The `data` of those conditions that have it. Unless the problem has `general-conditions`, that is all of them. */
  readonly edges: readonly EdgeData<T>[];
  /** The order of which a derivative with `repeats` is a multiple. */
  readonly sequential?: T;
  /** One formula, which depends on neither x nor t. */
  readonly cost?: FieldSystem<T>;
  /** Present if the cost is the integral of this one formula over the rectangle. */
  readonly costDensity?: FieldSystem<T>;
  readonly traits: FieldTraits;
  /** The trees that all of the above was compiled from. */
  readonly statement: Statement;
}

/** The data for an unknown, or for its derivative of that order, on an edge. */
export function edgeOf<T>(
  { edges }: FieldProblem<T>,
  edge: EdgeData["edge"],
  unknown: number,
  order = 0,
): EdgeData<T> | undefined {
  return edges.find((data) => data.edge === edge && data.unknown === unknown && data.order === order);
}

export function notationOf<T>(arithmetic: Arithmetic<T>, { space, variable, sequential }: Statement): FieldNotation<T> {
  return { arithmetic, names: { space: space?.variable ?? "x", time: variable }, sequential, bound: [] };
}

/** Compiles a statement whose parameters have been filled in. */
export function compileFieldProblem<T>(A: Arithmetic<T>, statement: Statement): FieldProblem<T> {
  const { unknowns, controls, sequential, minimize } = statement;
  if (!statement.space) throw new Error("a problem in space and time has a space");
  const notation = notationOf(A, statement);
  const [space, domain] = [statement.space.interval, statement.domain].map(
    ([from, to]): Interval<T> => [evaluateConstant(A, from), evaluateConstant(A, to)],
  );
  const conditions = statement.conditions.map((tree) => fieldCondition(notation, tree, { space, time: domain }));
  const density = minimize && densityOf(expanded(notation, minimize), statement);
  const compiled: Omit<FieldProblem<T>, "traits"> = {
    arithmetic: A,
    variables: notation.names,
    unknowns,
    controls,
    space,
    domain,
    equations: fieldSystem(notation, statement.equations),
    conditions,
    edges: conditions.flatMap(({ data }) => data ?? []),
    sequential: sequential && evaluateConstant(A, sequential),
    cost: minimize && fieldSystem(notation, [minimize]),
    costDensity: density && fieldSystem(notation, [density]),
    statement,
  };
  return { ...compiled, traits: analyseField(compiled) };
}

/** For a linear combination of integrals over the whole rectangle, the same combination of their integrands. */
function densityOf(cost: Expression, statement: Statement): Expression | undefined {
  const integrands = new Map<Expression, Expression>();
  function isCombination(node: Expression): boolean {
    const integrand = integrandOverRectangle(node, statement);
    if (integrand) return Boolean(integrands.set(node, integrand));
    const parts = children(node);
    if (node.type === "negate") return parts.every(isCombination);
    if (node.type !== "binary") return false;
    if (node.operator === "+" || node.operator === "-") return parts.every(isCombination);
    if (node.operator === "*" && isConstant(node.left)) return isCombination(node.right);
    return (node.operator === "*" || node.operator === "/") && isConstant(node.right) && isCombination(node.left);
  }
  const replaced = (node: Expression): Expression => integrands.get(node) ?? mapChildren(node, replaced);
  return isCombination(cost) ? replaced(cost) : undefined;
}

function integrandOverRectangle(outer: Expression, { space, domain, variable }: Statement): Expression | undefined {
  if (!space || outer.type !== "integral" || outer.body.type !== "integral") return undefined;
  const inner = outer.body;
  const spans = ({ from, to }: typeof outer, ends: Interval<Expression>): boolean =>
    [from, to].every(
      (end, i) => isConstant(end) && evaluateConstant(float64, end) === evaluateConstant(float64, ends[i]),
    );
  // On a square, only the variables' places in u(., .) tell which is which.
  const [overSpace, overTime] = axesMovedBy(inner.body, inner.variable).includes("time")
    ? [outer, inner]
    : [inner, outer];
  if (!spans(overSpace, space.interval) || !spans(overTime, domain)) return undefined;
  return placedAt(
    inner.body,
    new Map([
      [overSpace.variable, { type: "variable", name: space.variable }],
      [overTime.variable, { type: "variable", name: variable }],
    ]),
  );
}
