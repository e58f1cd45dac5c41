import { createRequire } from "node:module";
import type * as MathJs from "mathjs";
import { limits } from "../limits.ts";
import { type Item, isPrime, isSymbol, nest, splitAt } from "./brackets.ts";
import { type Cursor, type Extent, type Factor, type Primary, peek, readFactor } from "./factors.ts";
import { checkFallenExponent, checkJuxtaposition } from "./juxtaposition.ts";
import type { Vocabulary } from "./names.ts";
import { type Source, tokenize } from "./tokens.ts";

let library: typeof MathJs | undefined;

/** The single-file build loads six times faster than the modules. */
export function mathjs(): typeof MathJs {
  library ??= createRequire(import.meta.url)("mathjs/lib/browser/math.js") as typeof MathJs;
  return library;
}

/** A number or a name, with any primes after it. Its extent includes its arguments. */
export interface Atom extends Extent {
  readonly kind: "number" | "name";
  readonly text: string;
  readonly primes: number;
}

/**
 * A formula parsed by mathjs. Left to itself mathjs takes a prime for a transpose, rounds decimals and has words of its
 * own, so it is given explicit operators and the placeholders _0, _1, ..., which stand for `atoms`.
 */
export interface Formula {
  readonly source: Source;
  readonly root: MathJs.MathNode;
  readonly atoms: readonly Atom[];
}

export function atomOf(formula: Formula, placeholder: MathJs.SymbolNode): Atom {
  return formula.atoms[Number(placeholder.name.slice(1))];
}

function primaryText(cursor: Cursor, { head, primes, args, start, end }: Primary, atoms: Atom[]): string {
  const inner = (items: readonly Item[]): string =>
    explicitText({ ...cursor, items, position: 0, end: end - 1 }, atoms);
  const placeholder = (text: string): string =>
    `_${atoms.push({ kind: head.kind === "number" ? "number" : "name", text, primes, start, end }) - 1}`;
  if (head.kind === "group") return `${head.text === "|" ? placeholder("abs") : ""}(${inner(head.items)})`;
  const name = placeholder(head.text === "√" ? "sqrt" : head.text);
  return args ? `${name}(${splitAt(args, ",").map(inner).join(", ")})` : name;
}

function factorText(cursor: Cursor, { base, exponent }: Factor, atoms: Atom[]): string {
  const text = primaryText(cursor, base, atoms);
  return exponent ? `${text} ^ ${exponent.sign?.text === "-" ? "-" : ""}${primaryText(cursor, exponent, atoms)}` : text;
}

function readSigns(cursor: Cursor): string {
  let isNegative = false;
  for (; isSymbol(peek(cursor), "+", "-"); cursor.position++) isNegative = isNegative !== isSymbol(peek(cursor), "-");
  return isNegative ? "-" : "";
}

/** Factors joined by *, / or nothing. */
function productText(cursor: Cursor, atoms: Atom[]): string {
  let text = readSigns(cursor);
  let left = readFactor(cursor);
  let dividend: Extent | undefined;
  const { start } = left;
  text += factorText(cursor, left, atoms);
  for (let next = peek(cursor); next; next = peek(cursor)) {
    checkFallenExponent(cursor, left);
    const isExplicit = isSymbol(next, "*", "/");
    if (!isExplicit && next.kind === "symbol" && next.text !== "√") break;
    if (isExplicit) cursor.position++;
    const sign = readSigns(cursor);
    const right = readFactor(cursor);
    if (!isExplicit) checkJuxtaposition(cursor, left, right, dividend);
    dividend = isSymbol(next, "/") ? { start, end: left.end } : undefined;
    text += ` ${dividend ? "/" : "*"} ${sign}${factorText(cursor, right, atoms)}`;
    left = right;
  }
  return text;
}

function misplacement(item: Item): string | undefined {
  if (isPrime(item)) return "a prime belongs right after the name of an unknown, as in y'(t).";
  if (item.text === ",") return "a comma only separates a function's arguments. Decimals take a point.";
  return item.text === "=" ? 'an "=" does not belong here. A comparison is written "==".' : undefined;
}

function explicitText(cursor: Cursor, atoms: Atom[]): string {
  const questions: Item[] = [];
  let text = productText(cursor, atoms);
  for (let operator = peek(cursor); operator; operator = peek(cursor)) {
    const cause = misplacement(operator);
    if (cause) throw cursor.source.fault(cause, operator.start);
    if (operator.text === "?") questions.push(operator);
    if (operator.text === ":" && !questions.pop()) throw cursor.source.fault('this ":" has no "?".', operator.start);
    cursor.position++;
    text += ` ${operator.text} ${productText(cursor, atoms)}`;
  }
  if (questions.length > 0) throw cursor.source.fault('this "?" has no ":". Write c ? a : b.', questions[0].start);
  return text;
}

function parseItems(cursor: Cursor): Formula {
  const atoms: Atom[] = [];
  return { source: cursor.source, root: mathjs().parse(explicitText(cursor, atoms)), atoms };
}

function open(source: Source, vocabulary: Vocabulary): Cursor {
  const tokens = tokenize(source, (name) => vocabulary.roles.has(name));
  if (tokens.length === 0) throw source.fault("the formula is empty.", 0);
  const surplus = tokens.filter((token) => isSymbol(token, "?")).at(limits.maxDepth);
  if (surplus) throw source.fault(`the formula has more cases than the limit of ${limits.maxDepth}.`, surplus.start);
  return { source, vocabulary, items: nest(tokens, source), position: 0, end: source.text.length };
}

export function parseFormula(source: Source, vocabulary: Vocabulary): Formula {
  return parseItems(open(source, vocabulary));
}

/** The two sides of an equation or condition. MATLAB's == may stand for its sign. */
export function parseRelation(source: Source, vocabulary: Vocabulary): [Formula, Formula] {
  const cursor = open(source, vocabulary);
  const sign = cursor.items.some((item) => isSymbol(item, "=", "?")) ? "=" : "==";
  const [first, second] = cursor.items.filter((item) => isSymbol(item, sign));
  if (!first) throw source.fault('there is no "=". Write both sides, as in y(0) = 1.', 0);
  if (second) throw source.fault('this is a second "=". Give each relation as an entry of its own.', second.start);
  const [left, right] = splitAt(cursor.items, sign);
  return [parseItems({ ...cursor, items: left, end: first.start }), parseItems({ ...cursor, items: right })];
}
