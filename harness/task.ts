/** The work behind one case, as plain data that can be sent to a worker. */
import type { ParameterValues, ParsedProblem, Point } from "../problems/definition.ts";
import type { ParameterTrees } from "../problems/instance.ts";
import type { Probe } from "../problems/probe.ts";
import { rulesFor } from "./kinds/registry.ts";
import type { CaseIdentity, Columns, MethodRecord } from "./results.ts";
import { completeSampling, type Sampling } from "./sampling.ts";
import type { OptionValues } from "./solver.ts";

/** A method that has been found and checked. */
export interface Method extends MethodRecord {
  /** The URL of the JavaScript module whose default export is the solver. */
  readonly module: string;
  /** Of a plugin: a hash of its code, its imports and the files it depends on. */
  readonly fingerprint?: string;
}

/** A problem at one set of parameter values. */
export interface Setting {
  /** A hash of the problem's content and the values. */
  readonly key: string;
  readonly problem: ParsedProblem;
  /** Every parameter, as written and as parsed. */
  readonly parameters: ParameterValues;
  readonly trees: ParameterTrees;
  /** A doubt about the problem that every figure measured on it must carry. */
  readonly warning?: string;
}

/** A reference solver's values, standing in for a closed form. */
export interface SolvedTruth {
  readonly at: readonly Point[];
  readonly values: Columns;
  readonly accuracy: number;
  /** The solver's caveat, which each case measured against these values repeats. */
  readonly note?: string;
}

/** What to find out about the solution. */
export interface Request extends Sampling {
  /** Where to record values. By default, the kind of problem chooses a few points. */
  readonly at?: readonly Point[];
  readonly probes?: readonly Probe[];
  readonly picture?: boolean;
  /** Just the values at `at`, and no error or residual. */
  readonly valuesOnly?: boolean;
  /** Nothing but the readings of `probes` is wanted, so a judge may leave out the rest. */
  readonly probesOnly?: boolean;
  /** Also find out what the conformance check needs. */
  readonly audit?: boolean;
  /** Filled in by the harness where the problem gives no truth: a reference solver's values, or why there are none. */
  readonly truth?: SolvedTruth | string;
}

export interface Task {
  readonly setting: Setting;
  readonly method: Method;
  /** With the defaults filled in. */
  readonly options: OptionValues;
  readonly digits?: number;
  readonly request: Request;
}

/** The paths and seed, with their defaults, if the problem's figures depend on them. */
export function samplingFor({ problem }: Setting, given: Sampling): Sampling {
  const sampling = completeSampling(given);
  return rulesFor(problem.statement.kind).random ? sampling : {};
}

export function identityOf({ setting, method, options, digits, request }: Task): CaseIdentity {
  const identity = {
    problem: setting.problem.definition.id,
    parameters: setting.parameters,
    method: method.id,
    options,
    ...samplingFor(setting, request),
  };
  return digits === undefined ? identity : { ...identity, digits };
}
