/** The machine and the software that a run's figures belong to. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus, hostname, totalmem } from "node:os";
import { packageVersion } from "../problems/package-path.ts";
import { hashOf } from "./hash.ts";
import type { Environment, Machine } from "./results.ts";

export function thisMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    cores: availableParallelism(),
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    platform: `${process.platform} ${process.arch}`,
    node: process.version,
  };
}

let key: string | undefined;

/** FDEBENCH_MACHINE if set. Otherwise a hash, so that published results do not carry a host's name. */
export function machineKey(): string {
  key ??= process.env.FDEBENCH_MACHINE || `machine-${hashOf([hostname(), thisMachine()]).slice(0, 8)}`;
  return key;
}

/** Cores that share no execution units with each other, as far as the system tells. */
export function physicalCores(): number {
  const siblings = "/sys/devices/system/cpu/cpu0/topology/thread_siblings_list";
  const sharesCores = existsSync(siblings) ? /[,-]/.test(readFileSync(siblings, "utf8")) : process.arch === "x64";
  return Math.max(1, Math.floor(availableParallelism() / (sharesCores ? 2 : 1)));
}

function currentCommit(): string | undefined {
  try {
    return execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] }).trim();
  } catch {
    return undefined;
  }
}

export function currentEnvironment(command?: string): Environment {
  const commit = currentCommit();
  return {
    fdebench: packageVersion(),
    machine: machineKey(),
    ...thisMachine(),
    date: new Date().toISOString(),
    ...(commit && { commit }),
    ...(command && { command }),
  };
}
