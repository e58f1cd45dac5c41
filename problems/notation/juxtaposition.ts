import { type Item, isSymbol } from "./brackets.ts";
import { type Cursor, type Extent, type Factor, isCallable, peek, twoReadings, written } from "./factors.ts";

const spanning = (first: Extent, last: Extent): Extent => ({ start: first.start, end: last.end });

/** Whether the exponent plainly ends where it does: t^2 y(t), t^2(1 - t) and e^(2)t, but not e^2t or t^2a. */
function exponentIsClosed(cursor: Cursor, left: Factor, right: Factor): boolean {
  const { base, exponent } = left;
  if (!exponent || exponent.end < left.end || exponent.head.kind === "group") return true;
  if (/[⁰¹²³⁴-⁹]/.test(written(cursor, exponent))) return true;
  const isSpaced = right.start > left.end;
  const startsFunction = isCallable(cursor, right.base.head);
  const isNumeric = exponent.head.kind === "number";
  if (isSpaced && startsFunction && !(isNumeric && exponent.sign)) return true;
  const isExponential = base.head.text === "e" || base.head.kind === "number";
  if (!isNumeric || exponent.sign || isExponential) return false;
  return isSpaced || startsFunction || right.base.head.kind === "group";
}

/** Whether a name that is no function follows with no space. */
function touchesValue(cursor: Cursor, left: Factor, { base: { head }, start }: Factor): boolean {
  return start === left.end && head.kind === "name" && !isCallable(cursor, head);
}

/** A PDF drops the raising of an exponent, so that t^α arrives as tα. */
function mayBeFallenPower(cursor: Cursor, left: Factor, right: Factor): boolean {
  const isUsualBase = ["e", ...cursor.vocabulary.variables].includes(left.base.head.text) && !left.exponent;
  return isUsualBase && touchesValue(cursor, left, right);
}

/** Refuses a product without a sign where readers differ on its extent. `dividend` is set if `left` is a divisor. */
export function checkJuxtaposition(cursor: Cursor, left: Factor, right: Factor, dividend?: Extent): void {
  const [a, b] = [written(cursor, left), written(cursor, right)];
  const extent = spanning(left, right);
  if (right.base.head.kind === "number") {
    if (left.base.head.kind === "number") throw cursor.source.fault(`an operator is missing before ${b}.`, right.start);
    throw twoReadings(cursor, extent, [`${a}*${b}`, `${a}^${b}`]);
  }
  if (mayBeFallenPower(cursor, left, right)) throw twoReadings(cursor, extent, [`${a}*${b}`, `${a}^${b}`]);
  if (left.exponent && !exponentIsClosed(cursor, left, right)) {
    const [base, power] = [written(cursor, left.base), written(cursor, left.exponent)];
    throw twoReadings(cursor, extent, [`${base}^(${power}*${b})`, `(${base}^${power})*${b}`]);
  }
  const scientific = /^([\d.]+)e([-+−–]?\d+)$/.exec(a);
  if (scientific && touchesValue(cursor, left, right)) {
    throw twoReadings(cursor, extent, [`${a}*${b}`, `${scientific[1]}*exp(${scientific[2]}*${b})`]);
  }
  if (dividend) {
    const top = written(cursor, dividend);
    throw twoReadings(cursor, spanning(dividend, right), [`(${top}/${a})*${b}`, `${top}/(${a}*${b})`]);
  }
}

/** From a PDF, e^{-t} and e^{-2t} arrive as e-t and e-2t. */
export function checkFallenExponent(cursor: Cursor, { base, exponent }: Factor): void {
  const { roles } = cursor.vocabulary;
  if (base.head.text !== "e" || exponent || roles.has("e") || !isSymbol(peek(cursor), "-")) return;
  const run: Item[] = [base.head];
  for (let item = peek(cursor); item?.start === run[run.length - 1].end; item = peek(cursor, run.length - 1)) {
    if (run.length > 1 && item.kind === "symbol") break;
    run.push(item);
  }
  if (!run.slice(2).some(({ kind }) => kind === "name")) return;
  const last = run[run.length - 1];
  const rest = written(cursor, run[2], last);
  throw twoReadings(cursor, spanning(base, last), [`e^(-${rest})`, `e - ${rest} with spaces`]);
}
