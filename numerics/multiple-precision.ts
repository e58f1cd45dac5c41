import { Decimal } from "decimal.js";
import type { Arithmetic, UnaryFunction } from "./arithmetic.ts";
import { decimalPi, decimals, rounded } from "./decimal.ts";
import { integrate } from "./quadrature/tanh-sinh.ts";
import { preciseElementary } from "./special/precise-elementary.ts";
import { preciseErf, preciseErfc } from "./special/precise-error-function.ts";
import { preciseGamma } from "./special/precise-gamma.ts";
import { preciseMittagLeffler } from "./special/precise-mittag-leffler.ts";

const arithmetics = new Map<number, Arithmetic<Decimal>>();

/**
 * Decimal arithmetic with so many significant digits. Every function holds them up to 400 digits, which leaves room
 * for guard digits above the 200 that users may ask for. `epsilon` is a float64, so it stops at 5e-324.
 */
export function multiplePrecision(digits: number): Arithmetic<Decimal> {
  let arithmetic = arithmetics.get(digits);
  if (!arithmetic) {
    arithmetic = create(digits);
    arithmetics.set(digits, arithmetic);
  }
  return arithmetic;
}

function read(decimal: number | string, digits: number): Decimal {
  try {
    return rounded(decimal, digits);
  } catch {
    return rounded(Number.NaN, digits);
  }
}

function power(base: Decimal, exponent: Decimal, digits: number): Decimal {
  const Real = decimals(digits);
  if (base.isZero() && !exponent.isZero() && !exponent.isNaN()) return new Real(exponent.gt(0) ? 0 : Infinity);
  if (exponent.decimalPlaces() === 1 && exponent.mod(0.5).isZero() && exponent.abs().lt(1000)) {
    const root = decimals(digits + 8).sqrt(base);
    return rounded(root.pow(2 * exponent.toNumber()), digits);
  }
  return Real.pow(base, exponent);
}

function functionsAt(digits: number): Record<UnaryFunction, (x: Decimal) => Decimal> {
  const Real = decimals(digits);
  const precise = { ...preciseElementary, gamma: preciseGamma, erf: preciseErf, erfc: preciseErfc };
  const bound = Object.entries(precise).map(([name, f]) => [name, (x: Decimal) => f(x, digits)]);
  return {
    ...(Object.fromEntries(bound) as Record<keyof typeof precise, (x: Decimal) => Decimal>),
    sqrt: (x) => Real.sqrt(x),
    exp: (x) => Real.exp(x),
    log: (x) => Real.ln(x),
    log10: (x) => Real.log10(x),
    abs: (x) => Real.abs(x),
    sign: (x) => new Real(Real.sign(x)),
    floor: (x) => Real.floor(x),
  };
}

function create(digits: number): Arithmetic<Decimal> {
  const Real = decimals(digits);
  const zero = new Real(0);
  // An operation rounds as its left operand does, and that may come from another precision.
  const own = (x: Decimal): Decimal => (x.constructor === Real ? x : new Real(x));
  const arithmetic: Arithmetic<Decimal> = {
    ...functionsAt(digits),
    digits,
    epsilon: Math.max(Number(`1e${1 - digits}`), Number.MIN_VALUE),
    zero,
    one: new Real(1),
    pi: decimalPi(digits),
    from: (decimal) => read(decimal, digits),
    toNumber: (x) => x.toNumber(),
    toText: (x) => x.toString(),
    is: (x) => x instanceof Decimal,
    add: (a, b) => own(a).plus(b),
    sub: (a, b) => own(a).minus(b),
    mul: (a, b) => own(a).times(b),
    div: (a, b) => own(a).div(b),
    neg: (a) => own(a).neg(),
    pow: (base, exponent) => power(base, exponent, digits),
    compare: (a, b) => a.cmp(b),
    mittagLeffler: (a, b, z) => preciseMittagLeffler(a, b, z, digits),
    integrate: (f, a, b, levels) => integrate(arithmetic, f, a, b, levels),
    zeros: (length) => new Array<Decimal>(length).fill(zero),
    dot: (x, y) => x.reduce((sum, value, i) => sum.plus(own(value).times(y[i])), zero),
    addScaled(y, a, x, start = 0, offset = 0) {
      const factor = own(a);
      for (let i = start; i < x.length; i++) y[offset + i] = factor.times(x[i]).plus(y[offset + i]);
    },
  };
  return arithmetic;
}
