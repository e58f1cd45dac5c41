import { float64 } from "../../../numerics/float64.ts";
import type { Point } from "../../../problems/definition.ts";
import { compileFieldProblem } from "../../../problems/field/field-problem.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { KindRules } from "../kind.ts";
import { exactFaults } from "./exact-faults.ts";
import { FieldJudge } from "./judge.ts";
import { Rectangle } from "./rectangle.ts";
import { wellStatedProblem } from "./well-stated.ts";

const rectangles = new WeakMap<Instance, Rectangle<number>>();

function pointFault(instance: Instance, point: Point): string | undefined {
  const { statement } = instance;
  if (typeof point === "number" || point.length !== 2)
    return `a point is a pair [${statement.space?.variable}, ${statement.variable}]`;
  const rectangle = rectangles.get(instance) ?? new Rectangle(compileFieldProblem(float64, statement));
  rectangles.set(instance, rectangle);
  if (rectangle.holds(point)) return undefined;
  return `it lies outside [${rectangle.space.join(", ")}] x [${rectangle.time.join(", ")}]`;
}

export const field: KindRules<"field"> = {
  name: "problems in space and time",
  examine: (instance) => wellStatedProblem(instance).traits,
  pointFault,
  exactFaults,
  judge: (instance, arithmetic) => new FieldJudge(instance, arithmetic),
};
