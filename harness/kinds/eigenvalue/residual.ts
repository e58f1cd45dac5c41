/**
 * The residual of an eigenvalue is the characteristic function over its derivative: Newton's correction. No scaling of
 * the equation or the conditions changes it, and near an eigenvalue it is the distance to that one, whichever it is.
 */
import { type Estimate, unknown } from "../../../numerics/estimate.ts";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import {
  type CharacteristicFunction,
  characteristicFunction,
  roundingOfLambda,
} from "../../../problems/eigenvalue/characteristic.ts";
import type { EigenvalueProblem } from "../../../problems/eigenvalue/eigenvalue-problem.ts";
import { lambdaOf, sturmLiouvilleForm } from "../../../problems/eigenvalue/sturm-liouville.ts";

/** A residual that the shooting cannot find is not finite. For a problem that it does not take, the reason. */
export function newtonCorrection<T>(problem: EigenvalueProblem<T>): ((eigenvalue: T) => Estimate<T>) | string {
  const A = problem.arithmetic;
  const form = sturmLiouvilleForm(problem);
  if (typeof form === "string") return form;
  const rounding = roundingOfLambda(form);
  let characteristic: CharacteristicFunction<T> | undefined;
  return (eigenvalue) => {
    try {
      characteristic ??= characteristicFunction(form);
      const lambda = lambdaOf(form, eigenvalue);
      const rate = A.mul(A.from(form.power), A.pow(eigenvalue, A.from(form.power - 1)));
      const { value, byLambda } = characteristic.withSlope(lambda);
      return {
        value: A.div(value, A.mul(byLambda, rate)),
        noise: rounding(A.toNumber(lambda)) / Math.abs(A.toNumber(rate)),
      };
    } catch (error) {
      if (error instanceof Unsupported || error instanceof Diverged) return unknown(A);
      throw error;
    }
  };
}
