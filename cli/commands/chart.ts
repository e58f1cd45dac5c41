import { type Command, Option } from "commander";
import { type ChartRequest, chartNames } from "../../harness/sweep/exhibits.ts";
import type { ChartFormat } from "../../reports/exhibits/exhibits.ts";
import { addSelectionOptions, withExamples } from "../options.ts";

async function printChart(
  path: string,
  { format, ...request }: ChartRequest & { readonly format: ChartFormat },
): Promise<void> {
  const { readResults } = await import("../../harness/results-file.ts");
  const { chartText } = await import("../../reports/exhibits/exhibits.ts");
  process.stdout.write(chartText(readResults(path), format, request));
}

export function addChart(program: Command): void {
  const command = program
    .command("chart")
    .description("print a figure for a paper, as standalone SVG or as pgfplots")
    .argument("<results>", "a results file or its folder")
    .addOption(new Option("--format <format>", "how to print").choices(["svg", "pgfplots"]).default("svg"))
    .addOption(new Option("--show <chart>", "which chart").choices(chartNames).default("error"));
  addSelectionOptions(command)
    .option("--match <text>", "where that leaves several charts, text in the title of one")
    .option("--printed", "mark the figures that the papers print")
    .action(printChart);
  withExamples(command, "chart results --problem sezer-2007-ex2 --show work-precision --format pgfplots > figure.tex");
}
