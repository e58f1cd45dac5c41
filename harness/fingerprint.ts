/** Hashes of the code and input that a case's figures depend on. They hold no paths, so they agree between machines. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { packagePath, packageVersion } from "../problems/package-path.ts";
import { hashOf } from "./hash.ts";
import type { Task } from "./task.ts";

/** A path that is no file counts as empty. */
export function hashOfFiles(paths: readonly string[]): string {
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  const each = paths.map((path) => (isFile(path) ? createHash("sha256").update(readFileSync(path)).digest("hex") : ""));
  return hashOf(each.sort());
}

let ownFingerprint: string | undefined;

/** The version and the built code, since a checkout changes without a new version. The built-in methods are part of it. */
export function harnessFingerprint(): string {
  const filesIn = (folder: string): string[] =>
    readdirSync(packagePath("dist", folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".js"))
      .map((file) => packagePath("dist", folder, file));
  ownFingerprint ??= hashOf([
    packageVersion(),
    hashOfFiles(["harness", "methods", "problems", "numerics"].flatMap(filesIn)),
  ]);
  return ownFingerprint;
}

export function taskFingerprint({ setting, method, options, digits, request }: Task, timing: boolean): string {
  return hashOf([harnessFingerprint(), setting.key, method.id, method.fingerprint, options, digits, request, timing]);
}
