/** Separates what is known in an equation from what depends on the solution, so that a recurrence evaluates it once. */
import { type Expression, involvesUnknown, mapChildren } from "../../problems/expression.ts";
import { choose, simplified, zero } from "../../problems/symbolic/build.ts";
import { isConstant } from "../../problems/symbolic/shape.ts";

export interface Separated {
  /** The largest parts that vary but are free of the solution. */
  readonly known: readonly Expression[];
  /** The formulas without the variable: known function j has become term `termCount + j`. */
  readonly formulas: readonly Expression[];
}

export function separateKnown(trees: readonly Expression[], termCount: number): Separated {
  const known: Expression[] = [];
  function separate(node: Expression): Expression {
    if (isConstant(node)) return node;
    if (involvesUnknown(node)) return mapChildren(node, separate);
    return { type: "term", index: termCount + known.push(node) - 1 };
  }
  return { formulas: trees.map(separate), known };
}

/**
 * The formula as forcing + rest. The forcing is every summand free of the solution, once known factors are multiplied
 * out; in a linear formula that is its value at u = 0. A nonlinear summand such as exp(u) stays whole in the rest.
 */
export function splitForcing(node: Expression): [forcing: Expression, rest: Expression] {
  if (!involvesUnknown(node)) return [node, zero];
  const both = (part: (side: 0 | 1) => Expression): [Expression, Expression] => [part(0), part(1)];
  if (node.type === "conditional" && !involvesUnknown(node.condition)) {
    const [ifTrue, ifFalse] = [splitForcing(node.ifTrue), splitForcing(node.ifFalse)];
    return both((side) => choose(node.condition, ifTrue[side], ifFalse[side]));
  }
  if (node.type === "negate") {
    const operand = splitForcing(node.operand);
    return both((side) => simplified({ ...node, operand: operand[side] }));
  }
  if (node.type !== "binary") return [zero, node];
  const [left, right] = [splitForcing(node.left), splitForcing(node.right)];
  if (node.operator === "+" || node.operator === "-") {
    return both((side) => simplified({ ...node, left: left[side], right: right[side] }));
  }
  if ((node.operator === "*" || node.operator === "/") && !involvesUnknown(node.right)) {
    return both((side) => simplified({ ...node, left: left[side] }));
  }
  if (node.operator === "*" && !involvesUnknown(node.left)) {
    return both((side) => simplified({ ...node, right: right[side] }));
  }
  return [zero, node];
}
