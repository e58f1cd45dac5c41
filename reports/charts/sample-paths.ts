/** A stochastic problem: a few sample paths, and errors with their confidence bands. */
import type { Case, ProblemRecord, SampledFigure, SamplePaths } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import { groupBy, type Line } from "../study.ts";
import { resolutionText, truthText } from "../wording.ts";
import type { Axis, Chart, ChartPoint, ChartSeries } from "./chart.ts";
import { valueAxis, valuePoints } from "./curves.ts";
import type { Pictured } from "./pictures.ts";
import { GREY } from "./style.ts";

export const BANDS = "Bands are 95% confidence intervals.";

/** A band along each line. It is broken where the interval reaches 0, which a logarithmic axis cannot show. */
export function confidenceBands(
  lines: readonly Line[],
  figureOf: (each: Case) => SampledFigure | undefined,
): ChartSeries[] {
  const pointOf = (each: Case): ChartPoint | null => {
    const [low, high] = figureOf(each)?.interval ?? [0, 0];
    return low > 0 ? { x: Number(each.options.N), y: low, upper: high } : null;
  };
  return lines
    .map(({ label, style, cases }): ChartSeries => ({ label, style, draw: "band", points: cases.map(pointOf) }))
    .filter(({ points }) => points.some(Boolean));
}

/** All of `pictured` have one seed, and so the same Brownian paths. */
function pathsChart(pictured: readonly Pictured<SamplePaths>[], unknown: string, x: Axis): Chart {
  const pointsOf = ({ picture, shown }: Pictured<SamplePaths>, which: "values" | "truth"): (ChartPoint | null)[] =>
    picture.paths.flatMap((path, i) => [
      ...valuePoints(picture.at, path[which][unknown], `path ${i + 1}, ${resolutionText(shown)}`),
      null,
    ]);
  const [{ shown, picture }] = pictured;
  const truth: ChartSeries = {
    label: shown.error ? truthText(shown.error).replace(/^(the|a) /, "") : "truth",
    style: { colour: GREY, emphasis: true },
    draw: "curve",
    points: pointsOf(pictured[0], "truth"),
  };
  const curves = pictured.map(
    (each): ChartSeries => ({
      label: each.line.label,
      style: each.line.style,
      draw: "curve",
      points: pointsOf(each, "values"),
    }),
  );
  const heights = ({ points }: ChartSeries): number[] => points.flatMap((point) => point?.y ?? []);
  return {
    title: `Sample paths of ${unknown}`,
    x,
    y: valueAxis(`${unknown}(${x.label})`, heights(truth), curves.flatMap(heights)),
    series: [truth, ...curves],
    notes: [
      `${counted(picture.paths.length, "path")} of seed ${shown.seed}; each method at its most accurate setting.`,
    ],
  };
}

function strongErrorChart(pictured: readonly Pictured<SamplePaths>[], unknown: string, x: Axis): Chart {
  const series = pictured.flatMap(({ line: { label, style }, shown, picture }): ChartSeries[] => {
    const { at, mean, low, high } = picture.strongError;
    const band = valuePoints(at, low[unknown]).map(
      (point, i) => point && { ...point, upper: high[unknown][i] ?? point.y },
    );
    return [
      { label, style, draw: "curve", points: valuePoints(at, mean[unknown], resolutionText(shown)) },
      { label, style, draw: "band", points: band },
    ];
  });
  return {
    title: `Strong error of ${unknown}`,
    x,
    y: { label: "mean absolute error", scale: "log" },
    series,
    notes: [BANDS],
  };
}

export function samplePathCharts(pictured: readonly Pictured<SamplePaths>[], { definition }: ProblemRecord): Chart[] {
  const { at } = pictured[0].picture;
  const x: Axis = { label: definition.variable ?? "t", scale: "linear", from: at[0], to: at.at(-1) };
  const bySeed = [...groupBy(pictured, ({ shown }) => shown.seed).values()];
  return definition.unknowns.flatMap((unknown) => [
    ...bySeed.map((same) => pathsChart(same, unknown, x)),
    strongErrorChart(pictured, unknown, x),
  ]);
}
