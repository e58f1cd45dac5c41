import type { Decimal } from "decimal.js";
import { decimals, rounded } from "../decimal.ts";

// Long sums and products run on BigInt, which is many times quicker than decimal.js.

/** mantissa * 2^exponent. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** The denominator is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function bitsFor(digits: number): number {
  return Math.ceil(digits * Math.log2(10));
}

/** The length of n in bits, rounded up to a multiple of four. */
function bitLength(n: bigint): number {
  return 4 * (n < 0n ? -n : n).toString(16).length;
}

export function toFraction(x: Decimal): Fraction {
  return { numerator: BigInt(x.toFixed().replace(".", "")), denominator: 10n ** BigInt(x.decimalPlaces()) };
}

export function toBigFloat({ numerator, denominator }: Fraction, bits: number): BigFloat {
  const shift = Math.max(0, bits + 4 + bitLength(denominator) - bitLength(numerator));
  return { mantissa: (numerator << BigInt(shift)) / denominator, exponent: -shift };
}

export function toDecimal({ mantissa, exponent }: BigFloat, digits: number): Decimal {
  const scale = decimals(digits + 5).pow(2, exponent);
  return rounded(scale.times(mantissa.toString()), digits);
}

/** The exact value of a finite float64. */
export function binaryFraction(x: number): Fraction {
  let [scaled, shift] = [x, 0];
  for (; !Number.isInteger(scaled); shift += 8) scaled *= 256;
  return { numerator: BigInt(scaled), denominator: 1n << BigInt(shift) };
}

/** x as a float64 of moderate size and the power of two that it lacks. */
function leadingBits({ mantissa, exponent }: BigFloat): [number, number] {
  const shift = bitLength(mantissa) - 80;
  return [Number(mantissa >> BigInt(shift)) / 2 ** 80, exponent + shift + 80];
}

export function toNumber(x: BigFloat): number {
  const [leading, exponent] = leadingBits(x);
  const half = Math.trunc(exponent / 2);
  return leading === 0 ? 0 : leading * 2 ** half * 2 ** (exponent - half);
}

export function logAbs(x: BigFloat): number {
  const [leading, exponent] = leadingBits(x);
  return Math.log(Math.abs(leading)) + exponent * Math.LN2;
}
