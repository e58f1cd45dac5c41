/**
 * Newton's method for collocation equations, damped by the natural monotonicity test: the next correction must be
 * smaller than this one. Unlike a residual, a correction does not depend on how the equations are scaled, and it can
 * be held to the tolerance on the solution.
 */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import type { Factorization } from "../../../numerics/linear-system.ts";
import { factorizeRagged, type RaggedRow } from "./ragged-matrix.ts";
import type { Budget } from "./trial.ts";

export interface Linearized {
  readonly residual: readonly number[];
  /** The rounding error of each residual. */
  readonly rounding: readonly number[];
  jacobian(): RaggedRow[];
}

export interface Equations {
  readonly linear: boolean;
  readonly budget: Budget;
  linearize(x: readonly number[]): Linearized;
  /** For each entry, 1 over a negligible change in it, for a solution about as large as these two. */
  weights(x: readonly number[], next: readonly number[]): readonly number[];
}

export interface Root {
  readonly x: number[];
  /** A typical effect of rounding on x. */
  readonly noise: readonly number[];
}

/** Signs that follow no pattern of a mesh. */
export const withScatteredSigns = (values: readonly number[]): number[] =>
  values.map((value, i) => (Math.sin(i * i * 1.7 + i) < 0 ? -value : value));

function moved(x: readonly number[], correction: readonly number[], damping = 1): number[] {
  const next = x.slice();
  float64.addScaled(next, -damping, correction);
  return next;
}

export function findRoot(
  equations: Equations,
  start: readonly number[],
  limits: { steps: number; damping: number },
): Root {
  let x = start;
  let current = equations.linearize(x);
  let factors: Factorization<number> | undefined;
  let noise: number[] = [];
  for (let step = 0; step < limits.steps; step++) {
    if (!current.residual.every(Number.isFinite)) throw new Diverged("the equations have no finite value");
    if (!factors) {
      factors = factorizeRagged(current.jacobian(), equations.budget);
      noise = factors.solve(withScatteredSigns(current.rounding));
    }
    const correction = factors.solve(current.residual);
    if (!correction.every(Number.isFinite)) throw new Diverged("the solution overflows");
    if (equations.linear) return { x: moved(x, correction), noise };
    const weights = equations.weights(x, moved(x, correction));
    const norm = (v: readonly number[]): number =>
      Math.sqrt(v.reduce((sum, entry, j) => sum + (entry * weights[j]) ** 2, 0));
    // Noise excuses a correction only while both are small: a nearly singular matrix makes any amount of it.
    const [size, negligible] = [norm(correction), Math.min(Math.max(1, 4 * norm(noise)), 1e6)];
    for (let damping = 1; ; damping /= 2) {
      if (damping < limits.damping) throw new Diverged("Newton's method does not converge");
      const next = moved(x, correction, damping);
      current = equations.linearize(next);
      const following = factors.solve(current.residual);
      const remaining = norm(following);
      if (remaining <= negligible || (size <= 100 && remaining <= 100 && remaining > size / 2))
        return { x: moved(next, following), noise };
      if (remaining <= (1 - damping / 4) * size) {
        x = next;
        if (remaining > 0.01 * size) factors = undefined;
        break;
      }
    }
  }
  throw new Diverged(`Newton's method does not converge in ${limits.steps} steps`);
}
