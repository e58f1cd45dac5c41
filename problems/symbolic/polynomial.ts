import { dependsOn, type Expression } from "../expression.ts";
import { minus, negate, one, over, plus, times, wholeLiteral, zero } from "./build.ts";

const HIGHEST_POWER = 8;

function productOf(p: readonly Expression[], q: readonly Expression[]): Expression[] {
  return Array.from({ length: p.length + q.length - 1 }, (_, n) =>
    p.reduce((sum, coefficient, k) => plus(sum, times(coefficient, q[n - k] ?? zero)), zero),
  );
}

/** The coefficients of 1, v, v^2, ... if the expression is written as a polynomial of low degree in the variable v. */
export function polynomialIn(node: Expression, variable: string): Expression[] | undefined {
  if (!dependsOn(node, variable)) return [node];
  if (node.type === "variable") return [zero, one];
  if (node.type === "negate") return polynomialIn(node.operand, variable)?.map(negate);
  if (node.type !== "binary") return undefined;
  const [p, q] = [polynomialIn(node.left, variable), polynomialIn(node.right, variable)];
  if (!p || !q) return undefined;
  switch (node.operator) {
    case "+":
    case "-": {
      const combine = node.operator === "+" ? plus : minus;
      return Array.from({ length: Math.max(p.length, q.length) }, (_, n) => combine(p[n] ?? zero, q[n] ?? zero));
    }
    case "*":
      return p.length + q.length - 2 <= HIGHEST_POWER ? productOf(p, q) : undefined;
    case "/":
      return q.length === 1 ? p.map((coefficient) => over(coefficient, q[0])) : undefined;
    case "^": {
      const exponent = wholeLiteral(node.right) ?? -1;
      if (exponent < 0 || exponent * (p.length - 1) > HIGHEST_POWER) return undefined;
      return Array.from({ length: exponent }, () => p).reduce(productOf, [one]);
    }
    default:
      return undefined;
  }
}
