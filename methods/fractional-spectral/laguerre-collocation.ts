/**
 * Laguerre-Gauss collocation (Bhrawy et al. 2014 for fractional pantograph equations; Baleanu, Bhrawy and Taha 2013,
 * two papers, for nonlinear ones).
 *
 * A fractional derivative is its Laguerre expansion cut off at degree N, so even a polynomial solution is not returned
 * exactly. The equation holds at N - m + 1 nodes and the m conditions take the other rows. A delayed argument reads
 * the polynomial itself, so a history is declined. Newton's method starts from the Taylor polynomial of the initial values.
 *
 * The nodes reach to about 4 N / beta whatever the domain. The equation's formula is used there, and the problem is
 * declined if that fails. No rate is promised.
 */
import { defineSolver } from "../../harness/solver.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { gaussLaguerre } from "../../numerics/quadrature/gauss.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { handles } from "../../problems/traits.ts";
import { collocate, collocationFeatures } from "../spectral/collocation.ts";
import { LaguerreSpace } from "./laguerre-space.ts";
import { laguerreAlpha, laguerreBeta, matrixDegree } from "./options.ts";
import { solutionIn, truncatedDerivatives } from "./orthogonal-space.ts";

export default defineSolver({
  id: "laguerre-collocation",
  title: "Laguerre-Gauss collocation",
  source: ["bhrawy-2014", "baleanu-2013-laguerre", "baleanu-2013-modified-laguerre"],
  limits:
    "It works on the half line. The error stalls or grows with N if the solution, continued there, is singular, " +
    "rough or outgrows exp(beta t / 2); it falls very slowly if the solution starts like t^nu; and it is " +
    "magnified by up to exp(beta t / 2) along a long domain. On a nonlinear equation the polynomial is huge at " +
    "the far nodes, so Newton's method often fails or finds a spurious root, in any precision.",
  options: {
    N: matrixDegree,
    alpha: laguerreAlpha,
    beta: laguerreBeta,
    nodes: {
      enum: ["smallest", "reduced"],
      default: "smallest",
      description: "With m conditions: the N - m + 1 smallest zeros of L_(N+1), or all zeros of L_(N-m+1)",
    },
  },
  sweep: { N: [4, 6, 8, 12, 16, 22] },
  multiplePrecision: true,
  supports: (problem) => handles(problem, [...collocationFeatures, "fractional"]),
  solve(problem, { N, alpha, beta, nodes }) {
    const A = problem.arithmetic;
    const space = new LaguerreSpace(problem, N, A.from(alpha), A.from(beta));
    const { coefficients } = collocate(problem, {
      ...truncatedDerivatives(problem, space),
      nodes(count) {
        const zeros = gaussLaguerre(A, nodes === "smallest" ? N + 1 : count, space.alpha).nodes;
        const points = zeros.slice(0, count).map((x) => space.place(x));
        requireEquationsAt(problem, points);
        return points;
      },
      start: () => taylorStart(problem, space),
    });
    return solutionIn(A, space, coefficients);
  },
});

/** Declines equations that, for some fixed values of their terms, are finite in the domain but not at a node beyond it. */
function requireEquationsAt<T>({ arithmetic: A, equations, domain, variable }: Problem<T>, nodes: readonly T[]): void {
  const values = equations.terms.map(() => A.from(0.5));
  const places = equations.terms.flatMap((term) => (term.type === "point" ? [term.argument] : []));
  const isDefined = (t: T): boolean =>
    [...equations.formulas, ...places].every(({ at }) => Number.isFinite(A.toNumber(at(t, values))));
  const failing = nodes.find((t) => A.compare(t, domain[1]) > 0 && !isDefined(t));
  if (failing === undefined || !isDefined(A.div(A.add(domain[0], domain[1]), A.from(2)))) return;
  const place = Number(A.toNumber(failing).toPrecision(4));
  throw new Unsupported(`the equation has no finite value at the node ${variable} = ${place}, beyond the domain`);
}

/** Zero if the conditions are no initial values. */
function taylorStart<T>(problem: Problem<T>, space: LaguerreSpace<T>): T[] {
  try {
    return initialValues(problem).flatMap((derivatives) => space.taylorPolynomial(derivatives));
  } catch (error) {
    if (error instanceof Unsupported) return problem.unknowns.flatMap(() => space.taylorPolynomial([]));
    throw error;
  }
}
