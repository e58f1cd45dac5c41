/**
 * The integrals that a collocation march can take piece by piece. One fixed rule serves a step, since the mesh is fixed;
 * the reference solvers' quadrature adapts instead.
 */
import { float64 } from "../../numerics/float64.ts";
import { gaussRule } from "../../numerics/quadrature/unit-rules.ts";
import { compile } from "../../problems/compile.ts";
import { involvesUnknown } from "../../problems/expression.ts";
import type { Problem } from "../../problems/problem.ts";
import { differentiate } from "../../problems/symbolic/derivative.ts";
import { hasSwitch } from "../../problems/symbolic/shape.ts";
import type { IntegralTerm, Term } from "../../problems/terms.ts";

/** On [0, 1]. For a kernel that is smooth over a step, it is exact to rounding. */
export const panelRule = gaussRule(12);

/** Every step sums over all those before it. */
export const MOST_STEPS_WITH_MEMORY = 2048;

/** The reason to decline, if the rule does not suit one of the problem's integrals. */
export function integralFault({ equations, variable, domain }: Problem): string | undefined {
  for (const term of equations.terms) {
    if (term.type !== "integral") continue;
    const atVariable = (inner: Term): boolean =>
      inner.type === "point" &&
      inner.argument.expression.type === "variable" &&
      inner.argument.expression.name === term.variable;
    if (!term.terms.every(atVariable)) return "needs each integrand to read the solution at its own variable alone";
    if (involvesUnknown(term.from.expression) || involvesUnknown(term.to.expression))
      return "does not handle limits of integration that depend on the solution";
    if (!isSmoothAtLimits(term, variable, domain[1])) return "needs a kernel that is smooth up to its limits";
  }
  return undefined;
}

function isSmoothAtLimits(
  { integrand, from, to, terms, variable: s }: IntegralTerm,
  variable: string,
  t: number,
): boolean {
  if (hasSwitch(integrand.expression)) return false;
  const slope = compile(float64, differentiate(integrand.expression, s), [variable, s]);
  const values = terms.map(() => Math.SQRT1_2);
  return [from.at(t), to.at(t)].every((limit) =>
    Number.isFinite(limit + integrand.at(t, values, [limit]) + slope(t, values, [limit])),
  );
}
