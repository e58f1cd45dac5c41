import type { Decimal } from "decimal.js";
import { rounded } from "../decimal.ts";
import { preciseReciprocalGamma } from "./precise-gamma.ts";

/** E_{a,b}(z) by its power series; NaN where that cancels beyond the guard digits. */
export function preciseMittagLeffler(a: Decimal, b: Decimal, z: Decimal, digits: number): Decimal {
  const working = digits + 20;
  let [sum, power, x, peak] = [rounded(0, working), rounded(1, working), rounded(b, working), -Infinity];
  for (let k = 0; a.gt(0) && k < 2000; k++, power = power.times(z), x = x.plus(a)) {
    const term = power.times(preciseReciprocalGamma(x, working));
    sum = sum.plus(term);
    if (!term.isZero()) peak = Math.max(peak, term.e);
    if (x.gt(2) && (term.isZero() || term.e < peak - working))
      return rounded(peak - sum.e < 16 ? sum : Number.NaN, digits);
  }
  return rounded(Number.NaN, digits);
}
