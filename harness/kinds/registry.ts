import type { ProblemKind } from "../../problems/definition.ts";
import type { Kind } from "../solver.ts";
import { eigenvalue } from "./eigenvalue/rules.ts";
import { field } from "./field/rules.ts";
import type { KindRules } from "./kind.ts";
import { ordinary } from "./ordinary/rules.ts";
import { stochastic } from "./stochastic/rules.ts";

export const kinds: { readonly [K in Kind]: KindRules<K> } = { ordinary, field, stochastic, eigenvalue };

export function rulesFor(kind: ProblemKind): KindRules<Kind> {
  return kinds[kind];
}
