import type { Arithmetic } from "../arithmetic.ts";
import { type Estimate, times, unknown } from "../estimate.ts";
import { coincide, edgesOf, guardEnd, integrateOverPanels } from "./panels.ts";

/**
 * The integral of an f that is smooth between the breakpoints, and may be weakly singular at either limit,
 * where it is never evaluated. Limits that differ only by rounding are taken as equal.
 */
export function piecewiseIntegral<T>(
  A: Arithmetic<T>,
  f: (s: T) => T,
  from: T,
  to: T,
  breakpoints: readonly T[],
): Estimate<T> {
  if (!Number.isFinite(A.toNumber(A.sub(to, from)))) return unknown(A);
  if (coincide(A, from, to)) return { value: A.zero, noise: 0 };
  if (A.compare(from, to) > 0) return times(A, piecewiseIntegral(A, f, to, from, breakpoints), A.neg(A.one));
  const lower = guardEnd(A, { factor: f }, from, to);
  const both = guardEnd(A, lower, to, from);
  if (!Number.isFinite(lower.noise + both.noise)) return unknown(A);
  const { value, noise } = integrateOverPanels(A, both, edgesOf(A, [from, to], breakpoints));
  return { value, noise: noise + lower.noise + both.noise };
}
