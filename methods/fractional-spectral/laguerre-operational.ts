/**
 * The Laguerre integration-matrix method (Khan, Shah and Luo 2020) for systems D^nu y + A y = f of one order, with
 * initial values, or for 1 < nu <= 2 with the values at both ends.
 *
 * The unknowns are the coefficients k of D^nu y. Those of y are p + k P, where P is the integration matrix and p the
 * polynomial that the conditions give; with boundary values, the chord through the exact (J^nu L_i)(b) is taken off P.
 * (That is a reading: the paper's formula for the chord is inconsistent.) All N + 1 equations are kept, so the answer
 * meets its conditions only approximately.
 */
import { defineSolver } from "../../harness/solver.ts";
import { Unsupported } from "../../numerics/failures.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { pointTerms } from "../../problems/terms.ts";
import { handles } from "../../problems/traits.ts";
import { solveConstraints } from "../spectral/weighted-residual.ts";
import { forcingCoefficients } from "./laguerre-forcing.ts";
import { LaguerreSpace } from "./laguerre-space.ts";
import { exponentOption, matrixDegree, matrixSweep } from "./options.ts";
import { identity, image, type Matrix, solutionIn } from "./orthogonal-space.ts";
import { components, linearEquations, tauFeatures } from "./tau.ts";

export default defineSolver({
  id: "laguerre-operational",
  title: "Laguerre integration matrix",
  source: ["khan-2020"],
  limits:
    "This is the method as described, and it does not give the paper's tables. The forcing is needed on the whole " +
    "half line. There is no convergence to a solution that outgrows exp(t / 2), very slow convergence to one that " +
    "starts like t^nu, and a huge error on a polynomial one until N reaches its degree.",
  options: {
    N: matrixDegree,
    alpha: { ...exponentOption, description: "The weight is t^alpha exp(-t); the equations' order unless given" },
    forcing: {
      enum: ["exact", "gauss"],
      default: "exact",
      description: "The forcing's coefficients: the true integrals, or those of the Gauss rule with N + 1 points",
    },
  },
  sweep: { N: matrixSweep },
  multiplePrecision: true,
  supports(problem) {
    const { equations, traits } = problem;
    const hasOneOrder = pointTerms(equations.terms).every(({ order }) => order === 0 || order === traits.order);
    const handled = handles(problem, [...tauFeatures, "boundary-conditions"]);
    return handled === true ? hasOneOrder || "needs all derivatives to be of one order" : handled;
  },
  solve(problem, { N, alpha, forcing: how }) {
    const A = problem.arithmetic;
    const equations = linearEquations(problem);
    const nu = equations[0].order;
    const space = new LaguerreSpace(problem, N, alpha === undefined ? nu : A.from(alpha));
    const { known, integration } = representation(problem, space, nu);
    const constraints = equations.flatMap(({ terms, forcing }) => {
      const rightSide = forcingCoefficients(space, forcing, how);
      for (const { term, coefficient } of terms) {
        if (term.order === 0) A.addScaled(rightSide, A.neg(coefficient), known[term.unknown]);
      }
      const matrixOf = ({ order }: { order: number }): typeof integration =>
        order === 0 ? integration : identity(A, N + 1);
      return components(problem, { terms, matrixOf, rightSide }, N + 1);
    });
    const derivatives = solveConstraints(problem, space.basis, constraints).coefficients;
    const coefficients = derivatives.map((k, i) => image(A, k, integration).map((c, j) => A.add(c, known[i][j])));
    return solutionIn(A, space, coefficients);
  },
});

/** Unknown i has the coefficients known[i] + k integration. */
function representation<T>(
  problem: Problem<T>,
  space: LaguerreSpace<T>,
  nu: T,
): { known: Matrix<T>; integration: Matrix<T> } {
  const { arithmetic: A, domain, traits } = problem;
  const integration = space.integralMatrix(nu);
  if (!traits.features.has("boundary-conditions")) {
    return { known: initialValues(problem).map((values) => space.taylorPolynomial(values)), integration };
  }
  const length = A.sub(domain[1], domain[0]);
  const chord = (left: T, right: T): T[] => space.taylorPolynomial([left, A.div(A.sub(right, left), length)]);
  const unitChord = chord(A.zero, A.one);
  const atRightEnd = space.integral(domain[1], nu);
  return {
    known: endValues(problem).map(([left, right]) => chord(left, right)),
    integration: integration.map((row, i) => row.map((entry, j) => A.sub(entry, A.mul(atRightEnd[i], unitChord[j])))),
  };
}

/** Each unknown's values at the two ends of the domain. */
function endValues<T>({ arithmetic: A, conditions, domain, unknowns, traits }: Problem<T>): T[][] {
  const noSolution = A.zeros(conditions.terms.length);
  const valueAt = (unknown: number, end: T): T => {
    for (const { at, partials } of conditions.formulas) {
      const term = partials.length === 1 ? conditions.terms[partials[0].term] : undefined;
      if (term?.type !== "point" || term.unknown !== unknown || term.order > 0) continue;
      if (A.compare(term.argument.at(end), end) !== 0 || Math.ceil(traits.order) !== 2) continue;
      return A.neg(A.div(at(end, noSolution), partials[0].at(end, noSolution)));
    }
    throw new Unsupported("needs initial values, or an order in (1, 2] and each unknown's value at both ends");
  };
  return unknowns.map((_, unknown) => domain.map((end) => valueAt(unknown, end)));
}
