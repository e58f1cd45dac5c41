/** The figures of the cases of one instance. */
import type { Case, Results, SampledFigure } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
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
  shownSampled,
  timeCaveats,
  truthNotes,
} from "../wording.ts";
import { type Cell, type Column, numberCell, scientific, type Table, textCell, withoutEmptyColumns } from "./table.ts";

export function lineCell({ label, style, method }: Line): Cell {
  return textCell(label, { swatch: style, link: methodPath(method.id) });
}

function shownCell(shown: Shown | undefined, notes?: readonly string[]): Cell {
  return numberCell(shown?.value, "scientific", { bound: shown?.bound, notes });
}

export function errorCell(each: Case, results: Results, norm: "max" | "l2" | "mesh" = "max"): Cell {
  const value = each.error?.[norm];
  if (!each.error || value === undefined) return null;
  return shownCell(shownError(value, each.error), norm === "max" ? errorCaveats(each, results) : []);
}

function confidenceText(figure: SampledFigure | undefined): string | undefined {
  return figure?.interval && `95% confidence: ${figure.interval.map((end) => scientific(end)).join(" to ")}`;
}

function sampledCell({ error }: Case, key: "meanSquare" | "weak"): Cell {
  const cell = shownCell(error && shownSampled(error, key));
  return cell && { ...cell, hint: confidenceText(error?.[key]) };
}

/** The error by which cases are compared: the largest or, for a stochastic problem, the strong one. */
function mainErrorCell(each: Case, results: Results, best: boolean): Cell {
  const cell = errorCell(each, results);
  return cell && { ...cell, best, hint: confidenceText(each.error?.strong) };
}

function costErrorCell({ cost }: Case): Cell {
  return cost?.error === undefined ? null : shownCell(shownResidual({ max: cost.error, noise: cost.noise }));
}

function timeCell(each: Case, results: Results): Cell {
  const { time } = each;
  const hint = time && `± ${scientific(time.spread, 2)} s over ${counted(time.samples, "sample")}`;
  return numberCell(time?.median, "scientific", { hint, notes: timeCaveats(each, results) });
}

const figures: readonly (readonly [Column, (each: Case, results: Results, isBest: boolean) => Cell])[] = [
  [{ head: "N" }, ({ options: { N } }) => (typeof N === "number" ? numberCell(N, "plain") : null)],
  [
    { head: "Tolerance" },
    ({ options: { tolerance } }) =>
      typeof tolerance === "number" ? { type: "printed", text: tolerance.toExponential() } : null,
  ],
  [{ group: "Error", head: "max" }, (each, ...rest) => (each.error?.strong ? null : mainErrorCell(each, ...rest))],
  [
    { group: "Error", head: "strong", hint: "E|e| at the right end" },
    (each, ...rest) => (each.error?.strong ? mainErrorCell(each, ...rest) : null),
  ],
  [{ group: "Error", head: "mean square", hint: "E e² at the right end" }, (each) => sampledCell(each, "meanSquare")],
  [{ group: "Error", head: "weak", hint: "|E e| at the right end" }, (each) => sampledCell(each, "weak")],
  [{ group: "Error", head: "L2" }, (each, results) => errorCell(each, results, "l2")],
  [
    { group: "Error", head: "mesh", hint: "The largest error at the method's own points" },
    (each, results) => errorCell(each, results, "mesh"),
  ],
  [{ group: "Residual", head: "equations" }, ({ residual }) => shownCell(residual && shownResidual(residual))],
  [{ group: "Residual", head: "conditions" }, ({ residual }) => numberCell(residual?.conditions)],
  [{ group: "Cost", head: "value" }, ({ cost }) => numberCell(cost?.value, "scientific", { digits: 6 })],
  [{ group: "Cost", head: "error" }, costErrorCell],
  [{ head: "Time (s)", hint: "The median time of a solve and its evaluation at 20 points" }, timeCell],
];

/** Most are empty for any one problem, and are then left out. */
export const caseColumns: readonly Column[] = figures.map(([column]) => column);

export function caseCells(each: Case, results: Results, isBest = false): Cell[] {
  return figures.map(([, cellOf]) => cellOf(each, results, isBest));
}

export function remarksCell(each: Case): Cell {
  const remarks = remarksOn(each).join("; ");
  if (each.status === "ok") return remarks ? textCell(remarks) : null;
  return textCell(`${each.status}: ${remarks}`, { tone: "bad" });
}

/** Says plainly when a line's best case is `ok` and yet useless, with what is known of why. */
export function bestRemarksCell({ method: { id, limits } }: Line, best: Case): Cell {
  const { error } = best;
  if (!error || error.max <= error.scale / 10 || error.scale === 0) return remarksCell(best);
  const text = ["no correct digit", ...remarksOn(best)].join("; ");
  return textCell(text, { tone: "bad", notes: limits ? [`${id}: ${limits}`] : [] });
}

export function convergenceCell({ convergence }: Line): Cell {
  return convergence
    ? textCell(convergenceText(convergence), { hint: `From N = ${convergence.range.join(" to ")}` })
    : null;
}

/** The most accurate case of a line; with no truth, its finest that was solved. */
export function tellingCase({ cases }: Line): Case | undefined {
  return mostAccurate(cases) ?? cases.findLast(({ status }) => status === "ok");
}

const shownErrorOf = ({ error }: Case): number => (error ? shownError(error.max, error).value : Number.MAX_VALUE);

/** Of each precision that has rivals: the cases with the least error, to the three digits that are shown. */
function winners(cases: readonly Case[], results: Results): Set<Case> {
  // Which of two Monte Carlo figures is the smaller may be chance.
  const rivals = cases.filter((each) => each.error && each.paths === undefined && !isSelfJudged(each, results));
  const leading = [...groupBy(rivals, ({ digits }) => digits).values()].flatMap((group) => {
    const least = scientific(group.reduce((lowest, each) => Math.min(lowest, shownErrorOf(each)), Infinity));
    return group.length > 1 ? group.filter((each) => scientific(shownErrorOf(each)) === least) : [];
  });
  return new Set(leading);
}

/** Each line at its best, the most accurate first. */
export function bestCasesTable(lines: readonly Line[], results: Results, caption: string): Table {
  const entries = lines
    .flatMap((line) => {
      const best = tellingCase(line);
      return best ? [{ line, best }] : [];
    })
    .sort((a, b) => shownErrorOf(a.best) - shownErrorOf(b.best));
  const marked = winners(
    entries.map(({ best }) => best),
    results,
  );
  const rows = entries.map(({ line, best }) => ({
    cells: [
      lineCell(line),
      ...caseCells(best, results, marked.has(best)),
      convergenceCell(line),
      bestRemarksCell(line, best),
    ],
    highlight: isOwn(line.method),
  }));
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

/** Of failures whose messages differ in their figures alone, the first speaks for all. */
function causeCell(same: readonly Case[]): Cell {
  const { message = "" } = same[0];
  if (same.every((each) => (each.message ?? "") === message)) return textCell(message);
  const hint = spread(same, 8).map((each) => `${resolutionText(each)}: ${each.message}`);
  return textCell(`${message}, at the first; the rest likewise`, { hint: hint.join("\n") });
}

/** For each distinct way in which the line failed, one cell for each of `failureColumns`. */
export function failureCells({ cases }: Line): Cell[][] {
  const wayOf = ({ status, message = "" }: Case): string => `${status} ${message.replace(/-?\d[\d.e+-]*/g, "")}`;
  return [...groupBy(cases.filter(isFailed), wayOf).values()].map((same) => [
    textCell(same[0].status, { tone: "bad" }),
    textCell(resolutionsText(same)),
    causeCell(same),
  ]);
}
