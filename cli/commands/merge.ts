import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { withExamples } from "../options.ts";

async function mergeRuns(paths: string[], { out }: { readonly out: string }): Promise<void> {
  const { merge } = await import("../../harness/cluster/merge.ts");
  const { resultsPath, writeResults } = await import("../../harness/results-file.ts");
  const { holdingFolder } = await import("../../harness/store/folder-lock.ts");
  const { hasFailed, publish } = await import("../run-summary.ts");
  const results = merge(paths);
  await holdingFolder(out, async () => {
    writeResults(results, resultsPath(out));
    await publish(results, out);
  });
  if (results.cases.some(hasFailed)) process.exitCode = FAILED;
}

export function addMerge(program: Command): void {
  const command = program
    .command("merge")
    .description("put the shards of a run, or several runs, together; name what is missing or conflicts")
    .argument("<results...>", "results files or their folders")
    .requiredOption("--out <folder>", "where to write results.json and the report")
    .action(mergeRuns);
  withExamples(command, "merge shard-1 shard-2 shard-3 --out results");
}
