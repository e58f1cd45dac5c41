/** The error estimate: a problem is solved on unrelated meshes with different degrees, until two answers agree. */
import type { Solution } from "../../../harness/solver.ts";
import { Diverged } from "../../../numerics/failures.ts";

import { blur, errorScales, placeText } from "./accuracy.ts";
import type { Trial } from "./trial.ts";

export interface Resolution {
  /** Collocation nodes a piece. */
  readonly nodes: number;
  readonly tolerance: number;
}

interface Comparison {
  readonly trial: Trial;
  readonly absolute: number;
  readonly relative: number;
  readonly place: number;
}

/** The largest relative error with which an answer is still given. Below 1e-9, rounding may be what limits it. */
export const acceptableError = (tolerance: number): number => Math.max(Math.min(10 * tolerance, 0.1), 1e-9);

/** `solve` is given the previous answer, if there is one. */
export function crossChecked<Answer extends { readonly trial: Trial }>(
  tolerance: number,
  solve: (resolution: Resolution, previous?: Answer) => Answer,
): Solution {
  const nodes = Math.min(16, Math.max(7, 4 + Math.round(-Math.log10(tolerance))));
  const resolution = (pass: number): Resolution => ({
    nodes: nodes + [0, 3, 5, 6][pass],
    tolerance: Math.max(tolerance * [1, 0.1, 1e-3, 1e-5][pass], 1e-15),
  });
  const first = solve(resolution(0));
  let previous = solve(resolution(1), first);
  let best = compare(first.trial, previous.trial);
  for (let pass = 2; pass < 4 && best.relative > 10 * Math.max(tolerance, 1e-13); pass++) {
    try {
      const answer = solve(resolution(pass), previous);
      const next = compare(previous.trial, answer.trial);
      previous = answer;
      if (next.relative < best.relative) best = next;
    } catch (failure) {
      if (!(failure instanceof Diverged)) throw failure;
      break;
    }
  }
  if (!(best.relative <= acceptableError(tolerance))) {
    throw new Diverged(
      `independent meshes agree only to ${best.relative.toExponential(1)} of the solution's size, at ` +
        `${placeText(best.trial.problem, best.place)}: the problem is ill-conditioned or its solution singular. ` +
        "A larger tolerance may be met",
    );
  }
  return { ...best.trial.solution(), errorEstimate: best.absolute };
}

/**
 * Both ends, and points in every piece of either mesh that is long enough to be resolved. Just after a point that was
 * located from the solution, the slope is so steep that the small error in its place would be all that is seen.
 */
function comparisonPoints(trials: readonly Trial[]): number[] {
  const { domain } = trials[0].problem;
  const located = trials.flatMap(({ locatedPoints }) => locatedPoints);
  const isSharp = (t: number): boolean => located.every((at) => Math.abs(t - at) > 1e-3 * (domain[1] - domain[0]));
  const inside = trials.flatMap(({ pieces: { mesh } }) =>
    mesh.slice(1).flatMap((to, p) => {
      const width = to - mesh[p];
      return width < blur(to, domain) ? [] : [0.02, 0.27, 0.5, 0.81, 0.999].map((theta) => mesh[p] + theta * width);
    }),
  );
  return [...domain, ...inside.filter(isSharp)];
}

function compare(rough: Trial, trial: Trial): Comparison {
  const { problem } = trial;
  const points = comparisonPoints([rough, trial]);
  const sizes = problem.unknowns.map((_, i) =>
    points.reduce((most, t) => Math.max(most, Math.abs(trial.read(i, t))), 0),
  );
  const scales = errorScales(sizes, 1e-4);
  let [absolute, relative, place] = [0, 0, points[0]];
  for (const t of points) {
    for (const [i, size] of sizes.entries()) {
      // Twice the difference, since where rounding dominates the second answer is no better than the first.
      const error = 2 * Math.abs(trial.read(i, t) - rough.read(i, t)) + 16 * Number.EPSILON * size;
      // No mesh can place a jump better than to a rounding of t, which shows where the solution is steep.
      absolute = Math.max(absolute, error + (t === points[0] ? 0 : Number.EPSILON * Math.abs(t * trial.read(i, t, 1))));
      if (error / scales[i] > relative) place = t;
      relative = Math.max(relative, error / scales[i]);
    }
  }
  return { trial, absolute, relative, place };
}
