import type { Arithmetic } from "./arithmetic.ts";

/** The integral of f from a to b; NaN if the rule does not converge. */
export function integrate<T>(arithmetic: Arithmetic<T>, f: (s: T) => T, a: T, b: T): T {
  const { add, sub, mul, div, from, one, pi, exp, sinh, cosh, abs, compare, toNumber } = arithmetic;
  const width = sub(b, a);
  let [sum, size, previous] = [arithmetic.zero, 0, from(Number.NaN)];
  for (let step = 1; step > 1e-3; step /= 2) {
    for (let t = step === 1 ? -6 : step - 6; t <= 6; t += step === 1 ? 1 : 2 * step) {
      const near = div(one, add(one, exp(mul(pi, sinh(from(Math.abs(t)))))));
      const s = t < 0 ? add(a, mul(width, near)) : sub(b, mul(width, near));
      if (compare(s, a) === 0 || compare(s, b) === 0) continue;
      const term = mul(mul(mul(pi, cosh(from(t))), mul(near, sub(one, near))), mul(width, f(s)));
      sum = add(sum, term);
      size += Math.abs(toNumber(term));
    }
    const value = mul(sum, from(step));
    if (toNumber(abs(sub(value, previous))) <= 1000 * arithmetic.epsilon * size * step) return value;
    previous = value;
  }
  return from(Number.NaN);
}
