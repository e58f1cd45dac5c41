import type { Case, Results, Status } from "../harness/results.ts";
import { resultsPath } from "../harness/results-file.ts";
import { caseName } from "../harness/series.ts";
import { counted } from "../problems/counted.ts";
import { alignedColumns, errorText, printJson } from "./text.ts";

const LISTED = 8;

export const hasFailed = ({ status }: Case): boolean =>
  status === "error" || status === "timeout" || status === "crashed";

function methodRow(method: string, cases: readonly Case[]): string[] {
  const best = new Map<string, Case>();
  for (const each of cases) {
    if (each.status !== "ok") continue;
    const earlier = best.get(each.problem)?.error?.max ?? Infinity;
    if (!best.has(each.problem) || (each.error?.max ?? Infinity) < earlier) best.set(each.problem, each);
  }
  const errors = [...best.values()].flatMap(({ error }) => (error ? [error] : [])).sort((a, b) => a.max - b.max);
  const median = errors[errors.length >> 1];
  const count = (test: (each: Case) => boolean): string => String(cases.filter(test).length);
  return [
    `${method}${cases.some(({ exactStart }) => exactStart) ? " (exact start)" : ""}`,
    String(best.size),
    median ? errorText(median.max, median) : "-",
    count(({ status }) => status === "diverged"),
    count(hasFailed),
  ];
}

/** The first case with each distinct text, and how many more there are. */
function firstOfEach(heading: string, cases: readonly Case[], text: (each: Case) => string | undefined): string[] {
  const distinct = new Map<string, string>();
  for (const each of cases) {
    const said = text(each);
    if (said !== undefined && !distinct.has(said)) distinct.set(said, `  ${caseName(each)}: ${said}`);
  }
  const more = distinct.size > LISTED ? [`  and ${distinct.size - LISTED} more in the report`] : [];
  return distinct.size === 0 ? [] : ["", heading, ...[...distinct.values()].slice(0, LISTED), ...more];
}

function runSummary({ cases, methods, problems, reused }: Results): string {
  const statuses: Status[] = ["ok", "unsupported", "diverged", "error", "timeout", "crashed"];
  const tally = statuses
    .map((status) => [cases.filter((each) => each.status === status).length, status] as const)
    .filter(([count]) => count > 0);
  const rows = Object.keys(methods)
    .map((method) => [method, cases.filter((each) => each.method === method && each.status !== "unsupported")] as const)
    .filter(([, attempted]) => attempted.length > 0)
    .map(([method, attempted]) => methodRow(method, attempted));
  const size = `${counted(Object.keys(methods).length, "method")} on ${counted(Object.keys(problems).length, "problem")}`;
  return [
    `${counted(cases.length, "case")}, ${size}: ${tally.map((entry) => entry.join(" ")).join(", ")}.`,
    ...(reused ? [`${reused} were reused from this folder's earlier runs; --fresh runs them anew.`] : []),
    ...(rows.length > 0
      ? ["", alignedColumns([["method", "problems solved", "best error (median)", "diverged", "failed"], ...rows])]
      : firstOfEach("Declined:", cases, ({ message }) => message)),
    ...firstOfEach("Failed:", cases.filter(hasFailed), ({ status, message }) => `${status}: ${message}`),
    ...firstOfEach("Take note:", cases, ({ status, message }) => (status === "ok" ? message : undefined)),
    ...firstOfEach("Printed by a method:", cases, ({ output }) => output?.trim().split("\n")[0]),
  ].join("\n");
}

/** Prints the summary, or the results themselves as JSON, and writes the report and the suite's tables and figures. */
export async function publish(results: Results, folder: string, asJson = false): Promise<void> {
  if (asJson) printJson(results);
  else console.log(`${runSummary(results)}\n\nResults: ${resultsPath(folder)}`);
  const { writeReport } = await import("../reports/report.ts");
  const report = writeReport(results, folder);
  if (!asJson) console.log(`Report:  ${report}`);
  // A shard has only some of the cases, so its tables wait for the merge.
  if (!results.exhibits || results.shard) return;
  const { writeExhibits } = await import("../reports/exhibits/exhibits.ts");
  const written = writeExhibits(results, results.exhibits, folder);
  if (!asJson) console.log(`For the paper: ${written.join(", ")}`);
}
