/** The same words for the same thing, on every page. */
import { isBelowTruth } from "../harness/convergence.ts";
import type { Case, ErrorFigures, Machine, ObservedConvergence, ResidualFigures, Results } from "../harness/results.ts";
import { counted } from "../problems/counted.ts";

export function assignmentsText(values: Readonly<Record<string, unknown>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${Array.isArray(value) ? JSON.stringify(value) : value}`)
    .join(", ");
}

/** A figure as it may be shown: itself, or the bound below which it says nothing. */
export interface Shown {
  readonly value: number;
  readonly bound: boolean;
}

export function shownError(value: number, error: ErrorFigures): Shown {
  return isBelowTruth(value, error) ? { value: error.accuracy, bound: true } : { value, bound: false };
}

/** A weak error that cannot be told from 0 is shown as a bound, and so is a mean square below the truth's own. */
export function shownSampled(error: ErrorFigures, key: "meanSquare" | "weak"): Shown | undefined {
  const figure = error[key];
  if (!figure) return undefined;
  const [low, high] = figure.interval ?? [figure.value, figure.value];
  if (key === "weak") return { value: low === 0 ? high : figure.value, bound: low === 0 && high > 0 };
  const { value, bound } = shownError(Math.sqrt(figure.value), error);
  return { value: bound ? value ** 2 : figure.value, bound };
}

export function shownResidual({ max, noise = 0 }: ResidualFigures): Shown {
  return max < noise ? { value: noise, bound: true } : { value: max, bound: false };
}

export const truthNames: Readonly<Record<ErrorFigures["truth"], string>> = {
  exact: "exact solution",
  reference: "reference values",
  solver: "reference solver",
  "fine-run": "finer run",
};

export function truthText({ truth, points, truthSteps }: ErrorFigures): string {
  return {
    exact: "the exact solution",
    reference: `reference values at ${counted(points, "point")}`,
    solver: "a reference solver",
    "fine-run": `a finer run${truthSteps ? ` of ${counted(truthSteps, "step")}` : ""} on the same paths`,
  }[truth];
}

/** What the errors of these cases are measured against, as sentences. */
export function truthNotes(cases: readonly Case[]): string[] {
  const sources = new Set(cases.flatMap(({ error }) => (error ? [truthText(error)] : [])));
  const samples = new Set(
    cases.flatMap(({ error, paths, seed }) => (error && paths ? [`${counted(paths, "path")} of seed ${seed}`] : [])),
  );
  const sampling = samples.size > 0 ? `, over ${[...samples].join(" or ")}` : "";
  return sources.size > 0 ? [`Errors are measured against ${[...sources].join(" or ")}${sampling}.`] : [];
}

/** Whether the error only compares a reference solver with a reference solver, perhaps with itself. */
export function isSelfJudged({ error, method }: Case, { methods }: Results): boolean {
  return error?.truth === "solver" && methods[method].referenceRank !== undefined;
}

export const EXACT_START = "Start values were taken from the exact solution.";
const SELF_JUDGED = "A reference solver measured against a reference solver: not an independent error.";

/** What a reader must know before quoting the case's error. */
export function errorCaveats(each: Case, results: Results): string[] {
  return [...(each.exactStart ? [EXACT_START] : []), ...(isSelfJudged(each, results) ? [SELF_JUDGED] : [])];
}

export function timeCaveats({ time }: Case, { environment, machines }: Results): string[] {
  if (!time) return [];
  return [
    ...(time.measuredAt < environment.date ? [`Timed in an earlier run, on ${time.measuredAt.slice(0, 10)}.`] : []),
    ...(Object.keys(machines).length > 1 ? [`Timed on ${time.machine}.`] : []),
  ];
}

export function remarksOn({ message, residual }: Case): string[] {
  const gaps =
    residual?.undefinedAt && `the equations have no finite value at ${counted(residual.undefinedAt, "point")}`;
  return [message, gaps].flatMap((remark) => remark || []);
}

export function resolutionText({ options: { N, tolerance } }: Case): string {
  if (typeof N === "number") return `N = ${N}`;
  return typeof tolerance === "number" ? `tolerance = ${tolerance.toExponential()}` : "";
}

function decayText({ decay, order = 0, rate = 0 }: ObservedConvergence): string {
  if (decay === "rounding") return "at rounding level";
  if (decay === "geometric") return `geometric, ${rate.toPrecision(2)} digits per N`;
  // No power of N describes an instability.
  if (order < -10) return "blows up as N grows";
  return order <= -0.005 ? `grows like N^${(-order).toFixed(2)}` : `order ${Math.abs(order).toFixed(2)}`;
}

export function convergenceText(observed: ObservedConvergence): string {
  return `${decayText(observed)}${observed.growsAfter === undefined ? "" : `; grows after N = ${observed.growsAfter}`}`;
}

export const precisionText = (digits: number | undefined): string => (digits ? `${digits} digits` : "float64");

export function machineText({ cpu, cores, memoryGiB, platform, node }: Machine): string {
  return `${cpu}, ${counted(cores, "core")}, ${memoryGiB} GiB, ${platform}, Node ${node}`;
}
