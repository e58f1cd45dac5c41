/** What a run and its remote workers share: the queue, and the shape of its jobs. */
import type { Redis } from "ioredis";
import { InputError } from "../../problems/input-error.ts";
import type { Machine, Outcome } from "../results.ts";
import type { Task } from "../task.ts";
import type { PoolSettings } from "../workers/pool.ts";

export const QUEUE_NAME = "fdebench";

export interface JobData {
  /** The fingerprint of the sender's fdebench. A worker with another would give other figures. */
  readonly harness: string;
  readonly task: Task;
  readonly settings: PoolSettings;
  /** For a plugin, the key of Redis under which its code is. */
  readonly codeKey?: string;
}

export interface JobResult {
  readonly outcome: Outcome;
  readonly machine: Machine;
}

/** Text with the passwords of any Redis addresses in it hidden. */
export const withoutPassword = (text: string): string => text.replace(/(rediss?:\/\/[^:/@\s]*:)\S*@/g, "$1***@");

export async function connect(url: string): Promise<{ bullmq: typeof import("bullmq"); redis: Redis }> {
  const shown = withoutPassword(url);
  if (!URL.canParse(url) || !/^rediss?:\/\/./.test(url))
    throw new InputError(`queue: "${shown}" is not an address such as redis://localhost:6379.`);
  const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError("A queue needs two optional packages. Install them with: npm install bullmq ioredis");
  });
  const redis = new ioredis.Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let firstFault: Error | undefined;
  // Once connected, the client waits for a Redis that has gone away to come back.
  redis.on("error", (error) => {
    firstFault ??= error;
  });
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    const { message, code } = (firstFault ?? error) as NodeJS.ErrnoException;
    throw new InputError(`Cannot use Redis at ${shown}: ${message || code}.`);
  }
  return { bullmq, redis };
}
