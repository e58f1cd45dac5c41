/** A series' errors and times across runs, one line a case, with its steps marked. */
import type { Step, Track } from "../../harness/regression/steps.ts";
import type { Case, Results } from "../../harness/results.ts";
import { spread } from "../study.ts";
import { EXACT_START, resolutionText, shownError } from "../wording.ts";
import type { Axis, Chart, ChartPoint, ChartSeries } from "./chart.ts";
import { COLOURS, INK } from "./style.ts";

const DATE_TICKS = 4;

export function runText({ environment: { date, commit } }: Results): string {
  return `${date.slice(0, 16).replace("T", " ")}${commit ? `, ${commit.slice(0, 7)}` : ""}`;
}

function runAxis(runs: readonly Results[]): Axis {
  const ticks = runs.map(({ environment }, i) => ({ value: i + 1, text: environment.date.slice(5, 10) }));
  return {
    label: "run (month-day)",
    scale: "linear",
    from: 0.5,
    to: runs.length + 0.5,
    ticks: spread(ticks, DATE_TICKS),
  };
}

function seriesOf(
  tracks: readonly Track[],
  runs: readonly Results[],
  what: Step["what"],
  figureOf: (each: Case) => Omit<ChartPoint, "x"> | undefined,
): ChartSeries[] {
  const pointAt = ({ cases }: Track, run: number): ChartPoint | null => {
    const figure = cases[run] && figureOf(cases[run]);
    return figure ? { x: run + 1, ...figure, note: runText(runs[run]) } : null;
  };
  const lines = tracks.map(
    (track, i): ChartSeries => ({
      label: resolutionText(track.latest) || track.latest.method,
      style: {
        colour: COLOURS[i % COLOURS.length],
        dash: Math.floor(i / COLOURS.length),
        ...(runs.length <= 12 && { marker: "circle" }),
      },
      draw: "joined",
      points: runs.map((_, run) => pointAt(track, run)),
    }),
  );
  const marks = [true, false].map(
    (isWorse): ChartSeries => ({
      label: isWorse ? "step for the worse" : "step for the better",
      style: { colour: INK, marker: isWorse ? "up" : "down", emphasis: true },
      draw: "markers",
      points: tracks.flatMap((track) =>
        track.steps
          .filter((step) => step.what === what && step.isWorse === isWorse)
          .map(({ run }) => pointAt(track, run)),
      ),
    }),
  );
  return [...lines, ...marks];
}

export function historyCharts(tracks: readonly Track[], runs: readonly Results[]): Chart[] {
  const x = runAxis(runs);
  const cases = tracks.flatMap((track) => track.cases);
  const errorOf = ({ error }: Case): Omit<ChartPoint, "x"> | undefined => {
    const shown = error && shownError(error.max, error);
    return shown && { y: shown.value, bound: shown.bound };
  };
  // Seconds on different machines do not belong on one line.
  const isOneMachine = new Set(cases.flatMap((each) => each?.time?.machine ?? [])).size <= 1;
  return [
    {
      title: "Error across runs",
      x,
      y: { label: "max error", scale: "log" },
      series: seriesOf(tracks, runs, "error", errorOf),
      notes: cases.some((each) => each?.exactStart) ? [EXACT_START] : [],
    },
    {
      title: "Runtime across runs",
      x,
      y: { label: isOneMachine ? "runtime (s)" : "runtime / yardstick", scale: "log" },
      series: seriesOf(
        tracks,
        runs,
        "time",
        ({ time }) => time && { y: isOneMachine ? time.median : time.median / time.yardstick },
      ),
      notes: isOneMachine
        ? []
        : [
            "Several machines timed these runs, so each time is divided by that of a fixed piece of work on the same machine.",
          ],
    },
  ];
}
