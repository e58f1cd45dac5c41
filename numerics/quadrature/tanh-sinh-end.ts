import type { Arithmetic } from "../arithmetic.ts";
import type { Abscissa } from "./tanh-sinh-rule.ts";

/** An integrand as seen from one end of an interval. */
export interface End<T> {
  readonly width: T;
  /** The least distance from the end at which the integrand can be sampled. */
  readonly resolution: T;
  valueAt(distance: T): T;
  /** The distance that `valueAt` really uses, once its point has been rounded. */
  realised(distance: T): T;
}

/** The integrand of an end, continued to the distances at which it cannot be sampled. */
export interface ContinuedEnd<T> {
  /** distance * f at an abscissa. */
  moment(abscissa: Abscissa<T>): T;
  /** An estimate of the error that the continuation has brought into the integral so far. */
  doubt(): T;
}

/** f(d) = value * (d / distance)^exponent below `distance`, with the estimated error of its integral. */
interface PowerLaw<T> {
  readonly distance: T;
  readonly value: T;
  readonly exponent: T;
  readonly doubt: T;
}

/** The power law through the samples at d and 5d, judged by two more. Failing that, a constant. */
function fitAt<T>(arithmetic: Arithmetic<T>, end: End<T>, nearest: T): PowerLaw<T> {
  const { add, sub, mul, div, abs, log, from, compare, zero, one } = arithmetic;
  const distances = [1, 5, 16, 11].map((factor) => end.realised(mul(nearest, from(factor))));
  const values = distances.map((d) => end.valueAt(d));
  const [exponent, ...others] = [0, 1, 2].map((i) =>
    div(log(div(values[i + 1], values[i])), log(div(distances[i + 1], distances[i]))),
  );
  const [distance, value] = [distances[0], values[0]];
  const growth = add(one, exponent);
  const drift = add(abs(sub(others[0], exponent)), abs(sub(others[1], exponent)));
  const doubt = abs(div(mul(mul(distance, value), div(drift, from(2))), mul(growth, mul(growth, growth))));
  const variation = mul(distances[2], add(abs(sub(values[1], value)), abs(sub(values[2], value))));
  if (compare(growth, zero) > 0 && compare(doubt, variation) < 0) return { distance, value, exponent, doubt };
  return { distance, value, exponent: zero, doubt: variation };
}

/** The law with the doubt that a rounding of the point, inside the integrand, adds even if its samples agree. */
function withNoise<T>(arithmetic: Arithmetic<T>, law: PowerLaw<T>, resolution: T): PowerLaw<T> {
  const { add, mul, div, abs, from, one } = arithmetic;
  const growth = add(one, law.exponent);
  const shift = mul(mul(law.value, law.exponent), div(resolution, from(4)));
  return { ...law, doubt: add(law.doubt, abs(div(shift, mul(growth, growth)))) };
}

/**
 * The power law at the end's resolution, unless rounding inside the integrand, as in (b^2 - s^2)^(-1/2), spoils
 * that. One fitted farther out is then taken, if it explains the near values to within a rounding of the point.
 */
function bestFit<T>(arithmetic: Arithmetic<T>, end: End<T>, tolerance: T): PowerLaw<T> {
  const { sub, mul, div, pow, abs, from, compare, one } = arithmetic;
  let best = fitAt(arithmetic, end, end.resolution);
  const stride = from(Math.max(4, arithmetic.epsilon ** -0.08));
  const witness = end.realised(mul(end.resolution, from(16)));
  const farthest = div(end.width, from(1000));
  for (let d = mul(end.resolution, stride), tries = 0; tries < 10 && compare(d, farthest) < 0; tries++) {
    if (compare(best.doubt, tolerance) <= 0) break;
    const law = withNoise(arithmetic, fitAt(arithmetic, end, d), end.resolution);
    const predicted = mul(law.value, pow(div(witness, law.distance), law.exponent));
    const misfit = abs(sub(div(end.valueAt(witness), predicted), one));
    if (compare(misfit, abs(div(law.exponent, from(8)))) < 0 && !(compare(law.doubt, best.doubt) >= 0)) best = law;
    d = mul(d, stride);
  }
  return best;
}

/** An end at which the integrand is as good as constant over the last rounding error of the width, if it is one. */
function regularEnd<T>(arithmetic: Arithmetic<T>, end: End<T>, tolerance: T): ContinuedEnd<T> | undefined {
  const { add, sub, mul, abs, from, compare, zero } = arithmetic;
  const finite = (x: T): boolean => compare(sub(x, x), zero) === 0;
  let edge = add(end.resolution, mul(end.width, from(Math.min(2 * arithmetic.epsilon, 1e-4))));
  let value = end.valueAt(edge);
  // An integrand may itself be an integral from this end, which a few roundings of width leave undetermined.
  if (!finite(add(value, end.valueAt(mul(edge, from(16))))) && compare(mul(edge, from(1e5)), end.width) < 0) {
    edge = mul(edge, from(256));
    value = end.valueAt(edge);
  }
  const variation = mul(edge, abs(sub(end.valueAt(mul(edge, from(16))), value)));
  if (!(compare(variation, tolerance) < 0)) return undefined;
  const fringe = mul(edge, from(16));
  return {
    moment({ near }) {
      const distance = mul(end.width, near);
      if (compare(distance, fringe) > 0) return mul(distance, end.valueAt(distance));
      // The fringe may hold a boundary layer, but a formula like s / (exp(s) - 1) may also break down there.
      const sample = compare(distance, end.resolution) > 0 ? end.valueAt(distance) : value;
      return mul(distance, finite(sample) ? sample : value);
    },
    doubt: () => zero,
  };
}

/** Continues an integrand to its end, neglecting what adds less than `tolerance` to the integral. */
export function continueEnd<T>(arithmetic: Arithmetic<T>, end: End<T>, tolerance: T): ContinuedEnd<T> {
  const regular = regularEnd(arithmetic, end, tolerance);
  if (regular) return regular;
  const { add, sub, mul, div, pow, exp, log, from, compare, zero, one } = arithmetic;
  // Where points are rounded every node needs the law; at an exact end only those that underflow do.
  const rounds = compare(end.resolution, mul(end.width, from(`1e-${2 * (arithmetic.digits ?? 16)}`))) > 0;
  let law = rounds ? bestFit(arithmetic, end, tolerance) : undefined;
  return {
    moment({ near, far, depth }) {
      const distance = mul(end.width, near);
      if (compare(distance, law?.distance ?? end.resolution) > 0) {
        const sampled = mul(distance, end.valueAt(distance));
        return law && rounds ? mul(sampled, pow(div(distance, end.realised(distance)), law.exponent)) : sampled;
      }
      law ??= bestFit(arithmetic, end, tolerance);
      const logRatio = sub(sub(log(mul(end.width, far)), log(law.distance)), depth);
      return mul(mul(law.value, law.distance), exp(mul(add(one, law.exponent), logRatio)));
    },
    doubt: () => law?.doubt ?? zero,
  };
}
