import type { Arithmetic } from "../arithmetic.ts";
import { type Estimate, times, total, unknown } from "../estimate.ts";
import type { Interval } from "../interval.ts";
import { coincide, pieceAround } from "../quadrature/panels.ts";
import { riemannLiouvilleFromValues } from "./fractional-derivative.ts";
import { numericalDerivative } from "./numerical-derivative.ts";

/** A function on an interval, smooth between the breakpoints, which ascend and lie strictly inside. */
interface SampledFunction<T> {
  /** The derivative of that whole order, or the value. */
  readonly at: (s: T, wholeOrder: number) => Estimate<T>;
  readonly interval: Interval<T>;
  readonly breakpoints: readonly T[];
}

/**
 * The Caputo derivative of order `order / repeats` from the left end, taken `repeats` times; if that is more than
 * once, the single order is below 1.
 *
 * Nested quadratures would cost a power of one. Instead, with h the single order (or 1, for one derivative) and
 * e_p = (s - from)^p / Gamma(1 + p), let f = c_0 + c_1 e_h + c_2 e_2h + ... near the left end. The derivative is then
 * Riemann and Liouville's of the full order, less c_j e_(jh - order) for each jh < order.
 */
export function sequentialDerivative<T>(
  A: Arithmetic<T>,
  f: SampledFunction<T>,
  { order, repeats }: { readonly order: T; readonly repeats: number },
  s: T,
): Estimate<T> {
  const [from] = f.interval;
  const single = A.div(order, A.from(repeats));
  const belowOne = A.compare(single, A.one) < 0;
  if (coincide(A, from, s)) return belowOne ? startCoefficient(A, f, single, repeats) : unknown(A);
  if (!(A.compare(from, s) < 0)) return unknown(A);

  const step = belowOne ? single : A.one;
  const removed = Array.from({ length: belowOne ? repeats : Math.ceil(A.toNumber(order)) }, (_, j) => {
    const power = A.sub(A.mul(A.from(j), step), order);
    const nearest = Math.round(A.toNumber(power));
    if (nearest < 0 && coincide(A, power, A.from(nearest))) return { value: A.zero, noise: 0 };
    const term = A.div(A.pow(A.sub(s, from), power), A.gamma(A.add(power, A.one)));
    return times(A, startCoefficient(A, f, step, j), A.neg(term));
  });
  return total(A, [riemannLiouville(A, f, order, s), ...removed]);
}

function riemannLiouville<T>(A: Arithmetic<T>, f: SampledFunction<T>, order: T, s: T): Estimate<T> {
  if (A.compare(order, A.floor(order)) === 0) return f.at(s, A.toNumber(order));
  return riemannLiouvilleFromValues(
    A,
    (point) => f.at(point, 0).value,
    { order, from: f.interval[0], breakpoints: f.breakpoints },
    s,
  );
}

/** c_j, from the j-th Taylor coefficient of f as a function of z = (s - from)^step. */
function startCoefficient<T>(A: Arithmetic<T>, f: SampledFunction<T>, step: T, j: number): Estimate<T> {
  const [from] = f.interval;
  if (j === 0 || A.compare(step, A.one) === 0) {
    // A formula may be 0/0 at the end itself.
    const direct = f.at(from, j);
    if (Number.isFinite(A.toNumber(direct.value))) return direct;
  }
  const reach = A.pow(A.sub(pieceAround(A, f.interval, f.breakpoints, from)[1], from), step);
  const inverse = A.div(A.one, step);
  const inZ = (z: T): T => f.at(A.add(from, A.pow(z, inverse)), 0).value;
  const scale = A.div(A.gamma(A.add(A.one, A.mul(A.from(j), step))), A.gamma(A.from(j + 1)));
  return times(A, numericalDerivative(A, inZ, j, A.zero, [A.zero, reach]), scale);
}
