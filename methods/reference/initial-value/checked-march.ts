/** A solution with an estimate of its global error: its distance from an independent, coarser one. */
import type { Solution } from "../../../harness/solver.ts";
import { Diverged, OUT_OF_WORK } from "../../../numerics/failures.ts";
import type { Problem } from "../../../problems/problem.ts";
import { withIntegrandsChecked } from "../integrand-checks.ts";
import { requireUniqueStart } from "../uniqueness.ts";
import { type Distance, distance, errorEstimate } from "./global-error.ts";
import { March, type Scheme } from "./march.ts";
import { marchingForm } from "./marching-form.ts";
import type { Trajectory } from "./trajectory.ts";

/** The local tolerance below which rounding leaves nothing to gain. */
const TIGHTEST = 1e-15;
/** An estimate within this many tolerances needs no further pass. */
const CLOSE_ENOUGH = 4;
/** The relative error up to which a solution is still returned, with its estimate, when rounding prevents better. */
const USABLE = 1e-8;
const MOST_PASSES = 6;

interface Refinement {
  /** The local tolerances of the first two passes, as multiples of the tolerance asked for. */
  readonly coarse: number;
  readonly fine: number;
  /** The scheme has a polynomial for each derivative of an unknown, which is not quite the derivative of the one before. */
  readonly hasSeparateDerivatives?: true;
  scheme(tolerance: number, pass: number): Scheme;
}

/** Makes passes with ever tighter local tolerances until the last two agree, and returns the last. */
export function checkedMarch(problem: Problem, tolerance: number, refinement: Refinement): Solution {
  requireUniqueStart(problem);
  const form = marchingForm(problem);
  const limit = Math.max(CLOSE_ENOUGH * tolerance, USABLE);
  let local = Math.max(refinement.coarse * tolerance, 10 * TIGHTEST);
  let previous: March | Diverged | undefined;
  for (let pass = 0; ; pass++) {
    const scheme = refinement.scheme(local, pass);
    const current = outcomeOf(new March(form, { scheme, tolerance: local, shaken: pass % 2 === 0 }));
    const isLast = pass === MOST_PASSES - 1 || (local <= TIGHTEST && pass > 1);
    let tightening = refinement.fine / refinement.coarse;
    if (current instanceof Diverged) {
      if (isLast || previous instanceof Diverged || current.message.includes(OUT_OF_WORK)) throw current;
    } else if (previous instanceof March) {
      const apart = distance(previous, current, limit);
      const agree = isLast ? apart.partingTime === Infinity : apart.relative <= CLOSE_ENOUGH * tolerance;
      if (agree) return withIntegrandsChecked(problem, solutionOf(current, apart, refinement));
      if (isLast) throw tooSensitive(current.path, apart, tolerance);
      // The next pass is to meet the tolerance, if errors are in proportion to the local tolerances.
      const expected = (apart.relative * local) / previous.scale.tolerance;
      tightening = Math.min(tightening, Math.max(1e-5, tolerance / expected));
    } else if (previous && isLast) {
      throw new Diverged(`the solution cannot be confirmed: in a second pass ${previous.message}`);
    }
    previous = current;
    local = Math.max(local * tightening, TIGHTEST);
  }
}

/** A breakdown in one pass may be due to its errors alone. */
function outcomeOf(march: March): March | Diverged {
  try {
    return march.run();
  } catch (error) {
    if (error instanceof Diverged) return error;
    throw error;
  }
}

function tooSensitive(path: Trajectory, { absolute, partingTime }: Distance, tolerance: number): Diverged {
  return new Diverged(
    `the estimated error ${absolute.toExponential(1)} is far above the tolerance ${tolerance}: the two finest passes ` +
      `part from ${path.place(partingTime)} on, so the solution is too sensitive to rounding, or not unique`,
  );
}

function solutionOf(march: March, apart: Distance, { hasSeparateDerivatives }: Refinement): Solution {
  const { path } = march;
  const { store, form } = path;
  const { offsets, tops, problem } = form;
  const [start, end] = problem.domain;
  const margin = 1e-9 * (end - start);
  const derivative = (t: number, order: number): number[] => {
    const piece = store.pieceAt(t);
    return offsets.map((offset, i) => {
      if (t < start - margin || t > end + margin) return t < start ? (problem.history[i]?.(t, order) ?? NaN) : NaN;
      // The residual must be that of the values that are returned.
      const component = hasSeparateDerivatives ? offset : Math.min(offset + order, tops[i]);
      return store.valueOn(piece, t, component, offset + order - component);
    });
  };
  return {
    at: (t) => derivative(t, 0),
    derivative,
    mesh: store.mesh,
    breakpoints: path.breakpoints.times.filter((t) => t > start && t < end),
    errorEstimate: errorEstimate(march, apart),
  };
}
