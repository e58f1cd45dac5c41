/** The ends and ticks of an axis, the same in every format. */
import { type Axis, type Chart, pointsOf } from "./chart.ts";

export interface Tick {
  readonly position: number;
  /** With an exponent, the tick reads text^exponent. */
  readonly text: string;
  readonly exponent?: number;
}

/** A position is the value itself on a linear axis, and its common logarithm on a logarithmic one. */
export interface Scale {
  readonly ends: readonly [number, number];
  readonly ticks: readonly Tick[];
  /** The positions of 2, 3, ... 9 times each power of ten, on a logarithmic axis of few decades. */
  readonly minor?: readonly number[];
  /** Where a logarithmic axis is broken, above its row of zeros. */
  readonly gap?: number;
  position(value: number): number;
}

const MOST_TICKS = 8;

function multiples(step: number, from: number, to: number): number[] {
  const [first, last] = [Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(14)) + 0);
}

/** The least of 1, 2 or 5 times a power of ten that is not below `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

function linearScale(axis: Axis, values: readonly number[]): Scale {
  const [least, most] = extent(values).map((value) => Math.max(-1e300, Math.min(value, 1e300)));
  let [from, to] = [axis.from ?? least, axis.to ?? most];
  if (to - from <= 1e-7 * Math.abs(to) + 1e-300) {
    const room = axis.counts || Math.abs(to) < 1e-290 ? 1 : Math.abs(to) / 10;
    [from, to] = [to - room, to + room];
  }
  const step = Math.max(roundStep((to - from) / MOST_TICKS), axis.counts ? 1 : 0);
  const size = Math.max(Math.abs(from), Math.abs(to));
  const text = (value: number): string => {
    if (value === 0) return "0";
    if (size >= 1e6 || size < 1e-3) return value.toExponential().replace("e+", "e");
    return value.toFixed(Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  };
  const all = multiples(step, from, to).map((position) => ({ position, text: text(position) }));
  const isWide = all.some((tick) => tick.text.length > 6);
  return { ends: [from, to], ticks: all.filter((_, i) => !isWide || i % 2 === 0), position: (value) => value };
}

/** Powers of two, as sweeps of N mostly are. */
function countingScale(values: readonly number[]): Scale {
  const [least, most] = extent(values.map(Math.log2));
  const [from, to] = [Math.floor(least), Math.max(Math.ceil(most), Math.floor(least) + 1)];
  const ticks = multiples(Math.ceil((to - from) / MOST_TICKS), from, to).map((power) => ({
    position: Math.log10(2 ** power),
    ...(to > 16 ? { text: "2", exponent: power } : { text: String(2 ** power) }),
  }));
  return { ends: [Math.log10(2 ** from), Math.log10(2 ** to)], ticks, position: Math.log10 };
}

function logScale(axis: Axis, values: readonly number[]): Scale {
  const positive = values.filter((value) => value > 0);
  const [least, most] = positive.length > 0 ? extent(positive) : [1e-16, 1e-16];
  const from = Math.floor(Math.log10(axis.from ?? least) + 1e-9);
  const to = Math.max(Math.ceil(Math.log10(axis.to ?? most) - 1e-9), from + 1);
  const step = [1, 2, 3, 4].find((each) => each * MOST_TICKS >= to - from) ?? roundStep((to - from) / MOST_TICKS);
  const ticks = multiples(step, from, to).map((exponent) => ({ position: exponent, text: "10", exponent }));
  const decades = to - from <= 4 ? multiples(1, from, to - 1) : [];
  const minor = decades.flatMap((power) => multiples(1, 2, 9).map((factor) => power + Math.log10(factor)));
  if (positive.length === values.length && !axis.zeros) return { ends: [from, to], ticks, minor, position: Math.log10 };
  const zero = from - (to - from) / 8;
  return {
    ends: [zero, to],
    ticks: [{ position: zero, text: "0" }, ...ticks],
    minor,
    gap: (zero + from) / 2,
    position: (value) => (value === 0 ? zero : Math.log10(value)),
  };
}

export function scaleOf(axis: Axis, values: readonly number[]): Scale {
  const logarithmic = (): Scale => (axis.counts ? countingScale(values) : logScale(axis, values));
  const scale = axis.scale === "linear" ? linearScale(axis, values) : logarithmic();
  const ticks = axis.ticks?.map(({ value, text }) => ({ position: scale.position(value), text }));
  return ticks ? { ...scale, ticks } : scale;
}

export function scalesOf(chart: Chart): { x: Scale; y: Scale } {
  const points = chart.series.flatMap(pointsOf);
  const xs = points.map(({ x }) => x);
  const ys = points.flatMap(({ y, upper }) => (upper === undefined ? [y] : [y, upper]));
  return { x: scaleOf(chart.x, xs), y: scaleOf(chart.y, ys) };
}

/** A position, held near enough to the axis for a renderer's arithmetic. What lies out there is cut off anyway. */
export function boundedPosition({ ends: [from, to], position }: Scale, value: number): number {
  const reach = 5 * (to - from);
  return Math.max(from - reach, Math.min(position(value), to + reach));
}
