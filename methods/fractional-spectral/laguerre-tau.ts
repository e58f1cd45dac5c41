/**
 * The generalized Laguerre tau method (Baleanu, Bhrawy and Taha 2013, two papers; the second adds the scale beta and
 * the quadrature rules) for linear Caputo equations with constant coefficients.
 *
 * Each derivative is replaced by its operational matrix, the residual's coefficients 0..N-m vanish, and the m conditions
 * take the other rows. With the exact forcing, a polynomial solution of degree up to N is returned exactly.
 *
 * The method works on the half line whatever the domain: as in the second paper's Example 7, the forcing's formula is
 * used beyond it, and the problem is declined if that fails.
 */
import { defineSolver } from "../../harness/solver.ts";
import { handles } from "../../problems/traits.ts";
import { forcingCoefficients } from "./laguerre-forcing.ts";
import { LaguerreSpace } from "./laguerre-space.ts";
import { laguerreAlpha, laguerreBeta, matrixDegree, matrixSweep } from "./options.ts";
import { linearEquations, solveTauOnHalfLine, tauFeatures } from "./tau.ts";

export default defineSolver({
  id: "laguerre-tau",
  title: "Laguerre tau",
  source: ["baleanu-2013-laguerre", "baleanu-2013-modified-laguerre"],
  limits:
    "No rate is promised, since the continued solution sets it: geometric if that is entire and grows more slowly " +
    "than exp(beta t / 2), no convergence if it grows faster, and very slow if it starts like t^nu. The weight " +
    "also hides large errors far from the left end.",
  options: {
    N: matrixDegree,
    alpha: laguerreAlpha,
    beta: laguerreBeta,
    forcing: {
      enum: ["exact", "gauss", "radau"],
      default: "exact",
      description: "The forcing's coefficients: the true integrals, or those of a rule with N + 1 points",
    },
  },
  sweep: { N: matrixSweep },
  multiplePrecision: true,
  supports: (problem) => handles(problem, [...tauFeatures, "boundary-conditions"]),
  solve(problem, { N, alpha, beta, forcing: how }) {
    const A = problem.arithmetic;
    const space = new LaguerreSpace(problem, N, A.from(alpha), A.from(beta));
    return solveTauOnHalfLine(
      problem,
      space,
      linearEquations(problem).map(({ terms, forcing }) => ({
        terms,
        matrixOf: (term) => space.derivativeMatrix(term.preciseOrder),
        rightSide: forcingCoefficients(space, forcing, how),
      })),
    );
  },
});
