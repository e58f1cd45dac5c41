import { type Command, Option } from "commander";
import { pointQuantities, resolutionQuantities, type TableRequest } from "../../harness/sweep/exhibits.ts";
import type { TableFormat } from "../../reports/exhibits/exhibits.ts";
import { addSelectionOptions, repeated, wholeNumber, withExamples } from "../options.ts";

async function printTable(
  path: string,
  { format, bib, ...request }: TableRequest & { readonly format: TableFormat; readonly bib?: string },
): Promise<void> {
  const { writeWhole } = await import("../../harness/output-file.ts");
  const { readResults } = await import("../../harness/results-file.ts");
  const { tableText } = await import("../../reports/exhibits/exhibits.ts");
  const { text, bibliography } = tableText(readResults(path), format, request);
  if (bib !== undefined) writeWhole(bib, bibliography);
  process.stdout.write(text);
}

export function addTable(program: Command): void {
  const command = program
    .command("table")
    .description("print a table for a paper: N down, or points down")
    .argument("<results>", "a results file or its folder")
    .addOption(
      new Option("--format <format>", "how to print").choices(["latex", "csv", "markdown"]).default("markdown"),
    );
  addSelectionOptions(command)
    .addOption(
      new Option("--rows <what>", "what runs down the table (default: N, unless points are asked for)").choices([
        "N",
        "points",
      ]),
    )
    .addOption(
      new Option("--quantity <name>", "the figure (default: max-error, or abs-error at points)").choices([
        ...resolutionQuantities,
        ...pointQuantities,
      ]),
    )
    .option("--at <points>", "points that the run recorded (default: those of the cited columns, else all)")
    .option("--unknown <name>", "one unknown of a system")
    .option("--significant <digits>", "significant digits (default: 3, and 10 for values)", wholeNumber(1, 200))
    .option(
      "--cited <text>",
      'the papers\' columns whose paper, table or heading holds this text, or "all" (repeatable)',
      repeated,
    )
    .option("--no-order", "leave out the observed order")
    .option("--no-time", "leave out the time")
    .option("--caption <text>", "the caption, as plain text")
    .option("--label <label>", "the LaTeX label")
    .option("--bib <file>", "write the BibTeX entries of the cited keys to this file")
    .action(printTable);
  withExamples(
    command,
    "table results --problem sezer-2007-ex2 --methods taylor-matrix --format latex",
    "table results --problem sezer-2007-ex2 --rows points --set N=8 --cited Spline --format latex --bib cited.bib",
  );
}
