/**
 * The Jacobi pseudospectral method for neutral pantograph equations of order m (Bhrawy, Alghamdi and Baleanu 2013).
 *
 * y = sum_{j=0..N} a_j P_j^(alpha, beta), shifted to [a, L]. The equation holds at N - m + 1 nodes, and the m
 * conditions are appended. The paper describes Jacobi-Gauss-Lobatto nodes, but its tables come from the smallest zeros
 * of P_(N+1). Those leave the right end bare, which costs up to three digits there.
 */
import { defineSolver } from "../../harness/solver.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { jacobiBasis } from "../../numerics/polynomials/families.ts";
import { jacobiZeros, lobattoNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { handles } from "../../problems/traits.ts";
import { collocate, collocationFeatures } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";

const exponent = { type: "number", exclusiveMinimum: -1, maximum: 100, default: 0 } as const;
const scalar = collocationFeatures.filter((feature) => feature !== "system");

export default defineSolver({
  id: "jacobi-pseudospectral",
  title: "Jacobi pseudospectral",
  source: ["bhrawy-2013-jacobi"],
  limits:
    "The paper has initial conditions and arguments inside the domain. Beyond that class, an argument outside " +
    "extrapolates the polynomial, so that rounding wins from about N = 14; and on a nonlinear boundary value " +
    "problem Newton's method starts from zero and may find a spurious root, which shows in the residual.",
  options: {
    N: degreeOption,
    alpha: { ...exponent, description: "The exponent of the weight at the right end" },
    beta: { ...exponent, description: "The exponent of the weight at the left end" },
    nodes: {
      enum: ["lobatto", "gauss"],
      default: "lobatto",
      description: "lobatto, as the paper describes; or gauss, the smallest zeros of P_(N+1), which give its tables",
    },
    L: { type: "number", description: "The right end of the interval that carries the nodes; the domain's by default" },
  },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports(problem, { L }) {
    const { arithmetic: A, domain } = problem;
    if (L !== undefined && A.compare(A.from(L), domain[0]) <= 0) return "needs L beyond the left end of the domain";
    return handles(problem, scalar);
  },
  solve(problem, { N, nodes, L, ...exponents }) {
    const { arithmetic: A, domain } = problem;
    const [alpha, beta] = [A.from(exponents.alpha), A.from(exponents.beta)];
    const interval = L === undefined ? domain : ([domain[0], A.from(L)] as const);
    return collocate(problem, {
      basis: jacobiBasis(A, N, alpha, beta, interval),
      nodes(count) {
        if (nodes === "gauss") return mapNodes(A, jacobiZeros(A, N + 1, alpha, beta), interval);
        if (count < 2) throw new Unsupported(`needs N of at least ${N + 1}, since Lobatto nodes include both ends`);
        return mapNodes(A, lobattoNodes(A, count, alpha, beta), interval);
      },
    });
  },
});
