/**
 * An equation of the second kind gives y(a) outright, since its integrals are empty there. Without that value the first
 * piece must be right at a itself, which for y = 1 - (t - a)^0.1 takes one of length 1e-120.
 */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import type { Problem } from "../../../problems/problem.ts";
import { type Equations, findRoot } from "../integral-form/newton.ts";
import { Residuals } from "../integral-form/residuals.ts";
import { type Budget, Trial } from "../integral-form/trial.ts";

/** Undefined if an unknown is differentiated, or if the equations at the left end do not determine the values. */
export function secondKindStart(problem: Problem, budget: Budget): number[] | undefined {
  if (problem.traits.order > 0) return undefined;
  const trial = new Trial(problem, 1);
  const residuals = new Residuals(trial, problem.equations, budget);
  const linearize: Equations["linearize"] = (x) => {
    trial.initial.splice(0, x.length, ...x);
    residuals.forget();
    const rows = residuals.at(problem.domain[0]);
    const jacobian = rows.map(({ reads }) => {
      const values = float64.zeros(x.length);
      for (const { channel, weight } of reads()) values[channel] += weight;
      return { first: 0, values };
    });
    return {
      residual: rows.map(({ value }) => value),
      rounding: rows.map(({ rounding }) => rounding),
      jacobian: () => jacobian,
    };
  };
  const weights: Equations["weights"] = (x, next) => x.map(() => 1e15 / (largestMagnitude([...x, ...next]) || 1));
  try {
    const equations = { linear: problem.traits.linear, budget, linearize, weights };
    return findRoot(equations, float64.zeros(problem.unknowns.length), { steps: 40, damping: 1e-3 }).x;
  } catch (failure) {
    if (failure instanceof Diverged) return undefined;
    throw failure;
  }
}
