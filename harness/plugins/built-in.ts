import { readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../problems/package-path.ts";
import type { Method } from "../task.ts";
import { describeSolver } from "./describe.ts";

let found: Promise<Method[]> | undefined;

/** Every module under methods/ that has a default export. The others are what a family shares. */
export function builtInMethods(): Promise<Method[]> {
  found ??= scan(packagePath("dist/methods"));
  return found;
}

async function scan(folder: string): Promise<Method[]> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  const methods = files.sort().map(async (file): Promise<Method[]> => {
    const module = pathToFileURL(join(folder, file)).href;
    const { default: solver } = await import(module);
    return solver ? [{ ...describeSolver(solver), family: dirname(file).split(sep)[0], module }] : [];
  });
  return (await Promise.all(methods)).flat();
}
