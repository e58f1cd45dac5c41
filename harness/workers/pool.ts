/** Runs tasks on this machine. Each method gets fresh workers, so that no method warms up or spoils another's code. */
import { physicalCores } from "../environment.ts";
import type { Machine, Outcome } from "../results.ts";
import type { Task } from "../task.ts";
import { type WorkerLimits, WorkerProcess } from "./worker-process.ts";

export interface PoolSettings extends WorkerLimits {
  readonly jobs: number;
  readonly timing: boolean;
}

/** Gives each task exactly one outcome, in any order. `report` takes the task's index, and the machine if it is not this one. */
export type Executor = (
  tasks: readonly Task[],
  settings: PoolSettings,
  report: (index: number, outcome: Outcome, machine?: Machine) => void,
) => Promise<void>;

/** Batches are sized to take about this many milliseconds: cheap cases share a message, and heavy ones spread evenly. */
const BATCH_TIME = 50;
const LARGEST_BATCH = 256;

/** The tasks that one worker can serve: one method in one precision. */
interface Group {
  readonly module: string;
  /** Indices of tasks, the next one last. */
  readonly waiting: number[];
}

function groupsOf(tasks: readonly Task[]): Group[] {
  const groups = new Map<string, Group>();
  for (const [index, { method, digits }] of tasks.entries()) {
    const key = `${method.module} ${digits}`;
    const group = groups.get(key) ?? { module: method.module, waiting: [] };
    groups.set(key, group);
    group.waiting.push(index);
  }
  // A worker remembers the truth of one setting only, so the tasks of a setting are kept together.
  const firstOf = new Map(tasks.map(({ setting }, index) => [setting.key, index] as const).reverse());
  const rank = (index: number): number => firstOf.get(tasks[index].setting.key) ?? index;
  for (const { waiting } of groups.values()) waiting.sort((a, b) => rank(b) - rank(a) || b - a);
  return [...groups.values()];
}

const LONGEST_SERIES = 12;

/** How many of the next tasks have one setting, and so are timed together. */
function seriesLength(tasks: readonly Task[], waiting: readonly number[]): number {
  const next = waiting
    .slice(-LONGEST_SERIES)
    .reverse()
    .map((index) => tasks[index].setting.key);
  return next.filter((key) => key === next[0]).length;
}

export const runLocally: Executor = async (tasks, settings, report) => {
  const groups = groupsOf(tasks);
  const unstarted = [...groups];
  let isAbandoned = false;

  /** Serves the group until it is empty or the worker dies. */
  async function serve({ module, waiting }: Group): Promise<void> {
    const worker = new WorkerProcess(module, settings);
    try {
      const loaded = await worker.load();
      if (typeof loaded === "string") {
        for (const index of waiting.splice(0)) report(index, { status: "error", message: loaded });
      }
      for (let size = 1; waiting.length > 0 && !isAbandoned; ) {
        const indices = waiting.splice(-(settings.timing ? seriesLength(tasks, waiting) : size)).reverse();
        const start = performance.now();
        const batch = { tasks: indices.map((index) => tasks[index]), timing: settings.timing };
        const leftByDeath = await worker.perform(batch, (i, outcome) => report(indices[i], outcome));
        if (leftByDeath) {
          waiting.push(...leftByDeath.map((i) => indices[i]).reverse());
          return;
        }
        const affordable = Math.floor((BATCH_TIME * indices.length) / (performance.now() - start));
        size = Math.max(
          1,
          Math.min(affordable, 2 * size, LARGEST_BATCH, Math.floor(waiting.length / (4 * settings.jobs))),
        );
      }
    } finally {
      worker.stop();
    }
  }

  /** Takes a group of its own while there are any, then helps with the longest. */
  async function lane(): Promise<void> {
    for (;;) {
      const group = unstarted.shift() ?? groups.reduce((a, b) => (b.waiting.length > a.waiting.length ? b : a));
      if (group.waiting.length === 0 || isAbandoned) return;
      while (group.waiting.length > 0 && !isAbandoned) await serve(group);
    }
  }

  // Two timings never share a core.
  const lanes = Math.min(settings.timing ? Math.min(settings.jobs, physicalCores()) : settings.jobs, tasks.length);
  try {
    await Promise.all(Array.from({ length: lanes }, lane));
  } finally {
    isAbandoned = true;
  }
};
