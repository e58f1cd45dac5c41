/** The colours of a heat map, the same in every format. */
import * as Plot from "@observablehq/plot";
import type { HeatMap } from "./chart.ts";
import { type Scale, scaleOf } from "./scale.ts";

const LEVELS = 24;
/** With more, the zeros of an oscillating error would use up the colours. */
const MOST_DECADES = 5;

export interface Shading {
  readonly scale: Scale;
  /** From the low end of the scale to the high. */
  readonly colours: readonly string[];
  /** For each cell, the index of its colour. */
  readonly levels: readonly (number | null)[];
}

/** Viridis and magma rise steadily in lightness, so they read the same with any colour vision and in grey. */
export function ramp(scheme: "viridis" | "magma", count: number, end = 1): string[] {
  const scale = Plot.scale({ color: { type: "linear", scheme, domain: [0, 1] } });
  return Array.from({ length: count }, (_, i) => scale.apply((end * i) / (count - 1)));
}

/** On a logarithmic scale, the lowest colour also stands for everything below it, zero included. */
export function shadingOf({ axis, values }: HeatMap): Shading {
  const isLog = axis.scale === "log";
  const known = values.filter((value) => value !== null);
  const floor = Math.max(...known) / 10 ** (MOST_DECADES - 1) || 1e-16;
  const shown = (value: number): number => (isLog ? Math.max(value, floor) : value);
  const scale = scaleOf(axis, known.map(shown));
  const [from, to] = scale.ends;
  const levelOf = (value: number): number => {
    const level = Math.floor((LEVELS * (scale.position(value) - from)) / (to - from));
    return Math.max(0, Math.min(LEVELS - 1, level));
  };
  return {
    scale,
    colours: ramp(isLog ? "magma" : "viridis", LEVELS),
    levels: values.map((value) => (value === null ? null : levelOf(value))),
  };
}
