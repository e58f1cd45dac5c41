/** What changed between two runs. */
import { canonicalJson } from "../hash.ts";
import type { Case, Results } from "../results.ts";
import { caseKey, groupSeries, identityIn } from "../series.ts";
import { fallenOrder, figureChanges, type Pair } from "./accuracy.ts";
import type { Change } from "./change.ts";
import { speedChanges, type TimedSeries } from "./speed.ts";

export interface Comparison {
  readonly passed: boolean;
  /** How many cases are in both runs, and in the new one only. */
  readonly compared: number;
  readonly added: number;
  /** A figure that grew, an order that fell, a case that was `ok` and now is not. */
  readonly regressions: readonly Change[];
  readonly improvements: readonly Change[];
  /** These fail the comparison only if `failOnTime` is set. */
  readonly slower: readonly Change[];
  readonly faster: readonly Change[];
  readonly notes: readonly string[];
}

const tidy = (change: Change): Change => (change.subject ? { ...change, subject: identityIn(change.subject) } : change);

function statusChange(before: Case, after: Case | undefined): Change {
  const message = after?.status === "ok" ? undefined : after?.message;
  return {
    subject: before,
    what: "status",
    before: before.status,
    after: after?.status ?? "missing",
    ...(message && { message }),
  };
}

function notesOn(base: Results, latest: Results, timed: readonly TimedSeries[]): string[] {
  const statementOf = (results: Results, id: string): string => {
    const { title, notes, locator, sources, ...statement } = results.problems[id].definition;
    return canonicalJson(statement);
  };
  const edited = Object.keys(base.problems).filter(
    (id) => Object.hasOwn(latest.problems, id) && statementOf(base, id) !== statementOf(latest, id),
  );
  const versions = (["fdebench", "node"] as const).filter(
    (part) => base.environment[part] !== latest.environment[part],
  );
  const cases = timed.flatMap((series) => series.cases);
  const reused = cases.filter(({ before, after }) => before.measuredAt === after.measuredAt).length;
  return [
    ...versions.map((part) => `${part} went from ${base.environment[part]} to ${latest.environment[part]}.`),
    ...(edited.length > 0 ? [`These problems were edited: ${edited.join(", ")}.`] : []),
    ...(cases.some(({ before, after }) => before.machine !== after.machine)
      ? ["The runs were timed on different machines, so times are compared only as multiples of a fixed piece of work."]
      : []),
    ...(reused > 0 ? [`${reused} timings are the same measurement in both runs. To time anew, run with --fresh.`] : []),
  ];
}

export function compare(
  base: Results,
  latest: Results,
  { failOnTime = false }: { readonly failOnTime?: boolean } = {},
): Comparison {
  const latestCases = new Map(latest.cases.map((each) => [caseKey(each), each]));
  const [regressions, improvements]: Change[][] = [[], []];
  const timed: TimedSeries[] = [];
  let compared = 0;
  for (const { identity, cases } of groupSeries(base.cases)) {
    const pairs: Pair[] = [];
    for (const before of cases) {
      const after = latestCases.get(caseKey(before));
      if (after) compared++;
      if (before.status === "ok" && after?.status === "ok") pairs.push([before, after]);
      else if (before.status === "ok") regressions.push(statusChange(before, after));
      else if (after?.status === "ok") improvements.push(statusChange(before, after));
    }
    const { worse, better } = figureChanges(pairs);
    const order = fallenOrder(pairs);
    for (const change of worse) regressions.push(change);
    for (const change of better) improvements.push(change);
    if (order) regressions.push({ subject: identity, what: "order", ...order });
    timed.push({
      identity,
      cases: pairs.flatMap(([before, after]) =>
        before.time && after.time ? [{ identity: before, before: before.time, after: after.time }] : [],
      ),
    });
  }
  const speeds = speedChanges(timed).map(tidy);
  const slower = speeds.filter(({ factor = 1 }) => factor > 1);
  return {
    passed: regressions.length === 0 && !(failOnTime && slower.length > 0),
    compared,
    added: latest.cases.length - compared,
    regressions: regressions.map(tidy),
    improvements: improvements.map(tidy),
    slower,
    faster: speeds.filter(({ factor = 1 }) => factor < 1),
    notes: notesOn(base, latest, timed),
  };
}
