/** Points down; methods and N across. */
import { Real } from "../../harness/literature/printed-figure.ts";
import type { Case, Results } from "../../harness/results.ts";
import type { pointQuantities } from "../../harness/sweep/exhibits.ts";
import type { Point } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import type { Instance } from "../study.ts";
import { type Cell, numberCell } from "../tables/table.ts";
import { resolutionText, type Shown, shownError, shownResidual, truthNotes } from "../wording.ts";
import { type CitedColumn, printedEntry } from "./cited-columns.ts";
import { caveatsOf, defectEntry, failureEntry, lineHeading } from "./computed-cells.ts";
import type { Entry, Sheet, SheetColumn } from "./sheet.ts";

type PointQuantity = (typeof pointQuantities)[number];

export const pointHeads: Readonly<Record<PointQuantity, string>> = {
  "abs-error": "absolute error",
  "rel-error": "relative error",
  value: "value",
  residual: "residual",
};

interface PointSheet {
  readonly quantity: PointQuantity;
  readonly unknown: string;
  readonly at?: readonly Point[];
  readonly significant?: number;
  readonly cited: readonly CitedColumn[];
}

/** Beyond these, the digits of a float64 are those of its binary form. */
export const FLOAT64_DIGITS = 17;

const indexOf = (points: readonly (Point | undefined)[] = [], point: Point): number =>
  points.findIndex((other) => String(other) === String(point));

function defectAt(
  { error, errors, truth, residual, residuals, values = {} }: Case,
  i: number,
  { quantity, unknown }: PointSheet,
): Shown | undefined {
  if (quantity === "residual") {
    const value = residuals?.[Object.keys(values).indexOf(unknown) + 1]?.[i];
    return typeof value === "number" ? shownResidual({ max: value, noise: residual?.noise }) : undefined;
  }
  const distance = errors?.[unknown]?.[i];
  if (!error || typeof distance !== "number") return undefined;
  const shown = shownError(distance, error);
  return quantity === "abs-error" ? shown : { ...shown, value: shown.value / Math.abs(truth?.[unknown]?.[i] ?? 0) };
}

function valueCell(each: Case, i: number, { unknown, significant = 10 }: PointSheet, notes: readonly string[]): Cell {
  const precise = each.preciseValues?.[unknown]?.[i];
  if (precise === undefined)
    return numberCell(each.values?.[unknown]?.[i] ?? undefined, "significant", {
      digits: Math.min(significant, FLOAT64_DIGITS),
      notes,
    });
  return { type: "printed", text: new Real(precise).toPrecision(Math.min(significant, Number(each.digits))), notes };
}

function entryAt(each: Case, point: Point, results: Results, request: PointSheet): Entry {
  if (each.status !== "ok") return failureEntry(each);
  const i = indexOf(each.at, point);
  if (request.quantity === "value") return { cell: valueCell(each, i, request, caveatsOf(each, results)) };
  return defectEntry(defectAt(each, i, request), each, results, Math.min(request.significant ?? 3, FLOAT64_DIGITS));
}

/** The closed form beside the values, to the digits that the results hold of it. */
function exactColumn(
  cases: readonly Case[],
  points: readonly Point[],
  { unknown, significant = 10 }: PointSheet,
): SheetColumn {
  const known = cases.find(({ error }) => error?.truth === "exact");
  const digits = Math.min(significant, FLOAT64_DIGITS - 2);
  return {
    head: "exact",
    entries: points.map((point) => ({
      cell: numberCell(known?.truth?.[unknown]?.[indexOf(known.at, point)] ?? undefined, "significant", { digits }),
    })),
  };
}

/** Those asked for; else those of the cited columns; else all that the run recorded. */
function pointsOf({ problem }: Instance, cases: readonly Case[], { at, cited }: PointSheet): readonly Point[] {
  const recorded = cases.find(({ status }) => status === "ok")?.at ?? [];
  const printed = cited.flatMap(({ figures }) =>
    figures.flatMap(({ coordinates }) => (coordinates.at === undefined ? [] : [coordinates.at])),
  );
  const points = at ?? (printed.length > 0 ? printed.filter((point, i) => indexOf(printed, point) === i) : recorded);
  const missing = points.find((point) => cases.some((each) => each.status === "ok" && indexOf(each.at, point) < 0));
  if (missing === undefined) return points;
  const list = points.every((point) => typeof point === "number") ? points.join(",") : `'${JSON.stringify(points)}'`;
  throw new InputError(
    `The run recorded no values of ${problem} at ${JSON.stringify(missing)}. Run again with --at ${list}`,
  );
}

export function sheetByPoint(instance: Instance, results: Results, request: PointSheet): Sheet {
  const { lines, problem } = instance;
  const { variable = "t", space = {}, eigenvalue } = results.problems[problem].definition;
  const cases = lines.flatMap((line) => line.cases);
  const points = pointsOf(instance, cases, request);
  const stubs = (eigenvalue === undefined ? [...Object.keys(space), variable] : ["k"]).map((head, axis) => ({
    head,
    entries: points.map((point) => ({ cell: numberCell(Number([point].flat()[axis].toPrecision(10)), "plain") })),
  }));
  const cited = request.cited.map(({ figures, note, name, ...column }) => ({
    ...column,
    entries: points.map((point) =>
      printedEntry(
        figures[
          indexOf(
            figures.map(({ coordinates }) => coordinates.at),
            point,
          )
        ],
        request.quantity !== "value",
      ),
    ),
  }));
  const computed = lines.flatMap((line) => {
    const { text: group, cite } = lineHeading(line);
    return line.cases.map((each) => ({
      group,
      cite,
      head: resolutionText(each),
      entries: points.map((point) => entryAt(each, point, results, request)),
    }));
  });
  return {
    columns: [
      ...stubs,
      ...(request.quantity === "value" ? [exactColumn(cases, points, request)] : []),
      ...cited,
      ...computed,
    ],
    notes: [
      ...(request.quantity.endsWith("error") ? truthNotes(cases.map(({ paths, ...onePath }) => onePath)) : []),
      ...request.cited.map(({ note }) => note),
    ],
  };
}
