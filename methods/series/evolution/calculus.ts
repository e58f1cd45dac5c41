/** The operations of a recurrence on sums X_1(x) t^(q_1) + X_2(x) t^(q_2) + ..., however the X are held. */
import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { Unsupported } from "../../../numerics/failures.ts";
import { type Expression, involvesUnknown } from "../../../problems/expression.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import type { Derivative, FieldTerm } from "../../../problems/field/field-terms.ts";
import { negate, number, one, power } from "../../../problems/symbolic/build.ts";
import type { Evolution } from "./evolution-form.ts";
import { type Expander, expand, smallWholeExponent } from "./expansion.ts";
import type { Space } from "./spaces.ts";
import { integrated, type Meter, mapCoefficients, type Ring, type SparseSum, sparseSums } from "./sparse-sums.ts";

/** One sum an unknown. */
export type Component<T, X> = readonly SparseSum<T, X>[];

/** A power series in the homotopy parameter p, as the function from n to the coefficient of p^n. */
type Graded<T, X> = (n: number) => SparseSum<T, X>;

function remembered<T, X>(coefficient: Graded<T, X>): Graded<T, X> {
  const known: SparseSum<T, X>[] = [];
  return (n) => {
    known[n] ??= coefficient(n);
    return known[n];
  };
}

export class Calculus<T, X> {
  readonly space: Space<T, X>;
  readonly sums: Ring<T, SparseSum<T, X>>;
  readonly #A: Arithmetic<T>;
  readonly #terms: readonly FieldTerm<T>[];
  readonly #expander: Expander<T, X>;

  constructor(problem: FieldProblem<T>, space: Space<T, X>, meter: Meter) {
    const { arithmetic: A, variables } = problem;
    this.#A = A;
    this.#terms = problem.equations.terms;
    this.space = space;
    this.sums = sparseSums(A, space, meter);
    const expanded = new Map<Expression, SparseSum<T, X>>();
    this.#expander = {
      arithmetic: A,
      sums: this.sums,
      variable: variables.time,
      origin: problem.domain[0],
      constant: (tree) => {
        const sum = expanded.get(tree) ?? mapCoefficients(space, this.sums.one, () => space.known(tree));
        expanded.set(tree, sum);
        return sum;
      },
      raise: (coefficient) => (coefficient === space.one ? coefficient : undefined),
      otherwise() {
        throw new Unsupported(`needs coefficients and forcing that are finite sums of powers of ${variables.time}`);
      },
    };
  }

  known(tree: Expression): SparseSum<T, X> {
    return expand(this.#expander, tree);
  }

  /** The Riemann-Liouville integral in time, which is what a transform and its inverse come to. */
  integral(sum: SparseSum<T, X>, order: T): SparseSum<T, X> {
    return integrated(this.#A, this.space, sum, order);
  }

  /** The solution of Dt^nu u = 0 with the initial data. */
  initialPart({ data }: Evolution<T>): SparseSum<T, X> {
    return data.map((each) => this.integral(this.known(each.expression), each.preciseOrder)).reduce(this.sums.add);
  }

  inSpace(sum: SparseSum<T, X>, derivative: Derivative<T>): SparseSum<T, X> {
    if (derivative.order === 0) return sum;
    return mapCoefficients(this.space, sum, (f) => {
      const result = this.space.derivative(f, derivative);
      if (result !== undefined) return result;
      throw new Unsupported(
        `its series reaches a power that is too rough for a derivative of order ${derivative.order}`,
      );
    });
  }

  /** F(u), with nothing cut off. */
  applied(formula: Expression, u: Component<T, X>): SparseSum<T, X> {
    return this.polynomials(formula, () => u)(0);
  }

  /** Adomian's polynomials: the coefficients of F(u_0 + p u_1 + ...). The n-th reads the components up to n. */
  polynomials(formula: Expression, component: (n: number) => Component<T, X>): Graded<T, X> {
    const within = (terms: readonly FieldTerm<T>[], tree: Expression): Graded<T, X> => {
      const values = terms.map((term): Graded<T, X> => {
        if (term.type === "integral") throw new Unsupported("does not handle integrals of the solution");
        const operand: Graded<T, X> =
          term.type === "point"
            ? (n) => component(n)[term.unknown]
            : within(term.operand.terms, term.operand.formulas[0].expression);
        return remembered((n) => this.inSpace(operand(n), term));
      });
      return this.#graded(tree, values);
    };
    return within(this.#terms, formula);
  }

  #graded(node: Expression, terms: readonly Graded<T, X>[]): Graded<T, X> {
    const { sums } = this;
    const of = (tree: Expression): Graded<T, X> => this.#graded(tree, terms);
    if (!involvesUnknown(node)) return remembered((n) => (n === 0 ? this.known(node) : []));
    if (node.type === "term") return terms[node.index];
    if (node.type === "negate") {
      const operand = of(node.operand);
      return remembered((n) => sums.scale(operand(n), this.#A.neg(this.#A.one)));
    }
    if (node.type === "binary") {
      const { operator, left, right } = node;
      if (operator === "+" || operator === "-") {
        const [a, b] = [of(left), of(operator === "+" ? right : negate(right))];
        return remembered((n) => sums.add(a(n), b(n)));
      }
      if (operator === "*") return this.#product(of(left), of(right));
      if (operator === "/" && !involvesUnknown(right)) return this.#product(of(left), of(power(right, number(-1))));
      const count = operator === "^" ? smallWholeExponent(this.#A, right) : undefined;
      if (count === 0) return of(one);
      if (count !== undefined) return new Array(count).fill(of(left)).reduce((a, b) => this.#product(a, b));
    }
    throw new Unsupported("needs equations that are polynomials in the unknowns and their derivatives");
  }

  #product(a: Graded<T, X>, b: Graded<T, X>): Graded<T, X> {
    const { add, mul } = this.sums;
    return remembered((n) => Array.from({ length: n + 1 }, (_, k) => mul(a(k), b(n - k))).reduce(add));
  }
}
