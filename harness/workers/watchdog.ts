/** A thread in each worker. It acts where the worker's own thread cannot, because a method is keeping it busy. */
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { killGroup } from "./process-group.ts";

const { memoryMiB, parent }: { memoryMiB: number; parent: number } = workerData;

function parentIsGone(): boolean {
  try {
    process.kill(parent, 0);
    return process.ppid !== parent;
  } catch {
    return true;
  }
}

// The heap has its own limit, but typed arrays and buffers lie outside it.
setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > memoryMiB * 2 ** 20;
  if (isTooLarge) writeSync(2, "out of memory\n");
  if (isTooLarge || parentIsGone()) killGroup(process.pid);
}, 100);
