import { limits } from "../limits.ts";
import type { Source, Token } from "./tokens.ts";

/** A pair of brackets, or of bars, and what is between them. */
export interface Group {
  readonly kind: "group";
  /** The opening bracket. */
  readonly text: string;
  readonly items: readonly Item[];
  readonly start: number;
  readonly end: number;
}

export type Item = Token | Group;

const closers: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["|", "|"],
]);

export function isSymbol(item: Item | undefined, ...symbols: string[]): boolean {
  return item?.kind === "symbol" && symbols.includes(item.text);
}

export function isPrime(item: Item | undefined): boolean {
  return item?.kind === "symbol" && item.text.startsWith("'");
}

/** Whether the item could be the arguments of a name before it. */
export function isBracketed(item: Item | undefined): item is Group {
  return item?.kind === "group" && item.text !== "|";
}

export function splitAt(items: readonly Item[], symbol: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (isSymbol(item, symbol)) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

/** Pairs the brackets. A bar closes an open bar if it follows an operand, and otherwise opens one. */
export function nest(tokens: readonly Token[], source: Source): Item[] {
  const open: { opener: Token; outer: Item[] }[] = [];
  let items: Item[] = [];
  for (const token of tokens) {
    const innermost = open.at(-1);
    const previous = items.at(-1);
    const followsOperand = previous !== undefined && (previous.kind !== "symbol" || isPrime(previous));
    if (innermost && token.text === closers.get(innermost.opener.text) && (token.text !== "|" || followsOperand)) {
      const { opener, outer } = innermost;
      outer.push({ kind: "group", text: opener.text, items, start: opener.start, end: token.end });
      items = outer;
      open.pop();
    } else if (closers.has(token.text)) {
      if (open.push({ opener: token, outer: items }) > limits.maxNesting) {
        throw source.fault(`brackets nest deeper than the limit of ${limits.maxNesting}.`, token.start);
      }
      items = [];
    } else if (isSymbol(token, ")", "]", "}")) {
      const cause = innermost ? `does not close the "${innermost.opener.text}" before it` : "closes no bracket";
      throw source.fault(`this "${token.text}" ${cause}.`, token.start);
    } else items.push(token);
  }
  const unclosed = open.at(-1)?.opener;
  if (unclosed) throw source.fault(`this "${unclosed.text}" is never closed.`, unclosed.start);
  return items;
}
