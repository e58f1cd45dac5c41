/** The true solution of a problem in one variable, wherever it comes from. */
import { Unsupported } from "../../../numerics/failures.ts";
import type { TreePerUnknown } from "../../../problems/definition.ts";
import { closedForm, type Problem } from "../../../problems/problem.ts";
import type { Solution } from "../../solver.ts";
import type { Truth } from "../error.ts";
import { placer } from "../grid.ts";

interface ClosedFormSolution<T> extends Solution<T> {
  at(t: T): T[];
}

/** A closed form of every unknown, as if a solver had returned it. */
export function closedFormSolution<T>(problem: Problem<T>, trees: TreePerUnknown): ClosedFormSolution<T> | undefined {
  const forms = trees.flatMap((tree) => (tree ? [closedForm(problem.arithmetic, tree, problem.variable)] : []));
  if (forms.length < problem.unknowns.length) return undefined;
  return {
    at: (t) => forms.map((form) => form(t)),
    derivative(t, order) {
      try {
        // The formula may be 0 times infinity where the derivative itself is finite.
        const values = forms.map((form) => form(t, order));
        return values.every((value) => Number.isFinite(problem.arithmetic.toNumber(value))) ? values : undefined;
      } catch (error) {
        if (error instanceof Unsupported) return undefined;
        throw error;
      }
    },
  };
}

/** Where a closed form has no finite value, as sin(t)/t at 0, the truth counts as unknown. */
export function closedFormTruth<T>({ arithmetic: A, domain, variable }: Problem<T>, trees: TreePerUnknown): Truth<T> {
  const forms = trees.map((tree) => tree && closedForm(A, tree, variable));
  const place = placer(A, domain);
  const finite = (value: T | undefined): T | undefined =>
    value !== undefined && Number.isFinite(A.toNumber(value)) ? value : undefined;
  return { source: "exact", accuracy: 0, at: (point) => forms.map((form) => finite(form?.(place(Number(point))))) };
}
