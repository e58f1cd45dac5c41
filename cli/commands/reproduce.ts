import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { jobsOption, jsonOption, positiveNumber, wholeNumber, withExamples } from "../options.ts";
import { Progress } from "../progress.ts";

interface Flags {
  readonly out?: string;
  readonly json?: boolean;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly digits?: number;
}

async function reproducePapers(papers: string[], { out, json, ...flags }: Flags): Promise<void> {
  const { reproduce } = await import("../../harness/literature/reproduce.ts");
  const { reproductionSummary } = await import("../reproduction-summary.ts");
  const { printJson } = await import("../text.ts");
  if (out !== undefined) (await import("../../harness/output-file.ts")).makeFolder(out);
  const progress = new Progress();
  const reproduction = await reproduce({
    ...flags,
    papers: papers.length > 0 ? papers : undefined,
    onCase: ({ method, problem }, _, total) => progress.advance(total, `${method} on ${problem}`),
  });
  if (json) printJson(reproduction);
  else console.log(reproductionSummary(reproduction));
  if (out !== undefined) {
    const { writeReproduction } = await import("../../reports/literature/reproduction-site.ts");
    const index = writeReproduction(reproduction, out);
    if (!json) console.log(`\nReport: ${index}`);
  }
  if (reproduction.papers.some(({ counts }) => counts.mismatch > 0)) process.exitCode = FAILED;
}

export function addReproduce(program: Command): void {
  const command = program
    .command("reproduce")
    .description("recompute papers' printed tables, and judge each cell")
    .argument("[paper...]", "keys or globs, as in `list papers` (default: all)")
    .option("--out <folder>", "write reproduction.json and HTML pages there")
    .option("--digits <count>", "compute with at least so many digits, where a method can", wholeNumber(2, 200))
    .option("--timeout <seconds>", "the time allowed for one case (default: 60)", positiveNumber)
    .addOption(jobsOption())
    .addOption(jsonOption())
    .action(reproducePapers);
  withExamples(command, "reproduce sezer-2007 'gulsu-*' --out reproduction");
}
