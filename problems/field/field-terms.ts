/** An equation in space and time as a function of its terms, as terms.ts has it for one variable. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { type Compiled, evaluateConstant } from "../compile.ts";
import { contains, type Expression, involvesUnknown, type PartialNode } from "../expression.ts";
import { limits } from "../limits.ts";
import { type Axis, type AxisNames, axesMovedBy, expandDerivatives, isLocal } from "../symbolic/chain-rule.ts";
import { formula, orderOf, splitTerms, type TermNode } from "../terms.ts";

export type { Axis };

/** `values` are those of the terms, and `others` the variables of the enclosing integrals, outermost first. */
export type FieldFunction<T = number> = (x: T, t: T, values?: readonly T[], others?: readonly T[]) => T;

export interface FieldFormula<T = number> {
  readonly expression: Expression;
  readonly at: FieldFunction<T>;
  /** The derivative by each term that occurs. In a linear equation these are the coefficients. */
  readonly partials: readonly {
    readonly term: number;
    readonly expression: Expression;
    readonly at: FieldFunction<T>;
  }[];
}

/** A derivative along one axis: of whole order, or Caputo's from that axis's left end. */
export interface Derivative<T = number> {
  readonly axis: Axis;
  /** 0 for the value itself, whose axis is `space`. */
  readonly order: number;
  readonly preciseOrder: T;
  /** Above 1 in a `sequential` problem: the derivative is that of order `order / repeats`, taken so many times. */
  readonly repeats: number;
}

interface Placed<T> {
  readonly position: FieldFormula<T>;
  readonly time: FieldFormula<T>;
  /** Whether the place is (x, t) itself. */
  readonly local: boolean;
}

/** An unknown or a control, or one of its derivatives. Controls are numbered after the unknowns. */
export interface FieldPointTerm<T = number> extends Derivative<T>, Placed<T> {
  readonly type: "point";
  readonly unknown: number;
}

/** A fractional derivative of an expression, or a mixed derivative. Others are written out by the chain rule. */
interface OperandTerm<T = number> extends Derivative<T>, Placed<T> {
  readonly type: "operand";
  /** One formula. */
  readonly operand: FieldSystem<T>;
}

export interface FieldIntegralTerm<T = number> {
  readonly type: "integral";
  readonly from: FieldFormula<T>;
  readonly to: FieldFormula<T>;
  /** Those along which its variable moves the point where the solution is read. */
  readonly axes: readonly Axis[];
  /** One formula. */
  readonly operand: FieldSystem<T>;
}

export type FieldTerm<T = number> = FieldPointTerm<T> | OperandTerm<T> | FieldIntegralTerm<T>;

/** Formulas that share one list of terms. A term comes after those it uses. */
export interface FieldSystem<T = number> {
  readonly terms: readonly FieldTerm<T>[];
  readonly formulas: readonly FieldFormula<T>[];
}

export interface FieldNotation<T> {
  readonly arithmetic: Arithmetic<T>;
  readonly names: AxisNames;
  readonly sequential: Expression | undefined;
  /** The variables of the enclosing integrals. */
  readonly bound: readonly string[];
}

export function isWhole({ order, repeats }: Pick<Derivative, "order" | "repeats">): boolean {
  return Number.isInteger(order) && repeats === 1;
}

/** Every term, those inside operands and integrals included. */
export function allTerms<T>({ terms }: FieldSystem<T>): FieldTerm<T>[] {
  return terms.flatMap((term) => (term.type === "point" ? [term] : [term, ...allTerms(term.operand)]));
}

export function fieldFormula<T>(
  { arithmetic, names, bound }: FieldNotation<T>,
  expression: Expression,
): FieldFormula<T> {
  if (contains(expression, ({ type }) => type === "partial"))
    throw new Unsupported("a fractional derivative of a known function must be written out");
  const inner = formula(arithmetic, expression, [names.time, names.space, ...bound]);
  const adapted =
    (at: Compiled<T>): FieldFunction<T> =>
    (x, t, values, others) =>
      at(t, values, others?.length ? [x, ...others] : [x]);
  let partials: FieldFormula<T>["partials"] | undefined;
  return {
    expression,
    at: adapted(inner.at),
    get partials() {
      partials ??= inner.partials.map((partial) => ({ ...partial, at: adapted(partial.at) }));
      return partials;
    },
  };
}

/** The tree with its ordinary derivatives of expressions written out. */
export function expanded<T>(notation: FieldNotation<T>, tree: Expression): Expression {
  return expandDerivatives(tree, notation.names, (node) => {
    const derivative = derivativeOf(notation, node);
    const { order } = derivative;
    return isWhole(derivative) && order >= 0 && order <= limits.maxOrder ? order : undefined;
  });
}

export function fieldSystem<T>(notation: FieldNotation<T>, trees: readonly Expression[]): FieldSystem<T> {
  const { nodes, expressions } = splitTerms(trees.map((tree) => expanded(notation, tree)));
  return {
    terms: nodes.map((node) => fieldTerm(notation, node)),
    formulas: expressions.map((expression) => fieldFormula(notation, expression)),
  };
}

function fieldTerm<T>(notation: FieldNotation<T>, node: TermNode): FieldTerm<T> {
  if (node.type === "integral") {
    const [from, to] = [node.from, node.to].map((limit) => fieldFormula(notation, limit));
    const operand = fieldSystem({ ...notation, bound: [...notation.bound, node.variable] }, [node.body]);
    return { type: "integral", from, to, operand, axes: axesMovedBy(node.body, node.variable) };
  }
  if (node.type !== "field" && node.type !== "partial")
    throw new Error(`a ${node.type} node is no term of a problem in space and time`);
  if (involvesUnknown(node.position) || involvesUnknown(node.time))
    throw new Unsupported("in space and time, an argument cannot depend on the solution");
  const place = {
    position: fieldFormula(notation, node.position),
    time: fieldFormula(notation, node.time),
    local: isLocal(node, notation.names),
  };
  if (node.type === "field") {
    const value = { axis: "space", order: 0, preciseOrder: notation.arithmetic.zero, repeats: 1 } as const;
    return { type: "point", unknown: node.unknown, ...value, ...place };
  }
  const derivative = { ...derivativeOf(notation, node), ...place };
  return node.operand.type === "field" && isLocal(node.operand, notation.names)
    ? { type: "point", unknown: node.operand.unknown, ...derivative }
    : { type: "operand", operand: fieldSystem(notation, [node.operand]), ...derivative };
}

function derivativeOf<T>({ arithmetic: A, sequential }: FieldNotation<T>, node: PartialNode): Derivative<T> {
  const order = orderOf(node);
  const step = sequential ? evaluateConstant(float64, sequential) : 1;
  const count = Math.round(order / step);
  const isRepeated = step < 1 && count > 1 && Math.abs(count * step - order) <= 8 * Number.EPSILON * order;
  return {
    axis: node.axis,
    order,
    preciseOrder: Number.isInteger(order) ? A.from(order) : evaluateConstant(A, node.order),
    repeats: isRepeated ? count : 1,
  };
}
