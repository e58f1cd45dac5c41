import { pointTerms } from "../../../problems/terms.ts";
import { intervalOf, measuringGrid } from "../grid.ts";
import { offeredDerivativeFault } from "../offered-derivative.ts";
import { SolutionReader } from "./solution-reader.ts";

/** Where the derivatives that the solution offers are not those of its values. */
export function derivativeFaults<T>(reader: SolutionReader<T>): string[] {
  const { problem, solution } = reader;
  const { arithmetic: A, unknowns, variable } = problem;
  const { breakpoints, mesh } = solution;
  const fromValues = new SolutionReader(problem, { at: (t) => solution.at(t), breakpoints, mesh });
  const points = measuringGrid(intervalOf(A, problem.domain), 7).slice(1, -1);
  const faults = pointTerms([...problem.equations.terms, ...problem.conditions.terms]).flatMap((term) => {
    const comparisons = points.map((point) => {
      const [offered, found] = [reader, fromValues].map((each) => each.derivative(term, A.from(point)));
      return { where: `${variable} = ${point.toPrecision(3)}`, offered, found };
    });
    return offeredDerivativeFault(A, `derivative ${term.order} of ${unknowns[term.unknown]}`, comparisons);
  });
  return [...new Set(faults)];
}
