/** Systems D^(alpha_i) y_i = f_i(t, y, delayed y), for the schemes that sum up the past values of f. */
import { requireForm, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { explicitForm } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { pointTerms } from "../../problems/terms.ts";
import { handles } from "../../problems/traits.ts";
import { fixedMeshFeatures } from "./mesh-fit.ts";
import type { MeshValues } from "./mesh-values.ts";

export function supportsExplicitFractional(problem: Problem): true | string {
  const handled = handles(problem, [...fixedMeshFeatures, "fractional", "higher-order"]);
  if (handled !== true) return handled;
  const explicit = explicitForm(problem);
  if (typeof explicit === "string") return explicit;
  const derivatives = pointTerms(problem.equations.terms).filter(({ order }) => order > 0);
  return derivatives.length === explicit.length || "needs one derivative an equation, with none on the right side";
}

/** One array an unknown, and a function that writes f(t_n) into them from the mesh values as they stand. */
export function rightSides(problem: Problem, past: MeshValues): { f: Float64Array[]; evaluate(n: number): void } {
  const explicit = requireForm(explicitForm(problem));
  const terms = pointTerms(problem.equations.terms);
  const values = float64.zeros(terms.length);
  const formulas = explicit.map(({ rightSide }) => rightSide);
  const f = explicit.map(() => new Float64Array(past.mesh.steps + 1));
  function evaluate(n: number): void {
    for (let k = 0; k < terms.length; k++) if (terms[k].order === 0) values[k] = past.read(terms[k], n);
    for (let i = 0; i < f.length; i++) f[i][n] = formulas[i].at(past.mesh.time(n), values);
    if (n === 0 && !f.every(([first]) => Number.isFinite(first)))
      throw new Unsupported("needs a right side that is finite at the left end");
  }
  return { f, evaluate };
}
