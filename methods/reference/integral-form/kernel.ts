/**
 * Where an integrand is singular. Beside such a point e, s cannot carry its distance from e: (t - s)^-0.9 has 3% of
 * its integral within one rounding of t. So the tree is rewritten in the offset s - e, which quadrature knows exactly.
 */
import { float64 } from "../../../numerics/float64.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import {
  children,
  dependsOn,
  type Expression,
  involvesUnknown,
  mapChildren,
  substitute,
} from "../../../problems/expression.ts";
import { singularOperand } from "../../../problems/roughness/switches.ts";
import * as build from "../../../problems/symbolic/build.ts";
import { differentiate } from "../../../problems/symbolic/derivative.ts";
import { isAffineIn } from "../../../problems/symbolic/shape.ts";
import { type Formula, formula, type IntegralTerm } from "../../../problems/terms.ts";

export interface Singularity {
  readonly place: Compiled<number>;
  /** It takes the offset as one more variable after that of the integral. */
  readonly integrand: Formula;
}

/** No name in a problem has a space. */
const OFFSET = "the offset";
const offset: Expression = { type: "variable", name: OFFSET };
const everyNode = (node: Expression): Expression[] => [node, ...children(node).flatMap(everyNode)];
const isAffine = (node: Expression, s: string): boolean =>
  isAffineIn(node, (part) => part.type === "variable" && part.name === s);

/** `outer` names the variables around the integral. */
export function singularitiesOf(
  term: IntegralTerm,
  outer: readonly string[],
  domain: readonly number[],
): Singularity[] {
  const s = term.variable;
  const body = term.integrand.expression;
  const variables = [...outer, s, OFFSET];
  const isFree = (node: Expression): boolean =>
    everyNode(node).every((part) => part.type !== "variable" || variables.includes(part.name));
  const candidates = [term.from.expression, term.to.expression, { type: "variable", name: outer[0] } as const];
  return [...candidates, ...zerosUnderAbs(body, s)]
    .filter((place) => !involvesUnknown(place) && isFree(place))
    .flatMap((place) => {
      const at = compile(float64, place, outer);
      const vanishes = (node: Expression): boolean =>
        isFree(node) && vanishesAt(compile(float64, node, variables), at, { domain, depth: outer.length, term });
      const rewritten = inOffset(body, s, place, vanishes);
      const isSingular = everyNode(rewritten)
        .flatMap(singularOperand)
        .some((operand) => (dependsOn(operand, s) || dependsOn(operand, OFFSET)) && vanishes(operand));
      return isSingular ? [{ place: at, integrand: formula(float64, rewritten, variables) }] : [];
    });
}

function zerosUnderAbs(body: Expression, s: string): Expression[] {
  return everyNode(body)
    .flatMap((node) => (node.type === "call" && node.name === "abs" ? node.args : []))
    .filter((inner) => dependsOn(inner, s) && isAffine(inner, s))
    .map((inner) => build.over(build.negate(substitute(inner, new Map([[s, build.zero]]))), differentiate(inner, s)));
}

/** Whether g is zero at s = place, to rounding, at several unremarkable values of the outer variables. */
function vanishesAt(
  g: Compiled<number>,
  place: Compiled<number>,
  { domain: [a, b], depth, term }: { domain: readonly number[]; depth: number; term: IntegralTerm },
): boolean {
  const values = term.terms.map((_, k) => 0.7 + k / 9);
  return [0.377, 0.613, 0.859].every((share) => {
    const [t, ...others] = Array.from({ length: depth }, (_, k) => a + (b - a) * share ** (k + 1));
    const e = place(t, [], others);
    const [here, ...beside] = [0, -0.01 * (b - a), 0.01 * (b - a)].map((d) =>
      Math.abs(g(t, values, [...others, e + d, d])),
    );
    return beside.some((size) => size > 0 && here <= 1e-10 * size);
  });
}

/** Each innermost difference or function that vanishes at the place becomes the offset times its mean slope. */
function inOffset(node: Expression, s: string, place: Expression, vanishes: (node: Expression) => boolean): Expression {
  if (!dependsOn(node, s)) return node;
  const rebuilt = mapChildren(node, (child) => inOffset(child, s, place, vanishes));
  const cancels = node.type === "call" || (node.type === "binary" && "+-".includes(node.operator));
  if (!cancels || dependsOn(rebuilt, OFFSET) || involvesUnknown(node) || !vanishes(node)) return rebuilt;
  const { call, number, plus, times } = build;
  const slope = differentiate(node, s);
  if (isAffine(node, s)) return times(offset, slope);
  const [first, second] = [-1, 1].map((side) =>
    substitute(slope, new Map([[s, plus(place, times(offset, number(0.5 + side / Math.sqrt(12))))]])),
  );
  // Within this reach the two-point Gauss mean is exact to rounding; beyond it, cancellation costs under three digits.
  const reach = times(number(1e-3), call("min", call("abs", place), build.one));
  const isNear: Expression = { type: "binary", operator: "<", left: call("abs", offset), right: reach };
  return build.choose(isNear, times(times(offset, number(0.5)), plus(first, second)), node);
}
