import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { InputError } from "../problems/input-error.ts";
import { assembleResults, recordsOf } from "./assemble.ts";
import { queueExecutor } from "./cluster/queue-executor.ts";
import { shardOf, tasksOfLedProblems } from "./cluster/shard.ts";
import { currentEnvironment, machineKey, thisMachine } from "./environment.ts";
import type { ExecutionOptions } from "./execute.ts";
import { comparisonTasks, literatureOf } from "./literature/comparison.ts";
import { availableMethods } from "./plugins/methods.ts";
import type { Results, Shard } from "./results.ts";
import { resultsPath, writeResults } from "./results-file.ts";
import { holdingFolder } from "./store/folder-lock.ts";
import { executeResumably, type ResumeOptions } from "./store/resume.ts";
import { planTasks, type Sweep } from "./sweep/plan.ts";
import { readSuite, type Suite, sweepsOf } from "./sweep/suite.ts";
import type { Method, Task } from "./task.ts";
import { runLocally } from "./workers/pool.ts";

/** What is given here overrides the suite. */
export interface RunOptions extends Sweep, ExecutionOptions, ResumeOptions {
  /** A suite file, or the name of a shipped one. With neither this nor `problems`, the default suite. */
  readonly suite?: string;
  /** Files or installed packages whose default export is a solver. */
  readonly plugins?: readonly string[];
  /** "I/N" runs part I of N, to be put together by `merge`. */
  readonly shard?: string;
  /** The address of a Redis, to have the cases run by the workers that listen to it. */
  readonly queue?: string;
  /** Called once results.json is written, while no other run can enter the folder: the place to write a report. */
  readonly onResults?: (results: Results) => unknown;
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

async function measure(all: readonly Task[], shard: Shard | undefined, options: RunOptions): Promise<Results> {
  const { queue, out, command } = options;
  const tasks = shard?.positions.map((position) => all[position]) ?? all;
  const compared = shard ? tasksOfLedProblems(all, shard) : all;
  const executor =
    queue === undefined
      ? runLocally
      : queueExecutor(queue, out === undefined ? randomUUID() : `${machineKey()} ${resolve(out)}`);
  const records = recordsOf(tasks);
  const environment = currentEnvironment(command);

  // A plugin at a paper's own points and N is not timed, and those cases are not among the run's own.
  const comparison = { tasks: comparisonTasks(compared), options: { ...options, timing: false, onCase: undefined } };
  const [{ cases, machines, reused }, extra] = await executeResumably(
    [{ tasks, options }, comparison],
    options,
    executor,
  );
  return assembleResults({
    environment,
    ...(shard && { shard }),
    ...(reused > 0 && { reused }),
    machines: { [machineKey()]: thisMachine(), ...machines },
    ...records,
    ...literatureOf(compared, extra.cases),
    cases,
  });
}

/** Sweeps methods over problems. Bad input throws an `InputError` before anything runs; a case that fails is a result. */
export async function run(options: RunOptions = {}): Promise<Results> {
  const name = options.suite ?? (options.problems ? undefined : "default");
  const suite: Suite = name === undefined ? {} : readSuite(name);
  const methods = await availableMethods([...(suite.plugins ?? []), ...(options.plugins ?? [])]);
  const tasks = plan(suite, options, methods);
  const shard = options.shard === undefined ? undefined : shardOf(tasks, options.shard);
  const { out, timeout = suite.timeout, timing = suite.timing } = options;

  const { title, tables, figures, bibliography } = suite;

  const work = async (): Promise<Results> => {
    const measured = await measure(tasks, shard, { ...options, timeout, timing });
    const results = {
      ...(title !== undefined && { title }),
      ...measured,
      ...((tables || figures) && { exhibits: { tables, figures, bibliography } }),
    };
    if (out !== undefined) writeResults(results, resultsPath(out));
    await options.onResults?.(results);
    return results;
  };
  return out === undefined ? work() : holdingFolder(out, work);
}
