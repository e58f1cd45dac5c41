/**
 * Fibonacci collocation for nonlinear pantograph systems (Cakmak and Alkan 2022).
 *
 * u_j = sum_{n=1..N+1} c_jn F_n(t), with F_1 = 1, F_2 = t, F_n = t F_(n-1) + F_(n-2). Equation j holds at
 * t_i = a + (b - a) i/N for i = 0..N-m_j, where m_j counts the conditions on u_j. The paper names no solver for the
 * algebraic system, which has several roots. Newton's method from the initial tangents finds the one in its tables.
 */
import { defineSolver } from "../../harness/solver.ts";
import { fibonacciBasis } from "../../numerics/polynomials/families.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { collocate, collocationFeatures } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";

export default defineSolver({
  id: "fibonacci-collocation",
  title: "Fibonacci collocation",
  source: ["cakmak-2022"],
  limits:
    "Its equally spaced nodes magnify rounding and any kink, more so where an argument leaves the domain. On a " +
    "nonlinear problem Newton's method may find a spurious root, which shows in the residual.",
  options: { N: degreeOption },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => handles(problem, collocationFeatures),
  solve(problem, { N }) {
    const { arithmetic: A, domain } = problem;
    return collocate(problem, {
      basis: fibonacciBasis(A, N),
      nodes: equispacedNodes(A, N + 1, domain),
      start: "tangent",
    });
  },
});
