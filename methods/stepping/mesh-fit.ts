/** Which problems a uniform mesh suits. */
import type { UniformMesh } from "../../numerics/uniform-mesh.ts";
import type { Problem } from "../../problems/problem.ts";
import { samplePathFeatures } from "../../problems/stochastic/sample-path.ts";
import { pointTerms, type Term } from "../../problems/terms.ts";
import type { Feature } from "../../problems/traits.ts";

const shown = (value: number): number => Number(value.toPrecision(6));

/** The reason to decline, if some constant lag is no whole number of steps. */
export function lagOffMesh(terms: readonly Term[], mesh: UniformMesh): string | undefined {
  const lags = pointTerms(terms).flatMap(({ affine }) => (affine?.slope === 1 ? [-affine.offset] : []));
  const lag = lags.find((each) => !Number.isInteger(mesh.stepsIn(each)));
  return lag === undefined
    ? undefined
    : `needs the lag ${shown(lag)} to be a whole number of steps, but at N = ${mesh.steps} it is ${shown(mesh.stepsIn(lag))}`;
}

/** The reason to decline, if some impulse inside the domain is no mesh point. */
export function impulseOffMesh({ impulses }: Problem, mesh: UniformMesh): string | undefined {
  const stray = impulses.find(({ at }) => at < mesh.end && !Number.isInteger(mesh.position(at)));
  return stray && `needs the impulse at ${shown(stray.at)} to be a mesh point, which it is not at N = ${mesh.steps}`;
}

/** What a method on a fixed mesh can read: the present, and the past at arguments that are known beforehand. */
export const fixedMeshFeatures: readonly Feature[] = samplePathFeatures.filter(
  (feature) => feature !== "state-dependent-delay",
);
