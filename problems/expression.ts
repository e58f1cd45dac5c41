import type { UnaryFunction } from "../numerics/arithmetic.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";

/** `min` and `max` take two arguments, `mittagLeffler` three. */
export type FunctionName = UnaryFunction | "min" | "max" | "mittagLeffler";

/** A syntax tree. It is plain data, so it can be sent to a worker, and is never changed in place. */
export type Expression =
  /** The decimal as it was written, so that any precision reads it exactly. */
  | { readonly type: "number"; readonly text: string }
  | { readonly type: "constant"; readonly name: "pi" | "e" }
  /** An independent variable, a parameter, or the variable of an integral, sum or product. */
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "negate"; readonly operand: Expression }
  /** A comparison is 1 where it holds and 0 elsewhere. */
  | {
      readonly type: "binary";
      readonly operator: ArithmeticOperator | Comparison;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: "call"; readonly name: FunctionName; readonly args: readonly Expression[] }
  | {
      readonly type: "conditional";
      readonly condition: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | RangeNode
  | UnknownNode
  | FieldNode
  | PartialNode
  /** The value of a problem's term number `index`. The parser never makes one; splitting an equation into terms does. */
  | { readonly type: "term"; readonly index: number };

export interface RangeNode {
  readonly type: "integral" | "sum" | "product";
  readonly body: Expression;
  /** Differs from every name that is in scope around it, so substitution cannot capture. */
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
}

/** y(g), y''(g), D(y, nu, g) or DRL(y, nu, g): the derivative, evaluated at g. */
export interface UnknownNode {
  readonly type: "unknown";
  /** Its place among the problem's unknowns. */
  readonly unknown: number;
  /** A constant; 0 for the value itself. */
  readonly order: Expression;
  readonly sense: "caputo" | "riemann-liouville";
  readonly argument: Expression;
}

/** u(x, t). Controls are numbered after the unknowns. */
export interface FieldNode {
  readonly type: "field";
  readonly unknown: number;
  readonly position: Expression;
  readonly time: Expression;
}

/** Dt(operand, order, position, time) or Dx(...). The operand is a function of the problem's own two variables. */
export interface PartialNode {
  readonly type: "partial";
  readonly axis: "time" | "space";
  readonly operand: Expression;
  readonly order: Expression;
  readonly position: Expression;
  readonly time: Expression;
}

/** The same node with each direct subexpression transformed. */
export function mapChildren(node: Expression, transform: (child: Expression) => Expression): Expression {
  switch (node.type) {
    case "number":
    case "constant":
    case "variable":
    case "term":
      return node;
    case "negate":
      return { ...node, operand: transform(node.operand) };
    case "binary":
      return { ...node, left: transform(node.left), right: transform(node.right) };
    case "call":
      return { ...node, args: node.args.map((arg) => transform(arg)) };
    case "conditional":
      return {
        ...node,
        condition: transform(node.condition),
        ifTrue: transform(node.ifTrue),
        ifFalse: transform(node.ifFalse),
      };
    case "integral":
    case "sum":
    case "product":
      return { ...node, body: transform(node.body), from: transform(node.from), to: transform(node.to) };
    case "unknown":
      return { ...node, order: transform(node.order), argument: transform(node.argument) };
    case "field":
      return { ...node, position: transform(node.position), time: transform(node.time) };
    case "partial":
      return {
        ...node,
        operand: transform(node.operand),
        order: transform(node.order),
        position: transform(node.position),
        time: transform(node.time),
      };
  }
}

export function children(node: Expression): Expression[] {
  const found: Expression[] = [];
  mapChildren(node, (child) => {
    found.push(child);
    return child;
  });
  return found;
}

/** Whether the node or anything below it passes the test. */
export function contains(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || children(node).some((child) => contains(child, test));
}

export function dependsOn(node: Expression, variable: string): boolean {
  return contains(node, (part) => part.type === "variable" && part.name === variable);
}

/** Whether the solution enters the expression. */
export function involvesUnknown(node: Expression): boolean {
  return contains(node, ({ type }) => type === "unknown" || type === "field" || type === "term");
}

/** Replaces variables by expressions. */
export function substitute(node: Expression, values: ReadonlyMap<string, Expression>): Expression {
  if (node.type === "variable") return values.get(node.name) ?? node;
  return mapChildren(node, (child) => substitute(child, values));
}
