/**
 * Whether methods have become slower. A timing's own spread understates its noise: a whole process can be slow, through
 * its neighbours or through how its code was optimised. So a change must also stand out among the changes of the other cases.
 */
import { median } from "../../numerics/median.ts";
import type { CaseIdentity, Timing } from "../results.ts";
import type { Change } from "./change.ts";

/** The least factor that is worth a reader's attention. */
export const LARGE = 1.5;
/** In standard errors, for a series and for one case on its own. */
const SIGNIFICANT = 3;
const SIGNIFICANT_ALONE = 6;
const ALONE_LARGE = 1.8;
/** The standard deviation of a logarithm of time is never taken as less. */
const LEAST_NOISE = 0.03;
/** From a median absolute deviation to a standard deviation, and from that to the standard error of a median, for normal noise. */
const MAD_TO_DEVIATION = 1.4826;
const MEDIAN_INEFFICIENCY = 1.2533;

interface TimedCase {
  readonly identity: CaseIdentity;
  readonly before: Timing;
  readonly after: Timing;
}

export interface TimedSeries {
  readonly identity: CaseIdentity;
  readonly cases: readonly TimedCase[];
}

/** log(after / before), the machine's speed allowed for. On one machine, a change counts only as far as the clock shows it too. */
export function logFactor({ before, after }: Omit<TimedCase, "identity">): number {
  const clock = Math.log(after.median / before.median);
  const adjusted = clock - Math.log(after.yardstick / before.yardstick);
  if (before.machine !== after.machine) return adjusted;
  return clock * adjusted <= 0 ? 0 : Math.abs(clock) < Math.abs(adjusted) ? clock : adjusted;
}

function samplingError({ before, after }: TimedCase): number {
  const of = ({ spread, median: middle, samples }: Timing): number =>
    (MAD_TO_DEVIATION * MEDIAN_INEFFICIENCY * spread) / middle / Math.sqrt(samples);
  return Math.hypot(of(before), of(after));
}

function changeOf(subject: CaseIdentity | undefined, cases: readonly TimedCase[], log: number): Change {
  const [before, after] = (["before", "after"] as const).map((side) => median(cases.map((each) => each[side].median)));
  return { ...(subject && { subject }), what: "time", before, after, factor: Number(Math.exp(log).toPrecision(3)) };
}

/** Both slowdowns and speed-ups. */
export function speedChanges(allSeries: readonly TimedSeries[]): Change[] {
  const timed = allSeries
    .filter(({ cases }) => cases.length > 0)
    .map((series) => ({ ...series, logs: series.cases.map(logFactor) }));
  if (timed.length === 0) return [];
  const deviations = timed.flatMap(({ logs }) =>
    logs.length > 1 ? logs.map((log) => Math.abs(log - median(logs))) : [],
  );
  const noise = Math.max(LEAST_NOISE, deviations.length > 0 ? MAD_TO_DEVIATION * median(deviations) : 0);

  // What every method shares is one change, not one a series.
  const methods = [...new Set(timed.map(({ identity }) => identity.method))];
  const byMethod = methods.map((method) =>
    median(timed.filter(({ identity }) => identity.method === method).flatMap(({ logs }) => logs)),
  );
  const isShared = methods.length > 1 && [1, -1].some((sign) => byMethod.every((log) => sign * log >= Math.log(LARGE)));
  const shared = isShared ? median(byMethod) : 0;

  const changes = timed.flatMap(({ identity, cases, logs }): Change[] => {
    const standsOut = (log: number, large: number, error: number): boolean =>
      Math.abs(log - shared) >= Math.max(Math.log(large), error);
    const errors = cases.map((each) => Math.hypot(noise, samplingError(each)));
    const middle = median(logs);
    if (standsOut(middle, LARGE, (SIGNIFICANT * median(errors)) / Math.sqrt(cases.length)))
      return [changeOf(identity, cases, middle)];
    return cases.flatMap((each, i) =>
      standsOut(logs[i], ALONE_LARGE, SIGNIFICANT_ALONE * errors[i]) ? [changeOf(each.identity, [each], logs[i])] : [],
    );
  });
  return isShared
    ? [
        changeOf(
          undefined,
          timed.flatMap(({ cases }) => cases),
          shared,
        ),
        ...changes,
      ]
    : changes;
}
