/** Truth for a problem that states none: a reference solver's values, computed once a problem and parameter set. */
import { OUT_OF_WORK } from "../numerics/failures.ts";
import type { Point } from "../problems/definition.ts";
import { rulesFor } from "./kinds/registry.ts";
import { builtInMethods } from "./plugins/built-in.ts";
import type { Outcome } from "./results.ts";
import { completeOptions } from "./sweep/options.ts";
import { instanceOf } from "./sweep/setting.ts";
import type { Method, Request, Setting, SolvedTruth, Task } from "./task.ts";
import { type PoolSettings, runLocally } from "./workers/pool.ts";
import { defaultLimits } from "./workers/worker-process.ts";

/** The reference solvers, in the order in which they are tried. */
export async function referenceMethods(): Promise<Method[]> {
  const ranked = (await builtInMethods()).filter(({ referenceRank }) => referenceRank !== undefined);
  return ranked.sort((a, b) => Number(a.referenceRank) - Number(b.referenceRank));
}

/**
 * Whether no further reference solver is to be asked. One that finds the solution not unique, or too sensitive to
 * compute, must not be overruled by the next, which would return some solution and see nothing amiss. Running
 * out of work is no such finding.
 */
export function isVerdict({ status, message }: Outcome): boolean {
  return status === "ok" || (status === "diverged" && !message?.includes(OUT_OF_WORK));
}

/** Of the attempts of several reference solvers: the one that succeeded, else the first that tried, else the first. */
export function mostTelling<O extends Outcome>(attempts: readonly O[]): O | undefined {
  return (
    attempts.find(({ status }) => status === "ok") ??
    attempts.find(({ status }) => status !== "unsupported") ??
    attempts[0]
  );
}

/** In the message of a case whose truth was lost to a timeout or a crash, and may be had another time. */
export const TRUTH_FAILED = "the reference solver failed";

interface Need {
  readonly setting: Setting;
  readonly points: Map<string, Point>;
  readonly attempts: (Outcome & { readonly tolerance: number })[];
}

function pointsOf({ at = [], probes = [] }: Request): Point[] {
  return [...at, ...probes.flatMap(({ at = [], over }) => [...at, ...(Array.isArray(over) ? over : [])])];
}

function usesTruth({ valuesOnly, probesOnly, probes = [] }: Request): boolean {
  const readsSolutionAlone = probes.every(({ quantity }) => quantity === "value" || quantity === "coefficient");
  return !valuesOnly && !(probesOnly && readsSolutionAlone);
}

function needsOf(tasks: readonly Task[]): Map<string, Need> {
  const needs = new Map<string, Need>();
  const seen = new Set<string>();
  for (const { setting, request } of tasks) {
    if (request.truth !== undefined || !usesTruth(request)) continue;
    if (!seen.has(setting.key)) {
      seen.add(setting.key);
      const instance = instanceOf(setting);
      const points =
        instance.exact || instance.reference.length > 0
          ? undefined
          : rulesFor(instance.statement.kind).truthPoints?.(instance);
      if (points)
        needs.set(setting.key, {
          setting,
          points: new Map(points.map((point) => [String(point), point])),
          attempts: [],
        });
    }
    for (const point of pointsOf(request)) needs.get(setting.key)?.points.set(String(point), point);
  }
  return needs;
}

function truthOf({ attempts }: Need): SolvedTruth | string {
  const best = mostTelling(attempts);
  if (!best || best.status === "unsupported") return "the problem states no solution, and no reference solver takes it";
  const { at, values, errorEstimate = 0, tolerance, message } = best;
  if (!at || !values)
    return `the problem states no solution, and ${best.status === "diverged" ? "the reference solver found none" : TRUTH_FAILED}: ${message}`;
  // No solver is trusted beyond the tolerance that it worked to.
  const scale = Object.values(values)
    .flat()
    .reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  return { at, values, accuracy: Math.max(errorEstimate, tolerance * scale), ...(message && { note: message }) };
}

export async function withSolvedTruth(tasks: readonly Task[], settings: PoolSettings): Promise<readonly Task[]> {
  const needs = needsOf(tasks);
  if (needs.size === 0) return tasks;
  const unhurried = { ...settings, timing: false, timeout: Math.max(settings.timeout, defaultLimits.timeout) };
  for (const method of await referenceMethods()) {
    const options = completeOptions(method);
    const open = [...needs.values()].filter(
      ({ setting, attempts }) => setting.problem.statement.kind === method.kind && !attempts.some(isVerdict),
    );
    const solves = open.map(({ setting, points }) => ({
      setting,
      method,
      options,
      request: { at: [...points.values()], valuesOnly: true },
    }));
    await runLocally(solves, unhurried, (i, outcome) =>
      open[i].attempts.push({ ...outcome, tolerance: Number(options.tolerance ?? 0) }),
    );
  }
  const truths = new Map([...needs].map(([key, need]) => [key, truthOf(need)]));
  return tasks.map((task) => {
    const truth = task.request.truth ?? truths.get(task.setting.key);
    return truth === undefined ? task : { ...task, request: { ...task.request, truth } };
  });
}
