/** A solution put into the equations and the conditions. */
import type { Estimate } from "../../../numerics/estimate.ts";
import type { Point } from "../../../problems/definition.ts";
import type { FieldCondition } from "../../../problems/field/field-conditions.ts";
import type { ResidualFigures } from "../../results.ts";
import { summariseDefects } from "../defects.ts";
import type { FieldReader } from "./reader.ts";
import { pointsOf, type Rectangle } from "./rectangle.ts";

/** The points of the residual grid that tell a condition's values apart. */
export function conditionPoints<T>({ role }: FieldCondition<T>, { residualGrid: { x, t } }: Rectangle<T>): Point[] {
  return pointsOf({ x: role === "boundary" ? x.slice(0, 1) : x, t: role === "initial" ? t.slice(0, 1) : t });
}

/** Undefined if the equations have no finite value anywhere. */
export function residualFigures<T>(reader: FieldReader<T>, rectangle: Rectangle<T>): ResidualFigures | undefined {
  const { arithmetic: A, equations, conditions } = reader.problem;
  const ofCondition = (condition: FieldCondition<T>): Estimate<T>[] =>
    conditionPoints(condition, rectangle).flatMap((point) => reader.evaluate(condition, ...rectangle.place(point)));
  return summariseDefects(
    A,
    pointsOf(rectangle.residualGrid).map((point) => reader.evaluate(equations, ...rectangle.place(point))),
    conditions.flatMap(ofCondition),
  );
}
