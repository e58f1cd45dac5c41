/** The page of one method. */
import type { MethodRecord, Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import { convergenceCharts } from "../charts/method-charts.ts";
import { classOf } from "../rankings/classes.ts";
import type { League } from "../rankings/leagues.ts";
import { type Block, listed, type Page, paragraph, type Text } from "../site/page.ts";
import { methodPath, problemPath } from "../site/paths.ts";
import { type Attempt, groupBy, instanceName, isDeclined, isOwn, isSolved, type Study } from "../study.ts";
import {
  bestRemarksCell,
  caseCells,
  caseColumns,
  convergenceCell,
  failureCells,
  failureColumns,
  tellingCase,
} from "../tables/case-tables.ts";
import { standingsTable } from "../tables/ranking-tables.ts";
import { type Cell, type Table, textCell, withoutEmptyColumns } from "../tables/table.ts";
import { truthNames, truthText } from "../wording.ts";
import { filtersOf } from "./index-pages.ts";
import { limitedRows, limitedTable } from "./limits.ts";
import { sourcePhrase } from "./paper-page.ts";

const valueText = (value: unknown): string => (Array.isArray(value) ? JSON.stringify(value) : String(value));

function optionsTable({ id, options, sweep }: MethodRecord): Table {
  const optional = (text: string | undefined): Cell => (text ? textCell(text) : null);
  return withoutEmptyColumns({
    caption: `The options of ${id}`,
    columns: [
      { head: "Option" },
      { head: "Meaning" },
      { head: "Choices" },
      { head: "Default" },
      { head: "Default sweep" },
    ],
    rows: Object.entries(options).map(([name, schema]) => ({
      cells: [
        textCell(name),
        optional(schema.description),
        optional(schema.enum?.join(", ")),
        optional(schema.default === undefined ? undefined : valueText(schema.default)),
        optional(Object.hasOwn(sweep, name) ? sweep[name]?.map(valueText).join(", ") : undefined),
      ],
    })),
  });
}

function placeCells({ instance, line }: Attempt): Cell[] {
  const variant = line.label.slice(line.method.id.length).replace(/^,? /, "");
  return [
    textCell(instanceName(instance), { link: problemPath(instance.problem) }),
    variant ? textCell(variant) : null,
  ];
}

const placeColumns = [{ head: "Problem" }, { head: "With" }];
const tagOf = ({ instance }: Attempt, results: Results): string => classOf(results.problems[instance.problem]).id;

function resultsBlock(id: string, attempts: readonly Attempt[], results: Results): Block {
  return limitedRows(
    attempts.filter(({ line }) => isSolved(line)),
    (shown) =>
      withoutEmptyColumns({
        caption: `${id} at its best on each problem`,
        columns: [
          ...placeColumns,
          ...caseColumns,
          { head: "Observed convergence" },
          { head: "Truth" },
          { head: "Remarks" },
        ],
        rows: shown.flatMap((attempt) => {
          const best = tellingCase(attempt.line);
          if (!best) return [];
          const truth = best.error
            ? textCell(truthNames[best.error.truth], { hint: truthText(best.error), tone: "muted" })
            : null;
          const cells = [
            ...placeCells(attempt),
            ...caseCells(best, results),
            convergenceCell(attempt.line),
            truth,
            bestRemarksCell(attempt.line, best),
          ];
          return [{ cells, tag: tagOf(attempt, results) }];
        }),
      }),
  );
}

function failuresBlock(id: string, attempts: readonly Attempt[], results: Results): Block {
  const rows = attempts.flatMap((attempt) =>
    failureCells(attempt.line).map((cells) => ({
      cells: [...placeCells(attempt), ...cells],
      tag: tagOf(attempt, results),
    })),
  );
  return limitedTable(
    withoutEmptyColumns({ caption: `Where ${id} failed`, columns: [...placeColumns, ...failureColumns], rows }),
  );
}

/** The problems of which it declined every case at some parameters, by reason. */
function declinedBlock(attempts: readonly Attempt[]): Block {
  const declined = attempts.filter(({ line }) => line.cases.every(isDeclined));
  const problemsOf = (some: readonly Attempt[]): string[] => [...new Set(some.map(({ instance }) => instance.problem))];
  const reasons = [...groupBy(declined, ({ line }) => line.cases[0].message ?? "no reason given")]
    .map(([reason, same]) => ({ reason, problems: problemsOf(same) }))
    .sort((a, b) => b.problems.length - a.problems.length);
  const most = 200;
  return {
    type: "folded",
    summary: `${counted(problemsOf(declined).length, "problem")}, and why`,
    blocks: [
      ...reasons
        .slice(0, most)
        .map(({ reason, problems }) =>
          paragraph([`${reason}: `, ...listed(problems.map((text) => ({ text, link: problemPath(text) })))], "note"),
        ),
      ...(reasons.length > most
        ? [paragraph(`${reasons.length - most} more reasons are in the results file.`, "note")]
        : []),
    ],
  };
}

function facts(method: MethodRecord, results: Results): Block {
  const sources = [method.source ?? []].flat().map((source) => sourcePhrase(source, results));
  const all: [string, Text][] = [
    ["Source", listed(sources)],
    ["Arithmetic", method.multiplePrecision ? "float64 or multiple precision" : "float64"],
    [
      "Role",
      method.referenceRank === undefined
        ? ""
        : "A reference solver: it may provide the truth of a problem that states none.",
    ],
  ];
  return { type: "facts", facts: all.filter(([, value]) => value.length > 0) };
}

/** By the method's id. */
export function attemptsOf({ instances }: Study): Map<string, Attempt[]> {
  const attempts = [...instances.values()]
    .flat()
    .flatMap((instance) => instance.lines.map((line) => ({ instance, line })));
  return groupBy(attempts, ({ line }) => line.method.id);
}

export function methodPage(
  method: MethodRecord,
  attempts: readonly Attempt[],
  leagues: readonly League[],
  results: Results,
): Page {
  const { id } = method;
  const attempted = attempts.filter(({ line }) => !line.cases.every(isDeclined));
  return {
    path: methodPath(id),
    title: method.title,
    kicker: [isOwn(method) ? "Your method" : `Family: ${method.family}`, " · ", { text: id, code: true }],
    lead: [
      facts(method, results),
      ...(method.limits ? [paragraph(`Known limits: ${method.limits}`, "note")] : []),
      { type: "table", table: optionsTable(method) },
    ],
    filters: filtersOf(attempted.map(({ instance }) => results.problems[instance.problem])),
    sections: [
      { id: "standing", title: "Standing", blocks: [{ type: "table", table: standingsTable(id, leagues) }] },
      {
        id: "convergence",
        title: "Convergence",
        blocks: [{ type: "charts", charts: convergenceCharts(attempted, results) }],
      },
      { id: "results", title: "Results", blocks: [resultsBlock(id, attempts, results)] },
      { id: "failed", title: "Failed", blocks: [failuresBlock(id, attempts, results)] },
      { id: "declined", title: "Declined", blocks: [declinedBlock(attempts)] },
    ],
  };
}
