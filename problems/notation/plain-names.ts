import type { ProblemDefinition } from "../definition.ts";
import type { JsonPath } from "../files/json-syntax.ts";
import type { ProblemFile } from "./declarations.ts";
import { plainName } from "./names.ts";

/** The keys under which a problem file lists names, rather than formulas or prose. */
const listsOfNames = new Set<unknown>(["variable", "unknowns", "controls", "eigenvalue", "fuzzy"]);

/** The same problem with every declared name in ASCII, so that α and alpha are one name. Faults still find their place. */
export function withPlainNames(file: ProblemFile): ProblemFile {
  const writtenPaths = new Map<string, JsonPath>();
  const convert = (value: unknown, written: JsonPath, plain: JsonPath): unknown => {
    if (String(written) !== String(plain)) writtenPaths.set(String(plain), written);
    if (typeof value === "string") return listsOfNames.has(plain[0]) ? plainName(value) : value;
    if (Array.isArray(value)) return value.map((entry, i) => convert(entry, [...written, i], [...plain, i]));
    if (typeof value !== "object" || value === null) return value;
    const entries = new Map<string, unknown>();
    for (const [key, entry] of Object.entries(value)) {
      const name = plainName(key);
      if (entries.has(name)) throw file.fault([...written, key], `"${name}" is given twice, in two spellings.`, "key");
      if (entry !== undefined) entries.set(name, convert(entry, [...written, key], [...plain, name]));
    }
    return Object.fromEntries(entries);
  };
  return {
    value: convert(file.value, [], []) as ProblemDefinition,
    fault: (path, cause, place) => file.fault(writtenPaths.get(String(path)) ?? path, cause, place),
  };
}
