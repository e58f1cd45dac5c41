/**
 * Where the known functions of an equation jump or kink, and where its delays carry those points. Unlike the search of
 * problems/roughness, which is float64, this finds them to the precision of the arithmetic.
 */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { magnitude } from "../../numerics/magnitudes.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import { compile } from "../../problems/compile.ts";
import type { Expression } from "../../problems/expression.ts";
import type { Problem } from "../../problems/problem.ts";
import { pointTerms } from "../../problems/terms.ts";

const SAMPLES = 257;
const MOST_POINTS = 1000;

/** Ascending and inside the domain. A point b makes the next component rough where an argument equals b. */
export function componentBreakpoints<T>(
  problem: Problem<T>,
  indicators: readonly Expression[],
  generations: number,
): T[] {
  const { arithmetic: A, domain, variable, equations } = problem;
  if (indicators.length === 0) return [];
  const resolution = A.epsilon * Math.max(...domain.map((end) => magnitude(A, end)));
  const isApart = (a: T, b: T): boolean => A.toNumber(A.sub(b, a)) > 16 * resolution;
  const points: T[] = [];
  function add(t: T): boolean {
    const place = points.findLastIndex((point) => A.compare(point, t) <= 0) + 1;
    if (!isApart(points[place - 1] ?? domain[0], t) || !isApart(t, points[place] ?? domain[1])) return false;
    if (points.length === MOST_POINTS)
      throw new Unsupported(`the components have more than ${MOST_POINTS} breakpoints`);
    points.splice(place, 0, t);
    return true;
  }

  const grid = equispacedNodes(A, SAMPLES, domain);
  for (const indicator of indicators) {
    // The inner switches are sampled too: the pulse abs(t - c) < w may well lie between two points of the grid.
    const samples = [...grid, ...points].sort(A.compare);
    for (const t of changes(A, compile(A, indicator, [variable]), samples, resolution)) add(t);
  }
  const delays = pointTerms(equations.terms).flatMap(({ affine, undelayed }) => (affine && !undelayed ? [affine] : []));
  let newest = [...points];
  for (let n = 0; n < generations; n++) {
    newest = newest.flatMap((b) => delays.map(({ slope, offset }) => A.div(A.sub(b, offset), slope))).filter(add);
  }
  return points;
}

/** The points at which a step function changes, by bisection between samples that differ. */
function* changes<T>(A: Arithmetic<T>, step: (t: T) => T, samples: readonly T[], resolution: number): Generator<T> {
  const differ = (a: T, b: T): boolean => Math.abs(A.compare(a, b)) > 0;
  function* bisect(left: T, atLeft: T, right: T, atRight: T): Generator<T> {
    if (!differ(atLeft, atRight)) return;
    const middle = A.div(A.add(left, right), A.from(2));
    const isBetween = A.compare(left, middle) < 0 && A.compare(middle, right) < 0;
    if (!isBetween || A.toNumber(A.sub(right, left)) < resolution / 1000) {
      // Of two neighbouring numbers the shorter is the one that was meant.
      yield A.toText(left).length <= A.toText(right).length ? left : right;
      return;
    }
    const atMiddle = step(middle);
    yield* bisect(left, atLeft, middle, atMiddle);
    yield* bisect(middle, atMiddle, right, atRight);
  }
  const values = samples.map((t) => step(t));
  for (let i = 1; i < samples.length; i++) yield* bisect(samples[i - 1], values[i - 1], samples[i], values[i]);
}
