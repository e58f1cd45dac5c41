/** How a mesh over the whole domain is started, judged and refined. */

import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import type { Problem } from "../../../problems/problem.ts";
import { ascending, blur, errorScales, influence, shortestPiece, withBreakpoints } from "../integral-form/accuracy.ts";
import type { Events } from "../integral-form/events.ts";
import type { Root } from "../integral-form/newton.ts";
import { tailOf } from "../integral-form/piece-rules.ts";
import type { Discretization } from "./discretization.ts";

/** The ends, the impulses and the events; with `termValues`, also those that depend on the solution. */
export function breakpointsOf({ domain }: Problem, events: Events, termValues?: (t: number) => number[]): number[] {
  const fixed = [...events.breakpoints, domain[1]];
  const points: number[] = [];
  // Short stretches, since each event found may cause later ones.
  const stride = (domain[1] - domain[0]) / 16;
  for (let from = domain[0]; from < domain[1] && points.length < 2000; ) {
    const to = Math.min(from + stride, domain[1]);
    const event = events.first(from, to, termValues);
    if (event !== undefined) {
      events.notice(event, termValues);
      points.push(event);
    }
    from = event ?? (to === domain[1] ? to : from + stride / 2);
  }
  return withBreakpoints(fixed, points, domain);
}

/** Each piece's error, over what the tolerance and rounding allow. */
export function excesses(system: Discretization, { x, noise }: Root, tolerance: number): number[] {
  const { problem, space, pieces } = system;
  const { orders, features } = problem.traits;
  const scales = errorScales(system.sizes(x), 1e-8);
  return pieces.map((piece) => {
    const [from, to] = space.mesh.slice(piece, piece + 2);
    const exposure = Math.min(1, (to - from) / blur(from, problem.domain));
    const ofUnknown = (order: number, i: number): number => {
      // With whole orders what a series leaves out has small moments, and so little effect beyond its piece.
      const local = (order === 0 && piece === 0 ? 1 : exposure) * ((to - from) / 4) ** order;
      const reach = features.has("fractional") && order > 0 ? influence(order, from, to, problem.domain) : local;
      const error = Math.max(
        reach * tailOf(system.density(x, i, piece)),
        exposure * tailOf(system.series(x, i, piece)),
      );
      const rounding = Math.max(
        reach * largestMagnitude(system.density(noise, i, piece).slice(-6)),
        exposure * largestMagnitude(system.series(noise, i, piece).slice(-6)),
      );
      return error / (tolerance * scales[i] + Math.min(4 * rounding, 1e-8 * scales[i]));
    };
    return to - from < 8 * shortestPiece(to) ? 0 : Math.max(...orders.map(ofUnknown));
  });
}

/** Above this relative error a solution is not resolved at all, and the error of one piece pollutes all others. */
const POLLUTED = 1e-4;

/**
 * Splits the worst pieces. Layers and singularities sit at breakpoints, so a piece beside one is cut geometrically
 * towards it; under pollution only a few others are halved.
 */
export function refined(
  { space: { mesh }, resolution }: Discretization,
  excess: readonly number[],
  breakpoints: readonly number[],
): number[] {
  const worst = Math.max(...excess);
  const ranked = excess.toSorted((a, b) => b - a);
  const isPolluted = worst * resolution.tolerance > POLLUTED;
  const threshold = isPolluted ? Math.max(worst / 4, ranked[3 + (ranked.length >> 2)] ?? 0) : worst / 1e4;
  const cuts = excess.flatMap((own, piece) => {
    const [from, to] = mesh.slice(piece, piece + 2);
    const [atStart, atEnd] = [from, to].map((t) => breakpoints.includes(t));
    if (own <= 1 || own < (atStart || atEnd ? Math.min(threshold, worst / 100) : threshold)) return [];
    if (atStart === atEnd) return [(from + to) / 2];
    const isAlone = own > 100 * (excess[atStart ? piece + 1 : piece - 1] ?? 0);
    // Beside a singular point, each of these cuts divides the error by about e^1.3.
    const depth = isAlone ? Math.min(14, Math.ceil(Math.log(own) / 1.3)) : 1;
    return Array.from({ length: isPolluted ? 3 : depth }, (_, k) => (isPolluted ? 0.25 : 0.42) ** (k + 1) * (to - from))
      .filter((length) => length > 2 * shortestPiece(atStart ? from : to))
      .map((length) => (atStart ? from + length : to - length));
  });
  return ascending([...mesh, ...cuts]);
}

/** A mesh as fine as the given one that shares only its breakpoints. */
export function staggered(mesh: readonly number[], breakpoints: readonly number[]): number[] {
  const inside = mesh
    .slice(1)
    .flatMap((to, p) => (to - mesh[p] > 4 * shortestPiece(to) ? [mesh[p] + 0.47 * (to - mesh[p])] : []));
  return ascending([...breakpoints, ...inside]);
}
