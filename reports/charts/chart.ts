/** A chart, apart from any format. All its text is plain: each renderer escapes it. */
import type { Style } from "./style.ts";

export interface Axis {
  readonly label: string;
  /** On a logarithmic y axis, exact zeros get a row of their own below the rest. */
  readonly scale: "linear" | "log";
  /** The ends. One that is not given is fitted to the data; data beyond one that is given are cut off. */
  readonly from?: number;
  readonly to?: number;
  /** Keeps the row of zeros even if no value is zero. */
  readonly zeros?: boolean;
  /** The values are whole numbers, and so are the ticks. */
  readonly counts?: boolean;
  /** Ticks to use in place of round numbers, as for dates. */
  readonly ticks?: readonly { readonly value: number; readonly text: string }[];
}

export interface ChartPoint {
  readonly x: number;
  readonly y: number;
  /** Of a band, whose lower edge is y. */
  readonly upper?: number;
  /** The true figure is only known to lie below y. */
  readonly bound?: boolean;
  /** What to say of the point beside its coordinates. */
  readonly note?: string;
}

export interface ChartSeries {
  /** Series with one label share an entry of the legend. */
  readonly label: string;
  readonly style: Style;
  /**
   * `joined` is markers on a line; `curve` is a line through many points, a few of them marked; `steps` holds each y
   * until the next x; `printed` is the open marks of figures from a paper.
   */
  readonly draw: "joined" | "curve" | "steps" | "markers" | "printed" | "band";
  /** null breaks the line. */
  readonly points: readonly (ChartPoint | null)[];
}

/** Cells whose centres are equally spaced between the `from` and `to` of a chart's axes, ends included. */
export interface HeatMap {
  readonly columns: number;
  readonly rows: number;
  /** Column by column, each from the bottom up. */
  readonly values: readonly (number | null)[];
  /** That of the colours. */
  readonly axis: Axis;
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Later ones are drawn on top. */
  readonly series: readonly ChartSeries[];
  readonly heat?: HeatMap;
  readonly notes?: readonly string[];
  /** The class of problem, by which a page is filtered. */
  readonly tag?: string;
  /** What it plots, if papers print the like: the largest error against N, or one unknown's error at each point. */
  readonly shows?: { readonly quantity: "max-error" | "abs-error"; readonly unknown?: string };
}

export const pointsOf = ({ points }: ChartSeries): ChartPoint[] => points.filter((point) => point !== null);

/** The chart without what its axes cannot show; undefined if that leaves nothing. Renderers expect such a chart. */
export function drawable(chart: Chart): Chart | undefined {
  const fits = ({ x, y, upper = y }: ChartPoint): boolean =>
    [x, y, upper].every(Number.isFinite) &&
    (chart.x.scale === "linear" || x > 0) &&
    (chart.y.scale === "linear" || y >= 0);
  const series = chart.series
    .map((each) => ({ ...each, points: each.points.map((point) => (point && fits(point) ? point : null)) }))
    .filter(({ points }) => points.some(Boolean));
  return series.length > 0 || chart.heat?.values.some((value) => value !== null) ? { ...chart, series } : undefined;
}

/** Charts of one quantity on logarithmic axes, given the same range so that they can be read across, unless one would flatten another. */
export function onOneScale(charts: readonly Chart[]): readonly Chart[] {
  const shown = charts.map(({ series, y: { to = Infinity } }) =>
    series
      .flatMap(pointsOf)
      .map(({ y }) => Math.min(y, to))
      .sort((a, b) => a - b),
  );
  const tops = shown.flatMap((values) => values.at(-1) || []);
  if (Math.max(...tops) > 1e12 * Math.min(...tops)) return charts;
  const bottoms = shown.flatMap((values) => values.find((value) => value > 0) ?? []);
  const range = tops.length > 0 && { from: Math.min(...bottoms), to: Math.max(...tops) };
  const zeros = shown.some(([least]) => least === 0);
  return charts.map((chart) => ({ ...chart, y: { ...chart.y, ...range, zeros } }));
}

/** The first series of each label. */
export function legendOf(charts: readonly Chart[]): ChartSeries[] {
  const entries = new Map<string, ChartSeries>();
  for (const each of charts.flatMap(({ series }) => series))
    if (!entries.has(each.label)) entries.set(each.label, each);
  return [...entries.values()];
}

/** The unbroken stretches of a series' line. */
export function stretches({ points }: ChartSeries): ChartPoint[][] {
  const found: ChartPoint[][] = [[]];
  for (const point of points) {
    if (point) found[found.length - 1].push(point);
    else found.push([]);
  }
  return found.filter(({ length }) => length > 0);
}

const MARKS_ON_CURVE = 4;

/** The points of one series that get a marker. Along curves they are staggered, so that coinciding curves all show. */
export function markedPoints(chart: Chart, index: number): ChartPoint[] {
  const series = chart.series[index];
  const points = pointsOf(series);
  if (series.draw === "band" || !series.style.marker) return [];
  if (series.draw !== "curve" && series.draw !== "steps") return points;
  const count = chart.series.length > 10 ? MARKS_ON_CURVE / 2 : MARKS_ON_CURVE;
  const fractions = Array.from({ length: count }, (_, i) => (i + ((0.3 + index * 0.618) % 1)) / count);
  // Staircases all start and end alike, so it is their corners that tell them apart.
  const places = series.draw === "steps" && points.length > 2 ? points.slice(1, -1) : points;
  const isolated = stretches(series).filter(({ length }) => length === 1);
  return [
    ...new Set([...fractions.map((fraction) => places[Math.floor(fraction * places.length)]), ...isolated.flat()]),
  ];
}

/** The chart's own notes, and the meaning of each special mark in it. */
export function notesOf({ series, y, notes = [] }: Chart): string[] {
  const points = series.flatMap(pointsOf);
  const { from = -Infinity, to = Infinity } = y;
  const isZero = (point: ChartPoint): boolean => y.scale === "log" && point.y === 0;
  const isBeyond = (point: ChartPoint): boolean => point.y > to || (point.y < from && !isZero(point));
  const cutOff = [...new Set(series.filter((each) => pointsOf(each).some(isBeyond)).map(({ label }) => label))];
  return [
    ...notes,
    ...(points.some(({ bound }) => bound)
      ? ["An arrow marks an upper bound: the figure is too small to be measured."]
      : []),
    ...(cutOff.length > 0
      ? [`Values lie beyond the axis for ${cutOff.length > 4 ? `${cutOff.length} series` : cutOff.join("; ")}.`]
      : []),
  ];
}
