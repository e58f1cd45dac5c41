/** Runs tasks on whatever workers listen to a Redis queue. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { harnessFingerprint, taskFingerprint } from "../fingerprint.ts";
import { hashOf } from "../hash.ts";
import { portableCode } from "../plugins/bundle.ts";
import type { Task } from "../task.ts";
import type { Executor } from "../workers/pool.ts";
import { connect, type JobData, type JobResult, QUEUE_NAME } from "./queue.ts";

/** Jobs in Redis at one time, which bounds its memory and the work that an abandoned run leaves behind. */
const WINDOW = 500;
const POLL_MILLISECONDS = 100;
/** Seconds after which Redis forgets what nobody has collected. */
const EXPIRY = 7 * 24 * 3600;

/** Stores each plugin's code once, and gives its key by the plugin's module. */
async function publishPlugins(redis: Redis, tasks: readonly Task[]): Promise<Map<string, string>> {
  const keys = new Map<string, string>();
  for (const { family, module } of new Set(tasks.map(({ method }) => method))) {
    if (family !== undefined) continue;
    const code = portableCode(module);
    const key = `${QUEUE_NAME}:plugin:${hashOf(code)}`;
    await redis.set(key, code, "EX", EXPIRY);
    keys.set(module, key);
  }
  return keys;
}

/**
 * `owner` names the run. A job's id is made from it and the task, so a run that is started again finds its jobs
 * in place. A job whose worker dies goes back to the queue, and whichever result comes first is the one reported.
 */
export function queueExecutor(url: string, owner: string): Executor {
  return async (tasks, settings, report) => {
    if (tasks.length === 0) return;
    const { bullmq, redis } = await connect(url);
    const queue: Queue<JobData, JobResult> = new bullmq.Queue(QUEUE_NAME, { connection: redis });
    queue.on("error", () => {});
    try {
      const codeKeys = await publishPlugins(redis, tasks);
      const pending = new Map<string, number>();
      for (let sent = 0; sent < tasks.length || pending.size > 0; ) {
        const jobs = tasks.slice(sent, sent + WINDOW - pending.size).map((task) => {
          const jobId = `case-${hashOf([owner, taskFingerprint(task, settings.timing), settings.timeout, settings.memory])}`;
          pending.set(jobId, sent++);
          const data = { harness: harnessFingerprint(), task, settings, codeKey: codeKeys.get(task.method.module) };
          return {
            name: "case",
            data,
            opts: { jobId, removeOnComplete: { age: EXPIRY }, removeOnFail: { age: EXPIRY } },
          };
        });
        await queue.addBulk(jobs);
        const finished = (await queue.getRanges(["completed", "failed"], 0, -1)).filter((id) => pending.has(id));
        for (const id of finished) {
          const [job, index] = [await queue.getJob(id), pending.get(id)];
          if (!job || index === undefined) continue;
          if (job.returnvalue) report(index, job.returnvalue.outcome, job.returnvalue.machine);
          else report(index, { status: "crashed", message: `the queue gave it up: ${job.failedReason}` });
          pending.delete(id);
          await job.remove();
        }
        if (finished.length === 0) await sleep(POLL_MILLISECONDS);
      }
    } finally {
      await queue.close();
      redis.disconnect();
    }
  };
}
