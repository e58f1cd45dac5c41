/** Finite sums of real powers, sum_k c_k s^(p_k), with coefficients in any ring. */
import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { Unsupported } from "../../../numerics/failures.ts";
import { distance, magnitude } from "../../../numerics/magnitudes.ts";
import type { Derivative } from "../../../problems/field/field-terms.ts";
import { powerRule } from "../recurrences.ts";

/** Values C that can be added, multiplied, and scaled by numbers T. */
export interface Ring<T, C> {
  readonly one: C;
  add(a: C, b: C): C;
  mul(a: C, b: C): C;
  scale(a: C, factor: T): C;
  isZero(a: C): boolean;
}

interface Power<T, C> {
  readonly exponent: T;
  readonly coefficient: C;
}

/** The exponents ascend, and no coefficient is zero. */
export type SparseSum<T, C = T> = readonly Power<T, C>[];

/** Is told of work before it is done, and throws if that is too much. */
export type Meter = (work: number) => void;

/** A sum that cancels down to its rounding errors is zero: left in, it would breed terms and false singularities. */
export function numbers<T>(A: Arithmetic<T>): Ring<T, T> {
  return {
    one: A.one,
    add(a, b) {
      const sum = A.add(a, b);
      return magnitude(A, sum) < 16 * A.epsilon * magnitude(A, a) ? A.zero : sum;
    },
    mul: A.mul,
    scale: A.mul,
    isZero: (a) => A.compare(a, A.zero) === 0,
  };
}

function sameExponent<T>(A: Arithmetic<T>, p: T, q: T): boolean {
  return distance(A, p, q) <= 128 * A.epsilon * (1 + magnitude(A, p));
}

/** An exponent that is whole but for rounding becomes whole, so that s = 0 and Caputo's derivative treat it so. */
function tidied<T>(A: Arithmetic<T>, exponent: T): T {
  const whole = A.from(Math.round(A.toNumber(exponent)) + 0);
  return sameExponent(A, exponent, whole) ? whole : exponent;
}

export function sparseSums<T, C>(A: Arithmetic<T>, ring: Ring<T, C>, meter: Meter): Ring<T, SparseSum<T, C>> {
  function collected(powers: Power<T, C>[]): SparseSum<T, C> {
    const sum: Power<T, C>[] = [];
    for (const { exponent, coefficient } of powers.sort((a, b) => A.compare(a.exponent, b.exponent))) {
      const last = sum.at(-1);
      if (last && sameExponent(A, last.exponent, exponent)) {
        sum[sum.length - 1] = { exponent: last.exponent, coefficient: ring.add(last.coefficient, coefficient) };
      } else sum.push({ exponent: tidied(A, exponent), coefficient });
    }
    return sum.filter(({ coefficient }) => !ring.isZero(coefficient));
  }
  return {
    one: [{ exponent: A.zero, coefficient: ring.one }],
    add(a, b) {
      meter(a.length + b.length);
      return collected([...a, ...b]);
    },
    mul(a, b) {
      meter(a.length * b.length);
      const products: Power<T, C>[] = [];
      for (const p of a) {
        for (const q of b)
          products.push({
            exponent: A.add(p.exponent, q.exponent),
            coefficient: ring.mul(p.coefficient, q.coefficient),
          });
      }
      return collected(products);
    },
    scale: (a, factor) => mapCoefficients(ring, a, (coefficient) => ring.scale(coefficient, factor)),
    isZero: (a) => a.length === 0,
  };
}

export function mapCoefficients<T, C, D>(ring: Ring<T, D>, sum: SparseSum<T, C>, f: (c: C) => D): SparseSum<T, D> {
  return sum
    .map(({ exponent, coefficient }) => ({ exponent, coefficient: f(coefficient) }))
    .filter(({ coefficient }) => !ring.isZero(coefficient));
}

/** The Riemann-Liouville integral from s = 0. */
export function integrated<T, C>(A: Arithmetic<T>, ring: Ring<T, C>, sum: SparseSum<T, C>, order: T): SparseSum<T, C> {
  return sum.map(({ exponent: p, coefficient }) => {
    if (A.toNumber(p) <= -1)
      throw new Unsupported(`its series reaches the power ${A.toNumber(p)}, which has no integral`);
    const exponent = tidied(A, A.add(p, order));
    return { exponent, coefficient: ring.scale(coefficient, A.div(A.one, powerRule(A, exponent, order))) };
  });
}

/** A whole, Caputo or sequential derivative from s = 0. Undefined if a power is too rough to have one. */
export function differentiated<T>(
  A: Arithmetic<T>,
  sum: SparseSum<T>,
  derivative: Derivative<T>,
): SparseSum<T> | undefined {
  const order = A.div(derivative.preciseOrder, A.from(derivative.repeats));
  const nu = A.toNumber(order);
  const isWhole = (x: T): boolean => A.compare(x, A.floor(x)) === 0;
  const vanishes = (p: T): boolean => isWhole(p) && A.toNumber(p) >= 0 && A.toNumber(p) < nu;
  let result = sum;
  for (let done = 0; done < derivative.repeats; done++) {
    const surviving = result.filter(({ exponent }) => !vanishes(exponent));
    if (!isWhole(order) && surviving.some(({ exponent }) => A.toNumber(exponent) < Math.floor(nu))) return undefined;
    result = surviving.map(({ exponent, coefficient }) => ({
      exponent: tidied(A, A.sub(exponent, order)),
      coefficient: A.mul(coefficient, powerRule(A, exponent, order)),
    }));
  }
  return result;
}

export function valueOfSum<T>(A: Arithmetic<T>, sum: SparseSum<T>, power: (exponent: T) => T): T {
  return sum.reduce((total, { exponent, coefficient }) => A.add(total, A.mul(coefficient, power(exponent))), A.zero);
}
