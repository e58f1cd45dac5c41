import type { Command } from "commander";
import { FAILED } from "../exit-status.ts";
import { assignment, commaSeparated, jsonOption, positiveNumber, withExamples } from "../options.ts";

interface Flags {
  readonly set?: Record<string, string>;
  readonly problems?: string[];
  readonly timeout?: number;
  readonly json?: boolean;
}

async function checkPlugin(plugin: string, { json, ...flags }: Flags): Promise<void> {
  const { check } = await import("../../harness/conformance/check.ts");
  const { alignedColumns, printJson } = await import("../text.ts");
  const conformance = await check(plugin, flags);
  const { method, passed, findings } = conformance;
  if (json) printJson(conformance);
  else {
    const marks = { pass: "pass", fail: "FAIL", skip: "-" };
    console.log(
      alignedColumns(
        findings.map(({ verdict, check, problem = "", detail }) => [marks[verdict], check, problem, detail]),
      ),
    );
    console.log(`\n${method} ${passed ? "conforms" : "does not conform"}.`);
  }
  if (!passed) process.exitCode = FAILED;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("run the conformance suite on a method: options, determinism, order, conditions, derivatives")
    .argument("<plugin>", "a .ts or .js file, a package, or the id of a built-in method")
    .option("--set <name=values>", "an option of the method, such as N=8:128:x2 (repeatable)", assignment)
    .option("--problems <list>", "smooth problems of your own to check on, separated by commas", commaSeparated)
    .option("--timeout <seconds>", "the time allowed for one case (default: 10)", positiveNumber)
    .addOption(jsonOption())
    .action(checkPlugin);
  withExamples(command, "check my-method.ts");
}
