import { type Command, Option } from "commander";
import { FAILED } from "../exit-status.ts";
import { jsonOption, withExamples } from "../options.ts";

interface Flags {
  readonly format: "text" | "json" | "markdown";
  readonly json?: boolean;
  readonly failOnTime?: boolean;
}

async function compareRuns(base: string, latest: string, { format, json, failOnTime }: Flags): Promise<void> {
  const { compare } = await import("../../harness/regression/compare.ts");
  const { readRunOrHistory } = await import("../../harness/regression/history.ts");
  const { comparisonMarkdown, comparisonText } = await import("../comparison-text.ts");
  const { printJson } = await import("../text.ts");
  const comparison = compare(readRunOrHistory(base), readRunOrHistory(latest), { failOnTime });
  if (json || format === "json") printJson(comparison);
  else console.log(format === "markdown" ? comparisonMarkdown(comparison) : comparisonText(comparison));
  if (!comparison.passed) process.exitCode = FAILED;
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("print what changed between two runs; exit 1 for a regression")
    .argument("<base>", "a results file, its folder, or a history (its latest run)")
    .argument("<new>", "likewise")
    .addOption(new Option("--format <format>", "how to print").choices(["text", "json", "markdown"]).default("text"))
    .option("--fail-on-time", "count a significant slowdown as a regression")
    .addOption(jsonOption())
    .action(compareRuns);
  withExamples(
    command,
    "compare yesterday/results.json results/results.json",
    "compare history results --format markdown",
  );
}
