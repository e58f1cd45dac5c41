/**
 * Integrals of a function that is known only by its values, between known breakpoints, each with its noise. It shares the
 * nodes of tanh-sinh.ts, but tries Gauss rules first: a solution's pieces are mostly polynomials, and may be thousands.
 */
import type { Arithmetic } from "../arithmetic.ts";
import { countLeading } from "../binary-search.ts";
import { type Estimate, leastNoisy, total } from "../estimate.ts";
import type { Interval } from "../interval.ts";
import { distance, magnitude } from "../magnitudes.ts";
import type { Rule } from "./gauss.ts";
import { byGrowingRules, byTanhSinh, cachedLegendre, type Integrand } from "./panel-rules.ts";

const maximumBisections = 24;

/** Whether two points differ by rounding only, as 0.3 and 3 * 0.1 do. */
export function coincide<T>(A: Arithmetic<T>, x: T, y: T): boolean {
  return distance(A, x, y) <= 16 * A.epsilon * magnitude(A, x);
}

/** The ends of the interval and the breakpoints properly between them, ascending. */
export function edgesOf<T>(A: Arithmetic<T>, [from, to]: Interval<T>, breakpoints: readonly T[]): T[] {
  const edges = [from];
  const inside = breakpoints.filter((point) => A.compare(from, point) < 0 && A.compare(point, to) < 0);
  for (const point of inside.sort(A.compare)) {
    if (!coincide(A, point, edges[edges.length - 1]) && !coincide(A, point, to)) edges.push(point);
  }
  return [...edges, to];
}

/**
 * The piece (left, right] between ascending breakpoints that holds t.
 * Outside the interval, a stretch that stops short of it.
 */
export function pieceAround<T>(
  A: Arithmetic<T>,
  [from, to]: Interval<T>,
  breakpoints: readonly T[],
  t: T,
): Interval<T> {
  const margin = A.div(A.sub(to, from), A.from(4));
  if (A.compare(t, from) < 0) return [A.sub(t, margin), from];
  if (A.compare(t, to) > 0) return [to, A.add(t, margin)];
  const before = countLeading(breakpoints.length, (i) => A.compare(breakpoints[i], t) < 0);
  return [breakpoints[before - 1] ?? from, breakpoints[before] ?? to];
}

/** The size of the first rule to try on a panel: one of many narrow ones is probably a polynomial of low degree. */
export function smallestRule<T>(A: Arithmetic<T>, panel: Interval<T>, whole: Interval<T>): number {
  return 16 * distance(A, ...panel) < distance(A, ...whole) ? 2 : 8;
}

/** The integral over consecutive panels. Each gets Gauss rules, failing that tanh-sinh, failing that bisection. */
export function integrateOverPanels<T>(A: Arithmetic<T>, integrand: Integrand<T>, edges: readonly T[]): Estimate<T> {
  const whole: Interval<T> = [edges[0], edges[edges.length - 1]];
  const ofSize = (n: number): Rule<T> => cachedLegendre(A, n);
  const queue = edges.slice(1).map((edge, i): Interval<T> => [edges[i], edge]);
  const budget = queue.length + 2 * maximumBisections;
  const parts: Estimate<T>[] = [];
  for (const panel of queue) {
    const gauss = byGrowingRules(A, integrand, panel, { ofSize, smallest: smallestRule(A, panel, whole) });
    const outcome = gauss.limit === "rule" ? byTanhSinh(A, integrand, panel) : gauss;
    if (outcome.limit !== "rule") parts.push(outcome);
    else if (queue.length >= budget) parts.push(leastNoisy([outcome, gauss]));
    else {
      const middle = A.div(A.add(panel[0], panel[1]), A.from(2));
      queue.push([panel[0], middle], [middle, panel[1]]);
    }
  }
  return total(A, parts);
}

/**
 * Keeps the samples of the integrand off one end, and if its factor grows like distance^-mu there, moves that power
 * into the kernel. For mu = 0.9, some 3% of the integral lies between the end and the next float64, so the exponent
 * must be measured. The noise is what an error in it may cost: infinite if the singularity is not integrable.
 */
export function guardEnd<T>(
  A: Arithmetic<T>,
  { factor, kernel }: Integrand<T>,
  end: T,
  otherEnd: T,
): Integrand<T> & { noise: number } {
  const width = distance(A, end, otherEnd);
  const margin = Math.max(2 * A.epsilon * magnitude(A, end), A.epsilon ** 1.5 * width);
  const inward = A.compare(otherEnd, end);
  const spacing = Math.min(16, Math.sqrt(width / margin / 2));
  const probes = [0, 1, 2].map((k) => A.add(end, A.from(inward * margin * spacing ** k)));
  const gapTo = (s: T): T => A.abs(A.sub(s, end));
  const gaps = probes.map(gapTo);
  const values = probes.map((probe) => factor(probe));
  const exponents = [0, 1].map((k) =>
    A.div(A.log(A.div(values[k], values[k + 1])), A.log(A.div(gaps[k + 1], gaps[k]))),
  );
  const [mu, check] = exponents.map(A.toNumber);
  const inner = magnitude(A, A.mul(A.mul(values[0], gaps[0]), kernel ? kernel(end, A.sub(probes[0], end)) : A.one));
  const isInner = (s: T): boolean => inward * A.compare(s, probes[0]) <= 0;
  if (!(mu > 0.01 && mu < 0.999)) {
    const noise = mu >= 0.999 && Math.abs(mu - check) < 0.01 ? Number.POSITIVE_INFINITY : inner;
    return { factor: (s) => (isInner(s) ? values[0] : factor(s)), kernel, noise };
  }
  const power = (gap: T): T => A.pow(gap, exponents[0]);
  const limit = A.mul(values[0], power(gaps[0]));
  const doubt = distance(A, exponents[0], exponents[1]) + 2 * A.epsilon;
  return {
    factor: (s) => (isInner(s) ? limit : A.mul(factor(s), power(gapTo(s)))),
    kernel: (anchor, offset) =>
      A.div(kernel ? kernel(anchor, offset) : A.one, power(A.abs(A.add(A.sub(anchor, end), offset)))),
    noise: (4 * inner * (Number.isNaN(doubt) ? 1 : doubt)) / (1 - mu) ** 2,
  };
}
