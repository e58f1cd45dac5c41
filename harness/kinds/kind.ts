/** All that the harness needs to know about a kind of problem. Sweeps, workers, timing and storage see only this. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Point } from "../../problems/definition.ts";
import type { Instance } from "../../problems/instance.ts";
import type { Traits } from "../../problems/traits.ts";
import type { Measurements } from "../results.ts";
import type { Kind, Kinds, OptionValues } from "../solver.ts";
import type { Request } from "../task.ts";

/** A method with its options, ready to solve the judge's problem. */
export interface Entrant<K extends Kind, T> {
  readonly id: string;
  readonly options: OptionValues;
  readonly startsFromExact: boolean;
  /** `changes` overrides some of the options. The result is a plugin's word, so check its shape. */
  solve(given: Kinds<T>[K]["given"], changes?: OptionValues): Kinds<T>[K]["solution"];
}

/** Measures solutions of one problem in one arithmetic. It lasts for many cases, and may remember the truth. */
export interface Judge<K extends Kind, T> {
  readonly problem: Kinds<T>[K]["problem"];
  assess(entrant: Entrant<K, T>, request: Request): Measurements;
  /** What is timed: a solve, and enough evaluation that lazy work is counted. */
  workload(entrant: Entrant<K, T>): () => unknown;
}

export interface KindRules<K extends Kind> {
  /** As in "solves problems in one variable". */
  readonly name: string;
  /** Whether its figures are means over random paths. Then `paths` and `seed` tell its cases apart. */
  readonly random?: true;
  /** Throws an `InputError` if the problem is ill stated at these parameters. */
  examine(instance: Instance): Traits;
  /** Why a solution cannot be read at this point, if so. */
  pointFault(instance: Instance, point: Point): string | undefined;
  /** Substitutes the closed form into the problem, and says where it fails. */
  exactFaults(instance: Instance): string[];
  /** Where the judge reads the truth, beside the points of a request. Left out if no solver can stand in for it. */
  truthPoints?(instance: Instance): Point[];
  judge<T>(instance: Instance, arithmetic: Arithmetic<T>): Judge<K, T>;
}

/** A solver returned something that the contract does not allow. The case is an `error`. */
export class ContractBreach extends Error {
  override readonly name = "ContractBreach";
}
