/** What the quantities of printed tables have in common, and those that combine two cases. */
import type { Decimal } from "decimal.js";

/** From what is read off this case and off the other, and the ratio of this case's N to the other's. */
type Combination = (own: Decimal, other: Decimal, refinement: Decimal) => Decimal;

export const combinations: ReadonlyMap<string, Combination> = new Map<string, Combination>([
  ["order", (own, other, refinement) => other.div(own).ln().div(refinement.ln())],
  ["error-ratio", (own, other) => other.div(own)],
  ["error-ratio-inverse", (own, other) => own.div(other)],
  ["consecutive-error", (own, other) => own.minus(other).abs()],
]);

/** A distance from the truth or from solving the equation: the smaller, the better. */
export function isDefect(quantity: string): boolean {
  return /(^|-)(error|residual|mse)$/.test(quantity) && !combinations.has(quantity);
}

export function isErrorLike(quantity: string): boolean {
  return isDefect(quantity) || combinations.has(quantity);
}

/** Whether any method's solution has it, unlike a coefficient or a figure of one method's own. */
export function isComparable(quantity: string): boolean {
  return quantity === "value" || isErrorLike(quantity);
}
