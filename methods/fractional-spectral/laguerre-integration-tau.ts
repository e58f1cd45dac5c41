/**
 * The Laguerre tau method on the integrated equation (Bhrawy, Baleanu, Assas and Machado 2013) for linear Caputo
 * initial value problems with constant coefficients.
 *
 * J^nu, for the highest order nu, turns D^q y into J^(nu-q) (y - T), where T is the Taylor polynomial of the initial
 * values below order q. The integrals of y go through operational matrices; those of T and of the forcing are projected
 * exactly. Coefficients 0..N-m are equated, as in the paper's rule (34), and the m conditions take the other rows.
 */
import { defineSolver } from "../../harness/solver.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import { handles } from "../../problems/traits.ts";
import { integratedForcing } from "./laguerre-forcing.ts";
import { LaguerreSpace } from "./laguerre-space.ts";
import { laguerreAlpha, matrixDegree, matrixSweep } from "./options.ts";
import { linearEquations, solveTauOnHalfLine, tauFeatures, type VectorEquation } from "./tau.ts";

export default defineSolver({
  id: "laguerre-integration-tau",
  title: "Laguerre tau on the integrated equation",
  source: ["bhrawy-2013-laguerre"],
  limits:
    "The forcing is needed on the whole half line, and no rate is promised: there is no convergence to a solution " +
    "that outgrows exp(t / 2), and very slow convergence to one that starts like t^nu.",
  options: { N: matrixDegree, alpha: laguerreAlpha },
  sweep: { N: matrixSweep },
  multiplePrecision: true,
  supports: (problem) => handles(problem, tauFeatures),
  solve(problem, { N, alpha }) {
    const A = problem.arithmetic;
    const space = new LaguerreSpace(problem, N, A.from(alpha));
    const initial = initialValues(problem);
    const integrated = linearEquations(problem).map(({ terms, order, forcing }): VectorEquation<typeof order> => {
      const rightSide = integratedForcing(space, forcing, order);
      for (const { term, coefficient } of terms) {
        const known = initial[term.unknown].slice(0, Math.ceil(term.order));
        A.addScaled(rightSide, coefficient, space.taylorPolynomial(known, A.sub(order, term.preciseOrder)));
      }
      return { terms, matrixOf: (term) => space.integralMatrix(A.sub(order, term.preciseOrder)), rightSide };
    });
    return solveTauOnHalfLine(problem, space, integrated);
  },
});
