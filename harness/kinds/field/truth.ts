/** A closed form in space and time. */
import { Unsupported } from "../../../numerics/failures.ts";
import type { TreePerUnknown } from "../../../problems/definition.ts";
import type { Expression } from "../../../problems/expression.ts";
import { type FieldProblem, notationOf } from "../../../problems/field/field-problem.ts";
import { type Axis, type FieldFormula, fieldFormula, isWhole } from "../../../problems/field/field-terms.ts";
import { differentiate } from "../../../problems/symbolic/derivative.ts";
import type { FieldSolution } from "../../solver.ts";
import type { Truth } from "../error.ts";
import type { Rectangle } from "./rectangle.ts";

/** A closed form of every unknown and control, as if a solver had returned it. It offers whole derivatives. */
export function closedFormSolution<T>(problem: FieldProblem<T>, trees: TreePerUnknown): FieldSolution<T> | undefined {
  const { arithmetic: A, variables } = problem;
  const notation = notationOf(A, problem.statement);
  const compiled = (tree: Expression): FieldFormula<T> => fieldFormula(notation, tree);
  const forms = trees.flatMap((tree) => (tree ? [compiled(tree)] : []));
  if (forms.length < problem.unknowns.length + problem.controls.length) return undefined;
  const known = { space: [forms], time: [forms] };
  const derivatives = (axis: Axis, order: number): FieldFormula<T>[] => {
    known[axis][order] ??= derivatives(axis, order - 1).map(({ expression }) =>
      compiled(differentiate(expression, variables[axis])),
    );
    return known[axis][order];
  };
  return {
    at: (x, t) => forms.map(({ at }) => at(x, t)),
    derivative(x, t, derivative) {
      if (!isWhole(derivative)) return undefined;
      try {
        // The formula may be 0 times infinity where the derivative itself is finite.
        const values = derivatives(derivative.axis, derivative.order).map(({ at }) => at(x, t));
        return values.every((value) => Number.isFinite(A.toNumber(value))) ? values : undefined;
      } catch (error) {
        if (error instanceof Unsupported) return undefined;
        throw error;
      }
    },
  };
}

/** Where a closed form has no finite value, the truth counts as unknown. */
export function closedFormTruth<T>(problem: FieldProblem<T>, rectangle: Rectangle<T>, trees: TreePerUnknown): Truth<T> {
  const A = problem.arithmetic;
  const forms = trees.map((tree) => tree && fieldFormula(notationOf(A, problem.statement), tree));
  return {
    source: "exact",
    accuracy: 0,
    at(point) {
      const [x, t] = rectangle.place(point);
      return forms.map((form) => {
        const value = form?.at(x, t);
        return value !== undefined && Number.isFinite(A.toNumber(value)) ? value : undefined;
      });
    },
  };
}
