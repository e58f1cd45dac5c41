/** Problems that read the solution outside the domain and give no history: they mean its analytic continuation. */
import type { Solution } from "../../../harness/solver.ts";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { chebyshevBasis } from "../../../numerics/polynomials/families.ts";
import { equispacedNodes, jacobiZeros, mapNodes } from "../../../numerics/polynomials/nodes.ts";
import type { Problem } from "../../../problems/problem.ts";
import { pointTerms, type Term } from "../../../problems/terms.ts";
import { collocate } from "../../spectral/collocation.ts";
import { acceptableError } from "../integral-form/cross-check.ts";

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

const DEGREES = [6, 9, 12, 15, 18, 22, 26, 29, 32, 36, 40, 46];
/** How many times wider than the domain the interval of collocation is. Wide ones extrapolate least. */
const STRETCHES = [1, 2, 4, 7, 10, 14, 18, 24];

const ONE_OF_MANY = "the arguments leave every interval, so this is one of many solutions: the limit of polynomials";

interface Candidate {
  readonly degree: number;
  readonly stretch: number;
  readonly solution: Solution;
  readonly values: readonly number[];
}

/**
 * Where arguments leave every interval, as t + 1 does, the equation has many solutions, and the one meant is the limit
 * of polynomials. It is given only if two of different degrees, collocated on different intervals, agree on it.
 */
export function polynomialLimit(problem: Problem, tolerance: number): Solution {
  const candidates = STRETCHES.flatMap((stretch) => DEGREES.flatMap((degree) => candidate(problem, degree, stretch)));
  let best: { solution?: Solution; error: number; relative: number } = { error: 0, relative: Number.POSITIVE_INFINITY };
  for (const { degree, stretch, solution, values } of candidates) {
    const size = largestMagnitude(values);
    const distances = candidates
      .filter((other) => other.degree !== degree && other.stretch !== stretch)
      .map((other) => largestMagnitude(other.values.map((value, j) => value - values[j])));
    // The second nearest, since among so many pairs one may agree by chance.
    const error = 4 * distances.sort((a, b) => a - b)[1] + 16 * Number.EPSILON * size;
    if (error < best.relative * size || error === 0) best = { solution, error, relative: error && error / size };
  }
  const { solution, error, relative } = best;
  if (solution && relative <= acceptableError(tolerance))
    return { at: solution.at, derivative: solution.derivative, errorEstimate: error, note: ONE_OF_MANY };
  throw new Unsupported(
    "cannot verify a continuation: the arguments leave every interval, so the equation has many solutions, and polynomials " +
      `${solution ? `agree on one only to ${relative.toExponential(0)}` : "converge to none"}. A delayed argument needs a history`,
  );
}

/** None if the collocation equations have no solution, or if theirs misses the equations between the nodes. */
function candidate(problem: Problem, degree: number, stretch: number): Candidate[] {
  const [a, b] = problem.domain;
  const margin = ((stretch - 1) * (b - a)) / 2;
  const interval: Interval = [a - margin, b + margin];
  const nodes = (count: number): number[] => mapNodes(float64, jacobiZeros(float64, count, -0.5, -0.5), interval);
  const basis = chebyshevBasis(float64, degree + problem.traits.order, 1, widened(problem, interval));
  const points = equispacedNodes(float64, 25, problem.domain);
  try {
    const solution = collocate(problem, { basis, nodes });
    const values = points.flatMap((t) => Array.from(solution.at(t)));
    return satisfiesEquations(problem, solution, points) ? [{ degree, stretch, solution, values }] : [];
  } catch (failure) {
    if (failure instanceof Diverged) return [];
    throw failure;
  }
}

function satisfiesEquations({ equations }: Problem, solution: Solution, points: readonly number[]): boolean {
  const values = points.map((t) =>
    pointTerms(equations.terms).map(
      ({ argument, order, unknown }) => solution.derivative?.(argument.at(t), order)?.[unknown] ?? 0,
    ),
  );
  return equations.formulas.every(({ at, partials }) => {
    const parts = points.flatMap((t, j) =>
      partials.map((partial) => partial.at(t, values[j]) * values[j][partial.term]),
    );
    return largestMagnitude(points.map((t, j) => at(t, values[j]))) <= 1e-3 * largestMagnitude(parts);
  });
}
