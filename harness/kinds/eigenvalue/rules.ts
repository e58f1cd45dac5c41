import { float64 } from "../../../numerics/float64.ts";
import { compileEigenvalueProblem } from "../../../problems/eigenvalue/eigenvalue-problem.ts";
import { dependsOn } from "../../../problems/expression.ts";
import { InputError } from "../../../problems/input-error.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { Traits } from "../../../problems/traits.ts";
import type { KindRules } from "../kind.ts";
import { wellStatedProblem } from "../ordinary/well-stated.ts";
import { DRAWN_INDICES, EigenvalueJudge } from "./judge.ts";

function examine(instance: Instance): Traits {
  wellStatedProblem(instance);
  const { statement, problem } = instance;
  const { eigenvalue, traits } = compileEigenvalueProblem(float64, statement);
  if ([...statement.equations, ...statement.conditions].some((tree) => dependsOn(tree, eigenvalue))) return traits;
  throw new InputError(`${problem.origin}: the eigenvalue ${eigenvalue} is in no equation or condition.`);
}

export const eigenvalue: KindRules<"eigenvalue"> = {
  name: "eigenvalue problems",
  examine,
  pointFault: (_, point) =>
    Number.isSafeInteger(point) && Number(point) >= 1
      ? undefined
      : "a point is a count k from 1, for the k-th positive eigenvalue",
  exactFaults: () => [],
  truthPoints: () => [...DRAWN_INDICES],
  judge: (instance, arithmetic) => new EigenvalueJudge(instance, arithmetic),
};
