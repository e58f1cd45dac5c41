import { Decimal } from "decimal.js";

/** decimal.js stores 1025 digits of pi and log 10, and throws when a function and its own guard digits need more. */
export const mostDigits = 900;

const constructors = new Map<number, Decimal.Constructor>();

/** The decimal.js constructor that rounds to this many digits. An operation rounds as its left operand does. */
export function decimals(digits: number): Decimal.Constructor {
  let found = constructors.get(digits);
  if (!found) {
    found = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_HALF_EVEN });
    constructors.set(digits, found);
  }
  return found;
}

/** x rounded to this many digits, as a number whose operations round likewise. */
export function rounded(x: Decimal.Value, digits: number): Decimal {
  return new (decimals(digits))(x).toSignificantDigits(digits);
}

export function decimalPi(digits: number): Decimal {
  return decimals(digits).acos(-1);
}
