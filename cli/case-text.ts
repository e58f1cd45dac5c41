import type { Case, Columns, CostFigures, ErrorFigures, ResidualFigures, SampledFigure } from "../harness/results.ts";
import { caseName } from "../harness/series.ts";
import { alignedColumns, duration, errorText, scientific } from "./text.ts";

const truths: Record<ErrorFigures["truth"], string> = {
  exact: "the exact solution",
  reference: "the problem's reference values",
  solver: "a reference solver",
  "fine-run": "a finer run on the same paths",
};

function sampledLine({ value, interval }: SampledFigure): string {
  return `${scientific(value)}${interval ? `, 95% interval ${interval.map(scientific).join(" to ")}` : ""}`;
}

function errorLine(error: ErrorFigures): string {
  if (error.strong) {
    const run = error.truthSteps ? ` (${error.truthSteps} steps, good to ${error.accuracy.toExponential(0)})` : "";
    return `${errorText(error.max, error)} at the right end; against ${truths[error.truth]}${run}`;
  }
  const norms = [
    ["max", error.max],
    ["L2", error.l2],
    ["on the mesh", error.mesh],
    ...Object.entries(error.byUnknown ?? {}).map(([name, max]) => [`in ${name}`, max] as const),
  ] as const;
  const figures = norms.flatMap(([name, value]) => (value === undefined ? [] : [`${name} ${errorText(value, error)}`]));
  return `${figures.join(", ")}; against ${truths[error.truth]}${error.truth === "reference" ? ` at ${error.points} points` : ""}`;
}

function residualLine({ max, conditions, noise, undefinedAt }: ResidualFigures): string {
  return [
    `max ${scientific(max)}`,
    ...(conditions === undefined ? [] : [`conditions ${scientific(conditions)}`]),
    ...(noise === undefined ? [] : [`noise floor ${noise.toExponential(0)}`]),
    ...(undefinedAt === undefined ? [] : [`undefined at ${undefinedAt} points`]),
  ].join(", ");
}

function costLine({ value, error, noise }: CostFigures): string {
  const gap = error === undefined ? [] : [`error ${scientific(error)}`];
  return [value, ...gap, `noise floor ${noise.toExponential(0)}`].join(", ");
}

function pointTable({ at = [], values = {}, preciseValues, errors = {}, error }: Case): string {
  const names = Object.keys(values);
  const measured = names.filter((name) => errors[name]?.some((value) => value !== null));
  const cell = (columns: Columns, name: string, i: number, text: (value: number) => string): string => {
    const value = columns[name][i];
    return value === null ? "-" : text(value);
  };
  const rows = at.map((point, i) => [
    JSON.stringify(point),
    ...names.map((name) => preciseValues?.[name][i] ?? cell(values, name, i, String)),
    ...measured.map((name) => cell(errors, name, i, (value) => errorText(value, error))),
  ]);
  return alignedColumns([["at", ...names, ...measured.map((name) => `error of ${name}`)], ...rows]);
}

/** One case in full. */
export function caseText(solved: Case): string {
  const { status, error, residual, time, errorEstimate, message, exactStart } = solved;
  const facts = [
    ["status", status],
    ["error", error && errorLine(error)],
    ["strong", error?.strong && sampledLine(error.strong)],
    ["mean square", error?.meanSquare && sampledLine(error.meanSquare)],
    ["weak", error?.weak && sampledLine(error.weak)],
    ["values", solved.paths !== undefined && solved.values && "of the seed's first path"],
    ["estimate", errorEstimate !== undefined && `${errorEstimate.toExponential(1)}, the method's own`],
    ["residual", residual && residualLine(residual)],
    ["cost", solved.cost && costLine(solved.cost)],
    ["time", time && `${duration(time.median)} ± ${duration(time.spread)}`],
    ["start", exactStart && "taken from the exact solution"],
    [status === "ok" ? "note" : "cause", message],
  ].flatMap(([name, text]) => (typeof text === "string" ? [[`  ${name}`, text]] : []));
  return [caseName(solved), alignedColumns(facts), ...(solved.values ? ["", pointTable(solved)] : [])].join("\n");
}
