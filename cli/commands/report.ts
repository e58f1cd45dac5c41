import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { withExamples } from "../options.ts";

async function report(
  path: string,
  { out, history }: { readonly out?: string; readonly history?: string },
): Promise<void> {
  const { readResults } = await import("../../harness/results-file.ts");
  const results = readResults(path);
  const { writeReport } = await import("../../reports/report.ts");
  const { readHistory } = await import("../../harness/regression/history.ts");
  const folder = out ?? (statSync(path).isDirectory() ? path : dirname(path));
  console.log(`Report: ${writeReport(results, folder, history === undefined ? [] : readHistory(history))}`);
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("render the HTML report of a run")
    .argument("<results>", "a results file, or the folder that holds one")
    .option("--out <folder>", "where to write (default: beside the results)")
    .option("--history <folder>", "also draw the runs that `record` has put there");
  withExamples(command.action(report), "report results/results.json --out site");
}
