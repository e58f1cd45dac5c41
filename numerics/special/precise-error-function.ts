import type { Decimal } from "decimal.js";
import { decimalPi, decimals, rounded } from "../decimal.ts";

/** Whether the asymptotic series of erfc, whose least term is about exp(-x^2), reaches so many digits. */
function isFar(x: Decimal, digits: number): boolean {
  return x.toNumber() ** 2 > (digits + 8) * Math.LN10;
}

/** exp(-x^2) / sqrt(pi) times the series with this first term and these ratios of terms. */
function gaussianSeries(
  x: Decimal,
  first: Decimal,
  next: (term: Decimal, k: number) => Decimal,
  digits: number,
): Decimal {
  let sum = first;
  for (let k = 1, term = first; !term.isZero() && term.e > sum.e - digits; k++) {
    term = next(term, k);
    sum = sum.plus(term);
  }
  const gaussian = decimals(digits + 20)
    .mul(x, x)
    .neg()
    .exp();
  return sum.times(gaussian).div(decimalPi(digits).sqrt());
}

/** erf(x) to so many digits, from the series sum_k (2 x^2)^k 2x / (2k + 1)!!, whose terms have one sign. */
export function preciseErf(x: Decimal, digits: number): Decimal {
  if (x.isNaN() || x.isZero()) return rounded(x, digits);
  if (isFar(x, digits)) return rounded(x.s, digits);
  const first = decimals(digits + 8).mul(x, 2);
  const ratio = first.times(x);
  return rounded(
    gaussianSeries(x, first, (term, k) => term.times(ratio).div(2 * k + 1), digits + 8),
    digits,
  );
}

/** erfc(x) to so many significant digits, however small it is. */
export function preciseErfc(x: Decimal, digits: number): Decimal {
  if (x.gt(1e9)) return rounded(0, digits);
  if (x.gt(0) && isFar(x, digits)) {
    const first = decimals(digits + 8).div(1, x);
    const ratio = first.div(x).div(-2);
    return rounded(
      gaussianSeries(x, first, (term, k) => term.times(ratio).times(2 * k - 1), digits + 5),
      digits,
    );
  }
  const cancelled = x.gt(0) ? Math.ceil(x.toNumber() ** 2 / Math.LN10) : 0;
  return decimals(digits).sub(1, preciseErf(x, digits + cancelled + 5));
}
