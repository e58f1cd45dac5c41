/** How a series is inked in SVG, and a sample of it for legends and tables. */
import { attributes } from "../markup.ts";
import type { ChartSeries } from "./chart.ts";
import { type Outline, outlines } from "./markers.ts";
import { dashPattern, type Style } from "./style.ts";

export const BAND_OPACITY = 0.2;

export const lineWidth = ({ emphasis }: Style): number => (emphasis ? 2.4 : 1.3);

export const dashArray = (style: Style): string | undefined =>
  dashPattern(style)
    .map((length) => (length * lineWidth(style)).toFixed(1))
    .join(" ") || undefined;

/** An open mark is larger, so that it rings the computed figure that it agrees with. */
export function markerRadius({ style, draw }: Pick<ChartSeries, "style" | "draw">): number {
  if (draw === "printed") return 5.6;
  return style.emphasis ? 3.9 : 3.2;
}

function pathOf(outline: Outline, radius: number): string {
  return `M${outline.map(([x, y]) => `${+(radius * x).toFixed(1)},${+(-radius * y).toFixed(1)}`).join("L")}Z`;
}

/** About the origin, and 26 wide. */
export function sample(series: Pick<ChartSeries, "style" | "draw">): string {
  const { style, draw } = series;
  if (draw === "band") return `<path d="M-12,-5H12V5H-12Z" fill="currentColor" fill-opacity="${2 * BAND_OPACITY}"/>`;
  const stroke = { stroke: "currentColor", "stroke-width": lineWidth(style) };
  const line = `<path d="M-13,0H13"${attributes({ ...stroke, "stroke-dasharray": dashArray(style) })}/>`;
  const paint = draw === "printed" ? { fill: "none", ...stroke } : { fill: "currentColor" };
  const marker =
    style.marker && `<path d="${pathOf(outlines[style.marker], markerRadius(series))}"${attributes(paint)}/>`;
  return (draw === "markers" || draw === "printed" ? "" : line) + (marker ?? "");
}

/** Without `draw`, the marker alone. */
export function swatchSvg(style: Style, draw?: ChartSeries["draw"]): string {
  const width = draw ? 28 : 14;
  const box = attributes({ viewBox: `${-width / 2} -7 ${width} 14`, width, height: 14, color: style.colour });
  return `<svg class="swatch"${box} aria-hidden="true">${sample({ style, draw: draw ?? "markers" })}</svg>`;
}
