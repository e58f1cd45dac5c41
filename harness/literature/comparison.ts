/**
 * A run against the literature: the printed tables of its problems, with each plugin evaluated at the paper's own points,
 * parameters and N. `comparisonTasks` says what more must be solved, and `literatureOf` makes the tables from those cases.
 */
import { isCatalogued } from "../../problems/catalogue.ts";
import type { ParsedProblem, ProblemDefinition } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import type { Coordinates, PrintedTable } from "../../problems/paper.ts";
import { allPapers } from "../../problems/paper-catalogue.ts";
import { cellCoordinates } from "../../problems/paper-cells.ts";
import type { Case, ComparedTable, PluginColumn, Results } from "../results.ts";
import type { Task } from "../task.ts";
import { FigurePlan, type Pending } from "./figures.ts";
import { type PluginVariant, pluginColumns, pluginVariants } from "./plugin-columns.ts";

type Literature = Required<Pick<Results, "papers" | "printedTables">>;
type FromCases<Value> = (cases: readonly Case[]) => Value;

/** A source with a domain or defaults of its own is another problem. */
function namesOf({ id, sources = [] }: ProblemDefinition): string[] {
  return [id, ...sources.filter(({ domain, parameters }) => !domain && !parameters).map((source) => source.id)];
}

function askOrExplain(plan: FigurePlan, problem: ParsedProblem, { method }: PluginVariant, at: Coordinates): Pending {
  try {
    return plan.ask(problem, method, at);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return () => `unsupported: ${error.message}`;
  }
}

function planColumns(
  plan: FigurePlan,
  problem: ParsedProblem,
  table: PrintedTable,
  variant: PluginVariant,
): FromCases<PluginColumn>[] {
  return pluginColumns(table, variant).map(({ coordinates, wanted }) => {
    const pending = wanted.map((isWanted, row) => {
      if (!isWanted) return undefined;
      const { options, ...cell } = cellCoordinates(table, coordinates, row);
      // Of the options that change down the table, only N means the same to every method.
      const own = { ...coordinates.options, ...(options?.N !== undefined && { N: options.N }) };
      const versus = typeof cell.versus === "object" && { versus: { N: cell.versus.N } };
      return askOrExplain(plan, problem, variant, { ...cell, ...versus, options: own });
    });
    return (cases) => {
      const figures = pending.map((figure) => figure?.(cases) ?? null);
      return {
        coordinates,
        computed: figures.map((figure) => (figure && typeof figure === "object" ? figure.value.toNumber() : figure)),
        ...(figures.some((figure) => typeof figure === "object" && figure?.exactStart) && { exactStart: true }),
      };
    };
  });
}

function planTables(plan: FigurePlan, tasks: readonly Task[]): FromCases<ComparedTable>[] {
  const problems = new Map(tasks.map(({ setting: { problem } }) => [problem.definition.id, problem]));
  const byName = new Map(
    [...problems.values()]
      .filter(isCatalogued)
      .flatMap((problem) => namesOf(problem.definition).map((name) => [name, problem] as const)),
  );
  const variants = pluginVariants(tasks);
  return allPapers().flatMap(({ key, tables = [] }) =>
    tables.flatMap((table): FromCases<ComparedTable>[] => {
      const problem = byName.get(table.problem);
      if (!problem) return [];
      const { id } = problem.definition;
      const columns = (variants.get(id) ?? []).flatMap((variant) => planColumns(plan, problem, table, variant));
      return [(cases) => ({ paper: key, problem: id, table, plugins: columns.map((column) => column(cases)) })];
    }),
  );
}

/** What must be solved beside the tasks of a run. None unless the run has a plugin. */
export function comparisonTasks(tasks: readonly Task[]): Task[] {
  const plan = new FigurePlan();
  planTables(plan, tasks);
  return plan.tasks;
}

/** `cases` are those of `comparisonTasks(tasks)`, in that order. */
export function literatureOf(tasks: readonly Task[], cases: readonly Case[]): Literature {
  const printedTables = planTables(new FigurePlan(), tasks).map((table) => table(cases));
  const keys = new Set(printedTables.map(({ paper }) => paper));
  for (const { method, setting } of tasks) {
    for (const key of [method.source ?? []].flat()) keys.add(key);
    for (const { paper } of setting.problem.definition.sources ?? []) keys.add(paper);
  }
  const cited = allPapers().filter(({ key }) => keys.has(key));
  return { papers: Object.fromEntries(cited.map(({ tables, ...paper }) => [paper.key, paper])), printedTables };
}
