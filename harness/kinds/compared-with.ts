import type { TreePerUnknown } from "../../problems/definition.ts";
import { type Instance, instantiate } from "../../problems/instance.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import type { Probe } from "../../problems/probe.ts";

/** The closed form that a paper measured from in place of the true solution. */
export function comparedWith(instance: Instance, against: NonNullable<Probe["against"]>): TreePerUnknown | undefined {
  if (against === "surrogate") return instance.surrogate;
  const changes = Object.entries(against).map(([name, value]) => [name, parseConstant(value, `the parameter ${name}`)]);
  return instantiate(instance.problem, { ...instance.parameters, ...Object.fromEntries(changes) }).exact;
}
