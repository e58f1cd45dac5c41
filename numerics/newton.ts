import type { Arithmetic } from "./arithmetic.ts";
import { Diverged } from "./failures.ts";
import { solveLinear } from "./linear-system.ts";
import { largestMagnitude, magnitude } from "./magnitudes.ts";

export type NonlinearSystem<T> = (x: readonly T[]) => { residual: T[]; jacobian: T[][] };

const maximumSteps = 100;
const shortestDamping = 2 ** -30;
/** How many roundings a residual may amount to once it has stopped falling. */
const roundingAllowance = 1000;

interface Iterate<T> {
  readonly x: T[];
  readonly residual: T[];
  readonly jacobian: T[][];
  /** The largest |r_i|. */
  readonly norm: number;
  /** For each equation, |r_i| in units of the rounding error epsilon (|J| |x|)_i. */
  readonly roundings: number[];
  /** For each equation, the rounding error if every unknown were as large as the largest, and at least 1. */
  readonly coarseRounding: number[];
}

/**
 * A root of the system. Takes full Newton steps, and only if those fail starts again with damped ones.
 * Convergence is judged on the residual, because the steps of an ill-conditioned system never become small.
 */
export function newton<T>(A: Arithmetic<T>, system: NonlinearSystem<T>, start: readonly T[]): T[] {
  try {
    return iterate(A, system, start, false);
  } catch (failure) {
    if (!(failure instanceof Diverged)) throw failure;
    return iterate(A, system, start, true);
  }
}

function iterate<T>(A: Arithmetic<T>, system: NonlinearSystem<T>, start: readonly T[], damped: boolean): T[] {
  let current = evaluate(A, system, [...start]);
  let beforeFullStep: Iterate<T> | undefined;
  let root: Iterate<T> | undefined;
  // Far enough out, |J| |x| excuses any residual. So a root must also be much better than the start.
  const ceiling = Math.max(1e-3 * current.norm, roundingAllowance * largestMagnitude(current.coarseRounding));
  try {
    for (let steps = 0; steps < maximumSteps; steps++) {
      if (!Number.isFinite(current.norm)) throw new Diverged("the equations have no finite value");
      const settled = current.norm <= ceiling && isRoundingError(A, current, beforeFullStep);
      if (settled && largestMagnitude(current.roundings) <= 1) return current.x;
      if (root && !(settled && improves(current, root))) return root.x;
      if (settled) root = current;
      const { next, full } = advance(A, system, current, damped && !settled);
      beforeFullStep = full ? current : undefined;
      current = next;
    }
    throw new Diverged(`no convergence in ${maximumSteps} steps`);
  } catch (failure) {
    if (!(failure instanceof Diverged)) throw failure;
    if (root) return root.x;
    throw new Diverged(`Newton's method failed: ${failure.message} (last residual ${current.norm.toExponential(1)})`);
  }
}

/** One Newton step; if damped, halved until the residual falls. */
function advance<T>(
  A: Arithmetic<T>,
  system: NonlinearSystem<T>,
  from: Iterate<T>,
  damped: boolean,
): { next: Iterate<T>; full: boolean } {
  const matrix = from.jacobian.map((row) => row.slice());
  const correction = solveLinear(A, matrix, from.residual);
  for (let damping = 1; damping >= shortestDamping; damping /= 2) {
    const x = from.x.slice();
    A.addScaled(x, A.from(-damping), correction);
    const next = evaluate(A, system, x);
    if (!damped || euclidean(A, next.residual) <= (1 - 1e-4 * damping) * euclidean(A, from.residual)) {
      return { next, full: damping === 1 };
    }
  }
  throw new Diverged("no step reduces the residual");
}

function evaluate<T>(A: Arithmetic<T>, system: NonlinearSystem<T>, x: T[]): Iterate<T> {
  const { residual, jacobian } = system(x);
  const sizes = x.map((value) => magnitude(A, value));
  const coarseSize = Math.max(1, largestMagnitude(sizes));
  const roundings: number[] = [];
  const coarseRounding: number[] = [];
  let norm = Number.isFinite(coarseSize) ? 0 : Number.NaN;
  for (let i = 0; i < residual.length; i++) {
    const row = jacobian[i];
    let terms = 0;
    let slopes = 0;
    for (let j = 0; j < row.length; j++) {
      const slope = magnitude(A, row[j]);
      terms += slope * sizes[j];
      slopes += slope;
    }
    const size = magnitude(A, residual[i]);
    const finite = Number.isFinite(terms);
    norm = Math.max(norm, size);
    roundings.push(size === 0 ? 0 : size / (finite ? A.epsilon * terms : 0));
    coarseRounding.push(finite ? A.epsilon * slopes * coarseSize : 0);
  }
  return { x, residual, jacobian, norm, roundings, coarseRounding };
}

/**
 * Whether rounding explains every residual. |J| |x| misses the rounding in an equation whose unknowns are (nearly) zero,
 * such as exp(x) - 1. There a coarser bound serves, provided that the curvature along the last step is too slight
 * to be the cause.
 */
function isRoundingError<T>(A: Arithmetic<T>, current: Iterate<T>, previous: Iterate<T> | undefined): boolean {
  return current.roundings.every((roundings, i) => {
    if (roundings <= roundingAllowance) return true;
    const size = magnitude(A, current.residual[i]);
    if (!previous || !(size <= roundingAllowance * current.coarseRounding[i])) return false;
    const step = current.x.map((value, j) => A.sub(value, previous.x[j]));
    const slopeChange = current.jacobian[i].map((slope, j) => A.sub(slope, previous.jacobian[i][j]));
    return magnitude(A, A.dot(slopeChange, step)) <= size / 10;
  });
}

function improves<T>(candidate: Iterate<T>, best: Iterate<T>): boolean {
  if (candidate.norm < best.norm / 2) return true;
  return (
    candidate.norm <= 2 * best.norm && largestMagnitude(candidate.roundings) < largestMagnitude(best.roundings) / 2
  );
}

function euclidean<T>(A: Arithmetic<T>, values: readonly T[]): number {
  return Math.hypot(...values.map(A.toNumber));
}
