/** Several results files as one: the shards of a run, or separate runs. */
import { InputError } from "../../problems/input-error.ts";
import { assembleResults } from "../assemble.ts";
import { canonicalJson } from "../hash.ts";
import type { Case, ComparedTable, Results } from "../results.ts";
import { readResults } from "../results-file.ts";
import { caseKey, caseName } from "../series.ts";

interface Part {
  readonly path: string;
  readonly results: Results;
}

function requireWholeRun(parts: readonly Part[]): void {
  const shards = parts.flatMap(({ path, results: { shard } }) => (shard ? [{ path, ...shard }] : []));
  if (shards.length === 0) return;
  const [first] = shards;
  const name = ({ path, index, count }: typeof first): string => `${path} (shard ${index}/${count})`;
  const stranger = shards.find(({ count, plan }) => count !== first.count || plan !== first.plan);
  if (stranger) {
    const cause =
      stranger.count === first.count
        ? "their suites, problems, plugins or versions of fdebench differ"
        : "they were split differently";
    throw new InputError(`${name(stranger)} conflicts with ${name(first)}: ${cause}.`);
  }
  const missing = Array.from({ length: first.count }, (_, i) => i + 1).filter(
    (i) => !shards.some(({ index }) => index === i),
  );
  if (missing.length > 0) {
    const list = missing.map((index) => `${index}/${first.count}`).join(", ");
    throw new InputError(`${missing.length === 1 ? `Shard ${list} is` : `Shards ${list} are`} missing.`);
  }
}

/** What two runs of one case must agree on. Timings and the choice of picture may differ. */
const figuresOf = ({ status, error, residual }: Case): string => canonicalJson([status, error?.max, residual?.max]);

function mergedCases(parts: readonly Part[]): Case[] {
  const found = new Map<string, { path: string; position: number; finished: Case }>();
  for (const { path, results } of parts) {
    for (const [i, finished] of results.cases.entries()) {
      const earlier = found.get(caseKey(finished));
      if (!earlier)
        found.set(caseKey(finished), {
          path,
          finished,
          position: results.shard?.positions[i] ?? Number.MAX_SAFE_INTEGER,
        });
      else if (figuresOf(earlier.finished) !== figuresOf(finished)) {
        throw new InputError(
          `${path} conflicts with ${earlier.path}: they give different results for ${caseName(finished)}.`,
        );
      }
    }
  }
  return [...found.values()].sort((a, b) => a.position - b.position).map(({ finished }) => finished);
}

/** An id must mean one thing, or figures would be set beside others that they have nothing to do with. */
function mergedRecords<Entry>(
  parts: readonly Part[],
  what: string,
  pick: (results: Results) => Readonly<Record<string, Entry>>,
): Record<string, Entry> {
  const found = new Map<string, { path: string; entry: Entry }>();
  for (const { path, results } of parts) {
    for (const [id, entry] of Object.entries(pick(results))) {
      const earlier = found.get(id) ?? { path, entry };
      if (canonicalJson(earlier.entry) !== canonicalJson(entry))
        throw new InputError(`${path} conflicts with ${earlier.path}: the ${what} ${id} differs between them.`);
      found.set(id, earlier);
    }
  }
  return Object.fromEntries([...found].map(([id, { entry }]) => [id, entry]));
}

function mergedTables(parts: readonly Part[]): ComparedTable[] {
  const found = new Map<string, ComparedTable>();
  for (const compared of parts.flatMap(({ results }) => results.printedTables ?? [])) {
    const key = canonicalJson([compared.paper, compared.problem, compared.table]);
    const columns = [...(found.get(key)?.plugins ?? []), ...compared.plugins];
    found.set(key, {
      ...compared,
      plugins: [...new Map(columns.map((column) => [canonicalJson(column.coordinates), column])).values()],
    });
  }
  const label = ({ paper, table }: ComparedTable): string => `${paper} ${table.locator}`;
  return [...found.values()].sort((a, b) => label(a).localeCompare(label(b), "en", { numeric: true }));
}

/** Throws an `InputError` that names any missing shard, and any two files that conflict. */
export function merge(paths: readonly string[]): Results {
  if (paths.length === 0) throw new InputError("There are no results to merge.");
  const parts = paths.map((path) => ({ path, results: readResults(path) }));
  parts.sort((a, b) => (a.results.shard?.index ?? 0) - (b.results.shard?.index ?? 0));
  requireWholeRun(parts);
  const [{ results: first }] = parts;
  const all = parts.map(({ results }) => results);
  return assembleResults({
    ...(first.title !== undefined && { title: first.title }),
    exhibits: first.exhibits,
    environment: first.environment,
    mergedFrom: all.flatMap(({ environment, mergedFrom }) => mergedFrom ?? [environment]),
    machines: Object.assign({}, ...all.map(({ machines }) => machines)),
    problems: mergedRecords(parts, "problem", ({ problems }) => problems),
    methods: mergedRecords(parts, "method", ({ methods }) => methods),
    papers: Object.assign({}, ...all.map(({ papers }) => papers)),
    printedTables: mergedTables(parts),
    cases: mergedCases(parts),
  });
}
