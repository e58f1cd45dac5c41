/**
 * An equation of the second kind gives y(a) outright, since its integrals are empty there. Without that value the first
 * piece must be right at a itself, which for y = 1 - (t - a)^0.1 takes one of length 1e-120.
 */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import type { Problem } from "../../../problems/problem.ts";
import { shortestPiece } from "../integral-form/accuracy.ts";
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

/**
 * An equation of the first kind does not give y(a), and unless a is 0 no piece there can be short enough for a solution
 * like sqrt(t - a). So y(a) is extrapolated, from distances that differ with the degree: the cross-check then tests it.
 */
export function withLimitsAtStart(trial: Trial): Trial {
  const {
    domain: [a, b],
    traits,
  } = trial.problem;
  const nearest = 2 ** -27 * trial.pieces.width * Math.abs(a);
  const distances = [256, 64, 16, 4, 1].map((factor) => factor * nearest);
  const first = trial.pieces.mesh[1] - a;
  if (a === 0 || first > 1e4 * shortestPiece(a) || distances[0] > 1e-2 * (b - a)) return trial;
  for (const [i, order] of traits.orders.entries()) {
    if (order > 0) continue;
    const [limit] = aitken(aitken(distances.map((distance) => trial.read(i, a + distance))));
    // A layer thinner than these distances would be extrapolated away.
    const own = trial.read(i, a);
    if (Math.abs(limit - own) <= 0.2 * Math.abs(trial.read(i, a + 100 * first) - own)) trial.initial[i] = limit;
  }
  return trial;
}

/** Aitken's process, which removes one power from values at geometric distances. Where they do not converge, the last. */
function aitken(values: readonly number[]): number[] {
  return values.slice(2).map((last, k) => {
    const ratio = (last - values[k + 1]) / (values[k + 1] - values[k]);
    return ratio > 0 && ratio < 0.95 ? last + ((last - values[k + 1]) * ratio) / (1 - ratio) : last;
  });
}
