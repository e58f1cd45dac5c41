/** The legend and notes inside a chart's SVG. No font is at hand, so widths are reckoned generously from lengths. */
import { attributes, escapeMarkup } from "../markup.ts";
import { type Chart, legendOf, notesOf } from "./chart.ts";
import { sample } from "./swatch.ts";

const [LINE, MARGIN, SAMPLE, CHARACTER] = [16, 12, 34, 6.3];

function wrapped(text: string, width: number): string[] {
  const most = Math.floor(width / CHARACTER);
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "gu")) ?? [];
}

const textLine = (text: string, x: number, y: number): string =>
  `<text x="${x}" y="${y + 4}" font-size="11" fill="currentColor">${escapeMarkup(text)}</text>`;

export function svgLegend(chart: Chart, width: number): { svg: string; height: number } {
  const entries = legendOf([chart]);
  const room = width - 2 * MARGIN;
  const longest = Math.max(...entries.map(({ label }) => label.length));
  const columns = Math.max(1, Math.floor(room / (SAMPLE + CHARACTER * longest)));
  const parts: string[] = [];
  let y = LINE;
  for (const [i, entry] of entries.entries()) {
    const x = MARGIN + (i % columns) * Math.floor(room / columns);
    const lines = wrapped(entry.label, room - SAMPLE);
    const mark = `<g color="${entry.style.colour}" transform="translate(${x + 13},${y})">${sample(entry)}</g>`;
    const text = lines.map((line, j) => textLine(line, x + SAMPLE - 2, y + j * LINE));
    parts.push(`<g${attributes({ "data-series": entry.label })}>${mark}${text.join("")}</g>`);
    if ((i + 1) % columns === 0 || i === entries.length - 1) y += LINE * lines.length;
  }
  for (const line of notesOf(chart).flatMap((note) => wrapped(note, room))) {
    parts.push(textLine(line, MARGIN, y + 4));
    y += LINE;
  }
  return { svg: parts.join(""), height: y };
}
