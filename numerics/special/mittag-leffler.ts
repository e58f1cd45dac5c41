import { reciprocalGamma } from "./gamma.ts";

/** E_{a,b}(z) by its power series; NaN where that cancels or does not converge in range. */
export function mittagLeffler(a: number, b: number, z: number): number {
  let [sum, size, power] = [0, 0, 1];
  for (let k = 0; a > 0 && a * k + b < 170 && k < 1e5; k++, power *= z) {
    const term = power * reciprocalGamma(a * k + b);
    sum += term;
    size += Math.abs(term);
    if (a * k + b > 2 && Math.abs(term) <= 1e-18 * size) return size <= 200 * Math.abs(sum) ? sum : Number.NaN;
  }
  return Number.NaN;
}
