import type { MathNode, RelationalNode } from "mathjs";
import type { ArithmeticOperator, Comparison, Expression } from "../expression.ts";
import { limits } from "../limits.ts";
import { resolveCall, resolveUnknown, resolveVariable } from "./calls.ts";
import { type Atom, atomOf, type Formula, mathjs } from "./formula.ts";
import { functionNames } from "./names.ts";
import { faultAt, forbidden, type Scope, unboundName } from "./scope.ts";

/** By the name that mathjs gives the operation. */
const operators: Readonly<Record<string, ArithmeticOperator | Comparison>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  pow: "^",
  smaller: "<",
  smallerEq: "<=",
  larger: ">",
  largerEq: ">=",
  equal: "==",
  unequal: "!=",
};

/** A `define` sees none of the bound variables around its use, except one that takes an independent variable's name. */
function writeOut(scope: Scope, atom: Atom, formula: Formula): Expression {
  const expanding = [...scope.expanding, atom.text];
  if (scope.expanding.includes(atom.text)) {
    const cycle = expanding.slice(expanding.indexOf(atom.text)).join(" -> ");
    throw faultAt(scope, atom, `"${atom.text}" is defined in terms of itself: ${cycle}.`);
  }
  const bound = new Map([...scope.bound].filter(([name]) => scope.declarations.variables.includes(name)));
  return resolve(formula.root, { ...scope, formula, bound, expanding, argumentOf: undefined });
}

function resolveName(scope: Scope, atom: Atom): Expression {
  const { text: name } = atom;
  const { roles, defines, eigenvalue } = scope.declarations;
  const role = roles.get(name);
  if (role === "unknown") return resolveUnknown(scope, atom);
  if (atom.primes > 0 && (role || scope.bound.has(name))) {
    throw faultAt(scope, atom, `only an unknown takes a prime, and "${name}" is not one.`);
  }
  if (role === "variable" || scope.bound.has(name)) return resolveVariable(scope, atom, name);
  const formula = defines.get(name);
  if (formula) return writeOut(scope, atom, formula);
  if (name === eigenvalue && !scope.setting.allowsUnknowns) throw forbidden(scope, atom, `the eigenvalue ${name}`);
  if (role) return { type: "variable", name };
  if ((name === "pi" || name === "e") && atom.primes === 0) return { type: "constant", name };
  if (!functionNames.has(name)) throw unboundName(scope, atom);
  throw faultAt(scope, atom, `"${name}" is not defined as a value. As a function it needs brackets: ${name}(...).`);
}

function resolveOperator({ fn, args }: { fn: string; args: MathNode[] }, scope: Scope): Expression {
  const [left, right] = args.map((arg) => resolve(arg, scope));
  if (right) return { type: "binary", operator: operators[fn], left, right };
  return { type: "negate", operand: left };
}

/** a < t <= b holds where both comparisons do: it is their product. */
function resolveChain({ conditionals, params }: RelationalNode, outer: Scope): Expression {
  const scope = { ...outer, depth: outer.depth + conditionals.length };
  return conditionals
    .map((name, i): Expression => {
      const [left, right] = [resolve(params[i], scope), resolve(params[i + 1], scope)];
      return { type: "binary", operator: operators[name], left, right };
    })
    .reduce((left, right) => ({ type: "binary", operator: "*", left, right }));
}

function descend(scope: Scope): Scope {
  const { source } = scope.formula;
  if (scope.depth >= limits.maxDepth) {
    throw source.fault(`operations are chained or nested deeper than the limit of ${limits.maxDepth}.`, 0);
  }
  if (++scope.declarations.used.nodes > limits.maxNodes) {
    throw source.fault(`written out in full, the formulas pass the limit of ${limits.maxNodes} operations.`, 0);
  }
  return { ...scope, depth: scope.depth + 1 };
}

/** Turns a mathjs node into our tree, giving each name its meaning. */
export function resolve(node: MathNode, outer: Scope): Expression {
  const math = mathjs();
  const scope = descend(outer);
  if (math.isParenthesisNode(node)) return resolve(node.content, scope);
  if (math.isOperatorNode(node)) return resolveOperator(node, scope);
  if (math.isRelationalNode(node)) return resolveChain(node, scope);
  if (math.isConditionalNode(node)) {
    const [condition, ifTrue, ifFalse] = [node.condition, node.trueExpr, node.falseExpr].map((n) => resolve(n, scope));
    return { type: "conditional", condition, ifTrue, ifFalse };
  }
  if (math.isSymbolNode(node)) {
    const atom = atomOf(scope.formula, node);
    return atom.kind === "number" ? { type: "number", text: atom.text } : resolveName(scope, atom);
  }
  if (!math.isFunctionNode(node)) throw new Error(`mathjs made an unexpected ${node.type}.`);
  const atom = atomOf(scope.formula, node.fn);
  const { roles, variables } = scope.declarations;
  const written = node.args.map((arg) => (math.isSymbolNode(arg) ? atomOf(scope.formula, arg).text : ""));
  const isDefineAtOwnVariables = roles.get(atom.text) === "varying" && written.join() === variables.join();
  return isDefineAtOwnVariables ? resolveName(scope, atom) : resolveCall(scope, atom, node.args);
}
