/** The harness's reference scheme for stochastic problems as a method: what `solve` uses when no other is named. */
import { defineSolver } from "../../harness/solver.ts";
import { samplePathFeatures } from "../../problems/stochastic/sample-path.ts";
import { heunMilstein } from "../../problems/stochastic/stochastic-reference.ts";
import { termsIn } from "../../problems/symbolic/shape.ts";
import { handles } from "../../problems/traits.ts";
import { stepsOption } from "../steps-option.ts";
import { MOST_STOCHASTIC_STEPS, stepsSweep } from "./maruyama.ts";

export default defineSolver({
  id: "heun-milstein",
  title: "Heun-Milstein",
  kind: "stochastic",
  referenceRank: 1,
  limits:
    "Where the solution grows and oscillates over a long domain, its error stays as large as the solution until " +
    "there are thousands of steps.",
  options: { N: stepsOption(2 ** 16, MOST_STOCHASTIC_STEPS) },
  sweep: { N: stepsSweep },
  convergence({ noise, terms }) {
    const isPresent = (k: number, unknown: number): boolean =>
      terms[k].type === "point" && terms[k].undelayed && terms[k].unknown === unknown;
    return noise.every(({ expression }, i) => termsIn(expression).every((k) => isPresent(k, i))) ? 1 : 0.5;
  },
  supports: (problem) => handles(problem, samplePathFeatures),
  solve(problem, { N }, brownian) {
    const path = heunMilstein(problem, N, brownian);
    return {
      at: (t) => path.at(t),
      /** The largest distance from a run of half the steps on this path, at that run's mesh. */
      get errorEstimate(): number {
        const coarse = heunMilstein(problem, Math.ceil(N / 2), brownian);
        return coarse.mesh.points().reduce((most, t) => {
          const rough = coarse.at(t);
          return Math.max(most, ...path.at(t).map((value, i) => Math.abs(value - rough[i])));
        }, 0);
      },
    };
  },
});
