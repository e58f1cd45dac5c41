/** Error, residual and runtime along the sweeps of one instance. */
import type { Case, Results } from "../../harness/results.ts";
import { groupBy, type Line } from "../study.ts";
import { scientific } from "../tables/table.ts";
import {
  errorCaveats,
  isSelfJudged,
  precisionText,
  remarksOn,
  resolutionText,
  type Shown,
  shownError,
  shownResidual,
  shownSampled,
  timeCaveats,
  truthNotes,
} from "../wording.ts";
import type { Axis, Chart, ChartPoint, ChartSeries } from "./chart.ts";
import { BANDS, confidenceBands } from "./sample-paths.ts";

/** An error this many times the solution is off the chart: to show it would flatten the rest. */
export const WILD = 1e4;

const errorOf = ({ error }: Case): Shown | undefined => error && shownError(error.max, error);
const casesOf = (lines: readonly Line[]): Case[] => lines.flatMap(({ cases }) => cases);
const sizesOf = (lines: readonly Line[]): number[] => casesOf(lines).map(({ options }) => Number(options.N));
const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const timeAxis: Axis = { label: "runtime (s)", scale: "log" };

function noteOn(each: Case, results: Results): string[] {
  const { error } = each;
  const mesh = error?.mesh !== undefined && shownError(error.mesh, error);
  return [
    ...(mesh ? [`error on the mesh: ${mesh.bound ? "< " : ""}${scientific(mesh.value)}`] : []),
    ...remarksOn(each),
    ...errorCaveats(each, results),
  ];
}

function seriesOf(lines: readonly Line[], pointOf: (each: Case) => ChartPoint | undefined): ChartSeries[] {
  return lines.map(({ label, style, cases }) => ({
    label,
    style,
    draw: "joined",
    points: cases.map((each) => pointOf(each) ?? null),
  }));
}

/** Cut off at `ceiling`, if some figures lie above it and some well below. */
export function figureAxis(label: string, series: readonly ChartSeries[], ceiling: number): Axis {
  const values = series.flatMap(({ points }) => points.flatMap((point) => point?.y ?? []));
  const isCut =
    values.some((value) => value > 100 * ceiling) && values.some((value) => value > 0 && value < ceiling / 100);
  return { label, scale: "log", ...(isCut && { to: 10 ** Math.ceil(Math.log10(ceiling)) }) };
}

function errorAxis(lines: readonly Line[], series: readonly ChartSeries[]): Axis {
  const isStrong = casesOf(lines).some(({ error }) => error?.strong);
  return figureAxis(isStrong ? "strong error" : "largest error", series, ceilingOf(lines));
}

function errorNotes(lines: readonly Line[], results: Results): string[] {
  const selfJudged = lines.filter(({ cases }) => cases.some((each) => isSelfJudged(each, results)));
  const names = [...new Set(selfJudged.map(({ method }) => method.id))].join(", ");
  return [...truthNotes(casesOf(lines)), ...(names ? [`So they are not independent for ${names}.`] : [])];
}

function ceilingOf(lines: readonly Line[]): number {
  return WILD * (largest(casesOf(lines).map(({ error }) => error?.scale ?? 0)) || 1);
}

/** On a linear axis geometric convergence is straight; on a logarithmic one algebraic convergence is. */
export function sizeAxis(lines: readonly Line[]): Axis {
  const sizes = sizesOf(lines);
  return { label: "N", scale: largest(sizes) > 64 && sizes.every((N) => N > 0) ? "log" : "linear", counts: true };
}

const sweptOverN = (lines: readonly Line[]): Line[] => lines.filter(({ resolution }) => resolution === "N");

/** The lines that sweep N, in one group, or in two if N is a degree for some and many steps for others. */
export function byRangeOfN(all: readonly Line[]): Line[][] {
  const lines = sweptOverN(all);
  const [few, many] = [true, false].map((isFew) => lines.filter((line) => largest(sizesOf([line])) <= 64 === isFew));
  return (largest(sizesOf(many)) > 128 ? [few, many] : [lines]).filter(({ length }) => length > 0);
}

function againstN(lines: readonly Line[], results: Results, figure: (each: Case) => Shown | undefined): ChartSeries[] {
  return seriesOf(lines, (each) => {
    const shown = figure(each);
    return (
      shown && { x: Number(each.options.N), y: shown.value, bound: shown.bound, note: noteOn(each, results).join("\n") }
    );
  });
}

export function errorChart(all: readonly Line[], results: Results): Chart {
  const lines = sweptOverN(all);
  const series = againstN(lines, results, errorOf);
  const y = errorAxis(lines, series);
  const bands = confidenceBands(lines, ({ error }) => error?.strong);
  return {
    title: "Error against N",
    x: sizeAxis(lines),
    y,
    series: [...series, ...bands],
    notes: [...errorNotes(lines, results), ...(bands.length > 0 ? [BANDS] : [])],
    shows: { quantity: "max-error" },
  };
}

/** The mean-square and the weak error, which only a stochastic problem has. */
export function sampledErrorCharts(all: readonly Line[], results: Results): Chart[] {
  const lines = sweptOverN(all);
  const chartOf = (name: string, key: "meanSquare" | "weak", ceiling: number): Chart => {
    const series = againstN(lines, results, ({ error }) => error && shownSampled(error, key));
    return {
      title: `${name} against N`,
      x: sizeAxis(lines),
      y: figureAxis(name.toLowerCase(), series, ceiling),
      series: [
        ...series,
        ...confidenceBands(lines, ({ error }) => (error && !shownSampled(error, key)?.bound ? error[key] : undefined)),
      ],
      notes: [BANDS],
    };
  };
  return [
    chartOf("Mean-square error", "meanSquare", ceilingOf(lines) ** 2),
    chartOf("Weak error", "weak", ceilingOf(lines)),
  ];
}

export function residualChart(all: readonly Line[], results: Results): Chart {
  const lines = sweptOverN(all);
  const series = againstN(lines, results, ({ residual }) => residual && shownResidual(residual));
  return {
    title: "Residual against N",
    x: sizeAxis(lines),
    y: figureAxis("largest residual", series, ceilingOf(lines)),
    series,
  };
}

interface TimedLines {
  /** What to add to a title, if the run has other precisions or machines. */
  readonly qualifier: string;
  readonly lines: readonly Line[];
  readonly notes: readonly string[];
}

/** The timed cases in groups that may be compared: those of one precision and machine. */
function comparable(lines: readonly Line[], results: Results): TimedLines[] {
  const timed = casesOf(lines).filter(({ time }) => time);
  const hasDigits = timed.some(({ digits }) => digits);
  const qualifierOf = ({ digits, time }: Case): string =>
    (hasDigits ? `, ${precisionText(digits)}` : "") +
    (Object.keys(results.machines).length > 1 ? `, on ${time?.machine}` : "");
  return [...groupBy(timed, ({ digits, time }) => `${digits} ${time?.machine}`).values()].map((group) => {
    const members = new Set(group);
    return {
      qualifier: qualifierOf(group[0]),
      lines: lines.map((line) => ({ ...line, cases: line.cases.filter((each) => members.has(each) || !each.time) })),
      notes: [...new Set(group.flatMap((each) => timeCaveats(each, results)))],
    };
  });
}

/** One chart for each precision and machine. */
export function runtimeCharts(all: readonly Line[], results: Results): Chart[] {
  return comparable(sweptOverN(all), results).map(({ qualifier, lines, notes }) => ({
    title: `Runtime against N${qualifier}`,
    x: sizeAxis(lines),
    y: timeAxis,
    series: againstN(lines, results, ({ time }) => time && { value: time.median, bound: false }),
    notes,
  }));
}

/** One chart for each precision and machine. */
export function workPrecisionCharts(all: readonly Line[], results: Results): Chart[] {
  return comparable(all, results).map(({ qualifier, lines, notes }) => {
    const series = seriesOf(lines, (each) => {
      const shown = errorOf(each);
      const note = [resolutionText(each), ...noteOn(each, results), ...timeCaveats(each, results)].join("\n").trim();
      return shown && each.time && { x: each.time.median, y: shown.value, bound: shown.bound, note };
    });
    return {
      title: `Error against runtime${qualifier}`,
      x: timeAxis,
      y: errorAxis(lines, series),
      series,
      notes: [...errorNotes(lines, results), ...notes],
    };
  });
}

/** For adaptive methods, which have no N. */
export function toleranceChart(all: readonly Line[], results: Results): Chart {
  const lines = all.filter(({ resolution }) => resolution === "tolerance");
  const series = seriesOf(lines, (each) => {
    const shown = errorOf(each);
    return (
      shown && {
        x: Number(each.options.tolerance),
        y: shown.value,
        bound: shown.bound,
        note: noteOn(each, results).join("\n"),
      }
    );
  });
  return {
    title: "Error against tolerance",
    x: { label: "tolerance", scale: "log" },
    y: errorAxis(lines, series),
    series,
    notes: errorNotes(lines, results),
  };
}
