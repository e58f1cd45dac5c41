import { type Group, type Item, isBracketed, isPrime, isSymbol } from "./brackets.ts";
import { functionNames, type Vocabulary } from "./names.ts";
import type { Source, Token } from "./tokens.ts";

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A number, a name, a bracket, or a function with its arguments. */
export interface Primary extends Extent {
  readonly head: Item;
  readonly primes: number;
  readonly args?: readonly Item[];
}

/** A primary, perhaps raised to a power. */
export interface Factor extends Extent {
  readonly base: Primary;
  readonly exponent?: Primary & { readonly sign?: Token };
}

/** A run of items being read from left to right. */
export interface Cursor {
  readonly source: Source;
  readonly vocabulary: Vocabulary;
  readonly items: readonly Item[];
  /** Where to point if the items end too soon. */
  readonly end: number;
  position: number;
}

export function peek(cursor: Cursor, ahead = 0): Item | undefined {
  return cursor.items[cursor.position + ahead];
}

export function written({ source }: Cursor, first: Extent, last: Extent = first): string {
  return source.text.slice(first.start, last.end);
}

export function twoReadings(cursor: Cursor, extent: Extent, readings: readonly [string, string]): Error {
  const cause = `"${written(cursor, extent)}" reads two ways: write ${readings[0]} or ${readings[1]}.`;
  return cursor.source.fault(cause, extent.start);
}

function isBuiltIn({ vocabulary }: Cursor, item: Item | undefined): boolean {
  return item?.kind === "name" && functionNames.has(item.text) && !vocabulary.roles.has(item.text);
}

export function isCallable(cursor: Cursor, item: Item): boolean {
  return isBuiltIn(cursor, item) || (item.kind === "name" && cursor.vocabulary.roles.get(item.text) === "unknown");
}

/** Whether name(...) is a function's value rather than a product. */
function takesArguments(cursor: Cursor, name: Token, group: Group): boolean {
  if (isCallable(cursor, name)) return true;
  const { roles, variables } = cursor.vocabulary;
  const role = roles.get(name.text);
  const isAtOwnVariables = group.items.map(({ text }) => text).join("") === variables.join(",");
  if (group.items.some((item) => isSymbol(item, ","))) return true;
  if (role === "varying" && isAtOwnVariables) return true;
  const [word, bracket] = [written(cursor, name), written(cursor, group)];
  const extent = { start: name.start, end: group.end };
  if (role === "varying") {
    throw twoReadings(cursor, extent, [`${word}*${bracket}`, `out the formula of ${word} at ${bracket}`]);
  }
  if (role === "constant" && isAtOwnVariables)
    throw twoReadings(cursor, extent, [`${word}*${bracket}`, `just ${word}`]);
  if (/^(gamma|Gamma|Γ)$/.test(word)) {
    throw twoReadings(cursor, extent, [`${word}*${bracket}`, `${word === "gamma" ? "Gamma" : "gamma"}${bracket}`]);
  }
  return false;
}

/** The argument in sin t, cos 2πt or √3, where nothing after it could belong to it too. */
function readBareArgument(cursor: Cursor, name: Token): Item[] {
  const isRoot = name.text === "√";
  const args: Item[] = [];
  for (let item = peek(cursor); item; item = peek(cursor)) {
    if (item.kind === "symbol" || item.kind === "group" || isCallable(cursor, item)) break;
    args.push(item);
    cursor.position++;
    const isCoefficient =
      item.kind === "number" || item.text === "pi" || cursor.vocabulary.roles.get(item.text) === "constant";
    if (isRoot || !isCoefficient) break;
  }
  const word = written(cursor, name);
  if (args.length === 0) throw cursor.source.fault(`${word} needs its argument in brackets: ${word}(...).`, name.start);
  const next = peek(cursor);
  const goesOn = isSymbol(next, "^") || (!isRoot && isSymbol(next, "*", "/"));
  if (next && (goesOn || (next.kind !== "symbol" && !isBuiltIn(cursor, next)))) {
    if (goesOn) cursor.position++;
    const rest = { start: next.start, end: readPrimary(cursor, false).end };
    const argument = written(cursor, args[0], args[args.length - 1]);
    const tail = `${goesOn ? "" : "*"}${written(cursor, rest)}`;
    const readings = [`${word}(${argument})${tail}`, `${word}(${argument}${tail})`] as const;
    throw twoReadings(cursor, { start: name.start, end: rest.end }, readings);
  }
  return args;
}

function readArguments(cursor: Cursor, head: Token, primes: number, mayBeBare: boolean): Primary {
  const next = peek(cursor);
  const primary = { head, primes, start: head.start, end: cursor.items[cursor.position - 1].end };
  const needsArgument = head.text === "√" || isBuiltIn(cursor, head);
  if (next?.kind === "group" && (needsArgument || (isBracketed(next) && takesArguments(cursor, head, next)))) {
    cursor.position++;
    return { ...primary, args: isBracketed(next) ? next.items : [next], end: next.end };
  }
  // An undeclared γ is a forgotten parameter, not the gamma function.
  if (!needsArgument || !mayBeBare || written(cursor, head) === "γ") return primary;
  const args = readBareArgument(cursor, head);
  return { ...primary, args, end: args[args.length - 1].end };
}

function readHead(cursor: Cursor): { head: Item; primes: number } {
  const head = peek(cursor);
  if (!head) throw cursor.source.fault("a number, name or bracket is missing here.", cursor.end);
  if (head.kind === "symbol" && head.text !== "√") {
    throw cursor.source.fault(`a number, name or bracket is missing before "${written(cursor, head)}".`, head.start);
  }
  let primes = 0;
  for (cursor.position++; isPrime(peek(cursor)); cursor.position++) primes += cursor.items[cursor.position].text.length;
  if (primes > 0 && (head.kind !== "name" || isBuiltIn(cursor, head))) {
    throw cursor.source.fault("a prime belongs right after the name of an unknown, as in y'(t).", head.end);
  }
  return { head, primes };
}

function readPrimary(cursor: Cursor, mayBeBare = true): Primary {
  const { head, primes } = readHead(cursor);
  if (head.kind === "group" || head.kind === "number") return { head, primes, start: head.start, end: head.end };
  return readArguments(cursor, head, primes, mayBeBare);
}

function readExponent(cursor: Cursor): Factor["exponent"] {
  cursor.position++;
  const sign = peek(cursor);
  if (sign?.kind !== "symbol" || !isSymbol(sign, "-", "+")) return readPrimary(cursor);
  cursor.position++;
  return { ...readPrimary(cursor), sign, start: sign.start };
}

const isWhole = (item: Item | undefined): boolean => item?.kind === "number" && /^\d+$/.test(item.text);

/** sin^2(t) and y^2(t/2) are powers of the value. sin^-1(t) and y^(4)(t) may be an inverse and a derivative. */
function readPowerOfFunction(cursor: Cursor, { head, primes, start, end }: Primary): Factor | undefined {
  if (head.kind !== "name") return undefined;
  const isVarying = cursor.vocabulary.roles.get(head.text) === "varying";
  if (!isVarying && !isCallable(cursor, head)) return undefined;
  const signs = isSymbol(peek(cursor, 1), "-", "+") ? 1 : 0;
  const [power, after] = [peek(cursor, 1 + signs), peek(cursor, 2 + signs)];
  if (!power || power.kind === "symbol") return undefined;
  const name = written(cursor, { start, end });
  const argument = isBracketed(after) ? written(cursor, after) : `(${cursor.vocabulary.variables.join(", ")})`;
  const extent = { start, end: isBracketed(after) ? after.end : power.end };
  const inner = power.kind === "group" && power.items.length === 1 ? power.items[0] : undefined;
  const mayBeOrder = inner !== undefined && (power.text === "(" || inner.kind === "group");
  if (!isVarying && !isBuiltIn(cursor, head) && mayBeOrder && signs === 0) {
    const order = written(cursor, inner).normalize("NFKC").replace(/[()]/g, "");
    throw twoReadings(cursor, extent, [`D(${name}, ${order}, ${argument.slice(1)}`, `${name}${argument}^${order}`]);
  }
  if (!isBracketed(after) && !isBuiltIn(cursor, head)) return undefined;
  if (signs > 0 || !isWhole(isVarying ? power : (inner ?? power))) {
    const exponent = written(cursor, cursor.items[cursor.position + 1], power).normalize("NFKC");
    const other = isBuiltIn(cursor, head) ? "the inverse function by its name" : `${name}^${exponent}*${argument}`;
    throw twoReadings(cursor, extent, [`${name}${argument}^${exponent}`, other]);
  }
  cursor.position += 2;
  const base = readArguments(cursor, head, primes, true);
  return { base, exponent: { head: power, primes: 0, start: power.start, end: power.end }, start, end: base.end };
}

function readPower(cursor: Cursor): Factor {
  const isRaisedAtOnce = isSymbol(peek(cursor, 1), "^");
  const base = readPrimary(cursor, !isRaisedAtOnce);
  if (!isSymbol(peek(cursor), "^")) return { base, start: base.start, end: base.end };
  const powerOfFunction = base.args ? undefined : readPowerOfFunction(cursor, base);
  if (powerOfFunction) return powerOfFunction;
  const exponent = readExponent(cursor);
  return { base, exponent, start: base.start, end: (exponent ?? base).end };
}

export function readFactor(cursor: Cursor): Factor {
  const factor = readPower(cursor);
  const { base, exponent } = factor;
  if (!exponent) return factor;
  if (base.head.text === "e" && cursor.vocabulary.roles.get("e") === "constant") {
    const power = written(cursor, exponent);
    throw twoReadings(cursor, factor, [`exp(${power})`, `(e)^${power} for the e that this problem declares`]);
  }
  if (!isSymbol(peek(cursor), "^")) return factor;
  // MATLAB groups a^b^c to the left, mathematics to the right.
  const top = readExponent(cursor) ?? exponent;
  const [a, b, c] = [base, exponent, top].map((part) => written(cursor, part));
  throw twoReadings(cursor, { start: factor.start, end: top.end }, [`${a}^(${b}^${c})`, `(${a}^${b})^${c}`]);
}
