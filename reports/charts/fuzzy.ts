/** A fuzzy solution, put together from its r-cuts: the instances that differ in the level r alone. */
import { canonicalJson } from "../../harness/hash.ts";
import type { Curves } from "../../harness/results.ts";
import type { ProblemDefinition } from "../../problems/definition.ts";
import { groupBy, type Instance, spread } from "../study.ts";
import { assignmentsText } from "../wording.ts";
import type { Chart, ChartPoint, ChartSeries } from "./chart.ts";
import { curvePoints } from "./curves.ts";
import { type Pictured, picturesOf } from "./pictures.ts";

const [MOST_BANDS, MOST_LEVELS] = [6, 41];

type Cut = Pictured<Curves> & { readonly r: number };

interface FuzzyUnknown {
  readonly name: string;
  readonly ends: readonly [lower: string, upper: string];
  readonly level: string;
  readonly variable: string;
}

function bandChart(cuts: readonly Cut[], { name, ends, level, variable }: FuzzyUnknown): Chart {
  const { label, style } = cuts[0].line;
  const shown = spread(cuts, MOST_BANDS);
  const series = shown.map(({ picture: { at, values } }): ChartSeries => {
    const points = curvePoints(at, (i) => {
      const [y, upper] = ends.map((end) => values[end]?.[i]);
      return typeof y === "number" && typeof upper === "number" ? { x: at[i], y, upper } : undefined;
    });
    return { label, style, draw: "band", points };
  });
  const edges = series.flatMap((band): ChartSeries[] => {
    const edge = { ...band, draw: "curve", style: { colour: style.colour } } as const;
    return (["y", "upper"] as const).map((side) => ({
      ...edge,
      points: band.points.map((point) => point && { x: point.x, y: point[side] ?? point.y }),
    }));
  });
  return {
    title: `Band of ${name}`,
    x: { label: variable, scale: "linear" },
    y: { label: `${name}(${variable})`, scale: "linear" },
    series: [...series, ...edges],
    notes: [`By ${label}, at ${level} = ${shown.map(({ r }) => r).join(", ")}; darker where more cuts overlap.`],
  };
}

function membershipChart(byLine: readonly (readonly Cut[])[], { name, ends, level, variable }: FuzzyUnknown): Chart {
  const side = (cuts: readonly Cut[], end: string): (ChartPoint | null)[] =>
    spread(cuts, MOST_LEVELS).map(({ r, picture }) => {
      const x = picture.values[end]?.at(-1);
      return typeof x === "number" ? { x, y: r } : null;
    });
  const end = byLine[0][0].picture.at.at(-1);
  return {
    title: `Membership of ${name} at ${variable} = ${end}`,
    x: { label: `${name}(${end})`, scale: "linear" },
    y: { label: level, scale: "linear" },
    series: byLine.map((cuts) => {
      const { label, style } = cuts[0].line;
      return { label, style, draw: "joined", points: [...side(cuts, ends[0]), null, ...side(cuts, ends[1])] };
    }),
  };
}

/** For each set of the other parameters at which the level was swept: what they are, and the charts. */
export function fuzzyCharts(
  definition: ProblemDefinition,
  instances: readonly Instance[],
): { label: string; charts: () => Chart[] }[] {
  const { fuzzy = {}, variable = "t" } = definition;
  const { level } = fuzzy;
  if (typeof level !== "string") return [];
  const others = ({ parameters: { [level]: _, ...rest } }: Instance): typeof rest => rest;
  const charts = (family: readonly Instance[]): Chart[] => {
    const cuts = family
      .flatMap(({ lines, parameters }) =>
        picturesOf("curves", lines).map((each) => ({ ...each, r: Number(parameters[level]) })),
      )
      .filter(({ r }) => Number.isFinite(r))
      .sort((a, b) => a.r - b.r);
    const byLine = [...groupBy(cuts, ({ line }) => line.label).values()];
    const worst = (members: readonly Cut[]): number =>
      members.reduce((most, { shown }) => Math.max(most, shown.error?.max ?? 0), 0);
    const [best] = byLine.toSorted((a, b) => b.length - a.length || worst(a) - worst(b));
    return Object.entries(fuzzy).flatMap(([name, ends]) => {
      if (typeof ends === "string" || !best) return [];
      const unknown = { name, ends, level, variable };
      return [bandChart(best, unknown), membershipChart(byLine, unknown)];
    });
  };
  return [...groupBy(instances, (instance) => canonicalJson(others(instance))).values()]
    .filter(({ length }) => length > 1)
    .map((family) => ({ label: assignmentsText(others(family[0])), charts: () => charts(family) }));
}
