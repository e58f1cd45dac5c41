/** What kind of equation a problem in space and time is. Methods use this to accept or decline it. */

import { hasSwitch, isLinear } from "../symbolic/shape.ts";
import { type Feature, featureNames, hasVaryingCoefficient, type Traits } from "../traits.ts";
import type { FieldProblem } from "./field-problem.ts";
import { type Axis, allTerms, type FieldSystem, isWhole } from "./field-terms.ts";

/** `order`, `orders` and the features `higher-order`, `algebraic` and `fractional` speak of time. */
export interface FieldTraits extends Traits {
  /** The highest order in space of each unknown. */
  readonly spaceOrders: readonly number[];
}

/**
 * The highest order along the axis at which the system holds the unknown; -Infinity if it does not hold it at all.
 * `size` says what one derivative counts for.
 */
export function highestOrder<T>(
  { terms }: Pick<FieldSystem<T>, "terms">,
  { unknown, axis }: { readonly unknown: number; readonly axis: Axis },
  size = ({ order }: { readonly order: number; readonly repeats: number }): number => order,
): number {
  return Math.max(
    ...terms.map((term) => {
      const own = term.type !== "integral" && term.axis === axis ? size(term) : 0;
      if (term.type !== "point") return own + highestOrder(term.operand, { unknown, axis }, size);
      return term.unknown === unknown ? own : -Infinity;
    }),
  );
}

export function analyseField<T>(problem: Omit<FieldProblem<T>, "traits">): FieldTraits {
  const { statement, equations, conditions, edges, unknowns } = problem;
  const [orders, spaceOrders] = (["time", "space"] as const).map((axis) =>
    unknowns.map((_, unknown) => Math.max(0, highestOrder(equations, { unknown, axis }))),
  );
  const linear = statement.equations.every(isLinear);
  const terms = allTerms(equations);
  const derivatives = [...terms, ...conditions.flatMap(allTerms)].filter((term) => term.type !== "integral");
  const hasFractional = (axis: Axis): boolean => derivatives.some((term) => term.axis === axis && !isWhole(term));
  const onBoundary = edges.filter(({ edge }) => edge !== "initial");

  const present: Partial<Record<Feature, boolean>> = {
    system: unknowns.length > 1,
    nonlinear: !linear,
    "variable-coefficients": equations.formulas.some(({ expression }) => hasVaryingCoefficient(expression)),
    "higher-order": orders.some((order) => order > 1),
    algebraic: orders.includes(0),
    fractional: hasFractional("time"),
    integral: terms.some(({ type }) => type === "integral"),
    "non-smooth": statement.equations.some(hasSwitch),
    "space-fractional": hasFractional("space"),
    sequential: derivatives.some(({ repeats }) => repeats > 1),
    "derivative-of-expression": terms.some(({ type }) => type === "operand"),
    "shifted-argument": terms.some((term) => term.type !== "integral" && !term.local),
    "no-boundary": conditions.every(({ role }) => role !== "boundary"),
    "boundary-values": onBoundary.some(({ order }) => order === 0),
    "boundary-derivatives": onBoundary.some(({ order }) => order > 0),
    "general-conditions": edges.length < conditions.length,
    control: problem.controls.length > 0,
  };
  const features = new Set((Object.keys(featureNames) as Feature[]).filter((feature) => present[feature]));
  return { order: Math.max(...orders), orders, spaceOrders, linear, features };
}
