/** A delay repeats a narrow feature of the solution at a later time, where the nodes of a long piece may pass over it. */
import { type Curve, crossing, sampleTimes } from "../../../numerics/scan.ts";
import { isConstant } from "../../../problems/symbolic/shape.ts";
import type { Formula, Term } from "../../../problems/terms.ts";
import { ascending, blur } from "./accuracy.ts";
import type { Residuals } from "./residuals.ts";
import type { Trial } from "./trial.ts";

/**
 * The equations are tested wherever an argument reads a piece that is short beside the range that it covers between
 * `from` and `to`. Returns, ascending, the times at which it enters and leaves the pieces that fail this test.
 */
export function missedEchoes(
  { problem, pieces }: Trial,
  equations: Residuals,
  [from, to]: readonly [number, number],
  tolerance: number,
): number[] {
  const { mesh } = pieces;
  const times = sampleTimes(from, to);
  const roundings = Math.max(1e3 * tolerance, 1e-9) / Number.EPSILON;
  const fails = (t: number): boolean =>
    equations.at(t).some(({ value, rounding }) => Math.abs(value) > roundings * rounding);
  const edges: number[] = [];
  for (const argument of problem.equations.terms.flatMap((term) => placesRead(term, equations))) {
    const places = times.map(argument);
    const range = Math.max(...places) - Math.min(...places);
    for (let j = 1; j < times.length; j++) {
      const [low, high] = places[j - 1] < places[j] ? [j - 1, j] : [j, j - 1];
      const timeOf = (x: number): number =>
        x <= places[low]
          ? times[low]
          : x >= places[high]
            ? times[high]
            : crossing((t) => argument(t) - x, times[low], times[high]);
      for (let p = pieces.pieceAt(places[low]); p < mesh.length - 1 && mesh[p] < places[high]; p++) {
        const [width, probe] = [mesh[p + 1] - mesh[p], 0.57 * mesh[p] + 0.43 * mesh[p + 1]];
        const isShort = width < range / 8 && width > blur(Math.max(Math.abs(to), Math.abs(probe)), problem.domain);
        if (isShort && probe >= places[low] && probe < places[high] && fails(timeOf(probe)))
          edges.push(timeOf(mesh[p]), timeOf(mesh[p + 1]));
      }
    }
  }
  return ascending(edges);
}

/** A delayed argument; for an integral, the arguments in the middle of its window, which matters if that is short. */
function placesRead(term: Term, equations: Residuals): Curve[] {
  const along =
    ({ at, partials }: Formula): Curve =>
    (t) =>
      at(t, partials.length > 0 ? equations.termValues(t) : undefined);
  if (term.type === "point") return term.undelayed ? [] : [along(term.argument)];
  if (isConstant(term.from.expression) || isConstant(term.to.expression)) return [];
  const [from, to] = [term.from, term.to].map(along);
  return term.terms.flatMap((inner) =>
    inner.type === "point" && inner.argument.partials.length === 0
      ? [(t: number): number => inner.argument.at(t, [], [(from(t) + to(t)) / 2])]
      : [],
  );
}
