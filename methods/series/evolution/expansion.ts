/** Writes a known function as a sum of powers of s = variable - origin. */
import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { evaluateConstant } from "../../../problems/compile.ts";
import { dependsOn, type Expression } from "../../../problems/expression.ts";
import { number, power } from "../../../problems/symbolic/build.ts";
import { isConstant } from "../../../problems/symbolic/shape.ts";
import type { Ring, SparseSum } from "./sparse-sums.ts";

export interface Expander<T, C> {
  readonly arithmetic: Arithmetic<T>;
  readonly sums: Ring<T, SparseSum<T, C>>;
  readonly variable: string;
  readonly origin: T;
  /** A part that is free of the variable. */
  constant(tree: Expression): SparseSum<T, C>;
  /** c^exponent, where there is one. */
  raise(c: C, exponent: T): C | undefined;
  /** A part that is no finite sum of powers. */
  otherwise(tree: Expression): SparseSum<T, C>;
}

/** Beyond this, a power of a sum is not multiplied out. */
const HIGHEST_POWER = 64;

/** The exponent, if it is a whole number that is small enough to multiply out. */
export function smallWholeExponent<T>(A: Arithmetic<T>, exponent: Expression): number | undefined {
  if (!isConstant(exponent)) return undefined;
  const value = evaluateConstant(A, exponent);
  const count = A.toNumber(value);
  return A.compare(value, A.floor(value)) === 0 && count >= 0 && count <= HIGHEST_POWER ? count : undefined;
}

export function expand<T, C>(expander: Expander<T, C>, node: Expression): SparseSum<T, C> {
  const { arithmetic: A, sums, variable } = expander;
  const of = (tree: Expression): SparseSum<T, C> => expand(expander, tree);
  if (!dependsOn(node, variable)) return expander.constant(node);
  if (node.type === "variable") {
    const s = sums.one.map(({ coefficient }) => ({ coefficient, exponent: A.one }));
    return sums.add(sums.scale(sums.one, expander.origin), s);
  }
  if (node.type === "negate") return sums.scale(of(node.operand), A.neg(A.one));
  if (node.type === "call" && node.name === "sqrt") return of(power(node.args[0], number(0.5)));
  if (node.type !== "binary") return expander.otherwise(node);
  const { operator, left, right } = node;
  if (operator === "+") return sums.add(of(left), of(right));
  if (operator === "-") return sums.add(of(left), of({ type: "negate", operand: right }));
  if (operator === "*") return sums.mul(of(left), of(right));
  if (operator === "/") return sums.mul(of(left), of(power(right, number(-1))));
  if (operator !== "^" || !isConstant(right)) return expander.otherwise(node);

  const base = of(left);
  const count = smallWholeExponent(A, right);
  if (count !== undefined) return Array.from({ length: count }, () => base).reduce(sums.mul, sums.one);
  const exponent = evaluateConstant(A, right);
  const coefficient = base.length === 1 ? expander.raise(base[0].coefficient, exponent) : undefined;
  if (coefficient === undefined) return expander.otherwise(node);
  return [{ coefficient, exponent: A.mul(base[0].exponent, exponent) }];
}
