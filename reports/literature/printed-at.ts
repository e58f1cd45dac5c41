/** The figures that the papers print for one problem at one set of parameters. */
import type { Results } from "../../harness/results.ts";
import { type Cell, cellsOf } from "../../problems/paper-cells.ts";
import type { Instance } from "../study.ts";

export interface PrintedAt extends Cell {
  readonly paper: string;
  readonly locator: string;
  readonly cited?: string;
  readonly unknown: string;
  readonly N: number;
}

/** Of this quantity, and measured from the true solution. */
export function printedAt({ problem, parameters }: Instance, results: Results, quantity: string): PrintedAt[] {
  const { unknowns, eigenvalue, parameters: defaults } = results.problems[problem].definition;
  const isLike = ({ coordinates: own }: Cell): boolean =>
    own.quantity === quantity &&
    own.against === undefined &&
    Object.entries({ ...defaults, ...own.parameters }).every(([name, value]) => `${value}` === `${parameters[name]}`);
  return (results.printedTables ?? [])
    .filter((each) => each.problem === problem)
    .flatMap(({ paper, table }) =>
      cellsOf(table)
        .filter(isLike)
        .map((cell) => ({
          ...cell,
          paper,
          locator: table.locator,
          cited: table.columns[cell.column].cited,
          unknown: cell.coordinates.unknown ?? eigenvalue ?? unknowns[0],
          N: Number(cell.coordinates.options?.N),
        })),
    );
}
