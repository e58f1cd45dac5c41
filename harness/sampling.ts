/** How many Brownian paths a stochastic case is measured on, and which. */
import { InputError } from "../problems/input-error.ts";

export interface Sampling {
  /** How many sample paths a stochastic problem is measured on; 1000 by default. */
  readonly paths?: number;
  /** Chooses those paths; 1 by default. */
  readonly seed?: number;
}

function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name}: ${JSON.stringify(value)} is no whole number from ${least} to ${most}.`);
}

/** With the defaults filled in. Throws an `InputError` for a value out of range. */
export function completeSampling({ paths = 1000, seed = 1 }: Sampling): Required<Sampling> {
  return { paths: wholeNumber("paths", paths, 1, 1e9), seed: wholeNumber("seed", seed, 0, Number.MAX_SAFE_INTEGER) };
}
