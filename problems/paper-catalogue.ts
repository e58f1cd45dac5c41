/** The shipped papers: problems/papers/<key>.json. */
import { readdirSync } from "node:fs";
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

export function paperKeys(): string[] {
  const files = readdirSync(packagePath("problems", "papers")).filter((name) => name.endsWith(".json"));
  return files.map((name) => name.slice(0, -".json".length)).sort();
}

const loaded = new Map<string, Paper>();

function paperOf(key: string): Paper {
  const paper =
    loaded.get(key) ?? checkedPaper(readJsonFile<Paper>(packagePath("problems", "papers", `${key}.json`), "paper"));
  loaded.set(key, paper);
  return paper;
}

/** The papers that keys and globs name; by default all. */
export function findPapers(patterns: readonly string[] = ["*"]): Paper[] {
  return matchIds(patterns, paperKeys(), "paper").map(paperOf);
}
