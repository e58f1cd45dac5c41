import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Command } from "commander";
import { withExamples } from "../options.ts";

async function report(path: string, { out }: { readonly out?: string }): Promise<void> {
  const { readResults } = await import("../../harness/results-file.ts");
  const results = readResults(path);
  const { writeReport } = await import("../../reports/report.ts");
  console.log(`Report: ${writeReport(results, out ?? (statSync(path).isDirectory() ? path : dirname(path)))}`);
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("render the HTML report of a run")
    .argument("<results>", "a results file, or the folder that holds one")
    .option("--out <folder>", "where to write (default: beside the results)");
  withExamples(command.action(report), "report results/results.json --out site");
}
