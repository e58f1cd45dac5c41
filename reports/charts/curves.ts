/** Solutions in one variable, and their pointwise errors. */
import type { Curves, ProblemRecord } from "../../harness/results.ts";
import { groupBy } from "../study.ts";
import { resolutionText, shownError, truthText } from "../wording.ts";
import { type Axis, type Chart, type ChartPoint, type ChartSeries, pointsOf, stretches } from "./chart.ts";
import type { Pictured } from "./pictures.ts";
import { GREY, INK } from "./style.ts";

type Values = readonly (number | null)[];

/** The line is broken between the two limits of a jump. */
export function curvePoints(
  at: readonly number[],
  pointAt: (i: number) => ChartPoint | undefined,
): (ChartPoint | null)[] {
  return at.flatMap((x, i) => [...(x === at[i - 1] ? [null] : []), pointAt(i) ?? null]);
}

export function valuePoints(at: readonly number[], values: Values = [], note?: string): (ChartPoint | null)[] {
  return curvePoints(at, (i) => (typeof values[i] === "number" ? { x: at[i], y: values[i], note } : undefined));
}

const known = (values: Values = []): number[] => values.filter((value) => value !== null);

/** Fitted to the data, unless some solution strays far from the trusted one. */
export function valueAxis(label: string, trusted: readonly number[], all: readonly number[]): Axis {
  if (trusted.length === 0) return { label, scale: "linear" };
  const [least, most] = [Math.min(...trusted), Math.max(...trusted)];
  const room = (most - least || Math.abs(most) || 1) / 2;
  return {
    label,
    scale: "linear",
    ...(all.some((value) => value < least - 2 * room) && { from: least - room }),
    ...(all.some((value) => value > most + 2 * room) && { to: most + room }),
  };
}

function truthSeries(pictured: readonly Pictured<Curves>[], unknown: string): ChartSeries[] {
  const { shown, picture } = pictured.find((each) => known(each.picture.truth?.[unknown]).length > 0) ?? {};
  if (!shown?.error || !picture) return [];
  const points = valuePoints(picture.at, picture.truth?.[unknown]);
  const label = truthText(shown.error).replace(/^(the|a) /, "");
  return shown.error.truth === "reference"
    ? [{ label, points, draw: "markers", style: { colour: INK, marker: "circle" } }]
    : [{ label, points, draw: "curve", style: { colour: GREY, emphasis: true } }];
}

function solutionChart(pictured: readonly Pictured<Curves>[], unknown: string, x: Axis): Chart {
  const truth = truthSeries(pictured, unknown);
  const curves = pictured.map(({ line: { label, style }, shown, picture }): ChartSeries => {
    return {
      label,
      style,
      draw: "curve",
      points: valuePoints(picture.at, picture.values[unknown], resolutionText(shown)),
    };
  });
  const heights = (series: readonly ChartSeries[]): number[] =>
    series.flatMap(({ points }) => points.flatMap((point) => point?.y ?? []));
  return {
    title: `Solution ${unknown}`,
    x,
    y: valueAxis(`${unknown}(${x.label})`, heights(truth), heights(curves)),
    series: truth[0]?.draw === "markers" ? [...curves, ...truth] : [...truth, ...curves],
    notes: [`Each method at its ${truth.length > 0 ? "most accurate" : "finest"} setting.`],
  };
}

function errorSeries({ line: { label, style }, shown, picture }: Pictured<Curves>, unknown: string): ChartSeries[] {
  const [{ error }, errors] = [shown, picture.errors?.[unknown]];
  if (!error || !errors) return [];
  const points = curvePoints(picture.at, (i) => {
    if (typeof errors[i] !== "number") return undefined;
    const { value, bound } = shownError(errors[i], error);
    return { x: picture.at[i], y: value, bound, note: resolutionText(shown) };
  });
  return [{ label, style, points, draw: error.truth === "reference" ? "markers" : "curve" }];
}

const ENVELOPE_WINDOW = 5;

/** Whether the curve turns too often for the eye to follow, as rounding errors do. */
function isRagged(series: ChartSeries): boolean {
  const ys = pointsOf(series).map(({ y }) => y);
  const turns = ys.filter((y, i) => (y - ys[i - 1]) * (ys[i + 1] - y) < 0).length;
  const drops = ys.filter((y, i) => y === 0 && ys[i - 1] > 0).length;
  return series.draw === "curve" && (turns > Math.max(20, ys.length / 8) || drops > 5);
}

/** The highest point of every few. */
function envelope(series: ChartSeries): ChartSeries {
  const peaks = (stretch: readonly ChartPoint[]): ChartPoint[] =>
    [
      ...groupBy(stretch.entries(), ([i]) =>
        Math.floor((i * Math.round(stretch.length / ENVELOPE_WINDOW)) / stretch.length),
      ).values(),
    ].map((window) =>
      window.map(([, point]) => point).reduce((highest, point) => (point.y > highest.y ? point : highest)),
    );
  return { ...series, points: stretches(series).flatMap((stretch) => [...peaks(stretch), null]) };
}

function pointwiseErrorChart(pictured: readonly Pictured<Curves>[], unknown: string, x: Axis): Chart {
  const series = pictured.flatMap((each) => errorSeries(each, unknown));
  return {
    title: `Pointwise error of ${unknown}`,
    x,
    y: { label: "absolute error", scale: "log" },
    series: series.map((each) => (isRagged(each) ? envelope(each) : each)),
    notes: series.some(isRagged)
      ? [`A ragged error is drawn through the largest of every ${ENVELOPE_WINDOW} or so samples.`]
      : [],
    shows: { quantity: "abs-error", unknown },
  };
}

export function curveCharts(pictured: readonly Pictured<Curves>[], { definition }: ProblemRecord): Chart[] {
  const { at, values } = pictured[0].picture;
  const x: Axis = { label: definition.variable ?? "t", scale: "linear", from: at[0], to: at.at(-1) };
  return Object.keys(values).flatMap((unknown) => [
    solutionChart(pictured, unknown, x),
    pointwiseErrorChart(pictured, unknown, x),
  ]);
}
