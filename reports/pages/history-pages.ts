/** The history: one page of runs and steps, and a page of charts for each problem. */
import { type SeriesHistory, type Step, seriesHistories, type Track } from "../../harness/regression/steps.ts";
import type { Case, Results } from "../../harness/results.ts";
import { caseName } from "../../harness/series.ts";
import { counted } from "../../problems/counted.ts";
import { historyCharts, runText } from "../charts/history.ts";
import { listed, type Page, paragraph } from "../site/page.ts";
import { historyPath } from "../site/paths.ts";
import { groupBy, spread } from "../study.ts";
import { type Cell, numberCell, type Table, textCell } from "../tables/table.ts";
import { machineText, shownError } from "../wording.ts";
import { limitedRows } from "./limits.ts";

const MOST_SERIES = 40;
const MOST_TRACKS = 16;

function runsTable(runs: readonly Results[]): Table {
  const count = (cases: readonly Case[], isOk: boolean): Cell =>
    numberCell(cases.filter(({ status }) => status !== "unsupported" && (status === "ok") === isOk).length, "plain");
  return {
    caption: "The runs, latest first",
    columns: ["run (UTC), commit", "fdebench", "ok", "failed", "machine"].map((head) => ({ head })),
    rows: runs.toReversed().map((run) => ({
      cells: [
        textCell(runText(run)),
        textCell(run.environment.fdebench),
        count(run.cases, true),
        count(run.cases, false),
        textCell(machineText(run.environment)),
      ],
    })),
  };
}

function figureCell(each: Case | undefined, what: Step["what"]): Cell {
  if (what === "status") return textCell(each?.status ?? "");
  if (what === "time") return numberCell(each?.time?.median);
  const shown = each?.error && shownError(each.error.max, each.error);
  return numberCell(shown?.value, "scientific", { bound: shown?.bound });
}

function stepsTable(steps: readonly (Step & { track: Track })[], runs: readonly Results[]): Table {
  return {
    caption: "The steps, latest first",
    columns: ["run (UTC), commit", "case", "figure", "before", "after"].map((head) => ({ head })),
    rows: steps.map(({ run, what, isWorse, track: { latest, cases } }) => ({
      cells: [
        textCell(runText(runs[run])),
        textCell(caseName(latest), { link: historyPath(latest.problem) }),
        textCell(`${what === "time" ? "time (s)" : what} ${isWorse ? "worse" : "better"}`, {
          tone: isWorse ? "bad" : "good",
        }),
        figureCell(cases.slice(0, run).findLast(Boolean), what),
        figureCell(cases[run], what),
      ],
    })),
  };
}

function problemHistory(problem: string, all: readonly SeriesHistory[], runs: readonly Results[]): Page {
  const hasSteps = ({ tracks }: SeriesHistory): boolean => tracks.some(({ steps }) => steps.length > 0);
  const shown = [...all.filter(hasSteps), ...all.filter((series) => !hasSteps(series))].slice(0, MOST_SERIES);
  const isCut = shown.length < all.length || shown.some(({ tracks }) => tracks.length > MOST_TRACKS);
  return {
    path: historyPath(problem),
    title: problem,
    kicker: [{ text: "History", link: "history.html" }],
    lead: isCut
      ? [paragraph(`At most ${MOST_SERIES} series of ${MOST_TRACKS} cases are drawn, those with steps first.`, "note")]
      : [],
    sections: shown.map(({ identity, tracks }, i) => ({
      id: `series-${i + 1}`,
      title: caseName(identity),
      blocks: [{ type: "charts", charts: historyCharts(spread(tracks, MOST_TRACKS), runs) }],
    })),
  };
}

/** `runs` are oldest first. */
export function* historyPages(runs: readonly Results[]): Generator<Page> {
  const all = seriesHistories(runs);
  const byProblem = groupBy(all, ({ identity }) => identity.problem);
  for (const [problem, series] of byProblem) yield problemHistory(problem, series, runs);
  const steps = all
    .flatMap(({ tracks }) => tracks.flatMap((track) => track.steps.map((step) => ({ ...step, track }))))
    .sort((a, b) => b.run - a.run);
  const rule =
    "An error steps when it changes by more than rounding explains; a time, when it changes 1.5-fold or more and stays there.";
  yield {
    path: "history.html",
    title: "History",
    lead: [paragraph(`${counted(runs.length, "run")}, with ${counted(steps.length, "step")}. ${rule}`)],
    sections: [
      { id: "steps", title: "Steps", blocks: [limitedRows(steps, (shown) => stepsTable(shown, runs))] },
      {
        id: "problems",
        title: "Charts by problem",
        blocks: [paragraph(listed([...byProblem.keys()].map((text) => ({ text, link: historyPath(text) }))))],
      },
      { id: "runs", title: "Runs", blocks: [{ type: "table", table: runsTable(runs) }] },
    ],
  };
}
