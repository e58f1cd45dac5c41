/** The jumps, kinks and pulses of a formula, such as a history or an integrand, compiled for a search. */

import type { Level } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { type Compiled, compile } from "../compile.ts";
import { dependsOn, type Expression, involvesUnknown } from "../expression.ts";
import { levelsIn, switchesIn, writtenOut } from "./switches.ts";

export interface Roughness {
  readonly kind: Level<number>["kind"];
  readonly at: Compiled<number>;
}

/** What can make the trees rough in the last of the variables, as far as that is known without the solution. */
export function roughnessOf(trees: readonly Expression[], variables: readonly string[]): Roughness[] {
  return levelsIn(trees)
    .filter(({ level }) => !involvesUnknown(level) && dependsOn(level, variables[variables.length - 1]))
    .map(({ kind, level }) => ({ kind, at: compile(float64, level, variables) }));
}

/** The jumps and kinks that the solution governs. Their levels take the values of the terms. */
export function stateSwitchesOf(trees: readonly Expression[], variables: readonly string[]): Roughness[] {
  return switchesIn(trees.map(writtenOut))
    .filter(({ level }) => involvesUnknown(level))
    .map(({ kind, level }) => ({ kind, at: compile(float64, level, variables) }));
}
