/** The conditions of a problem in space and time, told apart. */
import type { Interval } from "../../numerics/interval.ts";
import type { Expression } from "../expression.ts";
import { negate, over, zero } from "../symbolic/build.ts";
import { type Axis, variesWith } from "../symbolic/chain-rule.ts";
import { isLinear, replaceTerms } from "../symbolic/shape.ts";
import { type Derivative, type FieldNotation, type FieldSystem, fieldFormula, fieldSystem } from "./field-terms.ts";

/** A condition that gives one unknown, or its derivative across the edge, along one edge of the rectangle. */
export interface EdgeData<T = number> extends Derivative<T> {
  readonly unknown: number;
  readonly edge: "initial" | "left" | "right";
  /** In x on the initial edge, and in t on the others. */
  readonly expression: Expression;
  at(s: T): T;
}

/** One formula: the condition's left side minus its right side. */
export interface FieldCondition<T = number> extends FieldSystem<T> {
  /** An initial condition holds for all x, and a boundary condition for all t. */
  readonly role: "initial" | "boundary" | "other";
  /** Absent for a Robin, periodic, integral or nonlinear condition. */
  readonly data?: EdgeData<T>;
}

export function fieldCondition<T>(
  notation: FieldNotation<T>,
  tree: Expression,
  extent: Readonly<Record<Axis, Interval<T>>>,
): FieldCondition<T> {
  const system = fieldSystem(notation, [tree]);
  const [inSpace, inTime] = [notation.names.space, notation.names.time].map((name) => variesWith(tree, name));
  if (inSpace === inTime) return { ...system, role: "other" };
  const data = edgeData(notation, system, inSpace ? "time" : "space", extent);
  return { ...system, role: inSpace ? "initial" : "boundary", data };
}

/** `across` is the axis on which the condition's place is fixed. */
function edgeData<T>(
  notation: FieldNotation<T>,
  { terms, formulas: [formula] }: FieldSystem<T>,
  across: Axis,
  extent: Readonly<Record<Axis, Interval<T>>>,
): EdgeData<T> | undefined {
  const A = notation.arithmetic;
  const [term] = terms;
  if (terms.length !== 1 || term.type !== "point" || !isLinear(formula.expression)) return undefined;
  const [fixed, running] = across === "time" ? [term.time, term.position] : [term.position, term.time];
  if (running.expression.type !== "variable" || (term.order > 0 && term.axis !== across)) return undefined;
  const place = fixed.at(A.from(Number.NaN), A.from(Number.NaN));
  const end = extent[across].findIndex((point) => A.compare(point, place) === 0);
  const edge = (across === "time" ? (["initial"] as const) : (["left", "right"] as const))[end];
  if (!edge || running.expression.name !== notation.names[across === "time" ? "space" : "time"]) return undefined;

  const rest = replaceTerms(formula.expression, () => zero);
  const expression = over(negate(rest), formula.partials[0]?.expression ?? zero);
  const value = fieldFormula(notation, expression);
  const { unknown, order, preciseOrder, repeats } = term;
  return { unknown, edge, axis: across, order, preciseOrder, repeats, expression, at: (s) => value.at(s, s) };
}
