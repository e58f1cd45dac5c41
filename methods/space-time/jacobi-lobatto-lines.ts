/**
 * Jacobi-Gauss-Lobatto collocation in space and an implicit Runge-Kutta method in time, for u_t = F(x, t, u, u_x, u_xx)
 * and coupled systems of that form with Dirichlet values (doi 10.1155/2013/760542 and 10.1155/2013/176730).
 *
 * The papers get the Jacobi coefficients from Lobatto sums divided by the continuous norms. That makes the one of
 * degree N too large by the factor 2 + (alpha + beta + 1)/N, so their polynomial misses its own nodal values and the
 * boundary data by a multiple of P_N. `topMode=interpolating` repairs it. They name a four-stage A-stable method, but
 * neither its tableau nor its step: this is Gauss's.
 */
import { defineSolver, type FieldSolution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { jacobiBasis } from "../../numerics/polynomials/families.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";
import { lobattoNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { firstObjection, isDirichlet } from "./dirichlet.ts";
import { gaussCollocation } from "./gauss-collocation.ts";
import { Lines } from "./lines.ts";

const exponent = { type: "number", exclusiveMinimum: -1, maximum: 10, default: 0 } as const;

interface Expansion {
  readonly N: number;
  readonly alpha: number;
  readonly beta: number;
  readonly topMode: "printed" | "interpolating";
}

/** The nodes, and the polynomials that multiply the nodal values: cardinal ones, plus the surplus of the top mode. */
function nodalBasis(
  { N, alpha, beta, topMode }: Expansion,
  space: Interval<number>,
): { nodes: number[]; basis: Basis<number> } {
  const reference = lobattoNodes(float64, N + 1, alpha, beta);
  const nodes = mapNodes(float64, reference, space);
  const cardinal = lagrangeBasis(float64, nodes);
  if (topMode === "interpolating") return { nodes, basis: cardinal };
  // A polynomial's coefficient of P_N is the ratio of their N-th derivatives.
  const top = jacobiBasis(float64, N, alpha, beta, [-1, 1]).at(0, N)[N];
  const surplus = lagrangeBasis(float64, reference)
    .at(0, N)
    .map((own) => ((1 + (alpha + beta + 1) / N) * own) / top);
  const jacobi = jacobiBasis(float64, N, alpha, beta, space);
  const at = (x: number, order: number): number[] => {
    const values = cardinal.at(x, order);
    float64.addScaled(values, jacobi.at(x, order)[N], surplus);
    return values;
  };
  return { nodes, basis: { size: N + 1, at } };
}

export default defineSolver({
  id: "jacobi-lobatto-lines",
  title: "Jacobi-Lobatto method of lines",
  kind: "field",
  source: ["doha-2013", "bhrawy-2013-fisher"],
  options: {
    N: { type: "integer", minimum: 2, maximum: 80, default: 8, description: "The degree in space" },
    alpha: { ...exponent, description: "The Jacobi exponent at the right end" },
    beta: { ...exponent, description: "The Jacobi exponent at the left end" },
    topMode: {
      enum: ["printed", "interpolating"],
      default: "printed",
      description: "The coefficient of degree N: as the papers compute it, or the interpolant's",
    },
    steps: { type: "integer", minimum: 1, maximum: 20_000, default: 200, description: "Equal steps in time" },
  },
  sweep: { N: [4, 6, 8, 10, 12, 16] },
  convergence: "geometric",
  supports: (problem) =>
    firstObjection(
      () => handles(problem, ["system", "nonlinear", "variable-coefficients", "non-smooth", "boundary-values"]),
      () => isDirichlet(problem),
    ),
  solve(problem, options): FieldSolution {
    const { nodes, basis } = nodalBasis(options, problem.space);
    const lines = new Lines(problem, nodes, basis);
    const pieces = gaussCollocation(lines, lines.start, problem.domain, options.steps);
    const interior = pieces.solution();
    const combined = (x: number, t: number, order: number): number[] => {
      const weights = basis.at(x, order);
      return lines.nodalValues(t, Array.from(interior.at(t))).map((values) => float64.dot(weights, values));
    };
    return {
      at: (x, t) => combined(x, t, 0),
      derivative: (x, t, { axis, order }) =>
        axis === "space" && Number.isInteger(order) ? combined(x, t, order) : undefined,
      mesh: { t: pieces.mesh },
    };
  },
});
