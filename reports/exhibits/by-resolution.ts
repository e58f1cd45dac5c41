/** N down; for each method its error, observed order and time across. */
import { errorsByN, orderBetween } from "../../harness/convergence.ts";
import type { Case, ErrorFigures, Results } from "../../harness/results.ts";
import type { resolutionQuantities, TableRequest } from "../../harness/sweep/exhibits.ts";
import type { Instance, Line } from "../study.ts";
import { numberCell } from "../tables/table.ts";
import {
  resolutionText,
  type Shown,
  shownError,
  shownResidual,
  shownSampled,
  timeCaveats,
  truthNotes,
} from "../wording.ts";
import { type CitedColumn, printedEntry } from "./cited-columns.ts";
import { defectEntry, failureEntry, lineHeading } from "./computed-cells.ts";
import type { Entry, Sheet, SheetColumn } from "./sheet.ts";

type ResolutionQuantity = (typeof resolutionQuantities)[number];

interface Measure {
  readonly head: string;
  readonly sampled?: "meanSquare" | "weak";
  /** Left out for the residual, which is no figure of the error and has no order. */
  pick?(error: ErrorFigures, unknown: string | undefined): number | undefined;
}

const measures: Readonly<Record<ResolutionQuantity, Measure>> = {
  "max-error": {
    head: "max error",
    pick: ({ max, byUnknown }, unknown) => (unknown && byUnknown ? byUnknown[unknown] : max),
  },
  "l2-error": { head: "L2 error", pick: ({ l2 }) => l2 },
  "mesh-error": { head: "mesh error", pick: ({ mesh }) => mesh },
  "mean-square-error": {
    head: "mean square error",
    pick: ({ meanSquare }) => meanSquare?.value,
    sampled: "meanSquare",
  },
  "weak-error": { head: "weak error", pick: ({ weak }) => weak?.value, sampled: "weak" },
  "max-residual": { head: "max residual" },
};

/** A stochastic problem has no largest error: its main figure is the strong one. */
export function figureHead(quantity: ResolutionQuantity, { identity }: Line): string {
  return quantity === "max-error" && identity.paths !== undefined ? "strong error" : measures[quantity].head;
}

/** One end of the 95% confidence interval of a Monte Carlo figure, which need not lie evenly around it. */
function confidenceEntry(each: Case | undefined, { quantity, unknown }: ResolutionSheet, end: number): Entry {
  const key = measures[quantity].sampled ?? (quantity === "max-error" && unknown === undefined ? "strong" : undefined);
  return { cell: numberCell(key && each?.error?.[key]?.interval?.[end], "scientific", { digits: 2 }) };
}

/** From the row above, unless either error is noise. A mean square has the square of the error's floor. */
function orderEntry(
  [coarse, fine]: readonly (Case | undefined)[],
  quantity: ResolutionQuantity,
  unknown: string | undefined,
): Entry {
  const { pick } = measures[quantity];
  const isMeasured = (each: Case): boolean => !shownFigure(each, quantity, unknown)?.bound;
  const points =
    coarse && fine && pick && [coarse, fine].every(isMeasured)
      ? errorsByN([coarse, fine], (error) => pick(error, unknown))
      : [];
  const [first, second] =
    quantity === "mean-square-error" ? points.map((point) => ({ ...point, floor: point.floor ** 2 })) : points;
  return { cell: second ? numberCell(orderBetween(first, second), "fixed", { digits: 2 }) : null };
}

function shownFigure(
  { error, residual }: Case,
  quantity: ResolutionQuantity,
  unknown: string | undefined,
): Shown | undefined {
  const { pick, sampled } = measures[quantity];
  if (!pick) return residual && shownResidual(residual);
  const value = error && pick(error, unknown);
  if (!error || value === undefined) return undefined;
  return sampled ? shownSampled(error, sampled) : shownError(value, error);
}

function timeEntry(each: Case | undefined, results: Results): Entry {
  if (!each?.time) return { cell: null };
  const cell = numberCell(each.time.median, "scientific", { digits: 2, notes: timeCaveats(each, results) });
  return { cell, contest: `time ${each.digits} ${each.time.machine}` };
}

interface ResolutionSheet extends Pick<TableRequest, "unknown" | "significant" | "order" | "time"> {
  readonly quantity: ResolutionQuantity;
  readonly cited: readonly CitedColumn[];
}

function lineColumns(line: Line, rows: readonly string[], results: Results, request: ResolutionSheet): SheetColumn[] {
  const { quantity, unknown, significant = 3, order = true, time = true } = request;
  const cases = rows.map((row) => line.cases.find((each) => resolutionText(each) === row));
  const { text: group, cite } = lineHeading(line);
  const figure = (each: Case | undefined): Entry => {
    if (!each) return { cell: null };
    return each.status === "ok"
      ? defectEntry(shownFigure(each, quantity, unknown), each, results, significant)
      : failureEntry(each);
  };
  const coarser = (each: Case | undefined): Case | undefined => each && line.cases[line.cases.indexOf(each) - 1];
  return [
    { group, cite, head: figureHead(quantity, line), entries: cases.map(figure) },
    ...["95% from", "95% to"].map((head, end) => ({
      group,
      cite,
      head,
      entries: cases.map((each) => confidenceEntry(each, request, end)),
    })),
    ...(order
      ? [
          {
            group,
            cite,
            head: "order",
            entries: cases.map((each) => orderEntry([coarser(each), each], quantity, unknown)),
          },
        ]
      : []),
    ...(time ? [{ group, cite, head: "time (s)", entries: cases.map((each) => timeEntry(each, results)) }] : []),
  ];
}

export function sheetByResolution({ lines }: Instance, results: Results, request: ResolutionSheet): Sheet {
  const cases = lines.flatMap((line) => line.cases);
  const rank = ({ options: { N, tolerance } }: Case): number[] =>
    typeof N === "number" ? [0, N] : typeof tolerance === "number" ? [1, -tolerance] : [2, 0];
  const heads = [...new Map(cases.map((each) => [resolutionText(each), each])).values()].sort(
    (a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1],
  );
  const stub = (head: "N" | "tolerance", kind: number): SheetColumn => ({
    head,
    entries: heads.map((each) => ({
      cell: rank(each)[0] === kind ? { type: "printed", text: resolutionText(each).replace(/^\w+ = /, "") } : null,
    })),
  });
  const cited = request.cited.map(({ figures, note, name, ...column }) => ({
    ...column,
    entries: heads.map(({ options }) =>
      printedEntry(
        figures.find(({ N }) => N === options.N),
        true,
      ),
    ),
  }));
  return {
    columns: [
      stub("N", 0),
      stub("tolerance", 1),
      ...cited,
      ...lines.flatMap((line) => lineColumns(line, heads.map(resolutionText), results, request)),
    ],
    notes: [
      ...(measures[request.quantity].pick ? truthNotes(cases) : []),
      ...(lines[0].identity.paths === undefined ? [] : ["Each is a mean over the paths, at the right end."]),
      ...request.cited.map(({ note }) => note),
    ],
  };
}
