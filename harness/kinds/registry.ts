import type { ProblemKind } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import type { Kind } from "../solver.ts";
import { field } from "./field/rules.ts";
import type { KindRules } from "./kind.ts";
import { ordinary } from "./ordinary/rules.ts";
import { stochastic } from "./stochastic/rules.ts";

export const kinds: { readonly [K in Kind]: KindRules<K> } = { ordinary, field, stochastic };

export function rulesFor(kind: ProblemKind): KindRules<Kind> {
  if (!(kind in kinds)) throw new InputError(`fdebench cannot measure ${kind} problems.`);
  return kinds[kind as Kind] as KindRules<Kind>;
}
