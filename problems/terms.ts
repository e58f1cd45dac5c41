/**
 * An equation as a function of its terms. In y'(t) = y(t/2)^2 the terms are y'(t) and y(t/2), and the formula is
 * values[0] - values[1]^2. A method works out the terms' values in its own way and hands them to the formula.
 */
import type { Arithmetic } from "../numerics/arithmetic.ts";
import { float64 } from "../numerics/float64.ts";
import { type Compiled, compile, evaluateConstant } from "./compile.ts";
import {
  type Expression,
  type FieldNode,
  involvesUnknown,
  mapChildren,
  type PartialNode,
  type RangeNode,
  type UnknownNode,
} from "./expression.ts";
import { differentiate } from "./symbolic/derivative.ts";
import { isAffineIn, isConstant, termsIn } from "./symbolic/shape.ts";

export interface Formula<T = number> {
  readonly expression: Expression;
  /** `others` holds the variables of the enclosing integrals, outermost first. */
  readonly at: Compiled<T>;
  /** The derivative by each term that occurs. In a linear equation these are the coefficients. */
  readonly partials: readonly { readonly term: number; readonly expression: Expression; readonly at: Compiled<T> }[];
}

/** An unknown or one of its derivatives, read at some argument. */
export interface PointTerm<T = number> {
  readonly type: "point";
  readonly unknown: number;
  readonly order: number;
  /** The same order in the problem's arithmetic. */
  readonly preciseOrder: T;
  /** Always `caputo` for a whole order. */
  readonly sense: "caputo" | "riemann-liouville";
  /** It may use earlier terms: that is a state-dependent delay. */
  readonly argument: Formula<T>;
  /** Present if the argument is slope * t + offset. */
  readonly affine?: { readonly slope: T; readonly offset: T };
  /** Whether the argument is t itself. */
  readonly undelayed: boolean;
}

/** An integral with the solution in it. The integrand has terms of its own. */
export interface IntegralTerm<T = number> {
  readonly type: "integral";
  readonly variable: string;
  readonly from: Formula<T>;
  readonly to: Formula<T>;
  readonly terms: readonly Term<T>[];
  readonly integrand: Formula<T>;
}

export type Term<T = number> = PointTerm<T> | IntegralTerm<T>;

/** Formulas that share one list of terms. A term comes after those it uses. */
export interface TermSystem<T = number> {
  readonly terms: readonly Term<T>[];
  readonly formulas: readonly Formula<T>[];
}

export type TermNode = UnknownNode | FieldNode | PartialNode | RangeNode;

/** Replaces each distinct use of the solution by a `term` node. */
export function splitTerms(trees: readonly Expression[]): { nodes: TermNode[]; expressions: Expression[] } {
  const nodes: TermNode[] = [];
  const indices = new Map<string, number>();
  function term(node: TermNode): Expression {
    const key = JSON.stringify(node);
    const index = indices.get(key) ?? nodes.push(node) - 1;
    indices.set(key, index);
    return { type: "term", index };
  }
  function split(node: Expression): Expression {
    if (!involvesUnknown(node)) return node;
    if (node.type === "unknown") return term({ ...node, argument: split(node.argument) });
    if (node.type === "integral") return term({ ...node, from: split(node.from), to: split(node.to) });
    if (node.type === "field" || node.type === "partial") return term(node);
    return mapChildren(node, split);
  }
  return { expressions: trees.map(split), nodes };
}

export function formula<T>(A: Arithmetic<T>, expression: Expression, variables: readonly string[]): Formula<T> {
  let partials: Formula<T>["partials"] | undefined;
  return {
    expression,
    at: compile(A, expression, variables),
    // On demand, so that an expression with no derivative troubles only the methods that need one.
    get partials() {
      partials ??= termsIn(expression).map((term) => {
        const partial = differentiate(expression, term);
        return { term, expression: partial, at: compile(A, partial, variables) };
      });
      return partials;
    },
  };
}

/** Splits expressions in one variable, `variables[0]`, into terms, and compiles both. */
export function termSystem<T>(
  A: Arithmetic<T>,
  trees: readonly Expression[],
  variables: readonly string[],
): TermSystem<T> {
  const { nodes, expressions } = splitTerms(trees);
  const terms = nodes.map((node): Term<T> => {
    if (node.type === "unknown") return pointTerm(A, node, variables);
    if (node.type !== "integral") throw new Error(`a ${node.type} node is no term of a problem in one variable`);
    const inner = termSystem(A, [node.body], [...variables, node.variable]);
    const [from, to] = [node.from, node.to].map((limit) => formula(A, limit, variables));
    return { type: "integral", variable: node.variable, from, to, terms: inner.terms, integrand: inner.formulas[0] };
  });
  return { terms, formulas: expressions.map((expression) => formula(A, expression, variables)) };
}

function pointTerm<T>(A: Arithmetic<T>, node: UnknownNode, variables: readonly string[]): PointTerm<T> {
  const [variable] = variables;
  const order = orderOf(node);
  const whole = Number.isInteger(order);
  const argument = formula(A, node.argument, variables);
  const isAffine =
    isConstant(node.argument, [variable]) &&
    isAffineIn(node.argument, (part) => part.type === "variable" && part.name === variable);
  const affine = isAffine
    ? { slope: evaluateConstant(A, differentiate(node.argument, variable)), offset: argument.at(A.zero) }
    : undefined;
  return {
    type: "point",
    unknown: node.unknown,
    order,
    preciseOrder: whole ? A.from(order) : evaluateConstant(A, node.order),
    sense: whole ? "caputo" : node.sense,
    argument,
    affine,
    undelayed: affine !== undefined && A.compare(affine.slope, A.one) === 0 && A.compare(affine.offset, A.zero) === 0,
  };
}

/** A derivative's order. One within rounding of a whole number, such as 0.1 + 0.2 + 0.7, is that number. */
export function orderOf(node: UnknownNode | PartialNode): number {
  const order = evaluateConstant(float64, node.order);
  const nearest = Math.round(order);
  return Math.abs(order - nearest) <= 4 * Number.EPSILON * nearest ? nearest : order;
}

/** Every point term, those inside integrals included. */
export function pointTerms<T>(terms: readonly Term<T>[]): PointTerm<T>[] {
  return terms.flatMap((term) => (term.type === "point" ? [term] : pointTerms(term.terms)));
}
