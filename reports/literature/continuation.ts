/** A table too wide for the page is continued below, as in print. */
import { cellText } from "../tables/table.ts";
import type { Strip } from "./layout.ts";

/** So many characters fit across a page. */
const PAGE_WIDTH = 140;
const PADDING = 2.5;

/** Heads wrap between words. */
function widthOf(strips: readonly Strip[]): number {
  const texts = ({ head, cells }: Strip): string[] => [...head.split(" "), ...cells.map(cellText)];
  return strips.reduce((sum, strip) => sum + PADDING + Math.max(...texts(strip).map(({ length }) => length)), 0);
}

function packed(widths: readonly number[], limit: number): number[][] {
  const parts: number[][] = [];
  let used = Infinity;
  for (const [i, width] of widths.entries()) {
    if (used + width > limit) {
      parts.push([]);
      used = 0;
    }
    parts[parts.length - 1].push(i);
    used += width;
  }
  return parts;
}

/** The indices of the blocks, in as few parts as fit beside the stubs, of about equal width. No block is split. */
export function partsOf(blocks: readonly (readonly Strip[])[], stubs: readonly Strip[]): number[][] {
  const widths = blocks.map(widthOf);
  let limit = PAGE_WIDTH - widthOf(stubs);
  const fewest = packed(widths, limit).length;
  while (limit > 1 && packed(widths, limit - 1).length === fewest) limit--;
  return packed(widths, limit);
}

export function partCaption(title: string, part: number, caption: string): string {
  return `${title}${part > 0 ? ", continued" : ""}${caption && `: ${caption}`}`;
}
