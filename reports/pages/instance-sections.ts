/** What a problem's page shows of one set of parameters. */
import type { Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import { type Chart, onOneScale } from "../charts/chart.ts";
import { pictureCharts } from "../charts/pictures.ts";
import {
  byRangeOfN,
  errorChart,
  residualChart,
  runtimeCharts,
  sampledErrorCharts,
  toleranceChart,
  workPrecisionCharts,
} from "../charts/sweep-charts.ts";
import { withPrintedMarks } from "../literature/chart-marks.ts";
import { type Block, listed, type Phrase, paragraph } from "../site/page.ts";
import { methodPath } from "../site/paths.ts";
import {
  groupBy,
  type Instance,
  instanceName,
  isDeclined,
  isFailed,
  isOwn,
  isSolved,
  type Line,
  spread,
} from "../study.ts";
import {
  bestCasesTable,
  casesTable,
  failureCells,
  failureColumns,
  lineCell,
  resolutionsText,
} from "../tables/case-tables.ts";
import { limitedTable } from "./limits.ts";

const [MOST_LINES, MOST_CASES, MOST_REASONS] = [60, 1200, 100];

const caseCount = (lines: readonly Line[]): number => lines.reduce((sum, { cases }) => sum + cases.length, 0);

/** As much as a page can hold: of each method some lines, and of each line some cases, with the one that has its picture. */
function thinned(lines: readonly Line[]): Line[] {
  const byMethod = [...groupBy(lines, ({ method }) => method).values()];
  const share = lines.length > MOST_LINES ? Math.max(2, Math.floor(MOST_LINES / byMethod.length)) : MOST_LINES;
  const kept = byMethod.flatMap((own) => spread(own, share));
  if (caseCount(kept) <= MOST_CASES) return kept;
  return kept.map((line) => {
    const chosen = new Set(spread(line.cases, Math.max(8, Math.floor(MOST_CASES / kept.length))));
    return { ...line, cases: line.cases.filter((each) => chosen.has(each) || each.picture) };
  });
}

function sweepCharts(instance: Instance, lines: readonly Line[], results: Results): Chart[] {
  const groups = byRangeOfN(lines);
  const ofEachGroup = (build: (group: readonly Line[], results: Results) => Chart | Chart[]): readonly Chart[] => {
    const built = groups.map((group) =>
      [build(group, results)].flat().map((chart) => withPrintedMarks(chart, instance, results)),
    );
    if (groups.length < 2) return built.flat();
    const sized = (chart: Chart, size: string): Chart => ({ ...chart, title: chart.title.replace(" N", ` ${size} N`) });
    return onOneScale(built.flatMap((charts, i) => charts.map((chart) => sized(chart, i === 0 ? "small" : "large"))));
  };
  return [
    ...[errorChart, sampledErrorCharts, residualChart, runtimeCharts].flatMap(ofEachGroup),
    ...workPrecisionCharts(lines, results),
    toleranceChart(lines, results),
  ];
}

function failureBlocks(lines: readonly Line[], name: string): Block[] {
  const rows = lines.flatMap((line) =>
    failureCells(line).map((cells) => ({ cells: [lineCell(line), ...cells], highlight: isOwn(line.method) })),
  );
  const count = lines.reduce((sum, { cases }) => sum + cases.filter(isFailed).length, 0);
  const caption = `${name}: ${counted(count, "failed case")}`;
  return [limitedTable({ caption, columns: [{ head: "Method" }, ...failureColumns], rows })];
}

/** Each reason once, with the methods that gave it. */
function reasonBlocks(lines: readonly Line[]): Block[] {
  const refusals = lines.flatMap((line) =>
    [...groupBy(line.cases.filter(isDeclined), ({ message }) => message ?? "no reason given")].map(
      ([reason, cases]) => {
        const where = cases.length < line.cases.length ? ` (${resolutionsText(cases)})` : "";
        return { reason, phrase: { text: line.label + where, link: methodPath(line.method.id) } };
      },
    ),
  );
  const reasons = [...groupBy(refusals, ({ reason }) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const more = (count: number, what: string): Phrase[] =>
    count > 0 ? [` … and ${count} more ${what} in the results file.`] : [];
  return [
    ...reasons
      .slice(0, MOST_REASONS)
      .map(([reason, same]) =>
        paragraph(
          [
            ...listed(same.slice(0, MOST_LINES).map(({ phrase }) => phrase)),
            ...more(same.length - MOST_LINES, "settings"),
            `: ${reason}`,
          ],
          "note",
        ),
      ),
    ...more(reasons.length - MOST_REASONS, "reasons").map((phrase) => paragraph([phrase], "note")),
  ];
}

/** The refusals of a user's own method are in the open, and the others folded away. */
function declinedBlocks(lines: readonly Line[]): Block[] {
  const declining = lines.filter(({ cases }) => cases.some(isDeclined));
  const [own, others] = [true, false].map((wanted) => declining.filter(({ method }) => isOwn(method) === wanted));
  const methods = new Set(others.map(({ method }) => method));
  return [
    ...(own.length > 0 ? [{ type: "heading", text: "Declined by your method" } as const, ...reasonBlocks(own)] : []),
    { type: "folded", summary: `${counted(methods.size, "method")} declined, and why`, blocks: reasonBlocks(others) },
  ];
}

/** Its parts, by title. */
export function instanceParts(instance: Instance, results: Results): { id: string; title: string; blocks: Block[] }[] {
  const name = instanceName(instance);
  const solved = instance.lines.filter(isSolved);
  const shown = thinned(solved);
  const omitted = caseCount(solved) - caseCount(shown);
  const every = casesTable(shown, results, `${name}: the cases behind the charts`);
  const marked = (charts: readonly Chart[]): Chart[] => charts.map((each) => withPrintedMarks(each, instance, results));
  const notices = [
    ...(solved.length === 0 ? ["No method solved this problem."] : []),
    ...(omitted > 0
      ? [`The charts and their table leave out ${counted(omitted, "case")}, evenly; all are in the results file.`]
      : []),
  ];
  return [
    {
      id: "results",
      title: "Results",
      blocks: [
        ...notices.map((text) => paragraph(text, "warning")),
        limitedTable(bestCasesTable(solved, results, `${name}: each method at its best`)),
      ],
    },
    {
      id: "convergence",
      title: "Convergence and cost",
      blocks: [
        { type: "charts", charts: sweepCharts(instance, shown, results) },
        {
          type: "folded",
          summary: `The table behind the charts (${counted(every.rows.length, "case")})`,
          blocks: [{ type: "table", table: every }],
        },
      ],
    },
    {
      id: "solutions",
      title: "Solutions",
      blocks: [{ type: "charts", charts: marked(pictureCharts(shown, results.problems[instance.problem])) }],
    },
    {
      id: "unsolved",
      title: "Failed and declined",
      blocks: [...failureBlocks(instance.lines, name), ...declinedBlocks(instance.lines)],
    },
  ];
}
