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
export function bitLength(n: bigint): number {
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
