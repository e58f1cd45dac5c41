import type { Decimal } from "decimal.js";
import { decimalPi, decimals, mostDigits, rounded } from "../decimal.ts";
import {
  type BigFloat,
  binaryFraction,
  type Fraction,
  logAbs,
  toBigFloat,
  toDecimal,
  toFraction,
  toNumber,
} from "./big-float.ts";
import { GammaSeries } from "./gamma-series.ts";
import {
  expansionLength,
  type Pole,
  poles,
  radius,
  type Shape,
  seriesLength,
  suitsExpansion,
} from "./mittag-leffler-shape.ts";
import { preciseElementary } from "./precise-elementary.ts";
import { preciseReciprocalGamma } from "./precise-gamma.ts";

/** Exact arguments, with a > 0 and z != 0. */
interface Arguments {
  readonly a: Fraction;
  readonly b: Fraction;
  readonly z: Fraction;
  readonly shape: Shape;
}

function argumentsOf([a, b, z]: readonly Fraction[]): Arguments {
  const [roughA, roughB] = [a, b].map((x) => toNumber(toBigFloat(x, 64)));
  const whole = [a, b].every((x) => x.numerator % x.denominator === 0n);
  const shape = { a: roughA, b: roughB, logZ: logAbs(toBigFloat(z, 64)), negative: z.numerator < 0n, whole };
  return { a, b, z, shape };
}

/**
 * Relative accuracy from an evaluator of absolute accuracy: guess the size of the result, and evaluate again for as
 * long as it turns out smaller. All sizes are natural logarithms.
 */
function toRelativeAccuracy<V>(
  evaluate: (logError: number) => V | undefined,
  logSize: (value: V) => number,
  logGuess: number,
  digits: number,
): V | undefined {
  const span = (digits + 1) * Math.LN10;
  for (let logError = logGuess - span - 8, attempt = 0; attempt < 8; attempt++) {
    const value = evaluate(logError);
    if (value === undefined || logSize(value) - span >= logError) return value;
    logError = logSize(value) > logError + 2 ? logSize(value) - span - 2 : logError - span * 2 ** attempt;
  }
  return undefined;
}

function bySeries({ a, b, z, shape }: Arguments, digits: number): BigFloat | undefined {
  const series = new GammaSeries(z, b, a);
  const evaluate = (logError: number): BigFloat | undefined => {
    const length = seriesLength(shape, logError);
    return length === undefined ? undefined : series.sum(length, logError);
  };
  return toRelativeAccuracy(evaluate, logAbs, series.logLeading() - Math.max(0, shape.logZ), digits);
}

/** (1/a) s^(1-b) exp(s) at a pole and its conjugate, to within exp(logError). */
function residue(exact: Arguments, pole: Pole, logError: number): Decimal {
  const { shape } = exact;
  const magnified = Math.log(2 + Math.abs(shape.b)) + Math.log(2 + 1 / shape.a) + (1.2 * shape.logZ) / shape.a;
  const digits = Math.ceil((Math.max(0, pole.logSize - logError) + magnified) / Math.LN10) + 4;
  if (!(digits <= mostDigits)) return rounded(Number.NaN, 1);
  const Real = decimals(digits);
  const [a, b, z] = [exact.a, exact.b, exact.z].map((x) => Real.div(x.numerator, x.denominator));
  const logRadius = z.abs().ln().div(a);
  const [r, power] = [logRadius.exp(), Real.sub(1, b)];
  const angle = decimalPi(digits).times(pole.halfTurns).div(a);
  const { sin, cos } = preciseElementary;
  const amplitude = r.times(cos(angle, digits)).plus(power.times(logRadius)).exp();
  const phase = r.times(sin(angle, digits)).plus(power.times(angle));
  return amplitude.times(cos(phase, digits)).times(pole.count).div(a);
}

function byExpansion(exact: Arguments, digits: number): Decimal | undefined {
  const { a, b, z, shape } = exact;
  if (!suitsExpansion(shape)) return undefined;
  const residues = poles(shape);
  const logResidues = Math.max(...residues.map((pole) => pole.logSize));
  if (logResidues > 1e14) return rounded(logResidues > 3e16 && !shape.negative ? Infinity : Number.NaN, digits);
  // -sum_{k>=1} z^-k / Gamma(b - a k) is w sum_{k>=0} w^k / Gamma(b - a - a k) with w = 1/z, negated.
  const sign = shape.negative ? -1n : 1n;
  const w = { numerator: sign * z.denominator, denominator: sign * z.numerator };
  const start = {
    numerator: b.numerator * a.denominator - a.numerator * b.denominator,
    denominator: a.denominator * b.denominator,
  };
  const series = new GammaSeries(w, start, { ...a, numerator: -a.numerator });
  const logAlgebraic = shape.whole && shape.b <= shape.a ? -Infinity : series.logLeading() - shape.logZ;
  const logGuess = Math.max(logResidues, logAlgebraic);
  if (logGuess < -3e16) return rounded(0, digits);
  const evaluate = (logError: number): Decimal | undefined => {
    const length = expansionLength(shape, logError);
    const sum = length === undefined ? undefined : series.sum(length, logError + shape.logZ);
    const working = Math.ceil((logGuess - logError) / Math.LN10) + 10;
    if (!sum || !(working <= mostDigits)) return undefined;
    const algebraic = toDecimal(sum, working).times(-w.numerator).div(w.denominator);
    const counted = residues.filter((pole) => pole.logSize > logError - 5);
    const value = counted.reduce((total, pole) => total.plus(residue(exact, pole, logError)), algebraic);
    return value.isNaN() ? undefined : value;
  };
  return toRelativeAccuracy(evaluate, (x) => (x.isZero() ? -Infinity : x.e * Math.LN10), logGuess, digits);
}

/** E_{a,b}(z) to so many significant digits, or NaN where that is out of reach, as for a < 0.001 with |z| near 1. */
export function preciseMittagLeffler(a: Decimal, b: Decimal, z: Decimal, digits: number): Decimal {
  const inRange = a.gt(0) && [a, b].every((x) => Math.abs(x.e) < 1e5 && x.abs().lt(1e9));
  if (inRange && z.isZero()) return preciseReciprocalGamma(b, digits);
  if (inRange && z.eq(Infinity)) return rounded(z, digits);
  if (inRange && z.eq(-Infinity) && a.lt(2)) return rounded(0, digits);
  if (!inRange || !(Math.abs(z.e) < 1e5)) return rounded(Number.NaN, digits);
  const exact = argumentsOf([a, b, z].map(toFraction));
  const expanded = byExpansion(exact, digits + 1);
  if (expanded) return rounded(expanded, digits);
  const sum = bySeries(exact, digits + 1);
  return sum ? toDecimal(sum, digits) : rounded(Number.NaN, digits);
}

/** E_{a,b}(z) for finite float64 arguments with a > 0 and z != 0, carrying as many bits as its cancellation takes. */
export function extendedMittagLeffler(a: number, b: number, z: number): number {
  const exact = argumentsOf([a, b, z].map(binaryFraction));
  // The residues take decimal logarithms and cosines, which cost more than some hundreds of terms of the series.
  const expanded = radius(exact.shape) > Math.min(75 * a, 150) ? byExpansion(exact, 15) : undefined;
  if (expanded) return expanded.toNumber();
  const sum = bySeries(exact, 15);
  return sum ? toNumber(sum) : Number.NaN;
}
