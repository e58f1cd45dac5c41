/** One colour and marker for each method. */
import { hashOf } from "../../harness/hash.ts";
import type { MethodRecord } from "../../harness/results.ts";
import { type Marker, outlines } from "./markers.ts";

export interface Style {
  /** #rrggbb, for white paper. The style sheet has a lighter twin of each for the dark theme. */
  readonly colour: string;
  readonly marker?: Marker;
  /** 0 or absent is a solid line. Higher numbers tell apart the variants of one method. */
  readonly dash?: number;
  /** Drawn heavier: a user's own method or, with no marker, the truth. */
  readonly emphasis?: boolean;
}

export const INK = "#111111";
export const GREY = "#8a8f98";

/** The colour-blind safe palette of Okabe and Ito without its yellow and black, and two of Paul Tol's muted colours. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255"];
const MARKERS: readonly Marker[] = ["circle", "square", "up", "diamond", "down", "plus", "cross", "left", "right"];

/** Lengths of dash and gap, in line widths. */
const DASHES = [[], [4, 2], [1, 2], [5, 2, 1, 2], [8, 3], [5, 2, 1, 2, 1, 2]];

export const dashPattern = ({ dash = 0 }: Style): readonly number[] => DASHES[dash % DASHES.length];

/** All the choices, starting from the one that the id hashes to. */
function preferences<Choice>(choices: readonly Choice[], id: string): Choice[] {
  const first = Number.parseInt(hashOf(id).slice(0, 8), 16) % choices.length;
  return [...choices.slice(first), ...choices.slice(0, first)];
}

/** At a glance, one small triangle is much like another. */
const shapeOf = (marker?: Marker): string | undefined =>
  marker && outlines[marker].length === 3 ? "triangle" : marker;

/** How badly a style would clash with those dealt, among `count` methods in all: 0 while each has its fair share. */
function clash({ colour, marker }: Style, dealt: readonly Style[], count: number): number {
  const sameColour = dealt.filter((other) => other.colour === colour);
  const excess = ({ length }: readonly Style[], choices: number): number =>
    Math.floor(length / Math.ceil(count / choices));
  return (
    100 * sameColour.filter((other) => other.marker === marker).length +
    10 * sameColour.filter((other) => shapeOf(other.marker) === shapeOf(marker)).length +
    excess(sameColour, COLOURS.length) +
    excess(
      dealt.filter((other) => other.marker === marker),
      MARKERS.length,
    )
  );
}

/**
 * Each built-in method asks for the colour and marker that its id hashes to, so it tends to keep them from run to run.
 * It moves on only if they clash, above all within its family, which it will most often share a chart with.
 */
function builtInStyles(methods: readonly MethodRecord[]): Map<string, Style> {
  const dealt = new Map<string, Style>();
  for (const { id, family } of methods) {
    const kin = methods.filter((other) => other.family === family);
    const [ofKin, ofAll] = [kin.flatMap((other) => dealt.get(other.id) ?? []), [...dealt.values()]];
    const markers = preferences(MARKERS, id);
    const candidates = preferences(COLOURS, id)
      .flatMap((colour) => markers.map((marker) => ({ colour, marker })))
      .map((style) => ({ style, cost: 2 * clash(style, ofKin, kin.length) + clash(style, ofAll, methods.length) }));
    dealt.set(id, candidates.reduce((best, each) => (each.cost < best.cost ? each : best)).style);
  }
  return dealt;
}

/** By id. Black lines, and the star, are kept for a user's own methods. */
export function methodStyles(methods: readonly MethodRecord[]): Map<string, Style> {
  const sorted = methods.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const styles = builtInStyles(sorted.filter(({ family }) => family !== undefined));
  const colours = [INK, ...COLOURS];
  const markers: readonly Marker[] = ["star", ...MARKERS];
  for (const [i, { id }] of sorted.filter(({ family }) => family === undefined).entries()) {
    const colour = colours[Math.floor(i / markers.length) % colours.length];
    styles.set(id, { colour, marker: markers[i % markers.length], emphasis: true });
  }
  return styles;
}
