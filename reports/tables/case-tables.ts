/** The figures of the cases of one instance. */
import type { Case, Results } from "../../harness/results.ts";
import { methodPath } from "../site/paths.ts";
import { groupBy, isDeclined, isFailed, isOwn, type Line, mostAccurate, spread } from "../study.ts";
import {
  convergenceText,
  errorCaveats,
  isSelfJudged,
  remarksOn,
  resolutionText,
  type Shown,
  shownError,
  shownResidual,
  timeCaveats,
  truthNotes,
} from "../wording.ts";
import {
  type Cell,
  type Column,
  cellText,
  numberCell,
  type Row,
  type Table,
  textCell,
  withoutEmptyColumns,
} from "./table.ts";

export function lineCell({ label, style, method }: Line): Cell {
  return textCell(label, { swatch: style, link: methodPath(method.id) });
}

function shownCell(shown: Shown | undefined, notes?: readonly string[]): Cell {
  return numberCell(shown?.value, "scientific", { bound: shown?.bound, notes });
}

export function errorCell(each: Case | undefined, results: Results, norm: "max" | "l2" | "mesh" = "max"): Cell {
  const value = each?.error?.[norm];
  if (!each?.error || value === undefined) return null;
  return shownCell(shownError(value, each.error), norm === "max" ? errorCaveats(each, results) : []);
}

export const caseColumns: readonly Column[] = [
  { head: "N" },
  { head: "Tolerance" },
  { group: "Error", head: "max" },
  { group: "Error", head: "L2" },
  { group: "Error", head: "mesh", hint: "The largest error at the method's own points" },
  { group: "Residual", head: "equations" },
  { group: "Residual", head: "conditions" },
  { head: "Time (s)", hint: "The median time of a solve and its evaluation at 20 points" },
];

/** One for each of `caseColumns`. */
export function caseCells(each: Case, results: Results): Cell[] {
  const {
    options: { N, tolerance },
    residual,
    time,
  } = each;
  const hint = time && `± ${time.spread.toExponential(1)} s over ${time.samples} samples`;
  return [
    typeof N === "number" ? numberCell(N, "plain") : null,
    typeof tolerance === "number" ? { type: "printed", text: tolerance.toExponential() } : null,
    ...(["max", "l2", "mesh"] as const).map((norm) => errorCell(each, results, norm)),
    shownCell(residual && shownResidual(residual)),
    numberCell(residual?.conditions),
    numberCell(time?.median, "scientific", { hint, notes: timeCaveats(each, results) }),
  ];
}

export function remarksCell(each: Case): Cell {
  const remarks = remarksOn(each).join("; ");
  if (each.status === "ok") return remarks ? textCell(remarks) : null;
  return textCell(`${each.status}: ${remarks}`, { tone: "bad" });
}

export function convergenceCell({ convergence }: Line): Cell {
  return convergence
    ? textCell(convergenceText(convergence), { hint: `From N = ${convergence.range.join(" to ")}` })
    : null;
}

/** The most accurate case of a line; with no truth, its finest; if all failed, the last failure. */
export function tellingCase({ cases }: Line): Case | undefined {
  return mostAccurate(cases) ?? cases.findLast(({ status }) => status === "ok") ?? cases.findLast(isFailed);
}

const ERROR_COLUMN = 1 + caseColumns.findIndex(({ head }) => head === "max");

/** Each line at its best, the most accurate first. The least error of each precision is marked, and all that read the same. */
export function bestCasesTable(lines: readonly Line[], results: Results, caption: string): Table {
  const errorOf = ({ error }: Case): number => (error ? shownError(error.max, error).value : Number.MAX_VALUE);
  const entries = lines
    .flatMap((line) => [tellingCase(line) ?? []].flat().map((best) => ({ line, best })))
    .filter(({ best }) => best.status === "ok")
    .sort((a, b) => errorOf(a.best) - errorOf(b.best));
  const rivals = groupBy(
    entries.filter(({ best }) => !isSelfJudged(best, results)),
    ({ best }) => best.digits,
  );
  const rows = entries.map(({ line, best }): Row => {
    const cells = [lineCell(line), ...caseCells(best, results), convergenceCell(line), remarksCell(best)];
    const [error, [first, second] = []] = [cells[ERROR_COLUMN], rivals.get(best.digits)];
    if (error && second && !isSelfJudged(best, results) && cellText(error) === cellText(errorCell(first.best, results)))
      cells[ERROR_COLUMN] = { ...error, best: true };
    return { cells, highlight: isOwn(line.method) };
  });
  const columns = [{ head: "Method" }, ...caseColumns, { head: "Observed convergence" }, { head: "Remarks" }];
  return withoutEmptyColumns({ caption, columns, rows, notes: truthNotes(entries.map(({ best }) => best)) });
}

/** Every case that was not declined. */
export function casesTable(lines: readonly Line[], results: Results, caption: string): Table {
  const rows = lines.flatMap((line) =>
    line.cases
      .filter((each) => !isDeclined(each))
      .map((each) => ({
        cells: [lineCell(line), ...caseCells(each, results), remarksCell(each)],
        highlight: isOwn(line.method),
      })),
  );
  const notes = truthNotes(lines.flatMap(({ cases }) => cases));
  return withoutEmptyColumns({
    caption,
    columns: [{ head: "Method" }, ...caseColumns, { head: "Remarks" }],
    rows,
    notes,
  });
}

/** "N = 4, 8, 16", or for many cases their first and last. */
export function resolutionsText(cases: readonly Case[]): string {
  const texts = spread(cases, cases.length > 8 ? 2 : 8).map(resolutionText);
  const values = texts.map((text, i) => (i === 0 ? text : text.replace(/^\w+ = /, "")));
  return cases.length > 8 ? `${values.join(" to ")} (${cases.length} cases)` : values.join(", ");
}

export const failureColumns: readonly Column[] = [{ head: "Status" }, { head: "At" }, { head: "Cause" }];

/** For each distinct way in which the line failed, one cell for each of `failureColumns`. */
export function failureCells({ cases }: Line): Cell[][] {
  return [...groupBy(cases.filter(isFailed), ({ status, message }) => `${status} ${message}`).values()].map((same) => [
    textCell(same[0].status, { tone: "bad" }),
    textCell(resolutionsText(same)),
    textCell(same[0].message ?? ""),
  ]);
}
