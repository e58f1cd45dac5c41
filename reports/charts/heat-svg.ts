/** A heat map and its colour bar as SVG: one path a colour, with a stroke for each run of equal cells in a row. */
import { attributes, escapeMarkup } from "../markup.ts";
import type { HeatMap } from "./chart.ts";
import { type Shading, shadingOf } from "./heat.ts";
import type { Tick } from "./scale.ts";

interface Frame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What the colour bar and its lettering take, to the right of the frame. */
export const BAR_ROOM = 104;
const [BAR_GAP, BAR_WIDTH] = [10, 12];

/** Cell (i, j) is centred on the point (i, j) of the view, which the frame cuts off at the outermost centres. */
function cells({ columns, rows }: HeatMap, { colours, levels }: Shading, frame: Frame): string {
  const runs = colours.map(() => "");
  for (let j = 0; j < rows; j++) {
    for (let start = 0, i = 1; i <= columns; i++) {
      const level = levels[start * rows + j];
      if (i < columns && levels[i * rows + j] === level) continue;
      if (level !== null) runs[level] += `M${start} ${rows - 1 - j}h${i - start}`;
      start = i;
    }
  }
  const view = { ...frame, viewBox: `0.5 0 ${columns - 1} ${rows - 1}`, preserveAspectRatio: "none" };
  const paths = runs.map((d, level) => d && `<path stroke="${colours[level]}" d="${d}"/>`);
  return `<svg${attributes(view)} shape-rendering="crispEdges">${paths.join("")}</svg>`;
}

function colourBar(
  { axis }: HeatMap,
  { colours, scale }: Shading,
  frame: Frame,
  tickText: (tick: Tick) => string,
): string {
  const left = frame.x + frame.width + BAR_GAP;
  const view = {
    ...frame,
    x: left,
    width: BAR_WIDTH,
    viewBox: `0 0.5 1 ${colours.length}`,
    preserveAspectRatio: "none",
  };
  const bands = colours.map((colour, level) => `<path stroke="${colour}" d="M0 ${colours.length - level}h1"/>`);
  const [from, to] = scale.ends;
  const ticks = scale.ticks.map((tick) => {
    const y = (frame.y + (frame.height * (to - tick.position)) / (to - from)).toFixed(1);
    const below = axis.scale === "log" && tick.position === from ? "≤" : "";
    const mark = `<path stroke="currentColor" d="M${left + BAR_WIDTH} ${y}h3"/>`;
    return `${mark}<text x="${left + BAR_WIDTH + 6}" y="${y}" dy="4">${below}${tickText(tick)}</text>`;
  });
  const place = `translate(${frame.x + frame.width + BAR_ROOM - 6},${frame.y + frame.height / 2}) rotate(-90)`;
  return [
    `<svg${attributes(view)} shape-rendering="crispEdges">${bands.join("")}</svg>`,
    `<g class="axes" fill="currentColor">${ticks.join("")}`,
    `<text transform="${place}" text-anchor="middle">${escapeMarkup(axis.label)}</text></g>`,
  ].join("");
}

export function heatSvg(heat: HeatMap, frame: Frame, tickText: (tick: Tick) => string): string {
  const shading = shadingOf(heat);
  return cells(heat, shading, frame) + colourBar(heat, shading, frame, tickText);
}
