/** The integral form takes y^(k)(a) from the modes alone. That is right only if I^(alpha - k) u tends to 0 there. */
import { Diverged } from "../../../numerics/failures.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { channelIndex, modesOf } from "./channels.ts";
import type { Trial } from "./trial.ts";

/** Whether the first piece is so short that the solution must be singular at the left end. */
export function startsSingular({ pieces, problem }: Trial): boolean {
  return pieces.mesh[1] - pieces.mesh[0] < 1e-5 * (problem.domain[1] - problem.domain[0]);
}

/** Whether a channel with a singular start tends to the value, at least like (t - a)^power. */
export function approaches(trial: Trial, channel: number, value: number, power: number): boolean {
  const { mesh } = trial.pieces;
  const [a, b] = trial.problem.domain;
  const first = mesh[1] - a;
  const size = largestMagnitude(mesh.filter((t) => t - a > 1e-3 * (b - a)).map((t) => trial.read(channel, t)));
  const far = Math.max(1e3 * first, Math.sqrt(first * (b - a)));
  const [near, further] = [30 * first, far].map((elapsed) => Math.abs(trial.read(channel, a + elapsed) - value));
  return near <= 1e-8 * size || further >= near * 30 ** power;
}

/** Throws if an unknown does not approach its initial values, as with DRL(y, 0.5) = -y and y(0) = 1. */
export function requireInitialValuesAttained(trial: Trial): void {
  const { problem, channels, initial } = trial;
  if (!startsSingular(trial)) return;
  for (const [unknown, exponents] of modesOf(problem).entries()) {
    for (const order of exponents.filter(Number.isInteger)) {
      const channel = channelIndex(channels, { unknown, order, sense: "caputo" });
      const power = Math.min(0.01, (problem.traits.orders[unknown] - order) / 10);
      if (approaches(trial, channel, initial[channel] ?? 0, power)) continue;
      const name = problem.unknowns[unknown] + "'".repeat(order);
      throw new Diverged(`${name} does not approach its initial value: the equation is too singular at the left end`);
    }
  }
}
