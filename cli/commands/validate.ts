import type { Command } from "commander";
import { BAD_INPUT } from "../exit-status.ts";
import { jsonOption, withExamples } from "../options.ts";

async function validateFiles(files: string[], { json }: { readonly json?: boolean }): Promise<void> {
  const { validate } = await import("../../harness/validate.ts");
  const { printJson, problemTraits } = await import("../text.ts");
  const validations = validate(files);
  if (json) printJson(validations);
  for (const { source, problem, faults } of validations) {
    for (const fault of faults) console.error(`error: ${fault}`);
    if (faults.length > 0) process.exitCode = BAD_INPUT;
    else if (problem && !json) {
      console.log(
        `${source}: valid; ${problemTraits(problem)}${problem.definition.exact ? "; its exact solution satisfies it" : ""}.`,
      );
    }
  }
}

export function addValidate(program: Command): void {
  const command = program
    .command("validate")
    .description("check problem files, and substitute their exact solutions")
    .argument("<files...>", "problem files, catalogue ids or globs")
    .addOption(jsonOption())
    .action(validateFiles);
  withExamples(command, "validate my-problem.json");
}
