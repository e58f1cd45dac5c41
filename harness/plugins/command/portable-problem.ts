/** A problem as JSON whose formulas Python, Octave and Julia can all evaluate. They hold none of the user's text. */
import { Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { evaluateConstant } from "../../../problems/compile.ts";
import type { Expression } from "../../../problems/expression.ts";
import type { Problem } from "../../../problems/problem.ts";
import { isConstant } from "../../../problems/symbolic/shape.ts";
import type { TermSystem } from "../../../problems/terms.ts";

function spell(node: Expression): string {
  if (isConstant(node)) {
    const value = evaluateConstant(float64, node);
    if (!Number.isFinite(value)) throw new Unsupported("the problem holds a constant with no finite value");
    // With an exponent, no language takes it for an integer.
    return `(${value.toExponential()})`;
  }
  switch (node.type) {
    case "variable":
      return "t";
    case "term":
      return `v${node.index}`;
    case "negate":
      return `(-${spell(node.operand)})`;
    case "binary":
      return node.operator === "^"
        ? `pow(${spell(node.left)}, ${spell(node.right)})`
        : `(${spell(node.left)} ${node.operator} ${spell(node.right)})`;
    case "call":
      return `${node.name}(${node.args.map(spell).join(", ")})`;
    case "conditional":
      return `choose(${[node.condition, node.ifTrue, node.ifFalse].map(spell).join(", ")})`;
    default:
      throw new Unsupported(`the command protocol cannot carry the problem's ${node.type}`);
  }
}

function portableSystem({ terms, formulas }: TermSystem): object {
  return {
    terms: terms.map((term) => {
      if (term.type !== "point") throw new Unsupported("the command protocol cannot carry an integral of the solution");
      return { unknown: term.unknown, order: term.order, sense: term.sense, argument: spell(term.argument.expression) };
    }),
    formulas: formulas.map(({ expression, partials }) => ({
      value: spell(expression),
      partials: partials.map((partial) => ({ term: partial.term, value: spell(partial.expression) })),
    })),
  };
}

const spelt = new WeakMap<Problem, string>();

/** JSON text. Like compiling, it is made once a problem and is no part of a solve. */
export function portableProblem(problem: Problem): string {
  const known = spelt.get(problem);
  if (known !== undefined) return known;
  const { domain, halfLine, unknowns, traits, statement } = problem;
  const text = JSON.stringify({
    domain,
    halfLine,
    orders: traits.orders,
    features: [...traits.features],
    equations: portableSystem(problem.equations),
    conditions: portableSystem(problem.conditions),
    history: unknowns.map((_, i) => statement.history?.[i]).map((past) => (past ? spell(past) : null)),
    impulses: problem.impulses.map(({ at, jumps }) => ({ at, jumps: portableSystem(jumps) })),
  });
  spelt.set(problem, text);
  return text;
}
