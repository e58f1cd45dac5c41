/** Figures and tables as a terminal shows them. */
import { isBelowTruth } from "../harness/convergence.ts";
import type { ErrorFigures, ProblemRecord } from "../harness/results.ts";
import { boundText } from "../reports/tables/table.ts";

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function alignedColumns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i]?.length ?? 0), 0));
  return rows
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export const scientific = (value: number): string => (value === 0 ? "0" : value.toExponential(3));

export function errorText(value: number, error: ErrorFigures | undefined): string {
  return error && isBelowTruth(value, error) ? boundText(error.accuracy) : scientific(value);
}

export function duration(seconds: number): string {
  const [scale, unit] = seconds >= 1 ? [1, "s"] : seconds >= 1e-3 ? [1e3, "ms"] : [1e6, "µs"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export function problemTraits({ kind, order, features }: ProblemRecord): string {
  const linearity = features.includes("nonlinear") ? "nonlinear" : "linear";
  const others = features.filter((feature) => feature !== "nonlinear" && feature !== "higher-order");
  return [...(kind === "ordinary" ? [] : [kind]), linearity, `order ${Number(order.toPrecision(6))}`, ...others].join(
    ", ",
  );
}
