import { InputError } from "../../problems/input-error.ts";
import { hashOfFiles } from "../fingerprint.ts";
import type { Method } from "../task.ts";
import { defaultLimits, WorkerProcess } from "../workers/worker-process.ts";
import { builtInMethods } from "./built-in.ts";
import { bundlePlugin } from "./bundle.ts";

/** A plugin's code runs in a worker even to be described, so that nothing it does can reach this process. */
export async function loadPlugin(specifier: string): Promise<Method> {
  const { module, sources } = await bundlePlugin(specifier);
  const worker = new WorkerProcess(module, defaultLimits);
  const loaded = await worker.load();
  worker.stop();
  if (typeof loaded === "string") throw new InputError(`${specifier}: ${loaded}`);
  // Only our own solvers may provide the truth that others are measured against.
  const { referenceRank: _, ...described } = loaded.record;
  return { ...described, module, fingerprint: hashOfFiles([...sources, ...loaded.dependsOn]) };
}

/** The user's plugins, then the built-in methods. */
export async function availableMethods(plugins: readonly string[] = []): Promise<Method[]> {
  const builtIn = await builtInMethods();
  const own: Method[] = [];
  for (const specifier of new Set(plugins)) {
    const method = await loadPlugin(specifier);
    if ([...own, ...builtIn].some(({ id }) => id === method.id)) {
      throw new InputError(
        `${specifier}: there is already a method with the id "${method.id}". Give this one another.`,
      );
    }
    own.push(method);
  }
  return [...own, ...builtIn];
}
