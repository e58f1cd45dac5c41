/** Why a uniform mesh does not suit a problem. */
import type { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { pointTerms, type Term } from "../../problems/terms.ts";

const shown = (value: number): number => Number(value.toPrecision(6));

/** The reason to decline, if some constant lag is no whole number of steps. */
export function lagOffMesh(terms: readonly Term[], mesh: UniformMesh): string | undefined {
  const lags = pointTerms(terms).flatMap(({ affine }) => (affine?.slope === 1 ? [-affine.offset] : []));
  const lag = lags.find((each) => !Number.isInteger(mesh.stepsIn(each)));
  return lag === undefined
    ? undefined
    : `needs the lag ${shown(lag)} to be a whole number of steps, but at N = ${mesh.steps} it is ${shown(mesh.stepsIn(lag))}`;
}
