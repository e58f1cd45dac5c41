/** A history is a plain folder with one small results file a run, named so that they sort by time. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problems/input-error.ts";
import { hashOf } from "../hash.ts";
import type { Case, Results } from "../results.ts";
import { readResults, resultsPath, writeResults } from "../results-file.ts";

const ENTRY = /^\d{4}-\d\d-\d\dT[\d-]+Z.*\.json$/;

function entriesOf(folder: string): string[] {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const names = isFolder ? readdirSync(folder).filter((name) => ENTRY.test(name)) : [];
  return names.sort().map((name) => join(folder, name));
}

function figuresOnly({ at, values, truth, errors, residuals, preciseValues, picture, output, ...rest }: Case): Case {
  // With no error to give the solution's scale, the values do.
  return rest.error || !values ? rest : { ...rest, at, values };
}

/** Adds a run, without its declined cases and its values at points. Adding it again changes nothing. Returns the file. */
export function record(results: Results, folder: string): string {
  const { papers, printedTables, shard, ...kept } = results;
  if (shard && shard.count > 1)
    throw new InputError(`These results are shard ${shard.index}/${shard.count} of a run. Merge the shards first.`);
  const date = new Date(results.environment.date);
  if (Number.isNaN(date.getTime()))
    throw new InputError(`The results have no valid date: "${results.environment.date}".`);
  const commit = results.environment.commit?.replace(/\W/g, "").slice(0, 7);
  const name = [
    date.toISOString().replace(/[:.]/g, "-"),
    ...(commit ? [commit] : []),
    hashOf(results.environment).slice(0, 4),
  ].join("_");
  const path = join(folder, `${name}.json`);
  writeResults(
    { ...kept, cases: results.cases.filter(({ status }) => status !== "unsupported").map(figuresOnly) },
    path,
  );
  return path;
}

/** The last `most` runs, oldest first. */
export function readHistory(folder: string, most = 100): Results[] {
  const entries = entriesOf(folder);
  if (entries.length === 0)
    throw new InputError(`${folder} holds no recorded run. Add one with: fdebench record RESULTS --history ${folder}`);
  return entries.slice(-most).map(readResults);
}

/** A results file, the folder of a run, or a history, which stands for its latest run. */
export function readRunOrHistory(path: string): Results {
  return readResults(existsSync(resultsPath(path)) ? path : (entriesOf(path).at(-1) ?? path));
}
