/** The entry point of a worker process. It serves one method, whose module is its first argument. */
import { Worker } from "node:worker_threads";
import { describeSolver } from "../plugins/describe.ts";
import { describeThrown } from "../plugins/thrown.ts";
import type { Outcome } from "../results.ts";
import { attempt, failure, type LoadedSolver } from "./attempt.ts";
import type { Batch, WorkerMessage } from "./protocol.ts";

const KEPT_OUTPUT = 1000;

/** Waits until the message has left, so that a method that hangs next cannot hold it back and get another case blamed. */
const send = (message: WorkerMessage): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));

let printed = "";
for (const stream of [process.stdout, process.stderr]) {
  stream.write = (chunk: string | Uint8Array): boolean => {
    if (printed.length < KEPT_OUTPUT) printed += Buffer.from(chunk).toString();
    return true;
  };
}

/** Solved and measured, and waiting to be timed with others. */
interface Untimed {
  readonly index: number;
  readonly outcome: Outcome;
  readonly workload: () => unknown;
}

/** Milliseconds of solving after which the waiting cases are timed, so that they get stored. */
const LONGEST_WAIT = 1000;

async function timeAndSend(waiting: readonly Untimed[]): Promise<void> {
  const { timeTogether } = await import("../timing.ts");
  const times = await timeTogether(
    waiting.map(({ workload }) => workload),
    (i) => send({ type: "timing", index: waiting[i].index }),
  );
  for (const [i, { index, outcome }] of waiting.entries()) {
    const time = times[i];
    const timed: Outcome =
      "thrown" in time
        ? { status: "error", message: `solved once, then failed when repeated: ${failure(time.thrown).message}` }
        : { ...outcome, time };
    await send({ type: "outcome", index, outcome: timed });
  }
}

async function perform(solver: LoadedSolver, { tasks, timing }: Batch): Promise<void> {
  const waiting: Untimed[] = [];
  let since = performance.now();
  for (const [index, task] of tasks.entries()) {
    if (timing) await send({ type: "solving", index });
    printed = "";
    const { outcome: measured, workload } = await attempt(solver, task);
    const outcome = printed === "" ? measured : { ...measured, output: printed.slice(0, KEPT_OUTPUT) };
    if (timing && workload) waiting.push({ index, outcome, workload });
    else await send({ type: "outcome", index, outcome });
    if (waiting.length > 0 && (index === tasks.length - 1 || performance.now() - since > LONGEST_WAIT)) {
      await timeAndSend(waiting.splice(0));
      since = performance.now();
    }
  }
}

const [module, memoryMiB] = process.argv.slice(2);
new Worker(new URL("./watchdog.js", import.meta.url), {
  workerData: { memoryMiB: Number(memoryMiB), parent: process.ppid },
}).unref();

try {
  const solver: LoadedSolver = (await import(module)).default;
  const record = describeSolver(solver);
  process.on("message", (batch: Batch) => perform(solver, batch));
  await send({ type: "loaded", record, dependsOn: Array.from(solver.dependsOn ?? [], String) });
} catch (error) {
  await send({
    type: "unloadable",
    message: error instanceof Error && error.name === "InputError" ? error.message : describeThrown(error),
  });
}
