import type { Command } from "commander";
import { withExamples } from "../options.ts";

async function recordRun(path: string, { history }: { readonly history: string }): Promise<void> {
  const { record } = await import("../../harness/regression/history.ts");
  const { readResults } = await import("../../harness/results-file.ts");
  console.log(`Recorded: ${record(readResults(path), history)}`);
}

export function addRecord(program: Command): void {
  const command = program
    .command("record")
    .description("add a run to a history, a plain folder that can live in git")
    .argument("<results>", "a results file or its folder")
    .option("--history <folder>", "the history", "history")
    .action(recordRun);
  withExamples(command, "record results --history history");
}
