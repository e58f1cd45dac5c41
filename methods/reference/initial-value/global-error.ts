/** The global error of a pass, judged by its distance from a coarser one. */

import { resolution } from "../../../numerics/scan.ts";
import type { March } from "./march.ts";

/** Where each piece is compared. */
const FRACTIONS = [0.02, 0.37, 0.71, 0.9999];
/** A steep front may come early or late by this share of the time that has passed, without the passes parting. */
const TIMING = 1e-11;

export interface Distance {
  readonly absolute: number;
  /** To the size of each unknown. */
  readonly relative: number;
  /** Where the relative distance first exceeds the limit given; infinite if nowhere. */
  readonly partingTime: number;
  /** The largest of |t y'|: what a relative error in the time does to the solution. */
  readonly steepness: number;
}

export function distance(coarse: March, fine: March, limit: number): Distance {
  const { store, form } = fine.path;
  const { peaks } = fine.scale;
  const { mesh } = store;
  const largest = Math.max(1e-150, ...form.offsets.map((c) => peaks[c]));
  // Where an undifferentiated unknown jumps, the two meshes differ by the error in locating the jump.
  const sliver = form.problem.traits.features.has("algebraic") ? 1e-9 * (store.end - mesh[0]) : 0;
  let [absolute, relative, partingTime, steepness] = [0, 0, Infinity, 0];
  for (const c of form.offsets) {
    const size = Math.max(peaks[c], 1e-3 * largest);
    for (let p = 0; p < store.pieces; p++) {
      const length = mesh[p + 1] - mesh[p];
      if (length <= (form.tops.includes(c) ? sliver : 0) + 4 * resolution(mesh[p])) continue;
      let gap = 0;
      let [least, most] = [Infinity, -Infinity];
      for (let k = 0; k < FRACTIONS.length; k++) {
        const t = mesh[p] + FRACTIONS[k] * length;
        const value = store.valueOn(p, t, c);
        gap = Math.max(gap, Math.abs(value - coarse.path.store.value(t, c)));
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      const slope = (most - least) / length;
      absolute = Math.max(absolute, gap);
      relative = Math.max(relative, gap / size);
      steepness = Math.max(steepness, slope * Math.max(Math.abs(mesh[p]), Math.abs(mesh[p + 1])));
      if (!(gap <= limit * size + TIMING * slope * (mesh[p] - mesh[0]))) partingTime = Math.min(partingTime, mesh[p]);
    }
  }
  return { absolute, relative, partingTime, steepness };
}

/**
 * The distance is about the error of the coarser pass, and so far above that of the finer, until rounding dominates
 * both. Added to it is what the passes may have in common: a step, a singular point, biased rounding, and the rounded times of switches.
 */
export function errorEstimate({ path, scale }: March, { absolute, steepness }: Distance): number {
  const size = Math.max(...path.form.offsets.map((c) => scale.peaks[c]));
  const rounding = size * (4 + path.store.pieces / 4) + 4 * steepness * (1 + Math.sqrt(path.breakpoints.times.length));
  return 2 * absolute + scale.tolerance * size + scale.conceded + Number.EPSILON * rounding;
}
