import { InputError } from "../problems/input-error.ts";
import { assembleResults, recordsOf } from "./assemble.ts";
import { currentEnvironment, machineKey, thisMachine } from "./environment.ts";
import { type ExecutionOptions, execute } from "./execute.ts";
import { compareWithLiterature } from "./literature/comparison.ts";
import { makeFolder } from "./output-file.ts";
import { availableMethods } from "./plugins/methods.ts";
import type { Results } from "./results.ts";
import { writeResults } from "./results-file.ts";
import { planTasks, type Sweep } from "./sweep/plan.ts";
import { readSuite, type Suite, sweepsOf } from "./sweep/suite.ts";
import type { Method, Task } from "./task.ts";

/** What is given here overrides the suite. */
export interface RunOptions extends Sweep, ExecutionOptions {
  /** A suite file, or the name of a shipped one. With neither this nor `problems`, the default suite. */
  readonly suite?: string;
  /** Files or installed packages whose default export is a solver. */
  readonly plugins?: readonly string[];
  /** The folder for results.json. Without it nothing is written. */
  readonly out?: string;
  /** Recorded with the results, as how they were made. */
  readonly command?: string;
}

/** A fault that the suite shows on its own too is reported with the name of its file. */
function plan(suite: Suite & { readonly origin?: string }, options: RunOptions, methods: readonly Method[]): Task[] {
  try {
    return planTasks(sweepsOf(suite, options), methods);
  } catch (error) {
    if (!(error instanceof InputError) || options.suite === undefined) throw error;
    try {
      planTasks(sweepsOf(suite, {}), methods);
    } catch (own) {
      if (own instanceof InputError && own.message === error.message)
        throw new InputError(`${suite.origin}: ${error.message}`);
    }
    throw error;
  }
}

/** Sweeps methods over problems. Bad input throws an `InputError` before anything runs; a case that fails is a result. */
export async function run(options: RunOptions = {}): Promise<Results> {
  const name = options.suite ?? (options.problems ? undefined : "default");
  const suite: Suite = name === undefined ? {} : readSuite(name);
  const methods = await availableMethods([...(suite.plugins ?? []), ...(options.plugins ?? [])]);
  const tasks = plan(suite, options, methods);
  const records = recordsOf(tasks);
  if (options.out !== undefined) makeFolder(options.out);

  const environment = currentEnvironment(options.command);
  const execution = { ...options, timeout: options.timeout ?? suite.timeout, timing: options.timing ?? suite.timing };
  const cases = await execute(tasks, execution);
  const results = assembleResults({
    ...(suite.title !== undefined && { title: suite.title }),
    environment,
    machines: { [machineKey()]: thisMachine() },
    ...records,
    ...(await compareWithLiterature(tasks, execution)),
    cases,
  });
  if (options.out !== undefined) writeResults(results, options.out);
  return results;
}
