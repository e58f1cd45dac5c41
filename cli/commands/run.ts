import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { addCaseOptions, type CaseFlags, commaSeparated, jobsOption, withExamples } from "../options.ts";
import { Progress } from "../progress.ts";

interface Flags extends CaseFlags {
  readonly problems?: string[];
  readonly methods?: string[];
  readonly out: string;
  readonly jobs?: number;
  readonly fresh?: boolean;
  readonly shard?: string;
  readonly queue?: string;
}

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

async function runSuite(suite: string | undefined, { plugin, json, timing, ...flags }: Flags): Promise<void> {
  const { run } = await import("../../harness/run.ts");
  const { withoutPassword } = await import("../../harness/cluster/queue.ts");
  const { hasFailed, publish } = await import("../run-summary.ts");
  // Exiting in good order frees the folder and removes temporary files. The finished cases are stored already.
  process.once("SIGINT", () => {
    console.error("\nInterrupted. The same command resumes.");
    process.exit(130);
  });
  if (flags.queue) console.error("The cases go to the queue, and wait there for `fdebench worker`.");
  const progress = new Progress();
  const results = await run({
    ...flags,
    suite,
    plugins: plugin,
    // Without --no-timing, the suite decides.
    timing: timing ? undefined : false,
    command: ["fdebench", ...process.argv.slice(2)].map(withoutPassword).map(quoted).join(" "),
    onCase: ({ method, problem }, _, total) => progress.advance(total, `${method} on ${problem}`),
    onResults: (finished) => publish(finished, flags.out, json),
  });
  if (results.cases.some(hasFailed)) process.exitCode = FAILED;
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("sweep methods over problems; write results.json and an HTML report")
    .argument("[suite]", "a suite file, or a shipped suite: default, full")
    .option("--problems <list>", "catalogue ids, globs or files, separated by commas", commaSeparated)
    .option("--methods <list>", "ids or globs, separated by commas", commaSeparated)
    .option("--out <folder>", "where to write", "results")
    .addOption(jobsOption())
    .option("--fresh", "run every case anew, though the folder has it from an earlier run")
    .option("--shard <I/N>", "run part I of N, for merge to put together")
    .option("--queue <url>", "have the cases run by the workers that listen to this Redis");
  withExamples(
    addCaseOptions(command).action(runSuite),
    "run --problems 'sezer-2007-*' --methods taylor-matrix,hermite-collocation --set N=4:16:2",
    "run --plugin my-method.ts --problems sezer-2007-ex3 --param q=0.2,0.5",
  );
}
