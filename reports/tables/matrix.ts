/** Problems by methods: the correct digits of each method's best case. */
import type { Case, Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import { classOf, problemClasses } from "../rankings/classes.ts";
import { correctDigits } from "../rankings/contests.ts";
import { methodPath, problemPath } from "../site/paths.ts";
import { groupBy, type Instance, isDeclined, isOwn, mostAccurate, type Study, spread } from "../study.ts";
import { errorCaveats, isSelfJudged, precisionText, resolutionText, truthText } from "../wording.ts";
import { errorCell } from "./case-tables.ts";
import { type Cell, cellText, numberCell, type Row, type Table, textCell } from "./table.ts";

/** Parameter sets of one problem. */
const MOST_ROWS = 6;

function matrixCell(cases: readonly Case[], results: Results): Cell {
  if (cases.length === 0) return null;
  const best = mostAccurate(cases);
  const [{ method, status, message }] = cases;
  if (!best?.error) {
    return cases.some((each) => each.status === "ok")
      ? textCell("?", { tone: "muted", hint: `${method}\nSolved, but there is no truth to measure against`, order: 0 })
      : textCell("×", { tone: "bad", hint: `${method}\n${status}: ${message}`, order: -1 });
  }
  const figure = `error ${cellText(errorCell(best, results))} against ${truthText(best.error)}`;
  const hint = [method, resolutionText(best), figure, best.message, ...errorCaveats(best, results)]
    .filter(Boolean)
    .join("\n");
  if (isSelfJudged(best, results)) return textCell("ref", { tone: "muted", hint, order: 0 });
  const digits = correctDigits(best);
  const shade = Math.min(1, digits / (best.digits ?? 14));
  return numberCell(digits, "fixed", { digits: 0, shade, hint, notes: errorCaveats(best, results) });
}

/** One row for each precision. */
function instanceRows({ problem, label, lines }: Instance, methods: readonly string[], results: Results): Row[] {
  const attempted = lines.flatMap(({ cases }) => cases).filter((each) => !isDeclined(each));
  const precisions =
    attempted.length > 0 ? [...groupBy(attempted, ({ digits }) => digits)] : [[undefined, []] as const];
  return precisions.map(([digits, cases]) => {
    const byMethod = groupBy(cases, ({ method }) => method);
    const name = [problem, label, digits && precisionText(digits)].filter(Boolean).join(", ");
    return {
      tag: classOf(results.problems[problem]).id,
      cells: [
        textCell(name, { link: problemPath(problem), hint: results.problems[problem].definition.title }),
        ...methods.map((method) => matrixCell(byMethod.get(method) ?? [], results)),
      ],
    };
  });
}

export function matrixTable({ results, instances }: Study): Table {
  const active = new Set(results.cases.filter((each) => !isDeclined(each)).map(({ method }) => method));
  const methods = Object.values(results.methods)
    .filter((method) => active.has(method.id) || isOwn(method))
    .sort((a, b) => (a.family ?? "").localeCompare(b.family ?? "", "en") || a.id.localeCompare(b.id, "en"));
  const ids = methods.map(({ id }) => id);
  const place = (id: string): number => problemClasses.indexOf(classOf(results.problems[id]));
  const problems = [...instances].sort(([a], [b]) => place(a) - place(b)).map(([, ofProblem]) => ofProblem);
  const omitted = problems.reduce((sum, { length }) => sum + Math.max(0, length - MOST_ROWS), 0);
  return {
    caption: "Correct digits of each method's best case, rounded",
    columns: [
      { head: "Problem" },
      ...methods.map((method) => ({
        head: method.id,
        link: methodPath(method.id),
        hint: method.title,
        highlight: isOwn(method),
      })),
    ],
    rows: problems.flatMap((ofProblem) =>
      spread(ofProblem, MOST_ROWS).flatMap((each) => instanceRows(each, ids, results)),
    ),
    notes: [
      "Blank: declined or not run. ×: every case failed. ?: solved, with no truth to measure against. ref: a reference solver, where one provides the truth.",
      ...(omitted > 0
        ? [`${counted(omitted, "further parameter set")} count in the rankings, and are in the results file.`]
        : []),
    ],
  };
}
