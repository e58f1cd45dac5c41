/** Recomputes papers' printed tables, and judges each cell. */
import { findProblem } from "../../problems/catalogue.ts";
import { InputError } from "../../problems/input-error.ts";
import type { Coordinates, Paper, PrintedTable } from "../../problems/paper.ts";
import { checkedPapers } from "../../problems/paper-catalogue.ts";
import { type Cell, cellsOf, overlay } from "../../problems/paper-cells.ts";
import { currentEnvironment } from "../environment.ts";
import { type ExecutionOptions, execute } from "../execute.ts";
import { canonicalJson } from "../hash.ts";
import { builtInMethods } from "../plugins/built-in.ts";
import type { Case, Environment } from "../results.ts";
import { parseDigits } from "../sweep/plan.ts";
import type { Method } from "../task.ts";
import { FigurePlan, type Pending } from "./figures.ts";
import { printedFigures } from "./printed-figure.ts";
import { countVerdicts, type Judgement, judgeCell, type Verdict } from "./verdict.ts";

export interface ReproduceOptions extends Omit<ExecutionOptions, "timing"> {
  /** Keys or globs. By default every paper. */
  readonly papers?: readonly string[];
  /** The least number of significant digits to compute with, for the methods that can. */
  readonly digits?: number;
}

export interface JudgedCell extends Coordinates, Judgement {
  /** The table's locator. */
  readonly table: string;
  readonly problem: string;
  /** Indices into the paper's `tables`, that table's `columns` and the column's `printed`. */
  readonly place: readonly [table: number, column: number, row: number];
  readonly printed: string;
  readonly computed: number | null;
  /** `computed` with more digits, where it was found in multiple precision. */
  readonly precise?: string;
  readonly standardError?: number;
}

export interface ReproducedPaper extends Paper {
  readonly counts: Readonly<Record<Verdict, number>>;
  /** Every figure but those cited from other work. One of a printed exact solution has no `method`. */
  readonly cells: readonly JudgedCell[];
}

export interface Reproduction {
  readonly environment: Environment;
  readonly papers: readonly ReproducedPaper[];
}

type Ask = (problem: string, coordinates: Coordinates) => Pending;
type PendingCell = (cases: readonly Case[]) => JudgedCell;

/** The truth is read while a solution is measured, so a figure of the exact solution borrows the case of a neighbour. */
function withCase(coordinates: Coordinates, cells: readonly Cell[]): Coordinates {
  if (coordinates.method !== undefined) return coordinates;
  const solved = cells.map((cell) => cell.coordinates).filter(({ method }) => method !== undefined);
  const wanted = canonicalJson(coordinates.parameters ?? {});
  const host = solved.find(({ parameters = {} }) => canonicalJson(parameters) === wanted) ?? solved[0];
  return { ...coordinates, method: host?.method, options: host?.options, digits: coordinates.digits ?? host?.digits };
}

function planTable(table: PrintedTable, index: number, ask: Ask): PendingCell[] {
  const { parameters: defaults } = findProblem(table.problem).definition;
  const all = cellsOf(table);
  const planColumn = (cells: readonly Cell[]): PendingCell[] =>
    printedFigures(cells, defaults).map((figure, i) => {
      const { coordinates, printed, findings, column, row } = cells[i];
      const asked = withCase(coordinates, all);
      const own = ask(table.problem, asked);
      const evidence = findings.map((finding) => ({
        finding,
        pending: finding.reproducedBy ? ask(table.problem, overlay(asked, finding.reproducedBy)) : own,
      }));
      return (cases) => {
        const computed = own(cases);
        const found = typeof computed === "string" ? undefined : computed;
        const figures = evidence.map(({ finding, pending }) => ({ finding, figure: pending(cases) }));
        return {
          table: table.locator,
          problem: table.problem,
          place: [index, column, row],
          ...coordinates,
          printed,
          computed: found?.value.toNumber() ?? null,
          ...(found && found.value.precision() > 17 && { precise: found.value.toString() }),
          ...(found?.standardError !== undefined && { standardError: found.standardError }),
          ...judgeCell(figure, computed, String(coordinates.quantity), figures),
        };
      };
    });
  return table.columns.flatMap(({ cited, method }, column) =>
    cited !== undefined && method === undefined ? [] : planColumn(all.filter((cell) => cell.column === column)),
  );
}

function planPaper({ key, tables = [] }: Paper, ask: Ask): PendingCell[] {
  return tables.flatMap((table, index) => {
    try {
      return planTable(table, index, ask);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${key}, ${table.locator}: ${error.message}`) : error;
    }
  });
}

function asker(plan: FigurePlan, methods: readonly Method[], leastDigits: number | undefined): Ask {
  return (problem, coordinates) => {
    const method = methods.find(({ id }) => id === coordinates.method);
    if (!method) throw new InputError(`there is no method "${coordinates.method ?? ""}" to compute it with.`);
    const raised = leastDigits !== undefined && method.multiplePrecision;
    const digits = raised ? Math.max(leastDigits, coordinates.digits ?? 0) : coordinates.digits;
    return plan.ask(findProblem(problem), method, { ...coordinates, digits });
  };
}

/** As `reproduce`, for papers that need not be the catalogue's. */
export async function reproducePapers(papers: readonly Paper[], options: ReproduceOptions = {}): Promise<Reproduction> {
  const plan = new FigurePlan();
  const ask = asker(plan, await builtInMethods(), parseDigits(options.digits)[0]);
  const pending = papers.map((paper) => planPaper(paper, ask));
  const environment = currentEnvironment();
  const cases = await execute(plan.tasks, { ...options, timing: false });
  return {
    environment,
    papers: papers.map((paper, i) => {
      const cells = pending[i].map((cell) => cell(cases));
      return { ...paper, counts: countVerdicts(cells), cells };
    }),
  };
}

/** A cell that cannot be computed is a `mismatch`, not an exception. */
export async function reproduce(options: ReproduceOptions = {}): Promise<Reproduction> {
  return reproducePapers(checkedPapers(options.papers), options);
}
