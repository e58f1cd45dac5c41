/** The places in a formula where it may stop being smooth or finite, or vary far faster than samples of it would suggest. */
import { float64 } from "../../numerics/float64.ts";
import { evaluateConstant } from "../compile.ts";
import { children, dependsOn, type Expression, involvesUnknown, mapChildren, substitute } from "../expression.ts";
import { call, minus, number, plus, power, times, wholeLiteral, zero } from "../symbolic/build.ts";
import { isConstant } from "../symbolic/shape.ts";

/** A `jump` or a `kink` happens where `level` changes sign, a `stair` where it passes a whole number. */
export interface Switch {
  readonly kind: "jump" | "kink" | "stair";
  readonly level: Expression;
}

const MOST_TERMS_WRITTEN_OUT = 1000;
/** A power above this can make a narrow pulse of a smooth base, as sin(t)^1000 does. */
const STEEP_POWER = 16;
const SINGULAR_FUNCTIONS = ["sqrt", "log", "log10", "csc", "cot", "csch", "coth"];
const STEEP_FUNCTIONS = ["exp", "cosh", "sinh", "tanh", "sech", "csch", "coth", "atan", "erf", "erfc"];

/** The name of the variable that stands for the state of switch k. No user's name has a space in it. */
export const modeName = (k: number): string => `mode ${k}`;

/** x^n by squarings, which are many times quicker than the general power. */
function bySquaring(base: Expression, exponent: number): Expression {
  if (exponent <= 3) return power(base, number(exponent));
  const square = power(bySquaring(base, exponent >> 1), number(2));
  return exponent % 2 === 0 ? square : times(square, base);
}

/** Writes out sums and products, so that the switches and pulses in their terms can be seen, and small powers of terms. */
export function writtenOut(node: Expression): Expression {
  if (isConstant(node)) return node;
  if (node.type === "binary" && node.operator === "^" && node.left.type === "term") {
    const exponent = wholeLiteral(node.right) ?? 0;
    if (exponent > 3 && exponent <= STEEP_POWER) return bySquaring(node.left, exponent);
  }
  if (node.type !== "sum" && node.type !== "product") return mapChildren(node, writtenOut);
  const { from, to, body, variable } = node;
  if (!isConstant(from) || !isConstant(to)) return { ...node, to: plus(from, call("floor", minus(to, from))) };
  const first = evaluateConstant(float64, from);
  const count = Math.floor(evaluateConstant(float64, to) - first) + 1;
  if (!(count >= 1 && count <= MOST_TERMS_WRITTEN_OUT)) return node;
  const combine = node.type === "sum" ? plus : times;
  const part = (start: number, length: number): Expression =>
    length === 1
      ? writtenOut(substitute(body, new Map([[variable, number(start)]])))
      : combine(part(start, length >> 1), part(start + (length >> 1), length - (length >> 1)));
  return part(first, count);
}

function switchAt(node: Expression): Switch | undefined {
  if (node.type === "binary" && !"+-*/^".includes(node.operator)) {
    return { kind: "jump", level: minus(node.left, node.right) };
  }
  if (node.type !== "call") return undefined;
  const [first, second] = node.args;
  if (node.name === "min" || node.name === "max") return { kind: "kink", level: minus(first, second) };
  if (node.name === "abs") return { kind: "kink", level: first };
  if (node.name === "sign") return { kind: "jump", level: first };
  return node.name === "floor" ? { kind: "stair", level: first } : undefined;
}

/** The integrand of a known integral at each limit. The integral is rough where a limit passes a switch or a pulse. */
function integrandAtLimits(node: Expression): Expression[] {
  if (node.type !== "integral" || involvesUnknown(node.body)) return [];
  return [node.from, node.to].map((limit) => substitute(node.body, new Map([[node.variable, limit]])));
}

/**
 * Replaces what jumps by variables for the switches' states, so that the formula stays smooth while those are held.
 * Switches are added to the list, inner ones first. Kinks are listed, but left in the formula.
 */
export function freezeSwitches(node: Expression, switches: Switch[]): Expression {
  if (isConstant(node)) return node;
  const freeze = (child: Expression): Expression => freezeSwitches(child, switches);
  if ("body" in node) {
    integrandAtLimits(node).forEach(freeze);
    const outside = (part: Expression): Expression => {
      if (!dependsOn(part, node.variable)) return freeze(part);
      return "body" in part ? part : mapChildren(part, outside);
    };
    const body = node.type === "integral" ? outside(node.body) : node.body;
    return { ...node, body, from: freeze(node.from), to: freeze(node.to) };
  }
  const frozen = mapChildren(node, freeze);
  const found = switchAt(frozen);
  if (!found) return frozen;
  const key = JSON.stringify(found);
  const known = switches.findIndex((each) => JSON.stringify(each) === key);
  const mode: Expression = { type: "variable", name: modeName(known < 0 ? switches.push(found) - 1 : known) };
  if (found.kind === "kink") return frozen;
  return frozen.type === "binary" ? { ...frozen, left: mode, right: zero } : mode;
}

/** The distinct finds in the varying parts of some trees, inner ones first. */
function collect<Find>(trees: readonly Expression[], look: (node: Expression) => Find | undefined): Find[] {
  const finds = new Map<string, Find>();
  const visit = (node: Expression): void => {
    if (isConstant(node)) return;
    for (const child of "body" in node ? [node.from, node.to, ...integrandAtLimits(node)] : children(node))
      visit(child);
    const find = look(node);
    if (find) finds.set(JSON.stringify(find), find);
  };
  trees.forEach(visit);
  return [...finds.values()];
}

export const switchesIn = (trees: readonly Expression[]): Switch[] => collect(trees, switchAt);

/** Expressions whose values are constant wherever this one is smooth, inner ones first. */
export const switchStates = (node: Expression): Expression[] =>
  switchesIn([writtenOut(node)]).map(({ kind, level }) => call(kind === "stair" ? "floor" : "sign", level));

/** Expressions u on which a formula depends like exp(u) or tanh(u), and so sharply wherever u varies fast. */
export function exponentsIn(trees: readonly Expression[]): Expression[] {
  const logarithm = (node: Expression): Expression => call("log", call("abs", node));
  return collect(trees, (node) => {
    if (node.type === "call") return STEEP_FUNCTIONS.includes(node.name) ? node.args[0] : undefined;
    if (node.type !== "binary") return undefined;
    if (node.operator === "/") return isConstant(node.right) ? undefined : logarithm(node.right);
    if (node.operator !== "^") return undefined;
    const exponent = isConstant(node.right) ? evaluateConstant(float64, node.right) : Infinity;
    if (Math.abs(exponent) > STEEP_POWER) return times(node.right, logarithm(node.left));
    return exponent < 0 ? logarithm(node.left) : undefined;
  });
}

/** All that can make the trees rough: their exponents, then their switches. */
export function levelsIn(trees: readonly Expression[]): { kind: Switch["kind"] | "pulse"; level: Expression }[] {
  const plain = trees.map(writtenOut);
  return [...exponentsIn(plain).map((level) => ({ kind: "pulse" as const, level })), ...switchesIn(plain)];
}

/** The operand at whose zeros the node itself is singular: a denominator, or what stands under a root or logarithm. */
export function singularOperand(node: Expression): readonly Expression[] {
  if (node.type === "call") return SINGULAR_FUNCTIONS.includes(node.name) ? node.args : [];
  if (node.type !== "binary") return [];
  if (node.operator === "/") return [node.right];
  if (node.operator !== "^") return [];
  const exponent = isConstant(node.right) ? evaluateConstant(float64, node.right) : Number.NaN;
  return Number.isInteger(exponent) && exponent >= 0 ? [] : [node.left];
}
