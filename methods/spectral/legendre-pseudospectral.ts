/**
 * The Legendre pseudospectral method for first-order linear pantograph equations (doi 10.1186/s13662-021-03293-0).
 *
 * The unknowns are the values at the N + 1 Legendre-Gauss-Lobatto points, and the equation holds at all but the first.
 * The paper minimises the defect of the initial value subject to these equations. That minimum is zero whenever the
 * square system with the initial value as its last row is regular, so this solves that system.
 */
import { defineSolver } from "../../harness/solver.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";
import { lobattoNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { collocate } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";

export default defineSolver({
  id: "legendre-pseudospectral",
  title: "Legendre pseudospectral",
  source: ["jafari-2021"],
  options: { N: degreeOption },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => handles(problem, ["variable-coefficients", "proportional-delay", "non-smooth"]),
  solve(problem, { N }) {
    const { arithmetic: A, domain } = problem;
    const points = mapNodes(A, lobattoNodes(A, N + 1, A.zero, A.zero), domain);
    return collocate(problem, { basis: lagrangeBasis(A, points), nodes: points.slice(1) });
  },
});
