/**
 * The local fractional series expansion for diffusion and wave equations (Yang, Yang and Li 2013).
 *
 * For Dt^(n alpha) u = L u, with L linear and in x alone, u = sum_{i=0..N} X_i(x) t^(i alpha) / Gamma(1 + i alpha). The
 * first n of the X_i are the initial data, and X_(i+n) = L X_i. All that the paper uses of its local derivative is the
 * rule for powers, which is that of Caputo's derivative of order alpha, taken repeatedly.
 *
 * The error is O(t^((N + 1) alpha)). It grows with N if the X_i outgrow Gamma(1 + i alpha).
 */
import { defineSolver } from "../../harness/solver.ts";
import { requireForm, takesForm } from "../../numerics/failures.ts";
import { dependsOn } from "../../problems/expression.ts";
import type { FieldProblem } from "../../problems/field/field-problem.ts";
import { allTerms } from "../../problems/field/field-terms.ts";
import { isZero, zero } from "../../problems/symbolic/build.ts";
import { replaceTerms } from "../../problems/symbolic/shape.ts";
import { type Evolution, evolutionFeatures, evolutionForm } from "./evolution/evolution-form.ts";
import { seriesSolution } from "./evolution/series-solution.ts";

function separableForm<T>(problem: FieldProblem<T>): Evolution<T>[] | string {
  const form = evolutionForm(problem, evolutionFeatures);
  if (typeof form === "string") return form;
  const { order, repeats } = form[0].rate;
  if (form.some(({ rate }) => rate.order !== order)) return "needs the same order in time for all unknowns";
  if (order > 1 && repeats === 1 && !Number.isInteger(order))
    return "needs a fractional order above 1 in time to be sequential";
  const operands = allTerms(problem.equations).flatMap((term) => (term.type === "point" ? [] : term.operand.formulas));
  const trees = [...form.map(({ rightSide }) => rightSide), ...operands.map(({ expression }) => expression)];
  if (trees.some((tree) => dependsOn(tree, problem.variables.time)))
    return "does not handle an equation that varies in time";
  return trees.every((tree) => isZero(replaceTerms(tree, () => zero))) ? form : "does not handle a forcing";
}

export default defineSolver({
  id: "local-fractional-series",
  title: "Local fractional series expansion",
  kind: "field",
  source: ["yang-2013"],
  options: {
    N: { type: "integer", minimum: 0, maximum: 60, default: 10, description: "The last term is that in t^(N alpha)" },
  },
  sweep: { N: [2, 4, 6, 10, 16, 24] },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => takesForm(separableForm(problem)),
  solve(problem, { N }) {
    const A = problem.arithmetic;
    const form = requireForm(separableForm(problem));
    const n = form[0].data.length;
    const exponent = (i: number): typeof A.one => A.div(A.mul(form[0].rate.preciseOrder, A.from(i)), A.from(n));
    const solution = seriesSolution(problem, Math.floor(N / n), (calculus) => {
      const factors = form[0].data.map((_, i) => form.map(({ data }) => calculus.known(data[i].expression)));
      for (let i = n; i <= N; i++)
        factors.push(form.map(({ rightSide }) => calculus.applied(rightSide, factors[i - n])));
      return factors.slice(0, N + 1).map((factor, i) => factor.map((each) => calculus.integral(each, exponent(i))));
    });
    return {
      ...solution,
      figures: {
        ...solution.figures,
        // X_i(x) at [i, x], which the paper prints.
        "space-factor"(point, unknown) {
          const [i, x = Number.NaN] = [point].flat();
          const term = solution.component(i, A.from(x), A.add(problem.domain[0], A.one))[unknown];
          return A.mul(term, A.gamma(A.add(A.one, exponent(i))));
        },
      },
    };
  },
});
