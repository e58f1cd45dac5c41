/**
 * The integral form of an unknown of highest order alpha: y = sum_k c_k (t - a)^e_k / Gamma(e_k + 1) + I^alpha u.
 * The powers are its modes and u is its density. A derivative of order beta, a channel, is that of the modes plus
 * I^(alpha - beta) u, so nothing is ever differentiated numerically.
 */
import { reciprocalGamma } from "../../../numerics/special/gamma.ts";
import type { Problem } from "../../../problems/problem.ts";
import { type PointTerm, pointTerms } from "../../../problems/terms.ts";

export type Channel = Pick<PointTerm, "unknown" | "order" | "sense">;

const termsRead = ({ equations, conditions, impulses }: Problem): PointTerm[] =>
  [equations, conditions, ...impulses.map(({ jumps }) => jumps)].flatMap(({ terms }) => pointTerms(terms));

export const channelIndex = (channels: readonly Channel[], { unknown, order, sense }: Channel): number =>
  channels.findIndex((each) => each.unknown === unknown && each.order === order && each.sense === sense);

/** Channel i is unknown i itself. Then come the whole derivatives, and whatever else the problem reads. */
export function channelsOf(problem: Problem): Channel[] {
  const { orders, order: highest } = problem.traits;
  const channels: Channel[] = [];
  for (let order = 0; order <= highest; order++) {
    for (const [unknown, own] of orders.entries()) if (order <= own) channels.push({ unknown, order, sense: "caputo" });
  }
  for (const term of termsRead(problem)) if (channelIndex(channels, term) < 0) channels.push(term);
  return channels;
}

/** True, or why the problem has no integral form with as many modes as conditions. */
export function hasIntegralForm(problem: Problem): true | string {
  const { orders, features } = problem.traits;
  const needed = orders.reduce((sum, order) => sum + Math.ceil(order), 0);
  const given = problem.conditions.formulas.length;
  if (given !== needed) return `needs ${needed} conditions for equations of these orders, and there are ${given}`;
  if (termsRead(problem).some(({ unknown, order }) => order > orders[unknown]))
    return "does not handle conditions or impulses on a derivative above those in the equations";
  if (features.has("impulses") && (features.has("riemann-liouville") || features.has("algebraic")))
    return "does not handle impulses together with Riemann-Liouville derivatives or undifferentiated unknowns";
  return true;
}

/** Whether the conditions speak only of values and whole derivatives below the highest, at the left end. */
export function startsFromValues({ conditions, traits }: Problem): boolean {
  return (
    !traits.features.has("boundary-conditions") &&
    pointTerms(conditions.terms).every(
      ({ order, unknown }) => Number.isInteger(order) && order < traits.orders[unknown],
    )
  );
}

/**
 * The exponents e_k of each unknown: 0, 1, 2, ... A leading Riemann-Liouville derivative annihilates the powers
 * alpha - 1, alpha - 2, ... instead, and has those of them that the conditions on y', y'', ... at the left end allow.
 */
export function modesOf({ equations, conditions, traits, domain }: Problem): number[][] {
  const atLeftEnd = pointTerms(conditions.terms).filter(
    ({ affine, order }) => affine?.offset === domain[0] && Number.isInteger(order),
  );
  return traits.orders.map((alpha, i) => {
    const leading = pointTerms(equations.terms).filter(({ unknown, order }) => unknown === i && order === alpha);
    const lastWhole = leading.every(({ sense }) => sense === "riemann-liouville")
      ? Math.max(0, ...atLeftEnd.filter(({ unknown }) => unknown === i).map(({ order }) => order))
      : alpha;
    return Array.from({ length: Math.ceil(alpha) }, (_, k) => (k <= lastWhole ? k : alpha - (k - lastWhole)));
  });
}

/** The channel's derivative of the mode with this exponent, `elapsed` after the left end. */
export function modeValue(exponent: number, { order, sense }: Channel, elapsed: number): number {
  if (sense === "caputo" && Number.isInteger(exponent) && exponent < order) return 0;
  const nearest = Math.round(exponent - order);
  const power = Math.abs(exponent - order - nearest) < 1e-14 ? nearest : exponent - order;
  const factor = reciprocalGamma(power + 1);
  return factor === 0 ? 0 : factor * elapsed ** power;
}

/** Whether the solution can be found from left to right. */
export const isCausal = (problem: Problem): boolean =>
  startsFromValues(problem) && !problem.traits.features.has("advanced");
