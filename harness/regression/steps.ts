/** Each series of cases across the runs of a history, and the runs at which its figures stepped. */
import { median } from "../../numerics/median.ts";
import type { Case, CaseIdentity, Results, Timing } from "../results.ts";
import { caseKey, groupSeries } from "../series.ts";
import { figureChanges, type Pair } from "./accuracy.ts";
import { LARGE, logFactor } from "./speed.ts";

export interface Step {
  /** The index of the first run at the new level. */
  readonly run: number;
  readonly what: "error" | "time" | "status";
  readonly isWorse: boolean;
}

export interface Track {
  /** As it last appears. */
  readonly latest: Case;
  /** One entry a run; undefined where the run lacks the case. */
  readonly cases: readonly (Case | undefined)[];
  readonly steps: readonly Step[];
}

export interface SeriesHistory {
  readonly identity: CaseIdentity;
  readonly tracks: readonly Track[];
}

/** A time has stepped if so many runs on each side, or all there are, lie apart. One odd run between others is noise. */
const RUNS_EACH_SIDE = 3;

function timeSteps(cases: readonly (Case | undefined)[]): Step[] {
  const timed = cases.flatMap((each, run): { run: number; time: Timing }[] =>
    each?.time ? [{ run, time: each.time }] : [],
  );
  return timed.flatMap(({ run }, i): Step[] => {
    const [earlier, later] = [timed.slice(Math.max(0, i - RUNS_EACH_SIDE), i), timed.slice(i, i + RUNS_EACH_SIDE)];
    const logs = earlier.flatMap(({ time: before }) => later.map(({ time: after }) => logFactor({ before, after })));
    const middle = logs.length > 0 ? median(logs) : 0;
    const liesApart = Math.abs(middle) >= Math.log(LARGE) && logs.every((log) => log / middle > 0.5);
    return liesApart ? [{ run, what: "time", isWorse: middle > 0 }] : [];
  });
}

/** By the rule of `compare`, between each run and the last one before it that has the case. */
function accuracySteps(rows: readonly (readonly (Case | undefined)[])[], runs: number): Step[][] {
  const steps = rows.map((): Step[] => []);
  const previous: (Case | undefined)[] = [];
  for (let run = 0; run < runs; run++) {
    const pairs: Pair[] = [];
    const rowOf = new Map<CaseIdentity | undefined, number>();
    for (const [row, cases] of rows.entries()) {
      const [before, after] = [previous[row], cases[run]];
      previous[row] = after ?? before;
      if (!before || !after) continue;
      if ((before.status === "ok") !== (after.status === "ok"))
        steps[row].push({ run, what: "status", isWorse: before.status === "ok" });
      else if (after.status === "ok") pairs.push([before, after]);
      rowOf.set(before, row);
    }
    const { worse, better } = figureChanges(pairs);
    for (const change of [...worse, ...better].filter(({ what }) => what === "error")) {
      steps[Number(rowOf.get(change.subject))].push({ run, what: "error", isWorse: worse.includes(change) });
    }
  }
  return steps;
}

/** `runs` are oldest first. Series that never solved anything are left out. */
export function seriesHistories(runs: readonly Results[]): SeriesHistory[] {
  const byKey = runs.map(
    ({ cases }) => new Map(cases.filter(({ status }) => status !== "unsupported").map((each) => [caseKey(each), each])),
  );
  const latest = new Map(byKey.flatMap((cases) => [...cases]));
  return groupSeries([...latest.values()]).flatMap(({ identity, cases }) => {
    const rows = cases.map(caseKey).map((key) => byKey.map((run) => run.get(key)));
    if (!rows.flat().some((each) => each?.status === "ok")) return [];
    const steps = accuracySteps(rows, runs.length);
    return [
      {
        identity,
        tracks: rows.map((row, i) => ({ latest: cases[i], cases: row, steps: [...steps[i], ...timeSteps(row)] })),
      },
    ];
  });
}
