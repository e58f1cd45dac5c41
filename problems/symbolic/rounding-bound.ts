import { Unsupported } from "../../numerics/failures.ts";
import type { Expression } from "../expression.ts";
import { call, choose, number, over, plus, times, zero } from "./build.ts";
import { differentiate } from "./derivative.ts";
import { isConstant, replaceTerms } from "./shape.ts";

/** What the quadrature of a known function may lose, as on the far tail of an exponential. */
const QUADRATURE_ROUNDINGS = 256;

const size = (node: Expression): Expression => call("abs", node);

/**
 * A first-order bound on the rounding error of an expression, in units of the machine epsilon, when its variables and
 * terms are rounded too. It exceeds the value where there is cancellation. Constants are the same at each evaluation,
 * so their rounding is no noise.
 */
export function roundingBound(node: Expression): Expression {
  if (isConstant(node)) return zero;
  if (node.type === "negate") return roundingBound(node.operand);
  if (node.type === "conditional") {
    return choose(node.condition, roundingBound(node.ifTrue), roundingBound(node.ifFalse));
  }
  if (node.type === "integral") return times(number(QUADRATURE_ROUNDINGS), size(node));
  if (node.type === "sum") return { ...node, body: roundingBound(node.body) };
  if (node.type === "call" && node.args.length === 1) {
    return through(node, node.args[0], (operand) => ({ ...node, args: [operand] }));
  }
  if (node.type !== "binary") return size(node);
  const { left, right, operator } = node;
  if (operator === "^") {
    return isConstant(left)
      ? through(node, right, (operand) => ({ ...node, right: operand }))
      : through(node, left, (operand) => (isConstant(right) ? { ...node, left: operand } : operand));
  }
  const [ofLeft, ofRight] = [roundingBound(left), roundingBound(right)];
  if (operator === "+" || operator === "-") {
    return plus(isConstant(left) ? size(left) : ofLeft, isConstant(right) ? size(right) : ofRight);
  }
  if (operator === "*") return plus(times(ofLeft, size(right)), times(size(left), ofRight));
  return operator === "/" ? over(plus(ofLeft, times(size(node), ofRight)), size(right)) : zero;
}

/** |f(u)| + |f'(u)| bound(u). */
function through(node: Expression, operand: Expression, f: (operand: Expression) => Expression): Expression {
  try {
    const slope = replaceTerms(differentiate(f({ type: "term", index: 0 }), 0), () => operand);
    return plus(size(node), times(size(slope), roundingBound(operand)));
  } catch (error) {
    if (error instanceof Unsupported) return size(node);
    throw error;
  }
}
