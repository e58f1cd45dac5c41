/** A defect is the left side of an equation or condition minus its right side, with the noise of the terms in it. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Estimate } from "../../numerics/estimate.ts";
import { distance, magnitude } from "../../numerics/magnitudes.ts";
import type { ResidualFigures } from "../results.ts";

/** A formula's value, and how far it moves when each term moves by its noise. */
export function withNoise<T>(
  A: Arithmetic<T>,
  formula: (values: readonly T[]) => T,
  values: readonly T[],
  noises: readonly number[],
): Estimate<T> {
  const value = formula(values);
  let noise = 0;
  for (let k = 0; k < noises.length; k++) {
    if (noises[k] === 0 || !Number.isFinite(noises[k])) continue;
    noise += distance(A, formula(values.with(k, A.add(values[k], A.from(noises[k])))), value);
  }
  return { value, noise };
}

/** Applies a linear operator to noisy samples, and adds their typical noise, times the operator's `gain`, to its own. */
export function fromNoisySamples<T>(
  sample: (s: T) => Estimate<T>,
  operator: (f: (s: T) => T) => Estimate<T>,
  gain: number,
): Estimate<T> {
  const noises: number[] = [];
  const { value, noise } = operator((s) => {
    const estimate = sample(s);
    noises.push(estimate.noise);
    return estimate.value;
  });
  // The median, since the noise grows without bound towards a weak singularity.
  const typical = noises.sort((a, b) => a - b)[noises.length >> 1] ?? 0;
  return { value, noise: noise + typical * gain };
}

/** Sums up the equations' defects, one row a point, and the conditions'. Undefined if no row is finite. */
export function summariseDefects<T>(
  A: Arithmetic<T>,
  rows: readonly (readonly Estimate<T>[])[],
  side: readonly Estimate<T>[],
): ResidualFigures | undefined {
  const size = (defects: readonly Estimate<T>[]): number =>
    defects.reduce((most, { value }) => Math.max(most, magnitude(A, value)), 0);
  let [max, noise, undefinedAt] = [0, 0, 0];
  for (const defects of rows) {
    const here = size(defects);
    if (!Number.isFinite(here)) {
      undefinedAt++;
      continue;
    }
    max = Math.max(max, here);
    for (const defect of defects) if (defect.noise > noise && defect.noise < Infinity) noise = defect.noise;
  }
  if (undefinedAt === rows.length) return undefined;
  return {
    max,
    ...(side.length > 0 && Number.isFinite(size(side)) && { conditions: size(side) }),
    ...(noise > 0 && { noise }),
    ...(undefinedAt > 0 && { undefinedAt }),
  };
}

/** A closed form of this size passes if moving each of its terms by 1e-10, relatively, would explain its defects. */
export const closedFormSlack =
  (scale: number) =>
  (value: number): number =>
    1e-10 * (Math.abs(value) + 1e-3 * scale);

/** Says how a closed form misses `what`, at the place where it misses most; nothing if noise explains every defect. */
export function closedFormFault(
  what: string,
  defects: readonly { readonly defect: Estimate<number>; readonly where?: string }[],
): string[] {
  const [worst] = defects
    .filter(({ defect }) => !(Math.abs(defect.value) <= 4 * defect.noise))
    .sort((a, b) => Math.abs(b.defect.value) - Math.abs(a.defect.value));
  if (!worst) return [];
  const gap = Math.abs(worst.defect.value);
  const how = Number.isFinite(gap) ? `its sides differ by ${gap.toExponential(2)}` : "it has no finite value";
  return [`"exact" does not satisfy ${what}: ${how}${worst.where ? ` at ${worst.where}` : ""}`];
}
