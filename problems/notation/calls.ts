import type { MathNode } from "mathjs";
import { unaryFunctions } from "../../numerics/arithmetic.ts";
import { contains, type Expression, type RangeNode } from "../expression.ts";
import { limits } from "../limits.ts";
import { type Atom, atomOf, mathjs } from "./formula.ts";
import { functionAliases, isReserved, signatures } from "./names.ts";
import { resolve } from "./resolve.ts";
import { faultAt, forbidden, type Scope, unboundName } from "./scope.ts";

type Arguments = readonly MathNode[];

function plainNameAt(scope: Scope, node: MathNode): Atom | undefined {
  const atom = mathjs().isSymbolNode(node) ? atomOf(scope.formula, node) : undefined;
  return atom?.kind === "name" && atom.primes === 0 ? atom : undefined;
}

function writtenText(scope: Scope, { start, end }: Atom): string {
  return scope.formula.source.text.slice(start, end);
}

function misuse(scope: Scope, atom: Atom, name: string): Error {
  return faultAt(
    scope,
    atom,
    `${atom.text} is written ${signatures.get(name) ?? `${atom.text}(x), with one argument`}.`,
  );
}

export function resolveVariable(scope: Scope, atom: Atom, name: string): Expression {
  const bound = scope.bound.get(name);
  if (!bound && !scope.setting.allowsVariables) throw forbidden(scope, atom, `the variable ${name}`);
  return bound ?? { type: "variable", name };
}

/** Where an unknown without arguments is read: at the independent variables. */
function impliedPoint(scope: Scope, atom: Atom): Expression[] {
  const { variables } = scope.declarations;
  const { integratingOver, argumentOf } = scope;
  const bare = writtenText(scope, atom);
  const explicit = `${bare}(${variables.join(", ")})`;
  if (argumentOf) {
    const call = writtenText(scope, argumentOf);
    const product = call.replace(/\s*[([{]/, "*$&");
    const cause = `"${call}" reads two ways: write ${product}, or ${explicit} inside it for a state-dependent argument.`;
    throw faultAt(scope, argumentOf, cause);
  }
  if (integratingOver !== undefined && !variables.includes(integratingOver)) {
    const cause = `in an integral "${bare}" reads two ways: write it at ${integratingOver} or at ${variables.at(-1)}.`;
    throw faultAt(scope, atom, cause);
  }
  if (!scope.setting.allowsVariables && !variables.every((name) => scope.bound.has(name))) {
    throw faultAt(scope, atom, `${scope.setting.what} must say at which point "${bare}" is taken.`);
  }
  return variables.map((name) => resolveVariable(scope, atom, name));
}

function unknownIndex(scope: Scope, atom: Atom): number {
  if (!scope.setting.allowsUnknowns) throw forbidden(scope, atom, `the unknown ${atom.text}`);
  return scope.declarations.unknowns.indexOf(atom.text);
}

/** y, y'(g) or u(x, t). */
export function resolveUnknown(scope: Scope, atom: Atom, args?: Arguments): Expression {
  const unknown = unknownIndex(scope, atom);
  const { variables } = scope.declarations;
  if (args && args.length !== variables.length) {
    throw faultAt(scope, atom, `the unknown is written ${atom.text}(${variables.join(", ")}).`);
  }
  if (variables.length === 2 && atom.primes > 0) {
    throw faultAt(scope, atom, `in space and time a derivative is ${signatures.get("Dt")} or ${signatures.get("Dx")}.`);
  }
  const point = args?.map((arg) => resolve(arg, { ...scope, argumentOf: atom })) ?? impliedPoint(scope, atom);
  if (point.length === 2) return { type: "field", unknown, position: point[0], time: point[1] };
  const order: Expression = { type: "number", text: String(atom.primes) };
  return { type: "unknown", unknown, order, sense: "caputo", argument: point[0] };
}

function resolveOrder(scope: Scope, atom: Atom, node: MathNode): Expression {
  const setting = { what: "the order of a derivative", allowsUnknowns: false, allowsVariables: false };
  const order = resolve(node, { ...scope, setting });
  const outerVariables = new Set(scope.bound.values());
  if (contains(order, (part) => part.type === "variable" && outerVariables.has(part))) {
    throw faultAt(scope, atom, "the order of a derivative must be a constant.");
  }
  if (order.type === "negate" && order.operand.type === "number") {
    throw faultAt(scope, atom, "the order of a derivative cannot be negative. Write an integral instead.");
  }
  return order;
}

/** D(y, nu, g) or DRL(y, nu, g); g may be left out. */
function resolveDerivative(scope: Scope, atom: Atom, args: Arguments): Expression {
  if (scope.declarations.variables.length === 2) {
    throw faultAt(scope, atom, `in space and time a derivative is ${signatures.get("Dt")} or ${signatures.get("Dx")}.`);
  }
  const name = plainNameAt(scope, args[0]);
  if (!name || args.length < 2 || args.length > 3) throw misuse(scope, atom, atom.text);
  const role = scope.declarations.roles.get(name.text);
  if (!role) throw unboundName(scope, name);
  if (role !== "unknown")
    throw faultAt(scope, name, `${atom.text} applies to an unknown, and "${name.text}" is not one.`);
  return {
    type: "unknown",
    unknown: unknownIndex(scope, name),
    order: resolveOrder(scope, atom, args[1]),
    sense: atom.text === "D" ? "caputo" : "riemann-liouville",
    argument: args.length === 3 ? resolve(args[2], scope) : impliedPoint(scope, name)[0],
  };
}

/** Dt(operand, order, x, t) or Dx(...); the point may be left out. */
function resolvePartial(scope: Scope, atom: Atom, args: Arguments): Expression {
  const { variables } = scope.declarations;
  if (variables.length < 2)
    throw faultAt(scope, atom, `${atom.text} needs a problem with "space". Write D(y, order, t).`);
  if (args.length !== 2 && args.length !== 4) throw misuse(scope, atom, atom.text);
  if (!scope.setting.allowsUnknowns) throw forbidden(scope, atom, "a partial derivative");
  const operand = resolve(args[0], {
    ...scope,
    setting: { ...scope.setting, allowsVariables: true },
    bound: new Map([...scope.bound].filter(([name]) => !variables.includes(name))),
    integratingOver: undefined,
    argumentOf: undefined,
  });
  const [position, time] = args.length === 4 ? args.slice(2).map((n) => resolve(n, scope)) : impliedPoint(scope, atom);
  const axis = atom.text === "Dt" ? "time" : "space";
  return { type: "partial", axis, operand, order: resolveOrder(scope, atom, args[1]), position, time };
}

function literalValue(node: Expression): number {
  if (node.type === "negate") return -literalValue(node.operand);
  if (node.type === "binary" && node.operator === "^") return literalValue(node.left) ** literalValue(node.right);
  return node.type === "number" ? Number(node.text) : Number.NaN;
}

function resolveRange(scope: Scope, atom: Atom, type: RangeNode["type"], args: Arguments): Expression {
  const index = args.length === 4 ? plainNameAt(scope, args[1]) : undefined;
  if (!index) throw misuse(scope, atom, type);
  const role = scope.declarations.roles.get(index.text);
  if (isReserved(index.text) || role === "unknown" || role === "varying") {
    throw faultAt(scope, index, `"${index.text}" is taken, and cannot be the variable of this ${type}.`);
  }
  const isIntegral = type === "integral";
  const setting = isIntegral ? scope.setting : { ...scope.setting, what: `a ${type}'s bound`, allowsUnknowns: false };
  const [from, to] = args.slice(2).map((arg) => resolve(arg, { ...scope, setting }));
  const repeats = scope.repeats * (isIntegral ? 1 : Math.max(1, literalValue(to) - literalValue(from) + 1 || 1));
  if (repeats > limits.maxSumTerms) {
    throw faultAt(scope, atom, `this ${type} has more terms than the limit of ${limits.maxSumTerms}.`);
  }
  // No formula can spell "#", so the new name captures nothing.
  const variable = `${index.text}#${++scope.declarations.used.boundVariables}`;
  const bound = new Map(scope.bound).set(index.text, { type: "variable", name: variable });
  const integratingOver = isIntegral ? index.text : scope.integratingOver;
  return { type, body: resolve(args[0], { ...scope, bound, integratingOver, repeats }), variable, from, to };
}

export function resolveCall(scope: Scope, atom: Atom, args: Arguments): Expression {
  const role = scope.declarations.roles.get(atom.text);
  if (role === "unknown") return resolveUnknown(scope, atom, args);
  const name = functionAliases.get(atom.text) ?? atom.text;
  if (name === "D" || name === "DRL") return resolveDerivative(scope, atom, args);
  if (name === "Dt" || name === "Dx") return resolvePartial(scope, atom, args);
  if (name === "integral" || name === "sum" || name === "product") return resolveRange(scope, atom, name, args);
  const values = (isRightCount: boolean, depth = scope.depth): Expression[] => {
    if (!isRightCount) throw misuse(scope, atom, name);
    return args.map((arg) => resolve(arg, { ...scope, depth }));
  };
  if (name === "mittagLeffler") return { type: "call", name, args: values(args.length === 3) };
  if (name === "min" || name === "max") {
    return values(args.length >= 2, scope.depth + args.length).reduce((a, b) => ({ type: "call", name, args: [a, b] }));
  }
  const unary = unaryFunctions.find((candidate) => candidate === name);
  if (unary && !writtenText(scope, atom).startsWith("γ")) {
    return { type: "call", name: unary, args: values(args.length === 1) };
  }
  if (unary) throw faultAt(scope, atom, '"γ" is not defined. The gamma function is written gamma or Γ.');
  throw role
    ? faultAt(scope, atom, `"${atom.text}" is not a function, and takes no arguments.`)
    : unboundName(scope, atom);
}
