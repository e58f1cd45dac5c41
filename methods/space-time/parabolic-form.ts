/** Linear equations sum_k c_k D_t^(nu_k) u - a u_xx + delta u = f, one an unknown, which may be coupled through delta. */
import { Unsupported } from "../../numerics/failures.ts";
import type { FieldProblem } from "../../problems/field/field-problem.ts";
import type { FieldFunction } from "../../problems/field/field-terms.ts";
import { localTerms } from "./dirichlet.ts";

/** Each function is as the file has it, with the equation written as left side minus right side. */
export interface ParabolicEquation {
  /** The one that it differentiates. */
  readonly unknown: number;
  readonly inTime: readonly { readonly order: number; readonly coefficient: FieldFunction }[];
  /** The coefficient of u_xx: -a. */
  readonly curvature: FieldFunction;
  /** Those of the undifferentiated unknowns and controls. */
  readonly values: readonly { readonly unknown: number; readonly coefficient: FieldFunction }[];
  /** What is left when every term is zero: -f. */
  readonly rest: FieldFunction;
}

/** One equation an unknown, in the unknowns' order. Throws `Unsupported` for a linear problem of another form. */
export function parabolicForm(problem: FieldProblem): ParabolicEquation[] {
  const terms = localTerms(problem);
  if (terms.some(({ axis, order }) => axis === "space" && order === 1))
    throw new Unsupported("does not handle first derivatives in space");
  const zeros = terms.map(() => 0);
  const withoutTerms =
    (at: FieldFunction): FieldFunction =>
    (x, t) =>
      at(x, t, zeros);
  const equations = problem.equations.formulas.map(({ at, partials }): ParabolicEquation => {
    const parts = partials.map((partial) => ({ ...terms[partial.term], coefficient: withoutTerms(partial.at) }));
    const derivatives = parts.filter(({ order }) => order > 0);
    const inTime = derivatives.filter(({ axis }) => axis === "time");
    const inSpace = derivatives.filter(({ axis }) => axis === "space");
    if (
      inTime.length === 0 ||
      inSpace.length !== 1 ||
      derivatives.some(({ unknown }) => unknown !== inSpace[0].unknown)
    )
      throw new Unsupported("needs each equation to differentiate one unknown, in both time and space");
    const { unknown, coefficient: curvature } = inSpace[0];
    return { unknown, inTime, curvature, values: parts.filter(({ order }) => order === 0), rest: withoutTerms(at) };
  });
  return equations.sort((a, b) => a.unknown - b.unknown);
}
