/**
 * Collocation with the Legendre operational matrix: what Ahmadian, Suleiman and Salahshour (2013) use in place of
 * `jacobi-tau` on a nonlinear equation.
 *
 * A fractional derivative is its Legendre expansion cut off at degree N. The equation holds at the first N - m + 1 of the
 * N + 1 Gauss-Legendre nodes, as the paper's text says (its one example lists the first, second and fourth of four), and
 * the m conditions take the other rows.
 */
import { defineSolver } from "../../harness/solver.ts";
import { jacobiZeros, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { collocate } from "../spectral/collocation.ts";
import { JacobiSpace } from "./jacobi-space.ts";
import { geometricAtWholeOrders, matrixDegree, matrixSweep } from "./options.ts";
import { solutionIn, truncatedDerivatives } from "./orthogonal-space.ts";
import { tauFeatures } from "./tau.ts";

export default defineSolver({
  id: "legendre-matrix-collocation",
  title: "Legendre operational-matrix collocation",
  source: ["ahmadian-2013-legendre"],
  limits:
    "The paper's nodes are unstable: nothing holds the right end, and the error of a t^nu start is magnified " +
    "there. It then grows with N for nu up to about 1/2, and likewise at higher orders. The option nodes = last, " +
    "which is not the paper's, gives up the nodes next to the conditions instead.",
  options: {
    N: matrixDegree,
    nodes: { enum: ["first", "last"], default: "first", description: "Which of the N + 1 Gauss nodes are kept" },
  },
  sweep: { N: matrixSweep },
  convergence: geometricAtWholeOrders,
  multiplePrecision: true,
  supports: (problem) => handles(problem, [...tauFeatures, "nonlinear", "variable-coefficients"]),
  solve(problem, { N, nodes: kept }) {
    const { arithmetic: A, domain } = problem;
    const space = new JacobiSpace(problem, N);
    const ascending = mapNodes(A, jacobiZeros(A, N + 1, A.zero, A.zero), domain);
    const nodes = kept === "first" ? ascending : ascending.toReversed();
    return solutionIn(A, space, collocate(problem, { ...truncatedDerivatives(problem, space), nodes }).coefficients);
  },
});
