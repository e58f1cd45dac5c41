import type { UnaryFunction } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { contains, type Expression } from "../expression.ts";
import { call, choose, isZero, minus, negate, number, one, over, plus, power, times, zero } from "./build.ts";

type NodeOf<Type> = Extract<Expression, { type: Type }>;

const square = (u: Expression): Expression => power(u, number(2));
const inverseRoot = (u: Expression): Expression => over(one, call("sqrt", u));
const gaussian = (u: Expression): Expression =>
  times(over(number(2), call("sqrt", { type: "constant", name: "pi" })), call("exp", negate(square(u))));

/** f'(u) for each f(u). Step functions count as constant. */
const slopes: Record<UnaryFunction, (u: Expression) => Expression> = {
  sqrt: (u) => over(one, times(number(2), call("sqrt", u))),
  exp: (u) => call("exp", u),
  log: (u) => over(one, u),
  log10: (u) => over(one, times(u, call("log", number(10)))),
  sin: (u) => call("cos", u),
  cos: (u) => negate(call("sin", u)),
  tan: (u) => square(call("sec", u)),
  sec: (u) => times(call("sec", u), call("tan", u)),
  csc: (u) => negate(times(call("csc", u), call("cot", u))),
  cot: (u) => negate(square(call("csc", u))),
  asin: (u) => inverseRoot(minus(one, square(u))),
  acos: (u) => negate(inverseRoot(minus(one, square(u)))),
  atan: (u) => over(one, plus(one, square(u))),
  sinh: (u) => call("cosh", u),
  cosh: (u) => call("sinh", u),
  tanh: (u) => square(call("sech", u)),
  sech: (u) => negate(times(call("sech", u), call("tanh", u))),
  csch: (u) => negate(times(call("csch", u), call("coth", u))),
  coth: (u) => negate(square(call("csch", u))),
  asinh: (u) => inverseRoot(plus(square(u), one)),
  acosh: (u) => inverseRoot(minus(square(u), one)),
  atanh: (u) => over(one, minus(one, square(u))),
  abs: (u) => call("sign", u),
  sign: () => zero,
  floor: () => zero,
  erf: gaussian,
  erfc: (u) => negate(gaussian(u)),
  gamma: () => refuse("gamma of a varying argument"),
};

function refuse(what: string): never {
  throw new Unsupported(`there is no formula for the derivative of ${what}`);
}

/**
 * The derivative with respect to a variable (by name) or a term (by index), all else held fixed.
 * Throws `Unsupported` where the notation has no formula for it.
 */
export function differentiate(expression: Expression, by: string | number): Expression {
  const isTarget = (node: Expression): boolean =>
    (node.type === "variable" && node.name === by) || (node.type === "term" && node.index === by);

  function d(node: Expression): Expression {
    switch (node.type) {
      case "negate":
        return negate(d(node.operand));
      case "binary":
        return ofBinary(node, d);
      case "call":
        return ofCall(node, d);
      case "conditional":
        return choose(node.condition, d(node.ifTrue), d(node.ifFalse));
      case "sum": {
        const body = d(node.body);
        return isZero(body) ? zero : { ...node, body };
      }
      default:
        if (isTarget(node)) return one;
        return contains(node, isTarget) ? refuse(`this ${node.type}`) : zero;
    }
  }
  return d(expression);
}

function ofBinary(node: NodeOf<"binary">, d: (node: Expression) => Expression): Expression {
  const { left: u, right: v } = node;
  switch (node.operator) {
    case "+":
      return plus(d(u), d(v));
    case "-":
      return minus(d(u), d(v));
    case "*":
      return plus(times(d(u), v), times(u, d(v)));
    case "/":
      return minus(over(d(u), v), over(times(u, d(v)), square(v)));
    case "^":
      return plus(times(times(v, power(u, minus(v, one))), d(u)), times(times(node, call("log", u)), d(v)));
    default:
      return zero;
  }
}

function ofCall({ name, args }: NodeOf<"call">, d: (node: Expression) => Expression): Expression {
  const inner = args.map(d);
  if (inner.every(isZero)) return zero;
  if (name === "min" || name === "max") {
    const operator = name === "min" ? "<=" : ">=";
    return choose({ type: "binary", operator, left: args[0], right: args[1] }, inner[0], inner[1]);
  }
  if (name !== "mittagLeffler") return times(slopes[name](args[0]), inner[0]);
  if (!isZero(inner[0]) || !isZero(inner[1])) refuse("mittagLeffler with varying indices");
  // a E'_{a,b}(z) = E_{a,a+b-1}(z) + (1 - b) E_{a,a+b}(z), which holds at z = 0 too.
  const [a, b, z] = args;
  const withSecondIndex = (index: Expression): Expression => call("mittagLeffler", a, index, z);
  const sum = plus(withSecondIndex(plus(a, minus(b, one))), times(minus(one, b), withSecondIndex(plus(a, b))));
  return times(over(sum, a), inner[2]);
}
