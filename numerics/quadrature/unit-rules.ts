/** Rules on [0, 1] in float64, from which the steps of collocation methods are made. */
import { float64 } from "../float64.ts";
import { lagrangeBasis } from "../polynomials/lagrange.ts";
import { cachedRule } from "../rule-cache.ts";
import { gaussLegendre, onInterval, type Rule } from "./gauss.ts";

export const gaussRule = (count: number): Rule<number> =>
  cachedRule(float64, `unit Gauss ${count}`, () => onInterval(float64, gaussLegendre(float64, count), [0, 1]));

/**
 * The integrals from 0 to theta of the nodes' cardinal polynomials, to the last digit. At the nodes themselves they are
 * the rows of the collocation method's Runge-Kutta matrix.
 */
export function collocationWeights(nodes: readonly number[]): (theta: number) => number[] {
  const [cardinals, gauss] = [lagrangeBasis(float64, nodes), gaussLegendre(float64, nodes.length)];
  return (theta) => {
    const rule = onInterval(float64, gauss, [0, theta]);
    const sums = float64.zeros(nodes.length);
    for (const [q, node] of rule.nodes.entries()) float64.addScaled(sums, rule.weights[q], cardinals.at(node, 0));
    return sums;
  };
}
