/** Reads a solution on the harness's behalf: checks what it returns, and finds the derivatives it does not offer. */

import { fractionalDerivative, powerOverGamma } from "../../../numerics/derivatives/fractional-derivative.ts";
import { numericalDerivative } from "../../../numerics/derivatives/numerical-derivative.ts";
import { closedForm, type Estimate, times, total } from "../../../numerics/estimate.ts";
import { Diverged } from "../../../numerics/failures.ts";
import { distance } from "../../../numerics/magnitudes.ts";
import { pieceAround } from "../../../numerics/quadrature/panels.ts";
import type { Problem } from "../../../problems/problem.ts";
import type { PointTerm } from "../../../problems/terms.ts";
import type { Solution } from "../../solver.ts";
import { checkedPoints, checkedValues, innerBreakpoints, requireFunction } from "../checked-values.ts";
import { ContractBreach } from "../kind.ts";

export class SolutionReader<T> {
  readonly problem: Problem<T>;
  readonly solution: Solution<T>;
  /** The solution's breakpoints and mesh, and the impulses: ascending, and strictly inside the domain. */
  readonly breakpoints: readonly T[];
  /** For each unknown, those of its derivatives at the left end that have been asked for. */
  readonly #leftEnd: Estimate<T>[][] = [];

  constructor(problem: Problem<T>, solution: Solution<T>) {
    requireFunction(solution, "at");
    const { arithmetic: A, domain, impulses } = problem;
    const declared = checkedPoints(A, [solution.breakpoints, solution.mesh], "breakpoints and mesh");
    this.problem = problem;
    this.solution = solution;
    this.breakpoints = innerBreakpoints(A, domain, [...declared, ...impulses.map(({ at }) => at)]);
  }

  /** Possibly not finite, as outside the domain. */
  at(t: T): T[] {
    return checkedValues(this.problem.arithmetic, this.solution.at(t), this.problem.unknowns.length, "at");
  }

  /** Throws `Diverged` unless every value is finite. */
  finiteAtEach(points: readonly T[]): T[][] {
    const { arithmetic: A, unknowns, variable } = this.problem;
    const offered = this.solution.atEach?.(points);
    if (offered && points.length > 0) this.#requireAgreement(points[points.length >> 1], offered[points.length >> 1]);
    return points.map((t, n) => {
      const values = offered ? checkedValues(A, offered[n], unknowns.length, "each entry of atEach") : this.at(t);
      for (let i = 0; i < values.length; i++) {
        const value = A.toNumber(values[i]);
        if (Number.isFinite(value)) continue;
        const what = Number.isNaN(value) ? "not a number" : "infinite";
        throw new Diverged(`${unknowns[i]} is ${what} at ${variable} = ${Number(A.toNumber(t).toPrecision(6))}`);
      }
      return values;
    });
  }

  /** Errors come from `atEach` and residuals from `at`, so they must be one function. */
  #requireAgreement(t: T, offered: ArrayLike<T>): void {
    const { arithmetic: A, unknowns } = this.problem;
    const together = checkedValues(A, offered, unknowns.length, "each entry of atEach").map(A.toNumber);
    const alone = this.at(t).map(A.toNumber);
    if (alone.some((value, i) => Math.abs(value - together[i]) > 1e-6 * Math.abs(value) + 1e-12)) {
      throw new ContractBreach(`at gives ${alone} and atEach gives ${together} for ${A.toNumber(t)}`);
    }
  }

  /** y(t+), extrapolated from two points far enough to the right for any solver to tell them from t. */
  rightLimit(t: T): T[] {
    const { arithmetic: A, domain } = this.problem;
    const step = A.mul(A.sub(domain[1], domain[0]), A.from(Math.sqrt(A.epsilon) / 8));
    const [near, far] = [this.at(A.add(t, step)), this.at(A.add(t, A.add(step, step)))];
    return near.map((value, i) => A.sub(A.add(value, value), far[i]));
  }

  /** The term's derivative of its unknown at t. */
  derivative(term: PointTerm<T>, t: T): Estimate<T> {
    return Number.isInteger(term.order) ? this.wholeDerivative(term.unknown, term.order, t) : this.#fractional(term, t);
  }

  wholeDerivative(unknown: number, order: number, t: T): Estimate<T> {
    if (order === 0) return { value: this.at(t)[unknown], noise: 0 };
    const { arithmetic: A, unknowns } = this.problem;
    const offered = this.solution.derivative?.(t, order);
    if (offered !== undefined)
      return { value: checkedValues(A, offered, unknowns.length, "derivative")[unknown], noise: 0 };
    return numericalDerivative(
      A,
      (s) => this.at(s)[unknown],
      order,
      t,
      pieceAround(A, this.problem.domain, this.breakpoints, t),
    );
  }

  #fractional(term: PointTerm<T>, t: T): Estimate<T> {
    const { arithmetic: A, unknowns, domain, impulses } = this.problem;
    const { unknown, preciseOrder: order, sense } = term;
    const offered = sense === "caputo" ? this.solution.caputo?.(t, order) : undefined;
    if (offered !== undefined)
      return { value: checkedValues(A, offered, unknowns.length, "caputo")[unknown], noise: 0 };
    const whole = Math.floor(term.order);
    const needsSlopes = sense === "caputo" && whole > 0 && impulses.length === 0;
    if (!needsSlopes || this.solution.derivative?.(t, whole) !== undefined) return this.#byQuadrature(term, t);

    // Numerical derivatives are poor near a start like t^nu. The Riemann-Liouville derivative needs none there,
    // and Caputo's is that less the derivative of the Taylor polynomial at the left end.
    const taylorTerms = Array.from({ length: whole + 1 }, (_, k) =>
      times(A, this.#atLeftEnd(unknown, k), A.neg(powerOverGamma(A, A.sub(A.from(k), order), A.sub(t, domain[0])))),
    );
    return total(A, [this.#byQuadrature({ ...term, sense: "riemann-liouville" }, t), ...taylorTerms]);
  }

  #atLeftEnd(unknown: number, order: number): Estimate<T> {
    const { arithmetic: A, domain } = this.problem;
    this.#leftEnd[unknown] ??= [closedForm(A, this.at(domain[0])[unknown])];
    this.#leftEnd[unknown][order] ??= this.wholeDerivative(unknown, order, domain[0]);
    return this.#leftEnd[unknown][order];
  }

  #byQuadrature(term: PointTerm<T>, t: T): Estimate<T> {
    const { arithmetic: A, domain } = this.problem;
    const { unknown, preciseOrder: order, sense } = term;
    // An error in derivative k enters like width^(k - order), over a last panel of about this width.
    const width = distance(A, t, domain[0]) / 16;
    let inherited = 0;
    const y = (s: T, wholeOrder: number): T => {
      const { value, noise } = this.wholeDerivative(unknown, wholeOrder, s);
      if (noise > 0) inherited = Math.max(inherited, 4 * noise * width ** (wholeOrder - term.order));
      return wholeOrder === 0 && sense === "caputo" ? A.sub(value, this.#jumpsBefore(s, unknown)) : value;
    };
    const operator = { order, sense, from: domain[0], breakpoints: this.breakpoints };
    const { value, noise } = fractionalDerivative(A, y, operator, t);
    return { value, noise: noise + inherited };
  }

  /** The Caputo derivative integrates y' between impulses, so their jumps are no part of it. */
  #jumpsBefore(t: T, unknown: number): T {
    const { arithmetic: A, impulses } = this.problem;
    return impulses
      .filter(({ at }) => A.compare(at, t) < 0)
      .reduce((sum, { at }) => A.add(sum, A.sub(this.rightLimit(at)[unknown], this.at(at)[unknown])), A.zero);
  }
}
