/** Which columns a user's plugin adds to a printed table. */
import type { Column, Coordinates, PrintedTable } from "../../problems/paper.ts";
import { columnCoordinates } from "../../problems/paper-cells.ts";
import { canonicalJson } from "../hash.ts";
import type { OptionValues } from "../solver.ts";
import type { Method, Task } from "../task.ts";
import { isComparable } from "./quantities.ts";

/** A plugin as a run used it, but for N, which the paper chooses. */
export interface PluginVariant {
  readonly method: Method;
  readonly options: OptionValues;
  readonly digits?: number;
}

/** A sweep over other options would otherwise widen every table without end. */
const VARIANTS_PER_PLUGIN = 3;

/** By the id of the problem, in the order of the run. */
export function pluginVariants(tasks: readonly Task[]): Map<string, PluginVariant[]> {
  const byProblem = new Map<string, PluginVariant[]>();
  for (const { setting, method, options: all, digits } of tasks) {
    if (method.family !== undefined) continue;
    const { N, ...options } = all;
    const { id } = setting.problem.definition;
    const variants = byProblem.get(id) ?? [];
    const earlier = variants.filter((variant) => variant.method.id === method.id);
    if (earlier.length === VARIANTS_PER_PLUGIN) continue;
    if (earlier.some((each) => each.digits === digits && canonicalJson(each.options) === canonicalJson(options)))
      continue;
    byProblem.set(id, [...variants, { method, options, digits }]);
  }
  return byProblem;
}

interface WantedColumn {
  readonly coordinates: Coordinates;
  /** Whether the paper prints a like figure, one a row. */
  readonly wanted: readonly boolean[];
}

/** The same column by the plugin. Undefined where it holds what only the paper's method has, as its coefficients. */
function byPlugin(table: PrintedTable, column: Column, variant: PluginVariant): Coordinates | undefined {
  // A plugin is never measured from its own fine run, to which it would converge even if it were wrong.
  const { method, options, digits, where, fineRun, ...measure } = columnCoordinates(table, column);
  const { quantity = "", of = "value", versus } = measure;
  const versusN = typeof versus === "string" ? table.rows?.options?.N : versus?.N;
  if (!isComparable(quantity) || !isComparable(of) || (versus !== undefined && versusN === undefined)) return undefined;
  return {
    method: variant.method.id,
    options: { ...(options?.N !== undefined && { N: options.N }), ...variant.options },
    ...(variant.digits !== undefined && { digits: variant.digits }),
    ...measure,
  };
}

/** One for each distinct measure and N of the paper's own columns. A table of cited columns alone gets the default N. */
export function pluginColumns(table: PrintedTable, variant: PluginVariant): WantedColumn[] {
  const own = table.columns.filter((column) => column.cited === undefined && byPlugin(table, column, variant));
  const columns = new Map<string, WantedColumn>();
  for (const column of own.length > 0 ? own : table.columns) {
    const coordinates = byPlugin(table, column, variant);
    if (!coordinates) continue;
    const key = canonicalJson(coordinates);
    const wanted = column.printed.map((figure, row) => figure !== null || columns.get(key)?.wanted[row] === true);
    columns.set(key, { coordinates, wanted });
  }
  return [...columns.values()];
}
