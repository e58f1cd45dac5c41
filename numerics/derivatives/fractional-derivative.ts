import type { Arithmetic } from "../arithmetic.ts";
import { closedForm, type Estimate, leastNoisy, times, total, unknown } from "../estimate.ts";
import type { Interval } from "../interval.ts";
import { distance, magnitude } from "../magnitudes.ts";
import { jacobiBasis } from "../polynomials/families.ts";
import type { Rule } from "../quadrature/gauss.ts";
import { byGrowingRules, cachedLegendre, type PanelEstimate } from "../quadrature/panel-rules.ts";
import { coincide, edgesOf, guardEnd, integrateOverPanels, smallestRule } from "../quadrature/panels.ts";
import { cachedRule } from "../rule-cache.ts";
import { analyticDerivative } from "./numerical-derivative.ts";

interface FractionalOperator<T> {
  /** Positive and not whole. */
  readonly order: T;
  readonly sense: "caputo" | "riemann-liouville";
  /** The lower terminal. */
  readonly from: T;
  /** Where y is not smooth. Include those beyond t and the end of the domain: they say how far y may be sampled. */
  readonly breakpoints: readonly T[];
}

/** A function and an order that is not whole. */
interface Operand<T> {
  readonly g: (s: T) => T;
  readonly order: T;
}

/**
 * A fractional derivative of y at t, from its derivatives up to floor(order), by Hadamard's finite part:
 * D^a g(t) = f.p. integral of g(s) (t - s)^(-1-a) ds / Gamma(-a) in the sense of Riemann and Liouville.
 *
 * On a breakpoint it is the limit from the left. A jump of the derivative of order floor(order) counts, as a delta
 * in the next one; the lower derivatives must be continuous. At the terminal itself the result is unknown (NaN).
 * The noise covers quadrature and rounding, not a systematic error in what y returns.
 */
export function fractionalDerivative<T>(
  A: Arithmetic<T>,
  y: (t: T, wholeOrder: number) => T,
  { order, sense, from, breakpoints }: FractionalOperator<T>,
  t: T,
): Estimate<T> {
  const whole = A.toNumber(A.floor(order));
  const operand = { g: (s: T): T => y(s, whole), order: A.sub(order, A.floor(order)) };
  if (!(whole >= 0 && A.compare(operand.order, A.zero) > 0)) {
    throw new RangeError(`a fractional order is positive and not whole, unlike ${A.toText(order)}`);
  }
  if (!(A.compare(from, t) < 0) || coincide(A, from, t)) return unknown(A);
  const taylorTerm = (start: T, k: number): Estimate<T> =>
    closedForm(A, A.mul(y(start, k), powerOverGamma(A, A.sub(A.from(k), order), A.sub(t, start))));
  const since = (start: T): Estimate<T> => fromValues(A, operand, [start, t], breakpoints);
  if (sense === "caputo") return total(A, [since(from), times(A, taylorTerm(from, whole), A.neg(A.one))]);
  if (whole === 0) return total(A, [since(from)]);

  // The derivatives of y need not be integrable at the terminal, so the first half uses its values.
  const middle = A.div(A.add(from, t), A.from(2));
  const early = memory(A, { g: (s) => y(s, 0), order }, edgesOf(A, [from, middle], breakpoints), t);
  return total(A, [early, since(middle), ...Array.from({ length: whole }, (_, k) => taylorTerm(middle, k))]);
}

/** The Riemann-Liouville derivative of any order from values alone: far quicker than through numerical derivatives. */
export function riemannLiouvilleFromValues<T>(
  A: Arithmetic<T>,
  g: (s: T) => T,
  { order, from, breakpoints }: Omit<FractionalOperator<T>, "sense">,
  t: T,
): Estimate<T> {
  return total(A, [fromValues(A, { g, order }, [from, t], breakpoints)]);
}

/** x^p / Gamma(p + 1), which is the derivative of order k - p of x^k / k!. */
export function powerOverGamma<T>(A: Arithmetic<T>, p: T, x: T): T {
  return A.div(A.pow(x, p), A.gamma(A.add(p, A.one)));
}

/** The Riemann-Liouville derivative at the right end of the interval, from its left end. */
function fromValues<T>(
  A: Arithmetic<T>,
  operand: Operand<T>,
  interval: Interval<T>,
  breakpoints: readonly T[],
): Estimate<T> {
  const t = interval[1];
  const edges = edgesOf(A, interval, breakpoints);
  if (edges.length < 3) return finitePart(A, operand, edges);
  const [before, corner] = edges.slice(-3);
  const isSliver = 16 * distance(A, t, corner) < distance(A, corner, before);
  const after = isSliver ? breakpoints.filter((point) => A.compare(point, t) > 0).sort(A.compare)[0] : undefined;
  if (after === undefined) return finitePart(A, operand, edges);
  const continued = pastCorner(A, operand, edges, after);
  const sliver = lastPanel(A, operand, [corner, t], interval);
  if (sliver.limit === "rounding" && continued.noise < sliver.noise) return continued;
  return leastNoisy([finitePart(A, operand, edges), continued]);
}

/** The last panel, which holds the singularity of the kernel, shrinks until g is resolved on it; the rest is memory. */
function finitePart<T>(A: Arithmetic<T>, operand: Operand<T>, edges: readonly T[]): Estimate<T> {
  const t = edges[edges.length - 1];
  const earlier = edges.slice(0, -1);
  const lastEdge = earlier[earlier.length - 1];
  const lastQuarter = (start: T): T => A.sub(t, A.div(A.sub(t, start), A.from(4)));
  const attempt = (start: T): PanelEstimate<T> => lastPanel(A, operand, [start, t], [edges[0], t]);
  let start = earlier.length === 1 ? lastQuarter(lastEdge) : lastEdge;
  let near = attempt(start);
  for (let tries = 0; tries < 6 && near.limit !== "rounding" && !coincide(A, t, lastQuarter(start)); tries++) {
    const narrower = attempt(lastQuarter(start));
    if (near.limit === "noise" && narrower.noise >= near.noise) break;
    start = lastQuarter(start);
    near = narrower;
  }
  return total(A, [near, memory(A, operand, start === lastEdge ? earlier : [...earlier, start], t)]);
}

function lastPanel<T>(
  A: Arithmetic<T>,
  { g, order }: Operand<T>,
  panel: Interval<T>,
  whole: Interval<T>,
): PanelEstimate<T> {
  const rules = { ofSize: (n: number) => finitePartRule(A, n, order), smallest: smallestRule(A, panel, whole) };
  const integral = byGrowingRules(A, { factor: g }, panel, rules);
  const width = A.sub(panel[1], panel[0]);
  return { ...times(A, integral, A.div(powerOverGamma(A, A.neg(order), width), width)), limit: integral.limit };
}

/**
 * The interpolatory rule on Gauss-Legendre nodes for the derivative of order a at the right end, relative to that of
 * the constant 1/2. Relative to that of P_0, the derivative of P_k there is (1 + a)_k / (1 - a)_k.
 * Gauss-Jacobi nodes would crowd the end as a nears 1, and magnify rounding.
 */
function finitePartRule<T>(A: Arithmetic<T>, n: number, a: T): Rule<T> {
  return cachedRule(A, `finite part ${n} ${A.toText(a)}`, () => {
    const { nodes, weights } = cachedLegendre(A, n);
    const legendre = jacobiBasis(A, n - 1, A.zero, A.zero, [A.neg(A.one), A.one]);
    const ratios = [A.one];
    for (let k = 1; k < n; k++) ratios.push(A.div(A.mul(ratios[k - 1], A.add(A.from(k), a)), A.sub(A.from(k), a)));
    const moments = ratios.map((ratio, k) => A.mul(ratio, A.from(2 * k + 1)));
    const result = nodes.map((x, i) => A.mul(weights[i], A.dot(moments, legendre.at(x, 0))));
    // The weights are large and alternate: make their sum exact, so that a constant in g costs no accuracy.
    result[n - 1] = result.slice(0, -1).reduce((rest, weight) => A.sub(rest, weight), A.from(2));
    return { nodes, weights: result };
  });
}

/** The integral of g(s) (t - s)^(-1-order) / Gamma(-order) over panels that end before t; any order. */
function memory<T>(A: Arithmetic<T>, { g, order }: Operand<T>, edges: readonly T[], t: T): Estimate<T> {
  const exponent = A.neg(order);
  const kernel = (anchor: T, offset: T): T => {
    const lag = A.sub(A.sub(t, anchor), offset);
    return A.div(A.pow(lag, exponent), lag);
  };
  const guarded = guardEnd(A, { factor: g, kernel }, edges[0], edges[1]);
  if (!Number.isFinite(guarded.noise)) return unknown(A);
  const { value, noise } = integrateOverPanels(A, guarded, edges);
  return times(A, { value, noise: noise + guarded.noise }, A.div(exponent, A.gamma(A.sub(A.one, order))));
}

/**
 * Just after a breakpoint, values on the sliver up to t say little about the slope there. So continue the previous
 * piece up to t, and add the derivative of the difference, from the jumps in the Taylor coefficients of the two pieces.
 */
function pastCorner<T>(A: Arithmetic<T>, { g, order }: Operand<T>, edges: readonly T[], after: T): Estimate<T> {
  const [before, corner, t] = edges.slice(-3);
  const orders = [0, 1, 2, 3, 4, 5];
  const left = orders.map((k) => analyticDerivative(A, g, k, corner, [before, corner]));
  const terms = orders.map((k) => {
    const right = analyticDerivative(A, g, k, corner, [corner, after]);
    const jump = total(A, [right, times(A, left[k], A.neg(A.one))]);
    if (k === 0 && Number.isFinite(jump.noise) && magnitude(A, jump.value) <= jump.noise)
      return { value: A.zero, noise: 0 };
    return times(A, jump, powerOverGamma(A, A.sub(A.from(k), order), A.sub(t, corner)));
  });
  if (!terms.every(({ noise }) => Number.isFinite(noise))) return unknown(A);
  const continued = (s: T): T => {
    if (A.compare(s, corner) < 0) return g(s);
    const step = A.sub(s, corner);
    return left.reduceRight((sum, { value }, k) => A.add(value, A.div(A.mul(sum, step), A.from(k + 1))), A.zero);
  };
  const truncation = { value: A.zero, noise: magnitude(A, terms[terms.length - 1].value) };
  return total(A, [finitePart(A, { g: continued, order }, edges.toSpliced(-2, 1)), ...terms, truncation]);
}
