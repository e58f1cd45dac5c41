/**
 * Turns a tree into a JavaScript function over any algebra. No text of the user's enters the generated code:
 * variables become positions, numbers travel as data, and function names are checked against our own list.
 */
import { type Algebra, unaryFunctions } from "../numerics/arithmetic.ts";
import { Unsupported } from "../numerics/failures.ts";
import { float64 } from "../numerics/float64.ts";
import { type ArithmeticOperator, type Comparison, dependsOn, type Expression, type RangeNode } from "./expression.ts";
import { limits } from "./limits.ts";
import { levelsIn } from "./roughness/switches.ts";
import { wholeLiteral } from "./symbolic/build.ts";
import { isConstant } from "./symbolic/shape.ts";

/** `t` is the first variable, `values` are those of the terms, and `others` are the further variables in order. */
export type Compiled<T> = (t: T, values?: readonly T[], others?: readonly T[]) => T;

/** How operations are spelt: as operators for float64, which the engine compiles to machine arithmetic, or as calls. */
interface Dialect {
  negate(a: string): string;
  arithmetic: Record<ArithmeticOperator, (a: string, b: string) => string>;
  compare(a: string, operator: string, b: string): string;
}

const infix =
  (operator: string) =>
  (a: string, b: string): string =>
    `(${a} ${operator} ${b})`;
const prefix =
  (name: string) =>
  (a: string, b: string): string =>
    `A.${name}(${a}, ${b})`;

const native: Dialect = {
  negate: (a) => `(-${a})`,
  arithmetic: { "+": infix("+"), "-": infix("-"), "*": infix("*"), "/": infix("/"), "^": prefix("pow") },
  compare: (a, operator, b) => `(${a} ${operator} ${b})`,
};

const generic: Dialect = {
  negate: (a) => `A.neg(${a})`,
  arithmetic: { "+": prefix("add"), "-": prefix("sub"), "*": prefix("mul"), "/": prefix("div"), "^": prefix("pow") },
  compare: (a, operator, b) => `(A.compare(${a}, ${b}) ${operator} 0)`,
};

const comparisons: Record<Comparison, string> = {
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "===",
  "!=": "!==",
};
const functionNames: readonly string[] = [...unaryFunctions, "mittagLeffler"];
const isComparison = (operator: string): operator is Comparison => Object.hasOwn(comparisons, operator);

/** What generated code calls besides the algebra's own operations. */
function runtime<T>(A: Algebra<T>): object {
  const fold =
    (start: T, combine: (a: T, b: T) => T) =>
    (body: (k: T) => T, from: T, to: T): T => {
      let total = start;
      for (let k = from, count = 0; A.compare(k, to) <= 0; k = A.add(k, A.one)) {
        if (++count > limits.maxSumTerms)
          throw new Unsupported(`a sum or product has more than ${limits.maxSumTerms} terms`);
        total = combine(total, body(k));
      }
      return Number.isNaN(A.compare(from, to)) ? A.add(from, to) : total;
    };
  const extreme =
    (sign: number) =>
    (a: T, b: T): T => {
      const order = sign * A.compare(a, b);
      return Number.isNaN(order) ? A.add(a, b) : order >= 0 ? a : b;
    };
  return {
    sum: fold(A.zero, A.add),
    product: fold(A.one, A.mul),
    integral: A.integrate,
    min: extreme(-1),
    max: extreme(1),
  };
}

class SourceWriter {
  readonly decimals: string[] = [];
  readonly #constants: string[] = [];
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** The body of a function of (A, R, decimals) that returns the compiled expression. */
  factory(expression: Expression, variables: readonly string[]): string {
    const scope = new Map(variables.map((name, i) => [name, i === 0 ? "t" : `others[${i - 1}]`]));
    const body = this.#value(expression, scope);
    const times = this.#dialect.arithmetic["*"];
    const powers = `const square = (w) => ${times("w", "w")}, cube = (w) => ${times(times("w", "w"), "w")};`;
    const constants = this.#constants.map((source, i) => `const c${i} = ${source};`);
    return `"use strict"; ${powers} ${constants.join(" ")} return (t, values, others) => ${body};`;
  }

  /** Constant parts are evaluated once, when the function is made. */
  #value(node: Expression, scope: ReadonlyMap<string, string>): string {
    const source = this.#operation(node, scope);
    return isConstant(node) ? `c${this.#constants.push(source) - 1}` : source;
  }

  #operation(node: Expression, scope: ReadonlyMap<string, string>): string {
    const value = (child: Expression): string => this.#value(child, scope);
    switch (node.type) {
      case "number":
        return `A.from(decimals[${this.decimals.push(node.text) - 1}])`;
      case "constant":
        return node.name === "pi" ? "A.pi" : "A.exp(A.one)";
      case "variable":
        return scope.get(node.name) ?? unbound(`the variable ${node.name}`);
      case "term":
        return `values[${Number(node.index)}]`;
      case "negate":
        return this.#dialect.negate(value(node.operand));
      case "binary":
        if (isComparison(node.operator)) return `(${this.#truth(node, scope)} ? A.one : A.zero)`;
        if (node.operator === "^") return this.#power(node.left, node.right, scope);
        return this.#dialect.arithmetic[node.operator](value(node.left), value(node.right));
      case "call":
        if (node.name === "min" || node.name === "max") return `R.${node.name}(${node.args.map(value).join(", ")})`;
        if (!functionNames.includes(node.name)) unbound(`the function ${node.name}`);
        return `A.${node.name}(${node.args.map(value).join(", ")})`;
      case "conditional":
        return `(${this.#truth(node.condition, scope)} ? ${value(node.ifTrue)} : ${value(node.ifFalse)})`;
      case "integral":
      case "sum":
      case "product":
        return this.#range(node, scope);
      default:
        return unbound("an unknown that was not split off as a term");
    }
  }

  /** Squares and cubes as products, which are many times quicker than the general power. */
  #power(base: Expression, exponent: Expression, scope: ReadonlyMap<string, string>): string {
    const whole = wholeLiteral(exponent);
    const source = this.#value(base, scope);
    if (whole === 2 || whole === 3) return `${whole === 2 ? "square" : "cube"}(${source})`;
    return this.#dialect.arithmetic["^"](source, this.#value(exponent, scope));
  }

  #truth(node: Expression, scope: ReadonlyMap<string, string>): string {
    if (node.type !== "binary" || !isComparison(node.operator)) {
      return this.#dialect.compare(this.#value(node, scope), "!==", "A.zero");
    }
    return this.#dialect.compare(
      this.#value(node.left, scope),
      comparisons[node.operator],
      this.#value(node.right, scope),
    );
  }

  #range({ type, body, variable, from, to }: RangeNode, scope: ReadonlyMap<string, string>): string {
    const name = `s${scope.size}`;
    const inner = new Map([...scope, [variable, name]]);
    const asFunction = (tree: Expression): string => `(${name}) => ${this.#value(tree, inner)}`;
    const operands = `${asFunction(body)}, ${this.#value(from, scope)}, ${this.#value(to, scope)}`;
    if (type !== "integral") return `R.${type}(${operands})`;
    // No quadrature can tell from samples that a box or a pulse lies between them.
    const levels = levelsIn([body])
      .filter(({ level }) => dependsOn(level, variable))
      .map(({ kind, level }) => `{ kind: "${kind}", at: ${asFunction(level)} }`);
    return `R.integral(${operands}, [${levels.join(", ")}])`;
  }
}

function unbound(what: string): never {
  throw new Error(`cannot compile ${what}`);
}

type Factory = <T>(algebra: Algebra<T>) => Compiled<T>;

/** Code is generated once a tree: it is the problem's statement, like a hand-written right side, and no part of a solve. */
const nativeFactories = new WeakMap<Expression, Map<string, Factory>>();
const genericFactories = new WeakMap<Expression, Map<string, Factory>>();

export function compile<T>(algebra: Algebra<T>, expression: Expression, variables: readonly string[]): Compiled<T> {
  const isNative = Object.is(algebra, float64);
  const factories = isNative ? nativeFactories : genericFactories;
  const signature = variables.length === 1 ? variables[0] : variables.join(" ");
  let factory = factories.get(expression)?.get(signature);
  if (!factory) {
    factory = createFactory(isNative ? native : generic, expression, variables);
    factories.set(expression, (factories.get(expression) ?? new Map<string, Factory>()).set(signature, factory));
  }
  return factory(algebra);
}

/** It makes the function once an algebra. */
function createFactory(dialect: Dialect, expression: Expression, variables: readonly string[]): Factory {
  const writer = new SourceWriter(dialect);
  const make = new Function("A", "R", "decimals", writer.factory(expression, variables));
  const made = new WeakMap<object, unknown>();
  return <T>(A: Algebra<T>) => {
    return (made.get(A) ?? made.set(A, make(A, runtime(A), writer.decimals)).get(A)) as Compiled<T>;
  };
}

export function evaluateConstant<T>(algebra: Algebra<T>, expression: Expression): T {
  return expression.type === "number" ? algebra.from(expression.text) : compile(algebra, expression, [])(algebra.zero);
}
