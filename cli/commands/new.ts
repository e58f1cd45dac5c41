import { Argument, type Command } from "commander";
import { withExamples } from "../options.ts";

async function create(what: "method" | "problem", file: string): Promise<void> {
  const { newMethod, newProblem } = await import("../../harness/scaffold.ts");
  const path = what === "method" ? await newMethod(file) : newProblem(file);
  const next =
    what === "method"
      ? [`check ${path}`, `run --plugin ${path} --problems 'sezer-2007-*'`]
      : [`validate ${path}`, `solve ${path}`, `run --problems ${path}`];
  console.log(
    `Wrote ${path}. It works as it is; edit it, and then try:\n${next.map((step) => `  npx fdebench ${step}`).join("\n")}`,
  );
}

export function addNew(program: Command): void {
  const command = program
    .command("new")
    .description("write a small working method or problem to start from")
    .addArgument(new Argument("<what>", "what to write").choices(["method", "problem"]))
    .argument("<file>", "where to write it")
    .action(create);
  withExamples(command, "new method my-method.ts", "new problem my-problem.json");
}
