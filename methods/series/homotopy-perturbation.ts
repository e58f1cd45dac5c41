/**
 * Homotopy perturbation for the pantograph equation y' = a y(t) + b y(c t) (Albidah, Kanaan, Ebaid and Al-Jeaid 2023).
 *
 * The approximation is y_0 + ... + y_N. In the power form y_n' = a y_(n-1)(t) + b y_(n-1)(c t), and the sum is the
 * Maclaurin polynomial: it needs |c| <= 1, and on a long domain a large N. In the exponential form
 * y_n' - a y_n = b y_(n-1)(c t), and y_n = sum_m mu_nm exp(a c^m t). Where an exponent meets a, as for c = -1 or a = 0,
 * mu_nm becomes a polynomial in t, which is the paper's limit.
 */
import { defineSolver, type Solution } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { requireForm } from "../../numerics/failures.ts";
import { horner } from "../../numerics/series/series-recurrences.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import { explicitForm, initialValues } from "../../problems/initial-value-form.ts";
import { oncePerProblem } from "../../problems/once-per-problem.ts";
import type { Problem } from "../../problems/problem.ts";
import { isConstant } from "../../problems/symbolic/shape.ts";
import { pointTerms } from "../../problems/terms.ts";
import { handles } from "../../problems/traits.ts";
import { splitForcing } from "./known-functions.ts";
import { sumOf } from "./power-sum.ts";
import { decompose } from "./recurrences.ts";
import { lastPowerOption, taylorSolution } from "./taylor-recurrence.ts";

export default defineSolver({
  id: "homotopy-perturbation",
  title: "Homotopy perturbation",
  source: ["albidah-2023"],
  limits:
    "Close to a = 0, c = -1 or c = 1 the terms are large and cancel, so rounding grows with N. For |c| > 1 the " +
    "sum converges only if its exponentials decay and b is small.",
  options: {
    N: { ...lastPowerOption, description: "The index of the last component; the paper's r terms are N = r - 1" },
    form: {
      enum: ["exponential", "power"],
      default: "exponential",
      description: "Whether the components are sums of exponentials or powers of t",
    },
  },
  sweep: { N: [1, 2, 3, 4, 6, 12, 24] },
  convergence: ({ traits }) => (traits.features.has("advanced") ? undefined : "geometric"),
  multiplePrecision: true,
  supports(problem) {
    const handled = handles(problem, ["proportional-delay", "advanced", "continuation"]);
    return handled === true ? isPantograph(problem) || "needs y' = a y(t) + b y(c t), starting at 0" : handled;
  },
  solve: (problem, { N, form }) => (form === "power" ? taylorSolution(problem, N) : exponentialForm(problem, N)),
});

const isPantograph = oncePerProblem((problem): boolean => {
  const { arithmetic: A, equations, domain } = problem;
  const [forcing] = splitForcing(equations.formulas[0].expression);
  return (
    A.compare(domain[0], A.zero) === 0 &&
    pointTerms(equations.terms).filter(({ undelayed }) => !undelayed).length <= 1 &&
    isConstant(forcing) &&
    A.compare(evaluateConstant(A, forcing), A.zero) === 0
  );
});

function constantsOf<T>(problem: Problem<T>): { a: T; b: T; c: T } {
  const A = problem.arithmetic;
  const explicit = requireForm(explicitForm(problem));
  const terms = pointTerms(problem.equations.terms);
  let [a, b, c] = [A.zero, A.zero, A.zero];
  for (const { term, at } of explicit[0].rightSide.partials) {
    const coefficient = at(A.zero, A.zeros(terms.length));
    if (terms[term].undelayed) a = A.add(a, coefficient);
    else [b, c] = [coefficient, terms[term].affine?.slope ?? c];
  }
  return { a, b, c };
}

/** sum_m p_m(t) exp(rates[m] t), as the coefficients of each p_m. */
type ExponentialSum<T> = T[][];

function exponentialForm<T>(problem: Problem<T>, N: number): Solution<T> {
  const A = problem.arithmetic;
  const { a, b, c } = constantsOf(problem);
  // The distinct ones among a c^m. The delay takes exponential m to exponential successors[m].
  const rates = [a];
  const successors: number[] = [];
  for (let m = 0; m < Math.min(N, rates.length); m++) {
    const rate = A.mul(rates[m], c);
    const earlier = rates.findIndex((other) => A.compare(other, rate) === 0);
    successors.push(earlier >= 0 ? earlier : rates.push(rate) - 1);
  }

  const components = decompose<ExponentialSum<T>, ExponentialSum<T>>(
    {
      first: [initialValues(problem)[0]],
      polynomial(earlier) {
        const delayed: ExponentialSum<T> = rates.map(() => []);
        for (const [m, p] of earlier[earlier.length - 1].entries()) {
          if (p.length > 0) delayed[successors[m]] = sumOf(A, delayed[successors[m]], dilated(A, p, b, c));
        }
        return delayed;
      },
      invert(rightSide) {
        const y = rightSide.map((p, m) => particular(A, p, A.sub(rates[m], a)));
        const atStart = y.reduce((sum, p) => A.add(sum, p[0] ?? A.zero), A.zero);
        return y.with(0, sumOf(A, y[0], [A.neg(atStart)]));
      },
    },
    N,
  );

  const sums = [rates.map((_, m) => components.reduce<T[]>((sum, y) => sumOf(A, sum, y[m] ?? []), []))];
  function derivative(t: T, order: number): T[] {
    while (sums.length <= order) sums.push(sums[sums.length - 1].map((p, m) => differentiated(A, p, rates[m])));
    const exponentials = rates.map((rate) => A.exp(A.mul(rate, t)));
    const factors = sums[order].map((p) => horner(A, p, t));
    return [A.dot(factors, exponentials)];
  }
  return {
    at: (t) => derivative(t, 0),
    derivative,
    figures: {
      // mu_nm at the point [n, m], where it is a number.
      "component-coefficient"(point) {
        const p = typeof point === "number" ? undefined : components[point[0]]?.[point[1]];
        return p?.length === 1 ? p[0] : A.from(Number.NaN);
      },
    },
  };
}

/** b p(c t). */
function dilated<T>(A: Arithmetic<T>, p: readonly T[], b: T, c: T): T[] {
  return p.map((coefficient, k) => A.mul(A.mul(b, coefficient), A.pow(c, A.from(k))));
}

/** A polynomial r with r' + gap r = p. */
function particular<T>(A: Arithmetic<T>, p: readonly T[], gap: T): T[] {
  if (A.compare(gap, A.zero) === 0) return [A.zero, ...p.map((coefficient, k) => A.div(coefficient, A.from(k + 1)))];
  const r = A.zeros(p.length);
  for (let k = p.length - 1; k >= 0; k--) r[k] = A.div(A.sub(p[k], A.mul(A.from(k + 1), r[k + 1] ?? A.zero)), gap);
  return r;
}

/** p' + rate p, which multiplies exp(rate t) in the derivative. */
function differentiated<T>(A: Arithmetic<T>, p: readonly T[], rate: T): T[] {
  return p.map((coefficient, k) => A.add(A.mul(rate, coefficient), A.mul(A.from(k + 1), p[k + 1] ?? A.zero)));
}
