/** Problems that read the solution outside the domain and give no history: they mean its analytic continuation. */
import type { Solution } from "../../../harness/solver.ts";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { chebyshevBasis } from "../../../numerics/polynomials/families.ts";
import { equispacedNodes, jacobiZeros, mapNodes } from "../../../numerics/polynomials/nodes.ts";
import type { Problem } from "../../../problems/problem.ts";
import type { Term } from "../../../problems/terms.ts";
import { collocate } from "../../spectral/collocation.ts";
import { acceptableError } from "../integral-form/cross-check.ts";
import { largestMagnitude } from "../integral-form/piece-rules.ts";

type Interval = Problem["domain"];

/** The smallest interval that holds this one and all that the problem reads from it, outside a history. */
function widened({ equations, conditions, history, domain }: Problem, interval: Interval): Interval {
  const placesRead = (terms: readonly Term[], t: number, others: readonly number[]): number[] =>
    terms.flatMap((term) => {
      const known = (term.type === "point" ? [term.argument] : [term.from, term.to]).filter(
        ({ partials }) => partials.length === 0,
      );
      const places = known.map(({ at }) => at(t, [], others));
      if (term.type === "integral") return places.flatMap((s) => placesRead(term.terms, t, [...others, s]));
      return places.filter((x) => Number.isFinite(x) && !(x < domain[0] && history[term.unknown]));
    });
  const terms = equispacedNodes(float64, 65, interval).flatMap((t) => placesRead(equations.terms, t, []));
  const places = [...terms, ...placesRead(conditions.terms, domain[0], [])];
  const slack = 8 * Number.EPSILON * largestMagnitude(interval);
  const [low, high] = [Math.min(...places), Math.max(...places)];
  return [low < interval[0] - slack ? low : interval[0], high > interval[1] + slack ? high : interval[1]];
}

/** An interval around the domain that no argument leaves, as [-1, 1] is for y(-t). The problem is posed on all of it. */
export function closedHull(problem: Problem): Interval | undefined {
  const { domain, history } = problem;
  let hull = domain;
  for (let round = 0; round < 400 && hull[1] - hull[0] < 50 * (domain[1] - domain[0]); round++) {
    const next = widened(problem, hull);
    if (next[0] < domain[0] && history.some(Boolean)) return undefined;
    if (next[0] === hull[0] && next[1] === hull[1]) return hull;
    hull = next;
  }
  return undefined;
}

const DEGREES = [6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 30, 34, 40];

/**
 * Where arguments leave every interval, as t + 1 does, the equation has many solutions, and the one meant is the limit
 * of polynomials. It is given only if different degrees, collocated on different intervals, agree on it.
 */
export function polynomialLimit(problem: Problem, tolerance: number): Solution {
  const hull = widened(problem, problem.domain);
  const points = equispacedNodes(float64, 101, problem.domain);
  const candidates = DEGREES.map((degree) =>
    [problem.domain, hull].map((interval) => {
      const solution = collocated(problem, degree, hull, interval);
      return { solution, values: points.flatMap((t) => (solution ? Array.from(solution.at(t)) : [Number.NaN])) };
    }),
  );
  let best: { solution?: Solution; spread: number; relative: number } = {
    spread: 0,
    relative: Number.POSITIVE_INFINITY,
  };
  for (let k = 1; k < candidates.length; k++) {
    const [{ solution, values }, ...others] = [...candidates[k], ...candidates[k - 1]];
    const size = largestMagnitude(values);
    const spread = largestMagnitude(others.flatMap((other) => other.values.map((value, j) => value - values[j])));
    const relative = spread === 0 ? 0 : spread / size;
    if (relative < best.relative) best = { solution, spread: 2 * spread + 16 * Number.EPSILON * size, relative };
  }
  if (best.solution && best.relative <= acceptableError(tolerance)) {
    return { at: best.solution.at, derivative: best.solution.derivative, errorEstimate: best.spread };
  }
  throw new Unsupported(
    "cannot verify a continuation: the arguments leave every interval, so the equation has many solutions, and " +
      `polynomials agree on one only to ${best.relative.toExponential(0)}. A delayed argument needs a history`,
  );
}

function collocated(problem: Problem, degree: number, hull: Interval, interval: Interval): Solution | undefined {
  const nodes = (count: number): number[] => mapNodes(float64, jacobiZeros(float64, count, -0.5, -0.5), interval);
  try {
    return collocate(problem, { basis: chebyshevBasis(float64, degree + problem.traits.order, 1, hull), nodes });
  } catch (failure) {
    if (failure instanceof Diverged) return undefined;
    throw failure;
  }
}
