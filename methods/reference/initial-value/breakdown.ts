import { Diverged } from "../../../numerics/failures.ts";
import type { ErrorScale } from "./error-scale.ts";
import type { Trajectory } from "./trajectory.ts";

/** Why no further step can be made: an unknown or a derivative grows without bound, or else the last step's reason. */
export function breakdown(path: Trajectory, { peaks }: ErrorScale, reason: string): Diverged {
  const { form, store, state, time } = path;
  const { unknowns, domain } = form.problem;
  const shortlyBefore = time - 1e-3 * (time - domain[0]);
  for (const [i, unknown] of unknowns.entries()) {
    for (let c = form.offsets[i]; c <= form.tops[i] && time > domain[0]; c++) {
      const size = Math.abs(state[c]);
      const name = unknown + "'".repeat(c - form.offsets[i]);
      if (size > 1e290) return new Diverged(`the computed ${name} overflows at ${path.place()}`);
      if (size > 1e4 * Math.abs(store.value(shortlyBefore, c)) && size >= peaks[c] / 2) {
        return new Diverged(`${name} blows up at ${path.place()}, where it has reached ${state[c].toExponential(1)}`);
      }
    }
  }
  return new Diverged(`the step size vanishes at ${path.place()}: ${reason}`);
}
