/** Derivatives of expressions in space and time, such as Dx(u^2/2, 1, x, t), written out as u u_x. */
import { children, contains, type Expression, mapChildren, type PartialNode } from "../expression.ts";
import { splitTerms, type TermNode } from "../terms.ts";
import { number, plus, times } from "./build.ts";
import { differentiate } from "./derivative.ts";
import { termsIn } from "./shape.ts";

export type Axis = PartialNode["axis"];

/** The names of the two variables. */
export type AxisNames = Readonly<Record<Axis, string>>;

const isVariable = (node: Expression, name: string): boolean => node.type === "variable" && node.name === name;

/** Whether the node reads the solution at (x, t) itself. */
export function isLocal(node: Expression, names: AxisNames): boolean {
  if (node.type !== "field" && node.type !== "partial") return false;
  return isVariable(node.position, names.space) && isVariable(node.time, names.time);
}

/** Whether the value depends on the variable. That of Dx(u, 1, 0, t) does not depend on x. */
export function variesWith(node: Expression, name: string): boolean {
  const parts = node.type === "partial" ? [node.position, node.time] : children(node);
  return isVariable(node, name) || parts.some((part) => variesWith(part, name));
}

/** The axes along which the variable moves a point at which the tree reads the solution. */
export function axesMovedBy(tree: Expression, name: string): Axis[] {
  return (["space", "time"] as const).filter((axis) =>
    contains(tree, (node) => "time" in node && variesWith(axis === "space" ? node.position : node.time, name)),
  );
}

/** Replaces variables by expressions, except in a derivative's operand, which has its own x and t. */
export function placedAt(node: Expression, values: ReadonlyMap<string, Expression>): Expression {
  if (node.type === "variable") return values.get(node.name) ?? node;
  if (node.type !== "partial") return mapChildren(node, (child) => placedAt(child, values));
  return { ...node, position: placedAt(node.position, values), time: placedAt(node.time, values) };
}

/**
 * Applies the chain rule to every ordinary derivative of an expression in the unknowns and their derivatives along
 * the same axis. `wholeOrder` gives the order of an ordinary derivative, and undefined for a fractional one.
 */
export function expandDerivatives(
  tree: Expression,
  names: AxisNames,
  wholeOrder: (node: PartialNode) => number | undefined,
): Expression {
  function raised(node: TermNode, axis: Axis): Expression | undefined {
    if (!isLocal(node, names)) return undefined;
    if (node.type === "field")
      return { type: "partial", axis, operand: node, order: number(1), position: node.position, time: node.time };
    if (node.type !== "partial" || node.axis !== axis) return undefined;
    const order = wholeOrder(node);
    return order === undefined ? undefined : { ...node, order: number(order + 1) };
  }

  function once(operand: Expression, axis: Axis): Expression | undefined {
    const { nodes, expressions } = splitTerms([operand]);
    const restored = (node: Expression): Expression =>
      node.type === "term" ? nodes[node.index] : mapChildren(node, restored);
    let sum = differentiate(expressions[0], names[axis]);
    for (const k of termsIn(expressions[0])) {
      const inner = raised(nodes[k], axis);
      if (!inner) return undefined;
      sum = plus(sum, times(differentiate(expressions[0], k), inner));
    }
    return restored(sum);
  }

  function expand(original: Expression): Expression {
    const node = mapChildren(original, expand);
    if (node.type !== "partial") return node;
    const order = wholeOrder(node);
    if (order === undefined) return node;
    let result: Expression | undefined = node.operand;
    for (let done = 0; result && done < order; done++) result = once(result, node.axis);
    const point = new Map([
      [names.space, node.position],
      [names.time, node.time],
    ]);
    return result ? placedAt(result, point) : node;
  }
  return expand(tree);
}
