import { float64 } from "../../../numerics/float64.ts";
import type { Interval } from "../../../numerics/interval.ts";
import { evaluateConstant } from "../../../problems/compile.ts";
import type { Point } from "../../../problems/definition.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { KindRules } from "../kind.ts";
import { errorGrid, OrdinaryJudge, tenths } from "./judge.ts";
import { exactFaults, wellStatedProblem } from "./well-stated.ts";

function domainOf({ statement: { domain } }: Instance): Interval<number> {
  return [evaluateConstant(float64, domain[0]), evaluateConstant(float64, domain[1])];
}

export function pointFault(instance: Instance, point: Point): string | undefined {
  if (typeof point !== "number") return `a point is one value of ${instance.statement.variable}`;
  const [left, right] = domainOf(instance);
  return point >= left && point <= right ? undefined : `it lies outside the domain [${left}, ${right}]`;
}

export const ordinary: KindRules<"ordinary"> = {
  name: "deterministic problems in one variable",
  examine: (instance) => wellStatedProblem(instance).traits,
  pointFault,
  exactFaults,
  truthPoints: (instance) => [...errorGrid(wellStatedProblem(instance)), ...tenths(domainOf(instance))],
  judge: (instance, arithmetic) => new OrdinaryJudge(instance, arithmetic),
};
