/**
 * When a computed figure matches a printed one: to one unit of the last printed digit, which admits chopping as well as
 * rounding, or to 1% for an error, a residual or an order. A Monte Carlo figure matches within sampling error.
 */
import type { Decimal } from "decimal.js";
import type { Computed } from "./figures.ts";
import type { PrintedFigure } from "./printed-figure.ts";
import { isErrorLike } from "./quantities.ts";

/** A figure one whole unit away, as 0.999999 is from 1, must not be decided by the last bit of float64. */
const UNIT_SLACK = 1.000001;

export const gapBetween = (printed: PrintedFigure, computed: Computed): Decimal =>
  printed.value.minus(computed.value).abs();

/**
 * Two independent estimates from equally many paths differ by sqrt(2) standard errors, and three times that is allowed.
 * Means of errors are skewed to the right, so figures of one sign are compared by their logarithms.
 */
function withinSamplingError(printed: PrintedFigure, { value, standardError }: Computed): boolean {
  if (standardError === undefined) return false;
  const allowed = 3 * Math.SQRT2 * standardError;
  const ratio = printed.value.div(value);
  const gap = ratio.isFinite() && ratio.gt(0) ? ratio.ln().times(value) : printed.value.minus(value);
  return gap.abs().lte(printed.unit.div(2).plus(allowed));
}

export function matches(printed: PrintedFigure, computed: Computed, quantity: string): boolean {
  if (withinSamplingError(printed, computed)) return true;
  const gap = gapBetween(printed, computed);
  return gap.lte(printed.unit.times(UNIT_SLACK)) || (isErrorLike(quantity) && gap.lte(printed.value.abs().div(100)));
}
