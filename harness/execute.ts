/** Takes tasks to cases: settles what needs no worker, has the truth computed where there is none, and runs the rest. */
import { availableParallelism } from "node:os";
import { thisMachine } from "./environment.ts";
import type { Case, Machine, Outcome } from "./results.ts";
import { withSolvedTruth } from "./solved-truth.ts";
import { identityOf, type Task } from "./task.ts";
import { mismatch } from "./workers/attempt.ts";
import { type Executor, type PoolSettings, runLocally } from "./workers/pool.ts";
import { defaultLimits } from "./workers/worker-process.ts";

export interface ExecutionOptions {
  /** Seconds to solve and measure one case; 60 by default. */
  readonly timeout?: number;
  /** MiB for one worker; 2048 by default. */
  readonly memory?: number;
  /** Workers at once. By default one when timing, else one a core. */
  readonly jobs?: number;
  /** True by default. */
  readonly timing?: boolean;
  /** Called as each case finishes, in no fixed order. `index` is its place among all `total` cases. */
  readonly onCase?: (finished: Case, index: number, total: number) => void;
}

export function poolSettings({ timeout, memory, jobs, timing = true }: ExecutionOptions): PoolSettings {
  return {
    timeout: timeout ?? defaultLimits.timeout,
    memory: memory ?? defaultLimits.memory,
    jobs: jobs ?? (timing ? 1 : availableParallelism()),
    timing,
  };
}

function caseOf(task: Task, outcome: Outcome): Case {
  const doubt = outcome.error && task.setting.warning;
  return {
    ...identityOf(task),
    ...outcome,
    ...(doubt && { message: outcome.message ? `${doubt}; ${outcome.message}` : doubt }),
  };
}

/** Where tasks run, and where their outcomes are kept. Both functions take a task's index. */
interface Means {
  readonly executor?: Executor;
  recall?(index: number): Outcome | undefined;
  keep?(index: number, outcome: Outcome, machine: Machine): void;
}

/** One case a task, in the tasks' order. A failure is a case too. */
export async function execute(
  tasks: readonly Task[],
  options: ExecutionOptions,
  { executor = runLocally, recall, keep }: Means = {},
): Promise<Case[]> {
  const settings = poolSettings(options);
  const cases = new Array<Case>(tasks.length);
  const finish = (index: number, outcome: Outcome): void => {
    cases[index] = caseOf(tasks[index], outcome);
    options.onCase?.(cases[index], index, tasks.length);
  };
  const open: number[] = [];
  for (const [index, task] of tasks.entries()) {
    const message = mismatch(task);
    const known: Outcome | undefined = message ? { status: "unsupported", message } : recall?.(index);
    if (known) finish(index, known);
    else open.push(index);
  }
  const here = thisMachine();
  const ready = await withSolvedTruth(
    open.map((index) => tasks[index]),
    settings,
  );
  await executor(ready, settings, (i, outcome, machine = here) => {
    keep?.(open[i], outcome, machine);
    finish(open[i], outcome);
  });
  return cases;
}
