import type { Decimal } from "decimal.js";
import { decimalPi, decimals, mostDigits, rounded } from "../decimal.ts";

// decimal.js sums a Taylor series for sinh and cosh however large the argument, loses digits near the zeros and poles
// of the circular functions, and throws when it runs out of digits of pi. These versions do none of that.

type Precise = (x: Decimal, digits: number) => Decimal;

const guard = 6;

/** sin(x + quarters pi/2), reduced with as many digits of pi as the reduction cancels. */
function shiftedSine(x: Decimal, quarters: number, digits: number): Decimal {
  if (x.e < -digits) return rounded(quarters === 0 ? x : 1, digits);
  const working = digits + guard + Math.max(0, x.e) + x.precision();
  if (!(working <= mostDigits + 100)) return rounded(Number.NaN, digits);
  const right = decimalPi(working).div(2);
  const turns = decimals(working).div(x, right).round();
  const angle = rounded(decimals(working).sub(x, turns.times(right)), digits + guard);
  const quadrant = (turns.mod(4).toNumber() + 4 + quarters) % 4;
  const square = angle.times(angle).neg();
  let sum = quadrant % 2 === 0 ? angle : rounded(1, digits + guard);
  for (let k = quadrant % 2 === 0 ? 3 : 2, term = sum; !term.isZero() && term.e > sum.e - digits - guard; k += 2) {
    term = term.times(square).div(k * (k - 1));
    sum = sum.plus(term);
  }
  return rounded(quadrant < 2 ? sum : sum.neg(), digits);
}

/** An odd function that starts x + O(x^3), from a formula for x > 0 that cancels as many digits as x is small. */
function odd(formula: (x: Decimal) => Decimal): Precise {
  return (x, digits) => {
    if (x.isZero() || x.isNaN() || 2 * x.e < -digits - guard) return rounded(x, digits);
    const wide = new (decimals(digits + guard + (x.e < 0 ? -x.e : 0)))(x);
    return rounded(formula(wide.abs()).times(x.s), digits);
  };
}

function quotient(above: Precise, below: Precise): Precise {
  return (x, digits) => decimals(digits).div(above(x, digits + guard), below(x, digits + guard));
}

/** A formula with no cancellation, evaluated with guard digits. */
function guarded(formula: (x: Decimal, digits: number) => Decimal): Precise {
  return (x, digits) => rounded(formula(new (decimals(digits + guard))(x), digits + guard), digits);
}

/** The angle of the point (x, y), for y >= 0. */
function angle(x: Decimal, y: Decimal, digits: number): Decimal {
  if (x.isNaN() || y.isNaN()) return rounded(Number.NaN, digits);
  if (x.lt(0)) return decimalPi(digits).minus(angle(x.neg(), y, digits));
  if (y.gt(x))
    return decimalPi(digits)
      .div(2)
      .minus(angle(y, x, digits));
  const ratio = decimals(digits).div(y, x);
  return ratio.e < -digits ? ratio : ratio.atan();
}

/** sqrt(1 - x^2), without cancellation near 1. */
const complement = (x: Decimal): Decimal => x.neg().plus(1).times(x.plus(1)).sqrt();
const plusReciprocal = (x: Decimal, sign: number): Decimal => x.plus(x.pow(-1).times(sign));

const one: Precise = (_, digits) => rounded(1, digits);
const sin: Precise = (x, digits) => shiftedSine(x, 0, digits);
const cos: Precise = (x, digits) => shiftedSine(x, 1, digits);
const sinh = odd((x) => plusReciprocal(x.exp(), -1).div(2));
const cosh = guarded((x) => plusReciprocal(x.abs().exp(), 1).div(2));
const tanh = odd((x) => x.times(2).exp().plus(1).pow(-1).times(-2).plus(1));

/** The circular and hyperbolic functions and their inverses, to so many digits. */
export const preciseElementary = {
  sin,
  cos,
  tan: quotient(sin, cos),
  sec: quotient(one, cos),
  csc: quotient(one, sin),
  cot: quotient(cos, sin),
  asin: guarded((x, digits) => angle(complement(x), x.abs(), digits).times(x.s)),
  acos: guarded((x, digits) => angle(x, complement(x), digits)),
  atan: guarded((x, digits) => angle(one(x, digits), x.abs(), digits).times(x.s)),
  sinh,
  cosh,
  tanh,
  sech: quotient(one, cosh),
  csch: quotient(one, sinh),
  coth: quotient(one, tanh),
  asinh: odd((x) => x.times(x).plus(1).sqrt().plus(x).ln()),
  acosh: guarded((x, digits) => {
    const wide = new (decimals(2 * digits))(x);
    return rounded(wide.minus(1).times(wide.plus(1)).sqrt().plus(x), Math.ceil(1.5 * digits)).ln();
  }),
  atanh: odd((x) => x.plus(1).div(x.neg().plus(1)).ln().div(2)),
} satisfies Record<string, Precise>;
