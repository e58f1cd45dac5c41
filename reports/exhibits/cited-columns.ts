/** Figures from the papers, as more columns of the user's table. */
import { canonicalJson } from "../../harness/hash.ts";
import type { Results } from "../../harness/results.ts";
import { printedCell } from "../literature/figure-cells.ts";
import { type PrintedAt, printedAt } from "../literature/printed-at.ts";
import { assignments, findingNames, overText, paperName, splitCited } from "../literature/wording.ts";
import { groupBy, type Instance } from "../study.ts";
import type { Column } from "../tables/table.ts";
import type { Entry } from "./sheet.ts";

export interface CitedColumn extends Column {
  /** What `cited` is matched against. */
  readonly name: string;
  readonly figures: readonly PrintedAt[];
  readonly note: string;
}

/** One for each source of figures. `down` is the coordinate that may change within a column. */
export function citedColumns(instance: Instance, results: Results, quantity: string, down: "N" | "at"): CitedColumn[] {
  const optionsOf = ({ coordinates: { options = {} } }: PrintedAt): typeof options =>
    Object.fromEntries(Object.entries(options).filter(([name]) => name !== down));
  const keyOf = (each: PrintedAt): string =>
    canonicalJson([
      each.paper,
      each.locator,
      each.cited ?? each.coordinates.method,
      each.unknown,
      optionsOf(each),
      down === "at" && each.column,
    ]);
  return [...groupBy(printedAt(instance, results, quantity), keyOf).values()].map((figures) => {
    const [first] = figures;
    const { paper, locator, cited, coordinates } = first;
    const { name: method, source } = splitCited(cited ?? String(coordinates.method));
    const head = [method, ...assignments(optionsOf(first)).map(([, text]) => text)].join(", ");
    const origin = [
      `${source ? `from ${source}, ` : ""}as printed in ${paperName(results, paper)}`,
      locator,
      overText(coordinates),
    ];
    return {
      head: `${head} (printed)`,
      cite: [paper],
      name: `${paper} ${locator}: ${cited ?? head}`,
      figures,
      note: `${head}: ${origin.filter(Boolean).join(", ")}.`,
    };
  });
}

/** With the very digits of the paper. An apparent erratum says so, and does not compete. */
export function printedEntry(figure: PrintedAt | undefined, isDefect: boolean): Entry {
  if (!figure) return { cell: null };
  const { printed, findings } = figure;
  const competes = isDefect && Number.isFinite(Number(printed)) && findings.every(({ kind }) => kind !== "erratum");
  return {
    cell: printedCell(printed, { notes: findings.map(({ kind, note }) => `${findingNames[kind]}. ${note}`) }),
    contest: competes ? "defect" : undefined,
  };
}
