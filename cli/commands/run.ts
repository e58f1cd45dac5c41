import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { addCaseOptions, type CaseFlags, commaSeparated, jobsOption, withExamples } from "../options.ts";
import { Progress } from "../progress.ts";

interface Flags extends CaseFlags {
  readonly problems?: string[];
  readonly methods?: string[];
  readonly out: string;
  readonly jobs?: number;
}

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

async function runSuite(suite: string | undefined, { plugin, json, timing, ...flags }: Flags): Promise<void> {
  const { run } = await import("../../harness/run.ts");
  const { resultsPath } = await import("../../harness/results-file.ts");
  const { hasFailed, runSummary } = await import("../run-summary.ts");
  const { printJson } = await import("../text.ts");
  const progress = new Progress();
  const results = await run({
    ...flags,
    suite,
    plugins: plugin,
    // Without --no-timing, the suite decides.
    timing: timing ? undefined : false,
    command: ["fdebench", ...process.argv.slice(2)].map(quoted).join(" "),
    onCase: ({ method, problem }, _, total) => progress.advance(total, `${method} on ${problem}`),
  });
  if (json) printJson(results);
  else console.log(`${runSummary(results)}\n\nResults: ${resultsPath(flags.out)}`);
  const { writeReport } = await import("../../reports/report.ts");
  const report = writeReport(results, flags.out);
  if (!json) console.log(`Report:  ${report}`);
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
    .addOption(jobsOption());
  withExamples(
    addCaseOptions(command).action(runSuite),
    "run --problems 'sezer-2007-*' --methods taylor-matrix,hermite-collocation --set N=4:16:2",
    "run --plugin my-method.ts --problems sezer-2007-ex3 --param q=0.2,0.5",
  );
}
