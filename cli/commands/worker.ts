import { once } from "node:events";
import type { Command } from "commander";
import { wholeNumber, withExamples } from "../options.ts";

async function serve({ queue, jobs }: { readonly queue: string; readonly jobs?: number }): Promise<void> {
  const { startWorker } = await import("../../harness/cluster/queue-worker.ts");
  const { caseName } = await import("../../harness/series.ts");
  const worker = await startWorker(queue, {
    jobs,
    onCase: (finished) => console.error(`${finished.status}: ${caseName(finished)}`),
    onTrouble: (message) => console.error(`Trouble with Redis: ${message}`),
  });
  console.error("Waiting for cases. Ctrl-C stops after those in hand.");
  await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  await worker.stop();
}

export function addWorker(program: Command): void {
  const command = program
    .command("worker")
    .description("run cases for `run --queue`. Whoever can write to the queue can run code on this machine")
    .requiredOption("--queue <url>", "the address of Redis")
    .option("--jobs <count>", "cases at once, at most one a core (default: 1)", wholeNumber(1, 1024))
    .action(serve);
  withExamples(command, "worker --queue redis://localhost:6379");
}
