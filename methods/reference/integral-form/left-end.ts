/** The integral form takes y^(k)(a) from the modes alone. That is right only if I^(alpha - k) u tends to 0 there. */
import { Diverged } from "../../../numerics/failures.ts";
import { channelIndex } from "./channels.ts";
import type { Trial } from "./trial.ts";

/** Throws if an unknown does not approach its initial values, as with DRL(y, 0.5) = -y and y(0) = 1. */
export function requireInitialValuesAttained(trial: Trial, modes: readonly (readonly number[])[]): void {
  const { problem, channels, pieces } = trial;
  const { mesh } = pieces;
  const [a, b] = problem.domain;
  const first = mesh[1] - a;
  if (first > 1e-5 * (b - a)) return;
  for (const [unknown, exponents] of modes.entries()) {
    for (const order of exponents.filter(Number.isInteger)) {
      const channel = channelIndex(channels, { unknown, order, sense: "caputo" });
      const departure = (t: number): number => Math.abs(trial.read(channel, t) - (trial.initial[channel] ?? 0));
      const size = mesh.reduce(
        (most, t) => (t - a > 1e-3 * (b - a) ? Math.max(most, Math.abs(trial.read(channel, t))) : most),
        0,
      );
      const far = Math.max(1e3 * first, Math.sqrt(first * (b - a)));
      const [near, further] = [departure(a + Math.min(30 * first, far / 30)), departure(a + far)];
      const growth = 30 ** Math.min(0.01, (problem.traits.orders[unknown] - order) / 10);
      if (near > 1e-8 * size && further < near * growth) {
        throw new Diverged(
          `${problem.unknowns[unknown]}${"'".repeat(order)} does not approach its initial value: the equation is too singular at the left end`,
        );
      }
    }
  }
}
