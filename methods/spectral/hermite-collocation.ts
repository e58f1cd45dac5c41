/**
 * Hermite collocation for linear differential-difference equations (Gülsu, Yalman, Öztürk and Sezer 2011).
 *
 * y = sum_{n=0..N} a_n H_n(t) in the physicists' Hermite polynomials, neither scaled nor shifted. The equation holds at
 * t_i = a + (b - a) i/N for i = 0..N-m, and the m conditions replace the last nodes.
 */
import { defineSolver } from "../../harness/solver.ts";
import { hermiteBasis } from "../../numerics/polynomials/families.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { collocate, collocationFeatures } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";

const linearScalar = collocationFeatures.filter(
  (feature) => !["system", "nonlinear", "nonlinear-conditions"].includes(feature),
);

export default defineSolver({
  id: "hermite-collocation",
  title: "Hermite collocation",
  source: ["gulsu-2011"],
  limits:
    "Where an argument leaves the domain the polynomial is extrapolated, which makes the system ill conditioned: " +
    "expect rounding to win from N = 14.",
  options: { N: degreeOption },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => handles(problem, linearScalar),
  solve(problem, { N }) {
    const { arithmetic: A, domain } = problem;
    return collocate(problem, { basis: hermiteBasis(A, N), nodes: equispacedNodes(A, N + 1, domain) });
  },
});
