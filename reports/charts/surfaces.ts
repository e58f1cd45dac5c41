/** Solutions in space and time and their errors: heat maps, and slices at fixed times. */
import type { Case, ProblemRecord, Surfaces } from "../../harness/results.ts";
import { spread } from "../study.ts";
import { resolutionText } from "../wording.ts";
import { type Axis, type Chart, type ChartPoint, type ChartSeries, pointsOf } from "./chart.ts";
import { ramp } from "./heat.ts";
import type { Pictured } from "./pictures.ts";

type Values = readonly (number | null)[];

const [SLICES, MOST_ERROR_MAPS] = [5, 6];

interface Subject {
  /** The most accurate first. */
  readonly pictured: readonly Pictured<Surfaces>[];
  readonly unknown: string;
  readonly space: Axis;
  readonly time: Axis;
}

const settingText = ({ line, shown }: Pictured<Surfaces>): string =>
  [line.label, resolutionText(shown)].filter(Boolean).join(", ");

const timeText = ({ label }: Axis, t: number): string => `${label} = ${Number(t.toPrecision(3))}`;

/** The values along x at the j-th time. */
function slice({ x, t }: Surfaces, values: Values, j: number): (ChartPoint | null)[] {
  return x.map((position, i) => {
    const y = values[i * t.length + j];
    return y === null ? null : { x: position, y };
  });
}

function heatChart({ space, time }: Subject, { x, t }: Surfaces, values: Values, axis: Axis): Omit<Chart, "title"> {
  return { x: space, y: time, series: [], heat: { columns: x.length, rows: t.length, values, axis } };
}

function solutionCharts(subject: Subject): Chart[] {
  const {
    pictured: [best],
    unknown,
    space,
    time,
  } = subject;
  const { picture } = best;
  const values = picture.values[unknown];
  const height: Axis = { label: `${unknown}(${space.label}, ${time.label})`, scale: "linear" };
  const notes = [`By ${settingText(best)}.`];
  // The light end of the ramp is lost on white paper, and the dark end in the dark theme.
  const colours = ramp("viridis", SLICES + 2, 0.85).slice(2);
  const series = spread([...picture.t.keys()], SLICES).map(
    (j, k): ChartSeries => ({
      label: timeText(time, picture.t[j]),
      style: { colour: colours[k], dash: k },
      draw: "curve",
      points: slice(picture, values, j),
    }),
  );
  return [
    { title: `Solution ${unknown}`, ...heatChart(subject, picture, values, height), notes },
    { title: `Solution ${unknown} at ${series.length} times`, x: space, y: height, series, notes },
  ];
}

function errorMap(subject: Subject, each: Pictured<Surfaces>): Chart[] {
  const errors = each.picture.errors?.[subject.unknown];
  if (!errors) return [];
  const axis: Axis = { label: "absolute error", scale: "log" };
  return [
    { title: `Error of ${subject.unknown}: ${settingText(each)}`, ...heatChart(subject, each.picture, errors, axis) },
  ];
}

/** It ends four decades below the lowest peak: an error that vanishes on the boundary would flatten the rest. */
function errorAxis(series: readonly ChartSeries[]): Axis {
  const heights = series.map((each) => pointsOf(each).map(({ y }) => y));
  const from = Math.min(...heights.map((own) => Math.max(...own))) / 1e4;
  return { label: "absolute error", scale: "log", ...(heights.flat().some((y) => y < from) && { from }) };
}

/** For a control problem: the errors of each state and control, and of the cost, as N grows. */
function controlChart(pictured: readonly Pictured<Surfaces>[], names: readonly string[]): Chart {
  const ofUnknown = ({ error }: Case, name: string): Omit<ChartPoint, "x"> => ({
    y: error?.byUnknown?.[name] ?? Number.NaN,
  });
  const ofCost = ({ cost }: Case): Omit<ChartPoint, "x"> => {
    const { error = Number.NaN, noise = 0 } = cost ?? {};
    return { y: Math.max(error, noise), bound: error < noise };
  };
  const series = pictured.flatMap(({ line }) =>
    [...names, "cost"].map(
      (name, k): ChartSeries => ({
        label: `${line.label}: ${name}`,
        style: { ...line.style, dash: k },
        draw: "joined",
        points: line.cases.map((each) => ({
          x: Number(each.options.N),
          ...(k < names.length ? ofUnknown(each, name) : ofCost(each)),
        })),
      }),
    ),
  );
  return {
    title: "Errors of state, control and cost",
    x: { label: "N", scale: "linear", counts: true },
    y: { label: "absolute error", scale: "log" },
    series,
  };
}

/** Every method at the final time: its error if the truth is known, else its solution. */
function finalSlice({ pictured, unknown, space, time }: Subject): Chart[] {
  const hasErrors = pictured.some(({ picture }) => picture.errors);
  if (!hasErrors && pictured.length === 1) return [];
  const series = pictured.flatMap(({ line: { label, style }, shown, picture }): ChartSeries[] => {
    const values = (hasErrors ? picture.errors : picture.values)?.[unknown];
    if (!values) return [];
    const points = slice(picture, values, picture.t.length - 1).map(
      (point) => point && { ...point, note: resolutionText(shown) },
    );
    return [{ label, style, draw: "curve", points }];
  });
  const y: Axis = hasErrors ? errorAxis(series) : { label: unknown, scale: "linear" };
  return [
    {
      title: `${hasErrors ? "Error of" : "Solution"} ${unknown} at ${timeText(time, time.to ?? 0)}`,
      x: space,
      y,
      series,
    },
  ];
}

export function surfaceCharts(all: readonly Pictured<Surfaces>[], { definition }: ProblemRecord): Chart[] {
  const errorOf = ({ shown }: Pictured<Surfaces>): number => shown.error?.max ?? Number.MAX_VALUE;
  const pictured = all.toSorted((a, b) => errorOf(a) - errorOf(b));
  const { x, t, values } = pictured[0].picture;
  const along = (label: string, line: readonly number[]): Axis => ({
    label,
    scale: "linear",
    from: line[0],
    to: line.at(-1),
  });
  const [space, time] = [along(Object.keys(definition.space ?? {})[0], x), along(definition.variable ?? "t", t)];
  // A user's own method is never among those left out.
  const mapped = pictured
    .filter(({ line }, i) => i < MOST_ERROR_MAPS || line.style.emphasis)
    .slice(0, 2 * MOST_ERROR_MAPS);
  const charts = Object.keys(values).flatMap((unknown) => {
    const subject = { pictured, unknown, space, time };
    return [...solutionCharts(subject), ...mapped.flatMap((each) => errorMap(subject, each)), ...finalSlice(subject)];
  });
  return definition.controls?.length ? [...charts, controlChart(pictured, Object.keys(values))] : charts;
}
