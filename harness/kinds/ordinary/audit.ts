/** The residual trusts the derivatives that a solution offers. The conformance check has them verified here. */
import { pointTerms } from "../../../problems/terms.ts";
import { intervalOf, measuringGrid } from "../grid.ts";
import { SolutionReader } from "./solution-reader.ts";

/** A wrong formula is off by far more; an ill-conditioned basis by less. */
const TOLERANCE = 1e-5;

export function derivativeFaults<T>(reader: SolutionReader<T>): string[] {
  const { problem, solution } = reader;
  const { arithmetic: A, unknowns, variable } = problem;
  const { breakpoints, mesh } = solution;
  const fromValues = new SolutionReader(problem, { at: (t) => solution.at(t), breakpoints, mesh });
  const points = measuringGrid(intervalOf(A, problem.domain), 7).slice(1, -1);
  const faults = pointTerms([...problem.equations.terms, ...problem.conditions.terms]).flatMap((term) => {
    const pairs = points.map((point) => {
      const [offered, found] = [reader, fromValues].map((each) => each.derivative(term, A.from(point)));
      return {
        point,
        offered: A.toNumber(offered.value),
        found: A.toNumber(found.value),
        noise: offered.noise + found.noise,
      };
    });
    const scale = Math.max(...pairs.map(({ found }) => Math.abs(found) || 0));
    const wrong = pairs.find(
      ({ offered, found, noise }) =>
        Number.isFinite(found) && !(Math.abs(offered - found) <= 10 * noise + TOLERANCE * scale),
    );
    if (!wrong) return [];
    const what = `derivative ${term.order} of ${unknowns[term.unknown]} at ${variable} = ${wrong.point.toPrecision(3)}`;
    return [`${what} is offered as ${wrong.offered.toPrecision(6)}, but its values give ${wrong.found.toPrecision(6)}`];
  });
  const together = reader.finiteAtEach(points.map(A.from));
  const differs = points.some((point, n) =>
    reader
      .at(A.from(point))
      .some((value, i) => Math.abs(A.toNumber(A.sub(value, together[n][i]))) > 1e-12 * Math.abs(A.toNumber(value))),
  );
  return [...new Set(faults), ...(differs ? ["atEach and at give different values"] : [])];
}
