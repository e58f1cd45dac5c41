import { allTerms } from "../../../problems/field/field-terms.ts";
import { offeredDerivativeFault } from "../offered-derivative.ts";
import { FieldReader } from "./reader.ts";
import type { Rectangle } from "./rectangle.ts";

/** Where the derivatives that the solution offers are not those of its values, along the rectangle's diagonal. */
export function derivativeFaults<T>(reader: FieldReader<T>, rectangle: Rectangle<T>): string[] {
  const { problem, solution, names } = reader;
  const { arithmetic: A, variables } = problem;
  const fromValues = new FieldReader(problem, { at: (x, t) => solution.at(x, t), mesh: solution.mesh });
  const grid = rectangle.measuring(7, 7);
  const points = grid.x.map((x, i) => [x, grid.t[i]]).slice(1, -1);
  const terms = [problem.equations, ...problem.conditions].flatMap(allTerms).filter((term) => term.type === "point");
  const faults = terms.flatMap((term) =>
    offeredDerivativeFault(
      A,
      `derivative ${term.order} in ${variables[term.axis]} of ${names[term.unknown]}`,
      points.map((point) => {
        const [offered, found] = [reader, fromValues].map((each) => each.derivative(term, ...rectangle.place(point)));
        return { where: `(${point.map((s) => s.toPrecision(3)).join(", ")})`, offered, found };
      }),
    ),
  );
  return [...new Set(faults)];
}
