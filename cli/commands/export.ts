import type { Command } from "commander";
import { withExamples } from "../options.ts";

async function exportRun(path: string): Promise<void> {
  const { benchmarkEntries } = await import("../../harness/regression/benchmark-action.ts");
  const { readResults } = await import("../../harness/results-file.ts");
  const { printJson } = await import("../text.ts");
  printJson(benchmarkEntries(readResults(path)));
}

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("print a run as the JSON that github-action-benchmark reads (customSmallerIsBetter)")
    .argument("<results>", "a results file or its folder")
    .action(exportRun);
  withExamples(command, "export results > benchmark.json");
}
