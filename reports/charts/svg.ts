/** A chart as SVG, drawn by Observable Plot. Its ink is `currentColor`, so it follows the theme of the page. */
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { attributes, escapeMarkup } from "../markup.ts";
import { scientific } from "../tables/table.ts";
import { type Chart, type ChartPoint, type ChartSeries, markedPoints } from "./chart.ts";
import { BAR_ROOM, heatSvg } from "./heat-svg.ts";
import { boundArrow, type Outline, outlines } from "./markers.ts";
import { boundedPosition, type Scale, scalesOf, type Tick } from "./scale.ts";
import { svgLegend } from "./svg-legend.ts";
import { BAND_OPACITY, dashArray, lineWidth, markerRadius } from "./swatch.ts";

const [WIDTH, HEIGHT] = [480, 330];
const MARGINS = { marginTop: 10, marginRight: 14, marginBottom: 44 };
/** Between the frame and the ends of the axes, so that a marker at an end is whole. */
const INSET = 12;

const rightMargin = ({ heat }: Chart): number => (heat ? BAR_ROOM : MARGINS.marginRight);

const { document } = parseHTML("<html></html>");

type Scales = ReturnType<typeof scalesOf>;

function symbolOf(outline: Outline, radius: number): Plot.SymbolType {
  return {
    draw(path: CanvasPath): void {
      for (const [i, [x, y]] of outline.entries()) path[i === 0 ? "moveTo" : "lineTo"](radius * x, -radius * y);
      path.closePath();
    },
  };
}

function coordinateText(value: number, isLog: boolean): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  return isLog ? scientific(value) : String(Number(value.toPrecision(6)));
}

function pointText({ x: across, y: up }: Chart, { label }: ChartSeries, { x, y, bound, note }: ChartPoint): string {
  return [
    label,
    `${across.label}: ${coordinateText(x, across.scale === "log")}`,
    `${up.label}: ${bound ? "< " : ""}${coordinateText(y, up.scale === "log")}`,
    ...(note ? [note] : []),
  ].join("\n");
}

function seriesMarks(chart: Chart, index: number, scales: Scales): Plot.Markish[] {
  const series = chart.series[index];
  const { style, draw, points } = series;
  const x = (point: ChartPoint | null): number | null => point && boundedPosition(scales.x, point.x);
  const y = (point: ChartPoint | null): number | null => point && boundedPosition(scales.y, point.y);
  const className = `series-${index}`;
  if (draw === "band") {
    const y2 = (point: ChartPoint | null): number | null => point && boundedPosition(scales.y, point.upper ?? point.y);
    return [Plot.areaY(points, { x, y1: y, y2, className, fill: "currentColor", fillOpacity: BAND_OPACITY })];
  }
  const stroke = { stroke: "currentColor", strokeWidth: lineWidth(style) };
  const dots = (data: ChartPoint[], outline: Outline, more: Plot.DotOptions = {}): Plot.Markish => {
    const paint = draw === "printed" ? stroke : { fill: "currentColor" };
    const symbol = symbolOf(outline, markerRadius(series));
    return data.length > 0 ? Plot.dot(data, { x, y, className, symbol, ...paint, ...more }) : null;
  };
  const marked = markedPoints(chart, index);
  const curve = draw === "steps" ? "step-after" : "linear";
  const isLine = draw !== "markers" && draw !== "printed";
  return [
    isLine ? Plot.line(points, { x, y, className, curve, ...stroke, strokeDasharray: dashArray(style) }) : null,
    dots(
      marked.filter(({ bound }) => bound),
      boundArrow,
    ),
    dots(marked, outlines[style.marker ?? "circle"], { title: (point) => pointText(chart, series, point) }),
  ];
}

const minus = (text: string): string => text.replaceAll("-", "−");

function tickText({ text, exponent }: Tick): string {
  if (exponent === undefined) return escapeMarkup(text.replace(/^-/, "−"));
  return `${text}<tspan dy="-5" font-size="9.5">${minus(String(exponent))}</tspan>`;
}

/** Plot cannot raise an exponent, so the axes are lettered here. */
function lettering(chart: Chart, scales: Scales, plot: Plot.Plot, left: number): string {
  const pixel = (axis: "x" | "y", { position }: Tick): string => plot.scale(axis)?.apply(position).toFixed(1);
  const bottom = HEIGHT - MARGINS.marginBottom;
  const middle = { x: (left + WIDTH - rightMargin(chart)) / 2, y: (MARGINS.marginTop + bottom) / 2 };
  return [
    '<g class="axes" fill="currentColor" text-anchor="middle">',
    ...scales.x.ticks.map((tick) => `<text x="${pixel("x", tick)}" y="${bottom + 18}">${tickText(tick)}</text>`),
    ...scales.y.ticks.map(
      (tick) => `<text x="${left - 6}" y="${pixel("y", tick)}" dy="4" text-anchor="end">${tickText(tick)}</text>`,
    ),
    `<text x="${middle.x}" y="${HEIGHT - 7}">${escapeMarkup(chart.x.label)}</text>`,
    `<text transform="translate(12,${middle.y}) rotate(-90)">${escapeMarkup(chart.y.label)}</text>`,
    "</g>",
  ].join("");
}

function plotOf(chart: Chart, scales: Scales, marginLeft: number): Plot.Plot & Element {
  const positions = ({ ticks }: Scale): number[] => ticks.map(({ position }) => position);
  const grid = { className: "grid", stroke: "currentColor", strokeOpacity: 0.1 };
  const faint = { ...grid, strokeOpacity: 0.045 };
  const { gap } = scales.y;
  const inset = chart.heat ? 0 : INSET;
  return Plot.plot({
    document,
    width: WIDTH,
    height: HEIGHT,
    ...MARGINS,
    marginLeft,
    marginRight: rightMargin(chart),
    x: { type: "linear", domain: scales.x.ends, axis: null, inset },
    y: { type: "linear", domain: scales.y.ends, axis: null, inset },
    marks: [
      Plot.ruleX(scales.x.minor ?? [], faint),
      Plot.ruleY(scales.y.minor ?? [], faint),
      Plot.ruleX(positions(scales.x), grid),
      Plot.ruleY(positions(scales.y), grid),
      gap === undefined ? null : Plot.ruleY([gap], { ...grid, strokeOpacity: 0.5, strokeDasharray: "2 3" }),
      Plot.frame({ ...grid, strokeOpacity: 0.35 }),
      ...chart.series.flatMap((_, i) => seriesMarks(chart, i, scales)),
    ],
  });
}

/** An element of Plot's, written as XML with its coordinates to a tenth of a pixel. */
function written(element: Element): string {
  if (element.localName === "title") return `<title>${escapeMarkup(element.textContent ?? "")}</title>`;
  const own = [...element.attributes]
    .filter(({ name }) => name !== "class" && name !== "aria-label")
    .map(({ name, value }) => ` ${name}="${name === "d" || name === "transform" ? tenths(value) : value}"`);
  return `<${element.localName}${own.join("")}>${[...element.children].map(written).join("")}</${element.localName}>`;
}

const tenths = (numbers: string): string =>
  numbers.replace(/-?\d+\.\d+(e-\d+)?/g, (text) => String(Math.round(10 * Number(text)) / 10));

/** What the page's script needs to read values off a curve: two positions and their pixels, for each axis. */
function calibration(chart: Chart, scales: Scales, plot: Plot.Plot): string {
  return JSON.stringify(
    (["x", "y"] as const).map((name) => {
      const { ends, gap } = scales[name];
      return { label: chart[name].label, scale: chart[name].scale, ends, gap, pixels: plot.scale(name)?.range };
    }),
  );
}

/**
 * A `drawable` chart as a file of its own, with its legend below it. With `inPage`, the legend is there but cropped
 * away, since a page has one legend for several charts; the page's script uncovers it to save the chart.
 */
export function chartSvg(chart: Chart, { inPage = false } = {}): string {
  const scales = scalesOf(chart);
  const left = Math.max(64, 32 + 7 * Math.max(...scales.y.ticks.map(({ text }) => text.length)));
  const plot = plotOf(chart, scales, left);
  const marks = [...plot.children];
  const drawn = (className: string): string =>
    marks.flatMap((mark) => (mark.getAttribute("class") === className ? [written(mark)] : [])).join("");
  const series = chart.series.map(({ label, style, draw }, i) => {
    const own = attributes({ "data-series": label, "data-draw": draw, color: style.colour, fill: "currentColor" });
    return `<g${own}>${drawn(`series-${i}`)}</g>`;
  });
  const [width, height] = [WIDTH - left - rightMargin(chart), HEIGHT - MARGINS.marginTop - MARGINS.marginBottom];
  const frame = { x: left, y: MARGINS.marginTop, width, height };
  const legend = svgLegend(chart, WIDTH);
  const shown = inPage ? HEIGHT : HEIGHT + legend.height;
  const root = attributes({
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${WIDTH} ${shown}`,
    width: WIDTH,
    height: shown,
    role: "img",
    "aria-label": chart.title,
    "font-family": "system-ui, Helvetica, Arial, sans-serif",
    "font-size": 12,
    "data-full-height": inPage && HEIGHT + legend.height,
    "data-axes": inPage && calibration(chart, scales, plot),
  });
  return [
    `<svg${root}>`,
    '<rect class="paper" width="100%" height="100%" fill="#fff"/>',
    chart.heat ? heatSvg(chart.heat, frame, tickText) : drawn("grid"),
    lettering(chart, scales, plot, left),
    // An inner svg cuts off what leaves the frame.
    `<svg${attributes({ ...frame, viewBox: Object.values(frame).join(" ") })}>`,
    ...series,
    "</svg>",
    `<g class="key" transform="translate(0,${HEIGHT})">${legend.svg}</g>`,
    "</svg>\n",
  ].join("\n");
}
