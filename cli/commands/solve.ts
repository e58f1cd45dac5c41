import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { addCaseOptions, type CaseFlags, withExamples } from "../options.ts";

async function solveOne(
  problem: string,
  { plugin, json, ...flags }: CaseFlags & { readonly method?: string },
): Promise<void> {
  const { solve } = await import("../../harness/solve.ts");
  const { caseText } = await import("../case-text.ts");
  const { printJson } = await import("../text.ts");
  const solved = await solve(problem, { ...flags, plugins: plugin });
  if (solved.output) console.error(solved.output.trimEnd());
  if (json) printJson(solved);
  else console.log(caseText(solved));
  if (solved.status !== "ok") process.exitCode = FAILED;
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("solve one problem with one method, or with the reference solver")
    .argument("<problem>", "a catalogue id or a file")
    .option("--method <id>", "the method (default: the plugin, else the reference solver)");
  withExamples(
    addCaseOptions(command).action(solveOne),
    "solve sezer-2007-ex2 --method taylor-matrix --set N=8 --at 0.2,0.4",
  );
}
