import { Unsupported } from "../../../numerics/failures.ts";
import { stochasticTraits } from "../../../problems/stochastic/stochastic-problem.ts";
import type { KindRules } from "../kind.ts";
import { pointFault } from "../ordinary/rules.ts";
import { exactFaults, wellStatedProblem } from "../ordinary/well-stated.ts";
import { StochasticJudge } from "./judge.ts";

export const stochastic: KindRules<"stochastic"> = {
  name: "stochastic problems",
  random: true,
  examine(instance) {
    wellStatedProblem(instance);
    return stochasticTraits(instance.statement);
  },
  pointFault,
  // `exact` is the solution without the noise, so it is put into the drift alone.
  exactFaults,
  judge(instance, arithmetic) {
    if (arithmetic.digits !== undefined) throw new Unsupported("stochastic problems are measured in float64 only");
    return new StochasticJudge(instance);
  },
};
