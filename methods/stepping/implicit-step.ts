/** Solves the equations of one implicit step for the change that it makes to the solution. */
import { float64 } from "../../numerics/float64.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { type NonlinearSystem, newton } from "../../numerics/newton.ts";
import type { Formula, PointTerm } from "../../problems/terms.ts";

/** Newton's method squares the error, so after a correction this small the rest is rounding. */
const SETTLED = 1e-10;
const MOST_ITERATIONS = 12;

/**
 * The root near 0. `sizes` are the magnitudes of what the unknowns are added to: a change is judged beside those, since
 * near an equilibrium it is all rounding. A step that does not settle quickly goes to the general, damped iteration.
 */
export function solveStep(system: NonlinearSystem<number>, sizes: readonly number[], linear: boolean): number[] {
  const x = float64.zeros(sizes.length);
  let previous = Number.POSITIVE_INFINITY;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { residual, jacobian } = system(x);
    if (residual.every((value) => value === 0)) return x;
    if (iteration > 0 && !residual.every(Number.isFinite)) break;
    const correction = solveLinear(float64, jacobian, residual);
    float64.addScaled(x, -1, correction);
    if (linear) return x;
    const scales = x.map((value, i) => Math.abs(value) + Math.abs(sizes[i]));
    if (correction.every((change, i) => Math.abs(change) <= SETTLED * scales[i])) return x;
    // An unknown that is zero but for the rounding of the others never settles beside its own size.
    const largest = Math.max(...correction.map(Math.abs));
    if (largest > previous / 2 && largest <= SETTLED * Math.max(...scales)) return x;
    previous = largest;
  }
  return newton(float64, system, float64.zeros(sizes.length));
}

/** Terms that are each affine in the change of their own unknown: term k is bases[k] + slopes[k] x[terms[k].unknown]. */
interface AffineTerms {
  readonly terms: readonly PointTerm[];
  readonly bases: readonly number[];
  readonly slopes: readonly number[];
}

/** The formulas at t and their Jacobian, as functions of the changes x. */
export function affineSystem(
  formulas: readonly Formula[],
  t: number,
  { terms, bases, slopes }: AffineTerms,
): NonlinearSystem<number> {
  return (x) => {
    const values = bases.map((base, k) => base + slopes[k] * x[terms[k].unknown]);
    const jacobian = formulas.map(({ partials }) => {
      const row = float64.zeros(x.length);
      for (const { term, at } of partials)
        if (slopes[term] !== 0) row[terms[term].unknown] += slopes[term] * at(t, values);
      return row;
    });
    return { residual: formulas.map(({ at }) => at(t, values)), jacobian };
  };
}
