/** The method of lines: the equations at the inner nodes, as a system in time for the values there. */
import { float64 } from "../../numerics/float64.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import type { FieldProblem } from "../../problems/field/field-problem.ts";
import type { FieldFormula, FieldPointTerm } from "../../problems/field/field-terms.ts";
import { type DirichletData, dirichletData, localTerms } from "./dirichlet.ts";
import type { ImplicitSystem } from "./gauss-collocation.ts";

const { zeros, dot, addScaled } = float64;

/** With m inner nodes, entry i m + n of y is unknown i at inner node n, and likewise for the equations. */
export class Lines implements ImplicitSystem {
  readonly start: readonly number[];
  readonly #inner: readonly number[];
  readonly #terms: readonly FieldPointTerm[];
  readonly #formulas: readonly FieldFormula[];
  readonly #data: readonly DirichletData[];
  /** By order from 1 and inner node: the weights of all nodal values in that derivative. */
  readonly #rows: readonly (readonly number[][])[];

  /** `basis` holds the function that multiplies each nodal value. The first and last nodes are the ends. */
  constructor(problem: FieldProblem, nodes: readonly number[], basis: Basis<number>) {
    this.#inner = nodes.slice(1, -1);
    this.#terms = localTerms(problem);
    this.#formulas = problem.equations.formulas;
    this.#data = dirichletData(problem);
    this.#rows = [1, 2].map((order) => this.#inner.map((x) => basis.at(x, order)));
    this.start = this.#data.flatMap(({ initial }) => this.#inner.map((x) => initial(x)));
  }

  /** For each unknown, its values at all nodes. */
  nodalValues(t: number, y: readonly number[]): number[][] {
    const count = this.#inner.length;
    return this.#data.map(({ left, right }, i) => {
      const values = zeros(count + 2);
      for (let n = 0; n < count; n++) values[n + 1] = y[i * count + n];
      values[0] = left(t);
      values[count + 1] = right(t);
      return values;
    });
  }

  residual(t: number, y: readonly number[], slope: readonly number[]): number[] {
    const count = this.#inner.length;
    const residual = zeros(y.length);
    const nodal = this.nodalValues(t, y);
    for (let n = 0; n < count; n++) {
      const values = this.#termsAt(n, nodal, slope);
      for (let i = 0; i < nodal.length; i++) residual[i * count + n] = this.#formulas[i].at(this.#inner[n], t, values);
    }
    return residual;
  }

  jacobians(t: number, y: readonly number[], slope: readonly number[]): { byValue: number[][]; bySlope: number[][] } {
    const count = this.#inner.length;
    const [byValue, bySlope] = [0, 1].map(() => y.map(() => zeros(y.length)));
    const nodal = this.nodalValues(t, y);
    for (const [n, x] of this.#inner.entries()) {
      const values = this.#termsAt(n, nodal, slope);
      for (const [i, { partials }] of this.#formulas.entries()) {
        for (const partial of partials) {
          const { unknown, axis, order } = this.#terms[partial.term];
          const [row, first, factor] = [i * count + n, unknown * count, partial.at(x, t, values)];
          if (axis === "time") bySlope[row][first + n] += factor;
          else if (order === 0) byValue[row][first + n] += factor;
          else addScaled(byValue[row], factor, this.#rows[order - 1][n].slice(1, -1), 0, first);
        }
      }
    }
    return { byValue, bySlope };
  }

  #termsAt(n: number, nodal: readonly number[][], slope: readonly number[]): number[] {
    return this.#terms.map(({ unknown, axis, order }) => {
      if (axis === "time") return slope[unknown * this.#inner.length + n];
      return order === 0 ? nodal[unknown][n + 1] : dot(this.#rows[order - 1][n], nodal[unknown]);
    });
  }
}
