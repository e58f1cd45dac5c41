/** Keeps two runs out of one folder. Each leaves its own mark and then looks for another's, so there is no race to lose. */
import { readdirSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../problems/input-error.ts";
import { hashOf } from "../hash.ts";
import { makeFolder, writing } from "../output-file.ts";

/** Milliseconds. A mark is touched often. One that has not been for long is a dead run's, even if its process id is in use again. */
const HEARTBEAT = 10_000;
const STALE_ELSEWHERE = 120_000;
const STALE_HERE = 1_800_000;
const ATTEMPTS = 4;

const MARK = /^\.lock-(\w+)-(\d+)-\d+$/;
const thisHost = hashOf(hostname()).slice(0, 8);
let marksMade = 0;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Who else holds the folder, if anyone. Clears the marks of dead runs. */
function otherHolder(folder: string, ownMark: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const [, host, pid] = MARK.exec(name) ?? [];
    if (host === undefined || name === ownMark) continue;
    const age = Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (host === thisHost && age < STALE_HERE && isRunning(Number(pid))) return `process ${pid}`;
    if (host !== thisHost && age < STALE_ELSEWHERE)
      return "a run on another machine (if that has died, wait two minutes)";
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

async function acquire(folder: string, mark: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    writing(folder, () => writeFileSync(join(folder, mark), ""));
    const holder = otherHolder(folder, mark);
    if (holder === undefined) return;
    rmSync(join(folder, mark), { force: true });
    if (attempt === ATTEMPTS)
      throw new InputError(`${folder} is in use by ${holder}. Wait for it, or choose another folder with --out.`);
    // Two runs that start together both step back, so they try again at different times.
    await sleep(100 * Math.random());
  }
}

export async function holdingFolder<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  makeFolder(folder);
  const mark = `.lock-${thisHost}-${process.pid}-${marksMade++}`;
  const path = join(folder, mark);
  await acquire(folder, mark);
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date(), () => {}), HEARTBEAT).unref();
  const release = (): void => rmSync(path, { force: true });
  process.once("exit", release);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    process.off("exit", release);
    release();
  }
}
