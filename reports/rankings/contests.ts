/** A contest is one problem at one set of parameters and one precision, among the methods that accept it. */
import { epsilonOf, noiseFloor } from "../../harness/convergence.ts";
import type { Case, Results } from "../../harness/results.ts";
import { groupBy, type Instance, isDeclined, mostAccurate } from "../study.ts";

interface Entry {
  readonly method: string;
  /** All that it did not decline, with any options. */
  readonly cases: readonly Case[];
  /** Absent if they all failed. */
  readonly best?: Case;
  /** The correct digits of its best case. 0 is a failure. */
  readonly digits: number;
}

export interface Contest {
  readonly instance: Instance;
  /** Significant digits of the arithmetic; absent for float64. */
  readonly precision?: number;
  /** The contests of one problem and precision weigh 1 together, so that sweeping a parameter buys no votes. */
  readonly weight: number;
  readonly entries: readonly Entry[];
}

/** -log10(error / largest true value), from 0 up to what the truth and the arithmetic can resolve. */
export function correctDigits(each: Case, error = each.error?.max): number {
  if (!each.error || error === undefined) return 0;
  const scale = each.error.scale || 1;
  const floor = noiseFloor({ ...each.error, scale }, epsilonOf(each));
  return Math.max(0, -Math.log10(Math.max(error, floor) / scale));
}

function entriesOf(cases: readonly Case[], { methods }: Results): Entry[] {
  const isMeasured = cases.some(({ error }) => error);
  // With no truth there is nothing to rank by, and to count the failures alone would be unfair.
  if (!isMeasured && cases.some(({ status }) => status === "ok")) return [];
  const isSolvedTruth = cases.some(({ error }) => error?.truth === "solver");
  return [...groupBy(cases, ({ method }) => method)].flatMap(([method, own]) => {
    const best = mostAccurate(own);
    if (isSolvedTruth && methods[method].referenceRank !== undefined) return [];
    if (!best && own.some(({ status }) => status === "ok")) return [];
    return [{ method, cases: own, best, digits: best ? correctDigits(best) : 0 }];
  });
}

/** Of the instances of one problem. */
export function contestsOf(instances: readonly Instance[], results: Results): Contest[] {
  const contests = instances.flatMap((instance) => {
    const attempted = instance.lines.flatMap(({ cases }) => cases).filter((each) => !isDeclined(each));
    return [...groupBy(attempted, ({ digits }) => digits)]
      .map(([precision, cases]) => ({ instance, precision, entries: entriesOf(cases, results) }))
      .filter(({ entries }) => entries.length > 0);
  });
  return [...groupBy(contests, ({ precision }) => precision).values()].flatMap((group) =>
    group.map((contest) => ({ ...contest, weight: 1 / group.length })),
  );
}

/** One contest by one measure: each method's figure, or undefined where it failed. */
export interface Round {
  readonly weight: number;
  readonly figures: ReadonlyMap<string, number | undefined>;
}

export function accuracyRound({ weight, entries }: Contest): Round {
  return { weight, figures: new Map(entries.map(({ method, digits }) => [method, digits > 0 ? digits : undefined])) };
}

/**
 * Each method's time to the target, over the least of these: its slowdown. There is no round if the contest was
 * timed on no machine or on several, or if its truth is too rough to tell whether the target was reached.
 */
export function speedRound({ weight, entries }: Contest, target: number): Round | undefined {
  const cases = entries.flatMap((entry) => entry.cases);
  const machines = new Set(cases.flatMap(({ time }) => time?.machine ?? []));
  if (machines.size !== 1 || !cases.some((each) => correctDigits(each, 0) >= target)) return undefined;
  const times = entries.flatMap(({ method, cases: own }) => {
    const reaching = own.filter((each) => correctDigits(each) >= target);
    const least = reaching.reduce((shortest, { time }) => Math.min(shortest, time?.median ?? Infinity), Infinity);
    return reaching.length > 0 && least === Infinity ? [] : [{ method, time: least }];
  });
  const fastest = Math.min(...times.map(({ time }) => time));
  const slowdown = (time: number): number | undefined =>
    time === Infinity ? undefined : time === fastest ? 1 : time / fastest;
  return { weight, figures: new Map(times.map(({ method, time }) => [method, slowdown(time)])) };
}
