/**
 * The reference solver for regular Sturm-Liouville problems. Pruefer's angle, atan(y / y'), counts the eigenvalues
 * below any lambda. Bisection on that count isolates the k-th, however close its neighbours are, and the
 * characteristic function then gives its digits. A problem for which the count is no theorem is declined.
 */
import { defineSolver } from "../../../harness/solver.ts";
import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { bracketedRoot } from "../../../numerics/bracketed-root.ts";
import { requireForm, takesForm } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { distance } from "../../../numerics/magnitudes.ts";
import type { State } from "../../../numerics/series/taylor-shooting.ts";
import {
  allowedState,
  type Characteristic,
  characteristicFunction,
  roundingOfLambda,
  sampledCoefficients,
  wronskian,
} from "../../../problems/eigenvalue/characteristic.ts";
import type { EigenvalueProblem } from "../../../problems/eigenvalue/eigenvalue-problem.ts";
import { eigenvalueOf, type SturmLiouville, sturmLiouvilleForm } from "../../../problems/eigenvalue/sturm-liouville.ts";
import { toleranceOption, toleranceSweep } from "../tolerance-option.ts";

/** The count holds if the angle at the right end, less the angle that is allowed there, only rises with lambda. */
function countableForm<T>(problem: EigenvalueProblem<T>): SturmLiouville<T> | string {
  const form = sturmLiouvilleForm(problem);
  if (typeof form === "string") return form;
  const A = form.arithmetic;
  const coefficients = sampledCoefficients(form);
  if (!coefficients.flat().every(Number.isFinite)) return "does not handle a singular equation";
  if (!coefficients[1].every((weight) => weight > 0))
    return "needs a positive weight w in -(p y')' + q y = lambda w y, to count the eigenvalues";
  const isZero = (state: State<T>): boolean => state.every((entry) => A.compare(entry, A.zero) === 0);
  const turnsRightly = form.ends.every(({ constant, slope }, end) =>
    isZero(slope) ? !isZero(constant) : (end === 0 ? 1 : -1) * A.compare(wronskian(A, slope, constant), A.zero) > 0,
  );
  return turnsRightly ? form : "cannot count the eigenvalues, since the conditions make the problem not self-adjoint";
}

/** The angle from one state to another, within pi either way. */
function turn<T>(A: Arithmetic<T>, from: State<T>, to: State<T>): number {
  const [u, v] = [from, to].map((state): State<number> => {
    const [y, slope] = state.map(A.toNumber);
    return [y / Math.hypot(y, slope), slope / Math.hypot(y, slope)];
  });
  return Math.atan2(wronskian(float64, v, u), u[0] * v[0] + u[1] * v[1]);
}

/** A whole number that rises by one at each eigenvalue. */
function halfTurns<T>(
  { arithmetic: A, ends }: SturmLiouville<T>,
  lambda: T,
  { value, path }: Characteristic<T>,
): number {
  const target = allowedState(A, ends[1], lambda);
  // This chain is continuous in lambda, since a state that moves along a line turns by less than pi.
  const chain = [target, ends[1].constant, ends[0].constant, ...path];
  const angle = chain.slice(1).reduce((sum, state, i) => sum + turn(A, chain[i], state), 0);
  // The sign of the characteristic function, that of sin(angle), settles what rounding leaves open.
  const sign = Math.sign(A.compare(value, A.zero));
  if (sign === 0) return Math.round(angle / Math.PI);
  return 2 * Math.round((angle - (sign * Math.PI) / 2) / (2 * Math.PI)) - (sign < 0 ? 1 : 0);
}

/** The searches for several eigenvalues start with the same trials. */
const REMEMBERED_SHOTS = 200;

/** The k-th positive lambda, as a function of k. */
function spectrum<T>(form: SturmLiouville<T>, tolerance: number): (k: number) => T {
  const A = form.arithmetic;
  const characteristic = characteristicFunction(form);
  const rounding = roundingOfLambda(form);
  const shots = new Map<string, Characteristic<T>>();
  const counted = (lambda: T): { lambda: T; count: number; size: T } => {
    const shot = shots.get(A.toText(lambda)) ?? characteristic.at(lambda);
    if (shots.size < REMEMBERED_SHOTS) shots.set(A.toText(lambda), shot);
    return { lambda, count: halfTurns(form, lambda, shot), size: A.abs(shot.value) };
  };
  const origin = counted(A.from(rounding(0)));
  return (k) => {
    const wanted = origin.count + k;
    let [low, high] = [origin, counted(A.from(rounding(0) / A.epsilon / 16))];
    while (high.count < wanted) [low, high] = [high, counted(A.mul(high.lambda, A.from(2)))];
    while (high.count - low.count > 1) {
      const middle = A.div(A.add(low.lambda, high.lambda), A.from(2));
      if (distance(A, low.lambda, high.lambda) <= 4 * A.epsilon * A.toNumber(middle)) return middle;
      const trial = counted(middle);
      [low, high] = trial.count < wanted ? [trial, high] : [low, trial];
    }
    // The count gives the sign, or the zero of a neighbour that lies on an end of the bracket could pass for this one.
    const signed = (lambda: T): T => {
      const { count, size } = counted(lambda);
      const nonzero = count === wanted || A.compare(size, A.zero) > 0 ? size : A.one;
      return count < wanted ? A.neg(nonzero) : nonzero;
    };
    return bracketedRoot(A, signed, [low.lambda, high.lambda], tolerance);
  };
}

export default defineSolver({
  id: "pruefer-shooting",
  title: "Shooting with Prüfer's count",
  kind: "eigenvalue",
  referenceRank: 1,
  options: { tolerance: { ...toleranceOption, minimum: 1e-200, default: 1e-14 } },
  sweep: { tolerance: [...toleranceSweep.slice(1), 1e-14] },
  multiplePrecision: true,
  supports: (problem) => takesForm(countableForm(problem)),
  solve(problem, { tolerance }) {
    const form = requireForm(countableForm(problem));
    const { toNumber } = form.arithmetic;
    const [lambdaAt, rounding] = [spectrum(form, tolerance), roundingOfLambda(form)];
    let largestError = 0;
    return {
      eigenvalue(k) {
        const lambda = lambdaAt(k);
        const eigenvalue = eigenvalueOf(form, lambda);
        const relative = tolerance + rounding(toNumber(lambda)) / toNumber(lambda);
        largestError = Math.max(largestError, (relative * toNumber(eigenvalue)) / form.power);
        return eigenvalue;
      },
      get errorEstimate() {
        return largestError;
      },
    };
  },
});
