import { statSync } from "node:fs";
import { join } from "node:path";
import { readJsonFile } from "../problems/files/index.ts";
import { writeWhole } from "./output-file.ts";
import type { Results } from "./results.ts";

/** Just under the longest string that Node can hold. */
const LARGEST_FILE = 500 * 2 ** 20;
const LINES_PER_WRITE = 1000;

export const resultsPath = (folder: string): string => join(folder, "results.json");

/** One case a line, so that two files diff well, and in pieces, so that a large run is never one string. */
function* serialise(results: Results): Generator<string> {
  let separator = "{\n";
  for (const [key, value] of Object.entries(results)) {
    if (value === undefined) continue;
    yield `${separator}"${key}": `;
    separator = ",\n";
    if (!Array.isArray(value)) {
      yield JSON.stringify(value);
      continue;
    }
    yield "[";
    for (let i = 0; i < value.length; i += LINES_PER_WRITE) {
      const lines = value.slice(i, i + LINES_PER_WRITE).map((entry) => JSON.stringify(entry));
      yield `${i > 0 ? "," : ""}\n${lines.join(",\n")}`;
    }
    yield "\n]";
  }
  yield "\n}\n";
}

export function writeResults(results: Results, path: string): void {
  writeWhole(path, serialise(results));
}

/** `path` is a results file, or the folder that holds one. */
export function readResults(path: string): Results {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return readJsonFile<Results>(isFolder ? resultsPath(path) : path, "results", LARGEST_FILE).value;
}
