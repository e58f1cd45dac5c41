import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ParsedProblem, ProblemDefinition, ProblemSource } from "./definition.ts";
import { trustJson } from "./files/json-file.ts";
import { isGlob, matchIds } from "./id-patterns.ts";
import { InputError } from "./input-error.ts";
import { packagePath } from "./package-path.ts";
import { parseProblemFile, readProblem } from "./parse-problem.ts";

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** A source with a domain or defaults of its own is a problem of its own, under the source's id. */
function asUsedBy(entry: ProblemDefinition, source: ProblemSource): ProblemDefinition {
  const { id, domain, parameters, locator, notes } = source;
  if (!domain && !parameters) return entry;
  return {
    ...entry,
    id,
    sameAs: entry.id,
    locator,
    notes,
    sources: [source],
    domain: domain ?? entry.domain,
    parameters: { ...entry.parameters, ...parameters },
    // Reference values that rely on the entry's defaults stay tied to those.
    reference: entry.reference?.map((row) => ({ ...row, parameters: { ...entry.parameters, ...row.parameters } })),
  };
}

let definitionsById: ReadonlyMap<string, ProblemDefinition> | undefined;

/** Every id and alias, in natural order. A test holds the shipped files to their schema, so start-up need not. */
function index(): ReadonlyMap<string, ProblemDefinition> {
  if (definitionsById) return definitionsById;
  const folder = packagePath("problems", "catalogue");
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  const pairs = files.flatMap((file): [string, ProblemDefinition][] => {
    const entry: ProblemDefinition = JSON.parse(readFileSync(join(folder, file), "utf8"));
    const sources = (entry.sources ?? []).map((source): [string, ProblemDefinition] => [
      source.id,
      asUsedBy(entry, source),
    ]);
    return [[entry.id, entry], ...sources];
  });
  definitionsById = new Map(pairs.sort(([a], [b]) => naturalOrder(a, b)));
  return definitionsById;
}

/** The distinct problems, unparsed, in natural order. */
export function catalogueDefinitions(): ProblemDefinition[] {
  return [...index()].filter(([id, definition]) => id === definition.id).map(([, definition]) => definition);
}

const originOf = (id: string): string => `catalogue problem ${id}`;

/** Whether the problem is the catalogue's, rather than a user's with the same id. */
export function isCatalogued({ definition, origin }: ParsedProblem): boolean {
  return origin === originOf(definition.id);
}

const parsed = new Map<ProblemDefinition, ParsedProblem>();

function fromCatalogue(pattern: string): ParsedProblem[] {
  const ids = new Set(matchIds([pattern], [...index().keys()], "problem"));
  const definitions = [...index()].filter(([id]) => ids.has(id)).map(([, definition]) => definition);
  return definitions.map((definition) => {
    const origin = originOf(definition.id);
    const problem = parsed.get(definition) ?? parseProblemFile(trustJson(definition, origin), origin);
    parsed.set(definition, problem);
    return problem;
  });
}

function fromFiles(path: string): ParsedProblem[] {
  if (!isGlob(basename(path)) || existsSync(path)) return [readProblem(path)];
  const folder = dirname(path);
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  const paths = names.sort(naturalOrder).map((name) => join(folder, name));
  return matchIds([join(path)], paths, "file").map((match) => readProblem(match));
}

/** A catalogue id wins over a file of exactly that name, which "./" reaches. */
function problemsNamedBy(pattern: string, baseFolder: string | undefined): ParsedProblem[] {
  const path = baseFolder === undefined || isAbsolute(pattern) ? pattern : join(baseFolder, pattern);
  if (/[\\/]|\.jsonc?$/i.test(pattern)) return fromFiles(path);
  if (index().has(pattern) || pattern === "") return fromCatalogue(pattern);
  if (existsSync(path)) return fromFiles(path);
  if (existsSync(`${path}.json`))
    throw new InputError(`There is no problem "${pattern}". Did you mean "${pattern}.json"?`);
  return fromCatalogue(pattern);
}

/** The problems that ids, aliases, globs and files name, each once. Files are relative to `baseFolder`. */
export function findProblems(patterns: readonly string[], baseFolder?: string): ParsedProblem[] {
  const found = new Map<string, ParsedProblem>();
  for (const problem of patterns.flatMap((pattern) => problemsNamedBy(pattern, baseFolder))) {
    const { id } = problem.definition;
    const earlier = found.get(id);
    if (!earlier) found.set(id, problem);
    else if (!isDeepStrictEqual(earlier.definition, problem.definition)) {
      const both = `${earlier.origin} and ${problem.origin}`;
      throw new InputError(`Two different problems have the id "${id}": ${both}. Give one another "id".`);
    }
  }
  return [...found.values()];
}

export function findProblem(idOrPath: string): ParsedProblem {
  const problems = findProblems([idOrPath]);
  if (problems.length > 1)
    throw new InputError(`"${idOrPath}" names ${problems.length} problems, where one is needed.`);
  return problems[0];
}
