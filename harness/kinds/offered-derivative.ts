/** The residual trusts the derivatives that a solution offers. The conformance check has them verified here. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Estimate } from "../../numerics/estimate.ts";

/** A wrong formula is off by far more; an ill-conditioned basis by less. */
const TOLERANCE = 1e-5;

/** One derivative at one place: as the solution offers it, and as it is found from the solution's values. */
interface Comparison<T> {
  readonly where: string;
  readonly offered: Estimate<T>;
  readonly found: Estimate<T>;
}

/** Names the first place where the two disagree, if there is one. */
export function offeredDerivativeFault<T>(
  A: Arithmetic<T>,
  what: string,
  comparisons: readonly Comparison<T>[],
): string[] {
  const pairs = comparisons.map(({ where, offered, found }) => ({
    where,
    offered: A.toNumber(offered.value),
    found: A.toNumber(found.value),
    noise: offered.noise + found.noise,
  }));
  const scale = Math.max(...pairs.map(({ found }) => Math.abs(found) || 0));
  const wrong = pairs.find(
    ({ offered, found, noise }) =>
      Number.isFinite(found) && !(Math.abs(offered - found) <= 10 * noise + TOLERANCE * scale),
  );
  if (!wrong) return [];
  return [
    `${what} at ${wrong.where} is offered as ${wrong.offered.toPrecision(6)}, but its values give ${wrong.found.toPrecision(6)}`,
  ];
}
