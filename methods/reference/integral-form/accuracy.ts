/** How finely a mesh can be drawn, and what an error on one of its pieces means for the solution. */
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";
import type { Problem } from "../../../problems/problem.ts";

type Domain = Problem["domain"];

/** The shortest piece at t whose nodes float64 still tells apart. */
export const shortestPiece = (t: number): number => Math.max(2 ** -42 * Math.abs(t), 1e-250);

/** Two events at t closer than this are one. */
export const coincidence = (t: number, [a, b]: Domain): number => shortestPiece(Math.abs(t) + 1e-3 * (b - a));

/**
 * A solution like (t - b)^0.1 changes by 3% within one rounding of b, so no mesh resolves it right up to b. Errors are
 * controlled as they show from this distance past such a point.
 */
export const blur = (t: number, [a, b]: Domain): number => Math.max(1e-12 * (b - a), 1e-6 * Math.abs(t));

/** The most that an error of 1 in a density of this order, on the piece, changes the unknown. */
export function influence(order: number, from: number, to: number, domain: Domain): number {
  const distance = order >= 1 ? domain[1] - domain[0] : Math.max(to - from, blur(from, domain));
  return (to - from) * distance ** (order - 1) * reciprocalGamma(order + 1);
}

/** The size by which each unknown's error is judged: its own, unless it is all but zero beside another. */
export function errorScales(sizes: readonly number[], share: number): number[] {
  const floor = Math.max(share * Math.max(...sizes), 1e-290);
  return sizes.map((size) => Math.max(size, floor));
}

export const placeText = ({ variable }: Problem, t: number): string => `${variable} = ${Number(t.toPrecision(8))}`;

export const ascending = (points: readonly number[]): number[] => [...new Set(points)].sort((a, b) => a - b);

/** Adds the points to the mesh, except where one all but coincides with a point that is there. */
export function withBreakpoints(mesh: readonly number[], points: readonly number[], domain: Domain): number[] {
  const all = [...mesh];
  for (const point of points) if (all.every((t) => Math.abs(t - point) > 2 * coincidence(t, domain))) all.push(point);
  return ascending(all);
}
