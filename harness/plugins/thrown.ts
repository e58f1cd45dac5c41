import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { packagePath } from "../../problems/package-path.ts";

const ownCode = [packagePath("dist"), pathToFileURL(packagePath("dist")).href];

/** One line for whatever a method threw, with the innermost place in the user's own code. */
export function describeThrown(thrown: unknown): string {
  if (!(thrown instanceof Error)) return `threw ${inspect(thrown, { depth: 1, breakLength: Infinity }).slice(0, 200)}`;
  const frames = [...(thrown.stack ?? "").matchAll(/^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):\d+\)?$/gm)]
    .map(([, file, line]) => ({ file, line }))
    .filter(({ file }) => !file.startsWith("node:") && !file.includes("<anonymous>"));
  const frame = frames.find(({ file }) => !ownCode.some((folder) => file.startsWith(folder)));
  return `${thrown.name}: ${thrown.message.slice(0, 500)}${frame ? ` (${basename(frame.file)}:${frame.line})` : ""}`;
}
