/** The figures that papers tabulate, read off one solution. */
import type { Point } from "../../problems/definition.ts";
import type { Probe } from "../../problems/probe.ts";
import type { Reading } from "../results.ts";
import { noReading, reading } from "./columns.ts";
import { errorNorms, sampleTruth, type Truth } from "./error.ts";
import type { Subject } from "./subject.ts";

/** `errorPoints` are those that the harness takes its own maximum over. */
export function readProbe<T>(
  probe: Probe,
  subject: Subject<T>,
  truth: Truth<T> | undefined,
  errorPoints: readonly Point[],
): Reading {
  const { arithmetic: A, coefficients, figures } = subject;
  const unknown = probe.unknown === undefined ? 0 : subject.names.indexOf(probe.unknown);
  if (unknown < 0) return noReading(`the problem has no unknown ${probe.unknown}`);

  const atEachPoint = (figure: (point: Point) => T | undefined): Reading => reading(A, (probe.at ?? []).map(figure));
  const value = (point: Point): T => subject.at(point)[unknown];
  const fromTruth = (figure: (point: Point, known: T) => T): Reading =>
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
      return atEachPoint((point) => {
        const defect = subject.defects(point)[unknown];
        return defect && A.abs(defect.value);
      });
    case "coefficient":
      return coefficients
        ? atEachPoint((index) => coefficients[unknown][Number(index)])
        : noReading("the method gives no coefficients");
    case "max-error":
    case "l2-error": {
      const points =
        typeof probe.over === "object"
          ? probe.over
          : probe.over === undefined
            ? errorPoints
            : subject.pointsOver(probe.over);
      if (probe.over === "mesh" && points.length === 0)
        return noReading("the method has no mesh to take this error on");
      const norms = errorNorms(
        A,
        points.map((point) => subject.at(point)),
        sampleTruth(truth, points),
        unknown,
      );
      if (norms.points === 0 || (probe.over !== undefined && norms.points < points.length)) {
        return noReading("the true solution is not known at the points of this error");
      }
      return reading(A, [A.from(probe.quantity === "max-error" ? norms.max : norms.l2)]);
    }
    default: {
      const figure = figures && Object.hasOwn(figures, probe.quantity) ? figures[probe.quantity] : undefined;
      if (!figure) return noReading(`the method gives no ${probe.quantity}`);
      return reading(
        A,
        (probe.at ?? [0]).map((point: Point) => figure(point, unknown)),
      );
    }
  }
}
