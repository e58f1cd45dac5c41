/** Takes cases from a Redis queue. They run in worker processes as in a local run, so this thread is free to renew its locks. */
import type { Redis } from "ioredis";
import { physicalCores, thisMachine } from "../environment.ts";
import { harnessFingerprint } from "../fingerprint.ts";
import { builtInMethods } from "../plugins/built-in.ts";
import { moduleFromCode } from "../plugins/bundle.ts";
import type { Case, Outcome } from "../results.ts";
import { identityOf } from "../task.ts";
import { WorkerProcess } from "../workers/worker-process.ts";
import { connect, type JobData, type JobResult, QUEUE_NAME } from "./queue.ts";

interface WorkerOptions {
  /** Cases at once; 1 by default, and never more than there are cores. */
  readonly jobs?: number;
  readonly onCase?: (finished: Case) => void;
  /** Told of trouble with the connection, which is retried. */
  readonly onTrouble?: (message: string) => void;
}

/** Milliseconds after which a case goes back to the queue if its worker has died; and how often that may happen to it. */
const LOCK = 10_000;
const MOST_LOST_WORKERS = 3;

/** One case at a time. The process is kept for as long as the jobs are for one method. */
class Station {
  readonly #redis: Redis;
  #current: { readonly purpose: string; readonly worker: WorkerProcess } | undefined;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async perform(job: JobData): Promise<Outcome> {
    const { task, settings, harness, codeKey } = job;
    if (harness !== harnessFingerprint())
      return { status: "error", message: "the worker runs another version of fdebench than the run" };
    const purpose = JSON.stringify([codeKey, task.method.id, task.digits, settings.timeout, settings.memory]);
    if (this.#current?.purpose !== purpose) {
      this.stop();
      const worker = new WorkerProcess(await this.#moduleFor(job), settings);
      const loaded = await worker.load();
      if (typeof loaded === "string")
        return { status: "error", message: `on the worker, the method did not load: ${loaded}` };
      this.#current = { purpose, worker };
    }
    const outcomes: Outcome[] = [];
    const leftByDeath = await this.#current.worker.perform({ tasks: [task], timing: settings.timing }, (_, outcome) =>
      outcomes.push(outcome),
    );
    if (leftByDeath) this.stop();
    return outcomes[0];
  }

  stop(): void {
    this.#current?.worker.stop();
    this.#current = undefined;
  }

  async #moduleFor({ task, codeKey }: JobData): Promise<string> {
    const code = codeKey === undefined ? null : await this.#redis.get(codeKey);
    const module =
      code === null ? (await builtInMethods()).find(({ id }) => id === task.method.id)?.module : moduleFromCode(code);
    if (module === undefined) throw new Error(`the code of ${task.method.id} is no longer in Redis`);
    return module;
  }
}

/** Resolves once the worker is listening. `stop` lets the cases in hand finish. */
export async function startWorker(
  url: string,
  { jobs = 1, onCase, onTrouble }: WorkerOptions = {},
): Promise<{ stop(): Promise<void> }> {
  const { bullmq, redis } = await connect(url);
  // Two timings never share a core.
  const stations = Array.from({ length: Math.min(jobs, physicalCores()) }, () => new Station(redis));
  const consumers = stations.map((station) => {
    const work = async ({ data }: { data: JobData }): Promise<JobResult> => {
      const outcome = await station.perform(data);
      onCase?.({ ...identityOf(data.task), ...outcome });
      return { outcome, machine: thisMachine() };
    };
    const options = {
      connection: redis,
      lockDuration: LOCK,
      stalledInterval: LOCK / 2,
      maxStalledCount: MOST_LOST_WORKERS,
    };
    return new bullmq.Worker(QUEUE_NAME, work, options).on("error", (error) => onTrouble?.(error.message));
  });
  await Promise.all(consumers.map((consumer) => consumer.waitUntilReady()));
  return {
    async stop() {
      await Promise.all(consumers.map((consumer) => consumer.close()));
      for (const station of stations) station.stop();
      redis.disconnect();
    },
  };
}
