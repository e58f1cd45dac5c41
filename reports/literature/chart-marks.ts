/** A problem's printed and cited figures as open marks in its charts, beside like figures only. */
import { canonicalJson } from "../../harness/hash.ts";
import type { Results } from "../../harness/results.ts";
import { type Chart, type ChartPoint, type ChartSeries, pointsOf } from "../charts/chart.ts";
import type { Marker } from "../charts/markers.ts";
import { GREY } from "../charts/style.ts";
import { groupBy, type Instance } from "../study.ts";
import { type PrintedAt as Mark, printedAt } from "./printed-at.ts";
import { assignments, citedName, findingNames, overText, paperName } from "./wording.ts";

const MARKERS: readonly Marker[] = ["circle", "square", "up", "diamond", "down", "left", "right", "plus", "cross"];

/** A chart has no room for a caveat, so an apparent erratum and a maximum over a mesh are left out. */
function marksOf(instance: Instance, results: Results, quantity: string): Mark[] {
  return printedAt(instance, results, quantity).filter(
    ({ coordinates, findings }) => coordinates.over !== "mesh" && findings.every(({ kind }) => kind !== "erratum"),
  );
}

function pointOf({ printed, locator, coordinates, findings }: Mark, x: number): ChartPoint {
  const remarks = findings.map(({ kind, note }) => `${findingNames[kind]}. ${note}`);
  const source = [`${locator} prints ${printed}`, overText(coordinates)].filter(Boolean).join(", ");
  return { x, y: Math.abs(Number(printed)), note: [source, ...remarks].join("\n") };
}

/** The same for the marks of one paper, and one method but for its N. */
function methodKey({ paper, cited, coordinates: { method, options } }: Mark): string {
  return canonicalJson([paper, cited ?? method, { ...options, N: 0 }]);
}

const byMethod = (marks: readonly Mark[]): Mark[][] => [...groupBy(marks, methodKey).values()];

interface MarkedSeries {
  readonly first: Mark;
  readonly options: Mark["coordinates"]["options"];
  readonly points: ChartPoint[];
}

/** The chart's error is the largest over all unknowns, so a paper must print them all. Its N must be near the chart's. */
function maxima(marks: readonly Mark[], chart: Chart, unknowns: readonly string[]): MarkedSeries[] {
  const sizes = chart.series.flatMap(pointsOf).map(({ x }) => x);
  const near = marks.filter(({ N }) => sizes.some((size) => size <= 4 * N) && sizes.some((size) => N <= 4 * size));
  return byMethod(near).map((own) => {
    const { N, ...options } = own[0].coordinates.options ?? {};
    const points = [...groupBy(own, (mark) => mark.N)]
      .filter(([, atN]) => unknowns.every((name) => atN.some(({ unknown }) => unknown === name)))
      .map(([size, atN]) => atN.map((mark) => pointOf(mark, size)).reduce((a, b) => (b.y > a.y ? b : a)));
    return { first: own[0], options, points };
  });
}

/** The chart shows each method at its best, so of a paper's method only the largest N is marked. */
function pointwise(marks: readonly Mark[]): MarkedSeries[] {
  return byMethod(marks).map((own) => {
    const finest = own.filter(({ N }) => !own.some((other) => other.N > N));
    const points = finest.map((mark) => pointOf(mark, Number(mark.coordinates.at)));
    return { first: finest[0], options: finest[0].coordinates.options, points };
  });
}

export function withPrintedMarks(chart: Chart, instance: Instance, results: Results): Chart {
  const { kind, definition } = results.problems[instance.problem];
  if (!chart.shows || kind !== "ordinary") return chart;
  const { quantity, unknown } = chart.shows;
  const marks = marksOf(instance, results, quantity);
  const found =
    quantity === "max-error"
      ? maxima(marks, chart, definition.unknowns)
      : pointwise(marks.filter((mark) => mark.unknown === unknown));
  // Charts share a legend, so a method's marker must not depend on which others this chart shows.
  const keys = [...new Set(marks.map(methodKey))];
  const series = found.map(({ first, options, points }): ChartSeries => {
    const { paper, cited, coordinates } = first;
    const name = cited
      ? [citedName(cited, marks)]
      : [coordinates.method, ...assignments(options).map(([, text]) => text)];
    const line = instance.lines.find(({ method }) => method.id === coordinates.method);
    return {
      label: `${name.join(", ")}, ${cited ? "cited" : "printed"} in ${paperName(results, paper)}`,
      style: { colour: line?.style.colour ?? GREY, marker: MARKERS[keys.indexOf(methodKey(first)) % MARKERS.length] },
      draw: "printed",
      points,
    };
  });
  if (series.every(({ points }) => points.length === 0)) return chart;
  const notes = [...(chart.notes ?? []), "Open marks are figures as printed in the papers."];
  return { ...chart, series: [...chart.series, ...series], notes };
}
