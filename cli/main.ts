#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { packageVersion } from "../problems/package-path.ts";
import { addChart } from "./commands/chart.ts";
import { addCheck } from "./commands/check.ts";
import { addCompare } from "./commands/compare.ts";
import { addExport } from "./commands/export.ts";
import { addList } from "./commands/list.ts";
import { addMerge } from "./commands/merge.ts";
import { addNew } from "./commands/new.ts";
import { addRecord } from "./commands/record.ts";
import { addReport } from "./commands/report.ts";
import { addReproduce } from "./commands/reproduce.ts";
import { addRun } from "./commands/run.ts";
import { addSolve } from "./commands/solve.ts";
import { addTable } from "./commands/table.ts";
import { addValidate } from "./commands/validate.ts";
import { addWorker } from "./commands/worker.ts";
import { BAD_INPUT, FAILED } from "./exit-status.ts";

const program = new Command("fdebench")
  .description("Benchmarks numerical methods for pantograph, delay, fractional, Volterra and stochastic equations.")
  .version(packageVersion())
  .exitOverride()
  .addHelpText(
    "after",
    "\nExit status: 0 done, 1 something failed, 2 bad input.\nEach command has its own --help, with an example.",
  );

// Each command imports its work only when it runs, which keeps --help quick.
for (const add of [
  addRun,
  addSolve,
  addReport,
  addTable,
  addChart,
  addReproduce,
  addValidate,
  addList,
  addNew,
  addCheck,
  addCompare,
  addRecord,
  addExport,
  addMerge,
  addWorker,
])
  add(program);

// A reader such as `head` may close the pipe before we are done.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof Error && error.name === "InputError") {
    console.error(`error: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else {
    console.error("fdebench failed, and this is a fault of its own:", error);
    process.exitCode = FAILED;
  }
}
