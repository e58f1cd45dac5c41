/** The shipped papers: problems/papers/<key>.json. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type JsonFile, readJsonFile } from "./files/index.ts";
import { matchIds } from "./id-patterns.ts";
import { packagePath } from "./package-path.ts";
import type { Paper, PrintedTable } from "./paper.ts";
import { columnCoordinates, rowCount, rowLists } from "./paper-cells.ts";

type Fault = readonly [path: readonly (string | number)[], cause: string];

/** What the schema cannot see. */
function* tableFaults(table: PrintedTable): Generator<Fault> {
  const count = rowCount(table);
  if (rowLists(table.rows).some(({ length }) => length !== count)) yield [["rows"], "the lists differ in length."];
  for (const [i, column] of table.columns.entries()) {
    const { printed, findings = [], cited } = column;
    const { quantity, method, versus } = columnCoordinates(table, column);
    const path = ["columns", i];
    if (printed.length !== count) yield [[...path, "printed"], `${printed.length} figures for ${count} rows.`];
    if (quantity === undefined) yield [path, 'neither the column nor its table has a "quantity".'];
    if (method === undefined && cited === undefined && quantity !== "exact-value")
      yield [path, 'the column needs a "method", or "cited".'];
    if (typeof versus === "string" && (!table.rows?.options || printed.at(versus === "next" ? -1 : 0) !== null))
      yield [path, `a figure has no ${versus} row with other options to be compared with.`];
    for (const [j, { rows }] of findings.entries()) {
      const stray = rows.find((row) => typeof printed[row] !== "string");
      if (stray !== undefined) yield [[...path, "findings", j, "rows"], `row ${stray} holds no figure.`];
    }
  }
}

/** Throws an `InputError` at the first fault that the schema let through. */
export function checkedPaper(file: JsonFile<Paper>): Paper {
  for (const [i, table] of (file.value.tables ?? []).entries()) {
    for (const [path, cause] of tableFaults(table)) throw file.fault(["tables", i, ...path], cause);
  }
  return file.value;
}

function paperFiles(patterns: readonly string[]): string[] {
  const folder = packagePath("problems", "papers");
  const keys = readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? [basename(name, ".json")] : []));
  return matchIds(patterns, keys.sort(), "paper").map((key) => join(folder, `${key}.json`));
}

/** The papers that keys and globs name, by default all, each held to the schema. */
export function checkedPapers(patterns: readonly string[] = ["*"]): Paper[] {
  return paperFiles(patterns).map((path) => checkedPaper(readJsonFile<Paper>(path, "paper")));
}

let shipped: readonly Paper[] | undefined;

/** All papers, unchecked: `reproduce` and a test check them, so a run need not. */
export function allPapers(): readonly Paper[] {
  shipped ??= paperFiles(["*"]).map((path): Paper => JSON.parse(readFileSync(path, "utf8")));
  return shipped;
}
