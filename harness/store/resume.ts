import { type ExecutionOptions, execute } from "../execute.ts";
import { taskFingerprint } from "../fingerprint.ts";
import type { Case, Machine } from "../results.ts";
import type { Task } from "../task.ts";
import type { Executor } from "../workers/pool.ts";
import { Journal } from "./journal.ts";

export interface ResumeOptions {
  /** The folder for results.json, which also keeps each case as it finishes. Without it nothing is written. */
  readonly out?: string;
  /** Run every case anew, even if the folder has it. */
  readonly fresh?: boolean;
}

/** Tasks that are run alike. */
interface Stage {
  readonly tasks: readonly Task[];
  readonly options: ExecutionOptions;
}

interface Executed {
  readonly cases: Case[];
  /** Those that timed a case. */
  readonly machines: Record<string, Machine>;
  readonly reused: number;
}

async function executeStage(
  { tasks, options }: Stage,
  executor: Executor,
  journal: Journal | undefined,
  fingerprints: readonly string[],
): Promise<Executed> {
  const machines: Record<string, Machine> = {};
  let reused = 0;
  const cases = await execute(tasks, options, {
    executor,
    recall(index) {
      const entry = journal?.entries.get(fingerprints[index]);
      if (entry) reused++;
      if (entry?.outcome.time && entry.machine) machines[entry.outcome.time.machine] = entry.machine;
      return entry?.outcome;
    },
    keep(index, outcome, machine) {
      if (outcome.time) machines[outcome.time.machine] = machine;
      journal?.add(fingerprints[index], outcome.time ? { outcome, machine } : { outcome });
    },
  });
  return { cases, machines, reused };
}

/** Executes the stages in turn, taking from the folder's journal what it has and adding the rest as it finishes. */
export async function executeResumably(
  stages: readonly Stage[],
  { out, fresh }: ResumeOptions,
  executor: Executor,
): Promise<Executed[]> {
  const fingerprints = stages.map(({ tasks, options }) =>
    out === undefined ? [] : tasks.map((task) => taskFingerprint(task, options.timing ?? true)),
  );
  const journal = out === undefined ? undefined : await Journal.open(out, new Set(fresh ? [] : fingerprints.flat()));
  try {
    const executed: Executed[] = [];
    for (const [i, stage] of stages.entries())
      executed.push(await executeStage(stage, executor, journal, fingerprints[i]));
    return executed;
  } finally {
    journal?.close();
  }
}
