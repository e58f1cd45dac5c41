import type { ConditionalNode, MathNode } from "mathjs";
import { type Atom, atomOf, type Formula, mathjs } from "./formula.ts";
import { functionAliases, type Vocabulary } from "./names.ts";
import { bracketed, functionTex, isTall, nameTex, numberTex } from "./tex-symbols.ts";

interface Style {
  readonly formula: Formula;
  readonly vocabulary: Vocabulary;
  /** In an exponent or an argument a short quotient takes a slash. */
  readonly isCompact: boolean;
}

/** How tightly a construct holds together. It is bracketed where its place asks for more. */
export const binding = { comparison: 0, sum: 1, product: 2, fraction: 3, power: 4, atom: 5 } as const;

const signs: Readonly<Record<string, string>> = {
  add: "+",
  subtract: "-",
  smaller: "<",
  smallerEq: "\\le",
  larger: ">",
  largerEq: "\\ge",
  equal: "=",
  unequal: "\\ne",
};

/** The writer's brackets are dropped, and put back where they are needed. */
function bare(node: MathNode): MathNode {
  return mathjs().isParenthesisNode(node) ? bare(node.content) : node;
}

/** The operation or function at the top of a node, or "". */
function headOf(wrapped: MathNode, { formula }: Style): string {
  const node = bare(wrapped);
  if (mathjs().isOperatorNode(node)) return node.fn;
  if (!mathjs().isFunctionNode(node)) return "";
  const { text } = atomOf(formula, node.fn);
  return `${functionAliases.get(text) ?? text}()`;
}

function bindingOf(node: MathNode, tex: string, style: Style): number {
  const head = headOf(node, style);
  if (head === "add" || head === "subtract") return binding.sum;
  if (Object.hasOwn(signs, head) || mathjs().isRelationalNode(bare(node))) return binding.comparison;
  if (tex.startsWith("-") || tex.startsWith("\\begin")) return binding.sum;
  if (head === "divide") return tex.startsWith("\\frac") ? binding.fraction : binding.product;
  if (["multiply", "integral()", "sum()", "product()"].includes(head)) return binding.product;
  if (["D()", "DRL()", "Dt()", "Dx()"].includes(head)) return binding.fraction;
  const isScientific = mathjs().isSymbolNode(bare(node)) && tex.includes("10^");
  if (isScientific) return binding.product;
  return head === "pow" || head === "exp()" ? binding.power : binding.atom;
}

function tex(node: MathNode, style: Style, isCompact = false): string {
  return bare(node).toTex({ handler: (part: MathNode) => nodeTex(part, { ...style, isCompact }) });
}

function operand(node: MathNode, style: Style, needed: number, isCompact = false): string {
  const text = tex(node, style, isCompact);
  return bindingOf(node, text, style) < needed ? bracketed(text) : text;
}

/** Whether the TeX opens with a minus that applies to all of it, and so can stand before a product or quotient. */
function isNegated(node: MathNode, text: string, style: Style): boolean {
  return text.startsWith("-") && ["unaryMinus", "multiply", "divide"].includes(headOf(node, style));
}

function firstFactor(node: MathNode, style: Style): string {
  const text = tex(node, style);
  const holds = isNegated(node, text, style) || bindingOf(node, text, style) >= binding.product;
  return holds && !endsInSum(node, style) ? text : bracketed(text);
}

function endsInSum(wrapped: MathNode, style: Style): boolean {
  const [node, head] = [bare(wrapped), headOf(wrapped, style)];
  if (head === "sum()" || head === "product()") return true;
  const isOpenEnded = mathjs().isOperatorNode(node) && (head === "multiply" || head === "unaryMinus");
  return isOpenEnded && endsInSum(node.args[node.args.length - 1], style);
}

function productTex(left: MathNode, right: MathNode, style: Style): string {
  const first = firstFactor(left, style);
  const second = operand(right, style, binding.product);
  const joinsNumbers = /^\d/.test(second) || (/\d$/.test(first) && second.startsWith("\\frac"));
  const looksLikeCall = /^(\\left)?\(/.test(second) && endsInBareUnknown(left, style);
  return `${first} ${joinsNumbers || looksLikeCall ? "\\cdot" : "\\,"} ${second}`;
}

function endsInBareUnknown(wrapped: MathNode, style: Style): boolean {
  const node = bare(wrapped);
  if (mathjs().isSymbolNode(node)) return style.vocabulary.roles.get(atomOf(style.formula, node).text) === "unknown";
  if (!mathjs().isOperatorNode(node)) return false;
  return endsInBareUnknown(node.args[node.fn === "pow" ? 0 : node.args.length - 1], style);
}

function quotientTex(top: MathNode, bottom: MathNode, style: Style): string {
  const dividend = bare(top);
  if (mathjs().isOperatorNode(dividend) && dividend.fn === "unaryMinus") {
    const quotient = quotientTex(dividend.args[0], bottom, style);
    return `-${quotient.startsWith("-") ? bracketed(quotient) : quotient}`;
  }
  const [numerator, denominator] = [tex(top, style), tex(bottom, style)];
  const sign = isNegated(top, numerator, style) ? "-" : "";
  const isTerm = sign !== "" || bindingOf(top, numerator, style) >= binding.product;
  const isShort = isTerm && !isTall(numerator) && bindingOf(bottom, denominator, style) >= binding.power;
  if (style.isCompact && isShort) return `${numerator}/${denominator}`;
  return `${sign}\\frac{${numerator.slice(sign.length)}}{${denominator}}`;
}

function powerTex(base: MathNode, exponent: MathNode, style: Style): string {
  const [text, power] = [operand(base, style, binding.atom), tex(exponent, style, true)];
  const [, name, argument] =
    /^(\\(?:sin|cos|tan|sec|csc|cot)h?|\\operatorname\{..ch\})(\(.*|\\left.*)$/.exec(text) ?? [];
  if (name && /^\d+$/.test(power)) return `${name}^{${power}}${argument}`;
  return `${text.endsWith("'") || /\^\{\(\d+\)\}$/.test(text) ? bracketed(text) : text}^{${power}}`;
}

function operatorTex(name: string, [left, right]: readonly MathNode[], style: Style): string {
  if (name === "unaryMinus") return `-${operand(left, style, binding.product, style.isCompact)}`;
  if (name === "multiply") return productTex(left, right, style);
  if (name === "divide") return quotientTex(left, right, style);
  if (name === "pow") return powerTex(left, right, style);
  const first = operand(left, style, binding.sum, style.isCompact);
  const isSum = name === "add" || name === "subtract";
  return `${first} ${signs[name]} ${operand(right, style, isSum ? binding.product : binding.sum, style.isCompact)}`;
}

function casesTex(conditional: ConditionalNode, style: Style): string {
  const rows: string[] = [];
  let node: MathNode = conditional;
  for (; mathjs().isConditionalNode(node); node = bare(node.falseExpr)) {
    rows.push(`${tex(node.trueExpr, style)}, & ${tex(node.condition, style, true)}`);
  }
  return `\\begin{cases} ${[...rows, `${tex(node, style)}, & \\text{otherwise}`].join(" \\\\ ")} \\end{cases}`;
}

function withOrder(name: string, order: number): string {
  return order > 3 ? `${name}^{(${order})}` : name + "'".repeat(order);
}

function symbolTex({ kind, text, primes }: Atom, { vocabulary }: Style): string {
  if (kind === "number") return numberTex(text);
  const point = vocabulary.roles.get(text) === "varying" ? `(${vocabulary.variables.map(nameTex).join(", ")})` : "";
  return withOrder(nameTex(text), primes) + point;
}

function argumentsTex(args: readonly MathNode[], style: Style): string {
  return args.length === 0 ? "" : bracketed(args.map((arg) => tex(arg, style, true)).join(", "));
}

function derivativeTex(name: string, [unknown, orderNode, ...point]: readonly MathNode[], style: Style): string {
  const [y, order] = [tex(unknown, style), tex(orderNode, style, true)];
  if (/^\d+$/.test(order)) return withOrder(y, Number(order)) + argumentsTex(point, style);
  return `{}^{\\mathrm{${name === "D" ? "C" : "RL"}}}\\!D^{${order}} ${y}${argumentsTex(point, style)}`;
}

function partialTex(name: string, [subject, orderNode, ...point]: readonly MathNode[], style: Style): string {
  const [x, t] = style.vocabulary.variables.map(nameTex);
  const order = tex(orderNode, style, true);
  const power = order === "1" ? "" : `^{${order}}`;
  const operator = (top: string): string =>
    `\\frac{\\partial${power} ${top}}{\\partial {${name === "Dt" ? t : x}}${power}}`;
  const at = argumentsTex(point, style);
  const isAtOwnVariables = at === "" || at === `(${x}, ${t})`;
  const applied = mathjs().isSymbolNode(subject)
    ? operator(tex(subject, style))
    : operator("") + bracketed(tex(subject, style));
  if (isAtOwnVariables) return applied;
  return mathjs().isSymbolNode(subject) ? applied + at : `\\left. ${applied} \\right|_{${at}}`;
}

function rangeTex(name: string, [body, index, ...ends]: readonly MathNode[], style: Style): string {
  const [from, to] = ends.map((end) => tex(end, style, true));
  const [term, variable] = [operand(body, style, binding.product), tex(index, style)];
  if (name === "integral") return `\\int_{${from}}^{${to}} ${term} \\, \\mathrm{d}${variable}`;
  return `\\${name === "sum" ? "sum" : "prod"}_{${variable} = ${from}}^{${to}} ${term}`;
}

function callTex(atom: Atom, args: readonly MathNode[], style: Style): string {
  const role = style.vocabulary.roles.get(atom.text);
  if (role === "unknown" || (role === "varying" && atom.text !== "D")) {
    return withOrder(nameTex(atom.text), atom.primes) + argumentsTex(args, style);
  }
  const name = functionAliases.get(atom.text) ?? atom.text;
  if (name === "D" || name === "DRL")
    return args.length > 1 ? derivativeTex(name, args, style) : symbolTex(atom, style);
  if (name === "Dt" || name === "Dx") return partialTex(name, args, style);
  if (name === "integral" || name === "sum" || name === "product") return rangeTex(name, args, style);
  if (name === "sqrt") return `\\sqrt{${tex(args[0], style, style.isCompact)}}`;
  if (name === "abs") return `\\left| ${tex(args[0], style, true)} \\right|`;
  if (name === "floor") return `\\left\\lfloor ${tex(args[0], style, true)} \\right\\rfloor`;
  if (name === "mittagLeffler") {
    const [a, b] = args.slice(0, 2).map((arg) => tex(arg, style, true));
    return `E_{${a},${b}}${argumentsTex(args.slice(2), style)}`;
  }
  if (name !== "exp") return functionTex(name) + argumentsTex(args, style);
  const exponent = tex(args[0], style, true);
  const isPlain = !exponent.includes("\\frac") && !style.vocabulary.roles.has("e");
  return isPlain ? `e^{${exponent}}` : `\\exp${bracketed(exponent)}`;
}

/** The handler that mathjs calls for each node. */
function nodeTex(node: MathNode, style: Style): string | undefined {
  const math = mathjs();
  if (math.isSymbolNode(node)) return symbolTex(atomOf(style.formula, node), style);
  if (math.isFunctionNode(node)) return callTex(atomOf(style.formula, node.fn), node.args, style);
  if (math.isOperatorNode(node)) return operatorTex(node.fn, node.args, style);
  if (math.isConditionalNode(node)) return casesTex(node, style);
  if (!math.isRelationalNode(node)) return undefined;
  const [first, ...rest] = node.params.map((part) => operand(part, style, binding.sum, style.isCompact));
  return [first, ...rest.map((part, i) => `${signs[node.conditionals[i]]} ${part}`)].join(" ");
}

/** The TeX of a valid formula, bracketed if it binds less tightly than `needed`. */
export function formulaTex(formula: Formula, vocabulary: Vocabulary, needed: number = binding.sum): string {
  return operand(formula.root, { formula, vocabulary, isCompact: false }, needed);
}
