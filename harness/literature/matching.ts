/**
 * When a computed figure matches a printed one: to one unit of the last printed digit, which admits chopping as well as
 * rounding, or to 1% for an error, a residual or an order.
 */
import type { Decimal } from "decimal.js";
import type { Computed } from "./figures.ts";
import type { PrintedFigure } from "./printed-figure.ts";
import { isErrorLike } from "./quantities.ts";

/** A figure one whole unit away, as 0.999999 is from 1, must not be decided by the last bit of float64. */
const UNIT_SLACK = 1.000001;

export const gapBetween = (printed: PrintedFigure, computed: Computed): Decimal =>
  printed.value.minus(computed.value).abs();

export function matches(printed: PrintedFigure, computed: Computed, quantity: string): boolean {
  const gap = gapBetween(printed, computed);
  return gap.lte(printed.unit.times(UNIT_SLACK)) || (isErrorLike(quantity) && gap.lte(printed.value.abs().div(100)));
}
