import type { Decimal } from "decimal.js";
import { decimalPi, decimals, mostDigits, rounded } from "../decimal.ts";
import { type BigFloat, bitsFor, type Fraction, toBigFloat, toDecimal, toFraction } from "./big-float.ts";

/** Constants in fixed point, as multiples of 2^-bits. */
interface Constants {
  readonly bits: bigint;
  /** zeta(k) at index k >= 2, and Euler's constant at index 1. */
  readonly zeta: readonly bigint[];
  /** The Taylor coefficients of 1/Gamma(1 + x), highest first. */
  readonly taylor: readonly bigint[];
}

/** Beyond this Stirling's series is quicker than the recurrence, and converges far enough at any precision. */
const stirlingFrom = 1000;

/** Brent and McMillan: Euler's constant is sum w_k H_k / sum w_k - log n + O(exp(-4n)), with w_k = (n^k / k!)^2. */
function eulerConstant(bits: bigint): bigint {
  const one = 1n << bits;
  let logTwo = 0n;
  for (let k = 1n; k <= bits; k++) logTwo += (one >> k) / k;
  const doublings = BigInt(Math.ceil(Math.log2(Number(bits) / 5)));
  let [harmonic, weighted, total] = [0n, 0n, 0n];
  for (let k = 1n, weight = one; weight > 0n; k++) {
    weighted += weight * harmonic;
    total += weight;
    harmonic += one / k;
    weight = (weight << (2n * doublings)) / (k * k);
  }
  return weighted / total - doublings * logTwo;
}

/** zeta(2), zeta(3), ... from the alternating series, accelerated with Chebyshev weights (Borwein). */
function* zetaValues(bits: bigint): Generator<bigint, never> {
  const n = (2n * bits) / 5n + 2n;
  const partial = [1n];
  for (let i = 1n, term = 1n; i <= n; i++) {
    term = (term * 2n * (n + i - 1n) * (n - i + 1n)) / (i * (2n * i - 1n));
    partial.push(partial[partial.length - 1] + term);
  }
  const last = partial[partial.length - 1];
  let terms = partial.map((sum, j) => ((last - sum) << bits) / (last * BigInt(j + 1)));
  for (let power = 2n; ; power *= 2n) {
    terms = terms.map((term, j) => term / BigInt(j + 1));
    yield (terms.reduceRight((sum, term) => term - sum) * power) / (power - 1n);
  }
}

const constantsByBits = new Map<number, Constants>();

/** The coefficients follow from k c_k = sum_j (-1)^(j+1) zeta(j) c_(k-j); enough are kept for |x| <= 1/2. */
function constantsFor(leastBits: number): Constants {
  const size = 64 * Math.ceil((leastBits + 24) / 64);
  const known = constantsByBits.get(size);
  if (known) return known;
  const bits = BigInt(size);
  const [zeta, taylor, source] = [[0n, eulerConstant(bits)], [1n << bits], zetaValues(bits)];
  for (let k = 1, negligible = 0; negligible < 3; k++) {
    let sum = 0n;
    for (let j = k; j > 0; j--) sum = zeta[j] * taylor[k - j] - sum;
    taylor.push((sum >> bits) / BigInt(k));
    zeta.push(source.next().value);
    negligible = taylor[k] / (1n << BigInt(k)) === 0n ? negligible + 1 : 0;
  }
  const constants = { bits, zeta, taylor: taylor.reverse() };
  constantsByBits.set(size, constants);
  return constants;
}

/** (1 + x)(2 + x)...(count + x), for |x| <= 1/2 in fixed point. */
function risingProduct(x: bigint, count: number, bits: bigint): BigFloat {
  const one = 1n << bits;
  const roughly = Number(x >> (bits - 50n)) / 2 ** 50;
  let [mantissa, factor, size, shifted] = [one, x, 0, 0];
  for (let i = 1; i <= count; i++) {
    factor += one;
    size += Math.log2(i + roughly);
    const shift = Math.floor(size) - shifted;
    mantissa = (mantissa * factor) >> (bits + BigInt(shift));
    shifted += shift;
  }
  return { mantissa, exponent: shifted - Number(bits) };
}

/** 1/Gamma(x) to so many bits: the Taylor series about 1, then Gamma(x + 1) = x Gamma(x). The cost grows as |x|. */
export function bigReciprocalGamma({ numerator, denominator }: Fraction, leastBits: number): BigFloat {
  const { bits, taylor } = constantsFor(leastBits);
  const whole = (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator);
  const rest = numerator - whole * denominator;
  const x = (rest << bits) / denominator;
  const series = taylor.reduce((sum, coefficient) => ((sum * x) >> bits) + coefficient);
  if (whole > 0n) {
    const product = risingProduct(x, Number(whole) - 1, bits);
    return { mantissa: (series << bits) / product.mantissa, exponent: -product.exponent - 2 * Number(bits) };
  }
  // The factor that vanishes at the pole is kept in floating point.
  const small = toBigFloat({ numerator: whole % 2n === 0n ? rest : -rest, denominator }, leastBits + 8);
  const product = risingProduct(-x, Number(-whole), bits);
  const mantissa = (series * small.mantissa * product.mantissa) >> (2n * bits);
  return { mantissa, exponent: small.exponent + product.exponent + Number(bits) };
}

/** log Gamma(x) for large x. The k-th term of Stirling's series is (-1)^(k+1) 2 x zeta(2k) (2k-2)! / (2 pi x)^2k. */
function stirling(x: Decimal, digits: number): Decimal {
  const { bits, zeta } = constantsFor(bitsFor(digits));
  const circle = decimalPi(digits).times(2);
  const square = circle.times(x).pow(2);
  let sum = x.minus(0.5).times(x.ln()).minus(x).plus(circle.ln().div(2));
  for (let k = 2, term = x.times(2).div(square); term.e > -digits; k += 2) {
    sum = sum.plus(term.times(toDecimal({ mantissa: zeta[k], exponent: -Number(bits) }, digits)));
    term = term.times(-k * (k - 1)).div(square);
  }
  return sum;
}

/** 1/Gamma(x) to so many digits, for x taken as exact. */
export function preciseReciprocalGamma(x: Decimal, digits: number): Decimal {
  if (x.isInteger() && x.lte(0)) return rounded(0, digits);
  if (x.gt(1e15)) return rounded(0, digits);
  if (!x.gt(-1e15) || digits > mostDigits) return rounded(Number.NaN, digits);
  if (x.e < -digits - 2) return rounded(x, digits);
  if (x.abs().lt(stirlingFrom)) return toDecimal(bigReciprocalGamma(toFraction(x), bitsFor(digits + 3)), digits);
  const working = digits + x.e + 8;
  const wide = new (decimals(working))(x);
  if (x.gt(0)) return rounded(stirling(wide, working).neg().exp(), digits);
  const whole = wide.round();
  const pi = decimalPi(working);
  const sine = wide.minus(whole).times(pi).sin();
  const size = stirling(wide.neg(), working).exp().times(wide).times(sine).div(pi);
  return rounded(whole.mod(2).isZero() ? size.neg() : size, digits);
}

/** Gamma(x) to so many digits; NaN at its poles. */
export function preciseGamma(x: Decimal, digits: number): Decimal {
  if (x.isInteger() && x.lte(0)) return rounded(Number.NaN, digits);
  return decimals(digits).div(1, preciseReciprocalGamma(x, digits + 5));
}
