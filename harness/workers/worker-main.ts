/** The entry point of a worker process. It serves one method, whose module is its first argument. */
import { Worker } from "node:worker_threads";
import { describeSolver } from "../plugins/describe.ts";
import { describeThrown } from "../plugins/thrown.ts";
import type { Outcome } from "../results.ts";
import type { Task } from "../task.ts";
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

let lastTimed: string | undefined;

async function perform(solver: LoadedSolver, task: Task, timing: boolean): Promise<Outcome> {
  printed = "";
  const { outcome, workload } = await attempt(solver, task);
  const result = printed === "" ? outcome : { ...outcome, output: printed.slice(0, KEPT_OUTPUT) };
  if (!timing || !workload) return result;
  const { time } = await import("../timing.ts");
  await send({ type: "timing" });
  try {
    return { ...result, time: time(workload, lastTimed !== task.setting.key) };
  } catch (error) {
    return { status: "error", message: `solved once, then failed when repeated: ${failure(error).message}` };
  } finally {
    lastTimed = task.setting.key;
  }
}

const [module, memoryMiB] = process.argv.slice(2);
new Worker(new URL("./watchdog.js", import.meta.url), {
  workerData: { memoryMiB: Number(memoryMiB), parent: process.ppid },
}).unref();

try {
  const solver: LoadedSolver = (await import(module)).default;
  const record = describeSolver(solver);
  process.on("message", async ({ tasks, timing }: Batch) => {
    for (const task of tasks) await send({ type: "outcome", outcome: await perform(solver, task, timing) });
  });
  await send({ type: "loaded", record, dependsOn: Array.from(solver.dependsOn ?? [], String) });
} catch (error) {
  await send({
    type: "unloadable",
    message: error instanceof Error && error.name === "InputError" ? error.message : describeThrown(error),
  });
}
