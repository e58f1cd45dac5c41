/** A chart as a TikZ picture. It needs the package pgfplots. */
import { escapeLatex } from "../latex-text.ts";
import {
  type Axis,
  type Chart,
  type ChartPoint,
  type ChartSeries,
  type HeatMap,
  legendOf,
  markedPoints,
  notesOf,
  stretches,
} from "./chart.ts";
import { shadingOf } from "./heat.ts";
import { boundArrow, type Outline, outlines } from "./markers.ts";
import { boundedPosition, type Scale, scalesOf, type Tick } from "./scale.ts";
import { dashPattern } from "./style.ts";

type Scales = ReturnType<typeof scalesOf>;

/** The value that sits at a position. So the file holds the true figures, but for zeros and those far off the axis. */
function valueAt({ scale }: Axis, position: number): string {
  if (scale === "linear") return String(Number(position.toPrecision(10)));
  const exponent = Math.floor(position + 1e-12);
  return `${Number((10 ** (position - exponent)).toPrecision(7))}e${exponent}`;
}

function tickLabel({ text, exponent }: Tick): string {
  if (exponent !== undefined) return `{$${text}^{${exponent}}$}`;
  return /^-?[\d.]+$/.test(text) ? `{$${text}$}` : `{${escapeLatex(text)}}`;
}

function axisOptions(name: "x" | "y", axis: Axis, { ends, ticks, minor = [] }: Scale): string[] {
  const labels = ticks.map(tickLabel);
  return [
    `${name}label={${escapeLatex(axis.label)}}, ${name}mode=${axis.scale === "log" ? "log" : "normal"}`,
    `${name}min=${valueAt(axis, ends[0])}, ${name}max=${valueAt(axis, ends[1])}`,
    `${name}tick={${ticks.map(({ position }) => valueAt(axis, position)).join(",")}}`,
    `minor ${name}tick={${minor.map((position) => valueAt(axis, position)).join(",")}}`,
    `${name}ticklabels={${labels.join(",")}}`,
  ];
}

function markDeclarations(name: string, outline: Outline): string {
  const corners = outline.map(([x, y], i) => {
    const corner = `{\\pgfqpoint{${x.toFixed(2)}\\pgfplotmarksize}{${y.toFixed(2)}\\pgfplotmarksize}}`;
    return (i === 0 ? "\\pgfpathmoveto" : "\\pgfpathlineto") + corner;
  });
  return `\\pgfdeclareplotmark{fde ${name}}{${corners.join("")}\\pgfpathclose\\pgfusepathqfillstroke}`;
}

const colourName = ({ style }: ChartSeries): string => `fde${style.colour.slice(1)}`;

function lineOptions(series: ChartSeries): string {
  if (series.draw === "band") return `draw=none, fill=${colourName(series)}, fill opacity=0.2`;
  const width = series.style.emphasis ? 1.3 : 0.7;
  const dashes = dashPattern(series.style).map(
    (length, i) => `${i % 2 ? "off" : "on"} ${(length * width).toFixed(1)}pt`,
  );
  return [
    colourName(series),
    `line width=${width}pt`,
    ...(dashes.length > 0 ? [`dash pattern=${dashes.join(" ")}`] : []),
  ].join(", ");
}

function markOptions(series: ChartSeries, name: string | undefined = series.style.marker): string {
  const paint = series.draw === "printed" ? "fill opacity=0, line width=0.6pt" : "line width=0pt";
  const size = series.draw === "printed" ? 3.2 : 1.8;
  return name ? `mark=fde ${name}, mark size=${size}pt, mark options={solid, ${paint}}` : "mark=none";
}

const hasLine = ({ draw }: ChartSeries): boolean => draw !== "markers" && draw !== "printed";

function seriesPlots(chart: Chart, index: number, scales: Scales): string[] {
  const series = chart.series[index];
  const plot = (options: string, points: readonly ChartPoint[]): string[] => {
    const pairs = points.map(
      ({ x, y }) =>
        `(${valueAt(chart.x, boundedPosition(scales.x, x))},${valueAt(chart.y, boundedPosition(scales.y, y))})`,
    );
    return pairs.length > 0 ? [`\\addplot[${options}, forget plot] coordinates {${pairs.join(" ")}};`] : [];
  };
  const lines = (hasLine(series) ? stretches(series) : []).flatMap((points) => {
    const back = series.draw === "band" ? points.toReversed().map(({ x, y, upper = y }) => ({ x, y: upper })) : [];
    return plot(lineOptions(series) + (series.draw === "steps" ? ", const plot" : ""), [...points, ...back]);
  });
  const marked = markedPoints(chart, index);
  const marks = (name: string | undefined, points: readonly ChartPoint[]): string[] =>
    plot(`${colourName(series)}, only marks, ${markOptions(series, name)}`, points);
  return [
    `% ${escapeLatex(series.label)}`,
    ...lines,
    ...marks(
      "bound",
      marked.filter(({ bound }) => bound),
    ),
    ...marks(undefined, marked),
  ];
}

/** The cells hold positions on the colour scale: for a logarithmic one, the common logarithms of the values. */
function heatPlot(heat: HeatMap, scales: Scales): { options: string[]; plot: string } {
  const { columns, rows, values, axis } = heat;
  const { scale, colours } = shadingOf(heat);
  const centre = ({ ends: [from, to] }: Scale, i: number, count: number): number =>
    Number((from + ((to - from) * i) / (count - 1)).toPrecision(7));
  const cells = values.map((value, k) => {
    const shade = value === null ? "nan" : Number(Math.max(scale.ends[0], scale.position(value)).toPrecision(8));
    return `(${centre(scales.x, Math.floor(k / rows), columns)},${centre(scales.y, k % rows, rows)}) [${shade}]`;
  });
  const channels = (colour: string): number[] => [1, 3, 5].map((i) => Number.parseInt(colour.slice(i, i + 2), 16));
  const ticks = `ytick={${scale.ticks.map(({ position }) => position).join(",")}}, yticklabels={${scale.ticks.map(tickLabel).join(",")}}`;
  return {
    options: [
      `enlargelimits=false, grid=none, point meta min=${scale.ends[0]}, point meta max=${scale.ends[1]}`,
      `colormap={fde}{${colours.map((colour) => `rgb255=(${channels(colour).join(",")})`).join(" ")}}`,
      `colorbar, colorbar style={scaled ticks=false, ylabel={${escapeLatex(axis.label)}}, ${ticks}}`,
    ],
    plot: `\\addplot[matrix plot*, mesh/rows=${rows}, mesh/cols=${columns}, mesh/ordering=y varies, point meta=explicit] coordinates {${cells.join(" ")}};`,
  };
}

function legendEntry(series: ChartSeries): string {
  const shape = series.draw === "band" ? "area legend" : markOptions(series) + (hasLine(series) ? "" : ", only marks");
  return `\\addlegendimage{${lineOptions(series)}, ${shape}}\\addlegendentry{${escapeLatex(series.label)}}`;
}

/** Of a `drawable` chart. Its title and notes are comments at the top, for the caption. */
export function chartPgfplots(chart: Chart): string {
  const scales = scalesOf(chart);
  const legend = legendOf([chart]);
  const markers = new Set(chart.series.flatMap(({ style }) => style.marker ?? []));
  const gap = scales.y.gap === undefined ? undefined : valueAt(chart.y, scales.y.gap);
  const zeros = gap && `Exact zeros are drawn at ${valueAt(chart.y, scales.y.ends[0])}, on the tick labelled 0.`;
  const heat = chart.heat && heatPlot(chart.heat, scales);
  const options = [
    "width=11cm, height=7.5cm, enlargelimits=0.04, scaled ticks=false, grid=major, grid style={black!10}",
    ...axisOptions("x", chart.x, scales.x),
    ...axisOptions("y", chart.y, scales.y),
    ...(gap
      ? [`extra y ticks={${gap}}, extra y tick labels={}, extra y tick style={grid style={black!50, dotted}}`]
      : []),
    `legend columns=${legend.some(({ label }) => label.length > 32) ? 1 : 2}, legend cell align=left`,
    "legend style={at={(0.5,-0.2)}, anchor=north, draw=none, font=\\footnotesize, column sep=4pt}",
    ...(heat?.options ?? []),
  ];
  return [
    "% \\usepackage{pgfplots} \\pgfplotsset{compat=1.16}",
    ...[chart.title, ...notesOf(chart), ...(zeros ? [zeros] : [])].map((text) => `% ${escapeLatex(text)}`),
    "\\begin{tikzpicture}",
    ...new Set(
      chart.series.map(
        (each) => `\\definecolor{${colourName(each)}}{HTML}{${each.style.colour.slice(1).toUpperCase()}}`,
      ),
    ),
    ...[...markers].map((name) => markDeclarations(name, outlines[name])),
    markDeclarations("bound", boundArrow),
    `\\begin{axis}[\n  ${options.join(",\n  ")}\n]`,
    ...(heat ? [heat.plot] : []),
    ...chart.series.flatMap((_, i) => seriesPlots(chart, i, scales)),
    ...legend.map(legendEntry),
    "\\end{axis}",
    "\\end{tikzpicture}\n",
  ].join("\n");
}
