/** Constructors of trees that drop zeros and ones, so that derived expressions stay small and fast. */
import type { Expression, FunctionName } from "../expression.ts";

export const number = (value: number): Expression => ({ type: "number", text: String(value) });
export const zero = number(0);
export const one = number(1);

/** The value of a literal such as 2 or -3. Other constants are left to the arithmetic that evaluates them. */
export function wholeLiteral(node: Expression): number | undefined {
  if (node.type === "number") return /^-?\d{1,15}(\.0*)?$/.test(node.text) ? Number(node.text) : undefined;
  if (node.type !== "negate") return undefined;
  const value = wholeLiteral(node.operand);
  return value === undefined ? undefined : -value;
}

export const isZero = (node: Expression): boolean => wholeLiteral(node) === 0;
const isOne = (node: Expression): boolean => wholeLiteral(node) === 1;

export function negate(operand: Expression): Expression {
  if (isZero(operand)) return zero;
  return operand.type === "negate" ? operand.operand : { type: "negate", operand };
}

export function plus(left: Expression, right: Expression): Expression {
  if (isZero(left)) return right;
  return isZero(right) ? left : { type: "binary", operator: "+", left, right };
}

export function minus(left: Expression, right: Expression): Expression {
  const [a, b] = [wholeLiteral(left), wholeLiteral(right)];
  if (a !== undefined && b !== undefined) return number(a - b);
  if (a === 0) return negate(right);
  return b === 0 ? left : { type: "binary", operator: "-", left, right };
}

export function times(left: Expression, right: Expression): Expression {
  if (isZero(left) || isZero(right)) return zero;
  if (isOne(left)) return right;
  return isOne(right) ? left : { type: "binary", operator: "*", left, right };
}

export function over(left: Expression, right: Expression): Expression {
  if (isZero(left)) return zero;
  if (wholeLiteral(right) === -1) return negate(left);
  return isOne(right) ? left : { type: "binary", operator: "/", left, right };
}

export function power(base: Expression, exponent: Expression): Expression {
  if (isZero(exponent)) return one;
  return isOne(exponent) ? base : { type: "binary", operator: "^", left: base, right: exponent };
}

export const call = (name: FunctionName, ...args: Expression[]): Expression => ({ type: "call", name, args });

export function choose(condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  return isZero(ifTrue) && isZero(ifFalse) ? zero : { type: "conditional", condition, ifTrue, ifFalse };
}

const operations = { "+": plus, "-": minus, "*": times, "/": over, "^": power };

/** One node rebuilt by the constructors above, for use after its children have changed. */
export function simplified(node: Expression): Expression {
  if (node.type === "negate") return negate(node.operand);
  if (node.type !== "binary" || !(node.operator in operations)) return node;
  return operations[node.operator as keyof typeof operations](node.left, node.right);
}
