/** The figures that papers tabulate, read off one solution. */
import type { Point } from "../../../problems/definition.ts";
import type { Probe } from "../../../problems/probe.ts";
import type { Reading } from "../../results.ts";
import { noReading, reading } from "../columns.ts";
import { intervalOf, placer, roundPoints } from "../grid.ts";
import { errorNorms, sampleTruth } from "./error.ts";
import { Substitution } from "./residual.ts";
import type { SolutionReader } from "./solution-reader.ts";
import type { Truth } from "./truth.ts";

/** `errorPoints` are those that the harness takes its own maximum over. */
export function readProbe<T>(
  probe: Probe,
  reader: SolutionReader<T>,
  truth: Truth<T> | undefined,
  errorPoints: readonly number[],
): Reading {
  const { problem, solution } = reader;
  const A = problem.arithmetic;
  const place = placer(A, problem.domain);
  const unknown = probe.unknown === undefined ? 0 : problem.unknowns.indexOf(probe.unknown);
  if (unknown < 0) return noReading(`the problem has no unknown ${probe.unknown}`);

  const atEachPoint = (figure: (point: number) => T | undefined): Reading =>
    reading(A, (probe.at ?? []).map(Number).map(figure));
  const value = (point: number): T => reader.at(place(point))[unknown];
  const fromTruth = (figure: (point: number, known: T) => T): Reading =>
    atEachPoint((point) => {
      const known = truth?.at(point)?.[unknown];
      return known === undefined ? undefined : figure(point, known);
    });

  switch (probe.quantity) {
    case "value":
      return atEachPoint(value);
    case "exact-value":
      return fromTruth((_, known) => known);
    case "abs-error":
      return fromTruth((point, known) => A.abs(A.sub(value(point), known)));
    case "rel-error":
      return fromTruth((point, known) => A.abs(A.div(A.sub(value(point), known), known)));
    case "residual":
      return atEachPoint((point) => A.abs(new Substitution(reader).equations(place(point))[unknown].value));
    case "coefficient":
      return solution.coefficients
        ? atEachPoint((index) => solution.coefficients?.[unknown][index])
        : noReading("the method gives no coefficients");
    case "max-error":
    case "l2-error": {
      const points = pointsOver(probe.over, reader) ?? errorPoints;
      const norms = errorNorms(
        A,
        points.map((point) => reader.at(place(point))),
        sampleTruth(truth, points),
        unknown,
      );
      if (norms.points === 0 || (probe.over !== undefined && norms.points < points.length)) {
        return noReading("the true solution is not known at the points of this error");
      }
      return reading(A, [A.from(probe.quantity === "max-error" ? norms.max : norms.l2)]);
    }
    default: {
      const figure =
        solution.figures && Object.hasOwn(solution.figures, probe.quantity)
          ? solution.figures[probe.quantity]
          : undefined;
      if (!figure) return noReading(`the method gives no ${probe.quantity}`);
      return reading(
        A,
        (probe.at ?? [0]).map((point: Point) => figure(point, unknown)),
      );
    }
  }
}

function pointsOver<T>(over: Probe["over"], { problem, solution }: SolutionReader<T>): readonly number[] | undefined {
  const A = problem.arithmetic;
  if (typeof over === "number") return roundPoints(intervalOf(A, problem.domain), over);
  return over === "mesh" ? Array.from(solution.mesh ?? [], A.toNumber) : over?.map(Number);
}
