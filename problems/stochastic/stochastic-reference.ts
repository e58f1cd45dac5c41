/**
 * The scheme whose fine runs stand for the true solution of a stochastic problem. An Euler-Maruyama step is corrected
 * by Milstein's term g dg/dX (dW^2 - h)/2 in each unknown's own present value, and then by Heun's mean of the drift.
 *
 * The strong order is 1 if each noise depends on its own unknown's present value alone, and 2 with no noise. Otherwise
 * it is 1/2, which no scheme that reads only the increments of W can better in general.
 */
import { float64 } from "../../numerics/float64.ts";
import type { BrownianPath } from "../../numerics/random/brownian-path.ts";
import { functionsOf, SamplePath } from "./sample-path.ts";
import type { StochasticProblem } from "./stochastic-problem.ts";

export function heunMilstein(problem: StochasticProblem, steps: number, brownian: BrownianPath): SamplePath {
  const path = new SamplePath(problem, steps, brownian, true);
  const { mesh, values, terms, tracks } = path;
  const [drift, noise] = [functionsOf(problem.drift), functionsOf(problem.noise)];
  const noiseSlopes = problem.noise.map(
    ({ partials }, i) => partials.find(({ term }) => terms[term].undelayed && terms[term].unknown === i)?.at,
  );
  const slopes = float64.zeros(drift.length);
  for (let n = 0; n < steps; n++) {
    const t = mesh.time(n);
    path.readTerms(n);
    for (let i = 0; i < drift.length; i++) {
      slopes[i] = drift[i](t, values);
      const g = noise[i](t, values);
      path.step(n, i, slopes[i], g);
      const increment = tracks[i].brownian[n + 1] - tracks[i].brownian[n];
      // The product is 0 times infinity for sqrt(X) at 0, where the term is left out.
      const milstein = g * (noiseSlopes[i]?.(t, values) ?? 0);
      if (Number.isFinite(milstein)) path.correct(n, i, 0.5 * milstein * (increment * increment - mesh.h));
    }
    path.readTerms(n + 1);
    for (let i = 0; i < drift.length; i++)
      path.correct(n, i, 0.5 * mesh.h * (drift[i](mesh.time(n + 1), values) - slopes[i]));
  }
  return path;
}
