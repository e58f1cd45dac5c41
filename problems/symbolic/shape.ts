/** Questions about the form of an expression. */
import { children, contains, type Expression, involvesUnknown, mapChildren } from "../expression.ts";
import { simplified, wholeLiteral } from "./build.ts";

/** Whether the expression is c0 + sum_k c_k x_k in the nodes x_k that `isVariable` picks. */
export function isAffineIn(expression: Expression, isVariable: (node: Expression) => boolean): boolean {
  function degree(node: Expression): number {
    const degrees = children(node).map(degree);
    const highest = Math.max(0, ...degrees);
    if (highest === 0) return isVariable(node) ? 1 : 0;
    const linearUnless = (...nonlinear: number[]): number => (nonlinear.some((d) => d > 0) ? Infinity : highest);
    switch (node.type) {
      case "negate":
        return highest;
      case "conditional":
        return linearUnless(degrees[0]);
      case "integral":
      case "sum":
      case "partial":
        return linearUnless(...degrees.slice(1));
      case "binary":
        if (node.operator === "+" || node.operator === "-") return highest;
        if (node.operator === "*") return degrees[0] + degrees[1];
        if (node.operator === "/") return linearUnless(degrees[1]);
        return node.operator === "^" && wholeLiteral(node.right) === 1 ? highest : Infinity;
      default:
        return Infinity;
    }
  }
  return degree(expression) <= 1;
}

export function isLinear(expression: Expression): boolean {
  return isAffineIn(expression, ({ type }) => type === "unknown" || type === "field" || type === "term");
}

/** Whether the value depends on neither the solution nor any variable from outside the expression. */
export function isConstant(expression: Expression, bound: readonly string[] = []): boolean {
  if (expression.type === "variable") return bound.includes(expression.name);
  if (expression.type === "unknown" || expression.type === "field" || expression.type === "term") return false;
  const inside = "variable" in expression ? [...bound, expression.variable] : bound;
  return children(expression).every((child) => isConstant(child, inside));
}

/** Whether it holds a jump or kink: a comparison, abs, sign, floor, min or max of something that varies. */
export function hasSwitch(expression: Expression): boolean {
  return contains(expression, (node) => {
    if (node.type === "call") return ["abs", "sign", "floor", "min", "max"].includes(node.name) && !isConstant(node);
    if (node.type === "sum" || node.type === "product") return !isConstant(node.from) || !isConstant(node.to);
    if (node.type === "conditional") return !isConstant(node.condition);
    return node.type === "binary" && !"+-*/^".includes(node.operator) && !isConstant(node);
  });
}

/** The expression with some of its terms replaced, usually by zero, and simplified. */
export function replaceTerms(node: Expression, replacement: (index: number) => Expression | undefined): Expression {
  if (node.type === "term") return replacement(node.index) ?? node;
  return involvesUnknown(node) ? simplified(mapChildren(node, (child) => replaceTerms(child, replacement))) : node;
}

/** The indices of the terms in the expression, ascending. */
export function termsIn(expression: Expression): number[] {
  const found = new Set<number>();
  const visit = (node: Expression): void => {
    if (node.type === "term") found.add(node.index);
    children(node).forEach(visit);
  };
  visit(expression);
  return [...found].sort((a, b) => a - b);
}
