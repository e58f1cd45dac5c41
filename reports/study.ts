/** The cases of a run, arranged for showing: by problem, then parameter set, then line of a chart. */
import { canonicalJson } from "../harness/hash.ts";
import type { Case, MethodRecord, ObservedConvergence, Results } from "../harness/results.ts";
import { caseKey, groupSeries, type Series } from "../harness/series.ts";
import type { ParameterValues } from "../problems/definition.ts";
import { InputError } from "../problems/input-error.ts";
import { methodStyles, type Style } from "./charts/style.ts";
import { assignmentsText } from "./wording.ts";

/** A series, and how it is shown. */
export interface Line extends Series {
  readonly method: MethodRecord;
  /** The method's id, and whatever tells this line from the method's others. */
  readonly label: string;
  readonly style: Style;
  readonly convergence?: ObservedConvergence;
}

/** One problem at one set of parameters. Only the cases of one instance are ever compared. */
export interface Instance {
  readonly problem: string;
  readonly parameters: ParameterValues;
  /** The parameters that tell it from the problem's other instances; empty if it has none. */
  readonly label: string;
  /** A user's own come last, and so are drawn on top. */
  readonly lines: readonly Line[];
}

/** One line, and where it ran. */
export interface Attempt {
  readonly instance: Instance;
  readonly line: Line;
}

export interface Study {
  readonly results: Results;
  /** By the problem's id, in the order of the run. */
  readonly instances: ReadonlyMap<string, readonly Instance[]>;
  /** By the method's id. */
  readonly styles: ReadonlyMap<string, Style>;
}

export const instanceName = ({ problem, label }: Instance): string => (label ? `${problem}, ${label}` : problem);
export const isOwn = ({ family }: MethodRecord): boolean => family === undefined;
export const isDeclined = ({ status }: Case): boolean => status === "unsupported";
export const isFailed = ({ status }: Case): boolean => status !== "ok" && status !== "unsupported";
export const isSolved = ({ cases }: Line): boolean => cases.some(({ status }) => status === "ok");

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** At most `most` of the items, evenly spread, with the first and the last. */
export function spread<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The first with the least error; undefined if no error was measured. */
export function mostAccurate(cases: readonly Case[]): Case | undefined {
  const errorOf = (each: Case | undefined): number => each?.error?.max ?? Infinity;
  return cases.reduce<Case | undefined>((best, each) => (errorOf(each) < errorOf(best) ? each : best), undefined);
}

/** The names whose values are not the same in all the records. */
function varyingNames(records: readonly Readonly<Record<string, unknown>>[]): Set<string> {
  const names = new Set(records.flatMap(Object.keys));
  return new Set([...names].filter((name) => records.some((each) => String(each[name]) !== String(records[0][name]))));
}

function linesOf(method: MethodRecord, style: Style, series: readonly Series[]): Line[] {
  const varying = varyingNames(series.map(({ identity }) => identity.options));
  const isTelling = ([name, value]: [string, unknown]): boolean =>
    varying.has(name) || String(value) !== String(method.options[name]?.default);
  const sampled: readonly string[] = (["paths", "seed"] as const).filter(
    (name) => new Set(series.flatMap(({ identity }) => identity[name] ?? [])).size > 1,
  );
  const dashes = new Map<string, number>();
  return series.map((each) => {
    const { options, digits } = each.identity;
    const sampling = Object.fromEntries(Object.entries(each.identity).filter(([name]) => sampled.includes(name)));
    const telling = assignmentsText(Object.fromEntries(Object.entries(options).filter(isTelling)));
    const variant = [method.id, telling, assignmentsText(sampling), digits && `${digits} digits`]
      .filter(Boolean)
      .join(", ");
    const dash = dashes.get(variant) ?? dashes.size;
    dashes.set(variant, dash);
    const label = each.cases.some(({ exactStart }) => exactStart) ? `${variant} (exact start)` : variant;
    return { ...each, method, label, style: { ...style, dash } };
  });
}

/** Errors on other Brownian paths are no more comparable than those at other parameters. */
function settingOf({ identity: { parameters, paths, seed } }: Line): ParameterValues {
  return paths === undefined || seed === undefined ? parameters : { ...parameters, paths, seed };
}

function instancesOf(problem: string, lines: readonly Line[]): Instance[] {
  const groups = [...groupBy(lines, (line) => canonicalJson(settingOf(line))).values()];
  const varying = varyingNames(groups.map(([first]) => settingOf(first)));
  return groups.map((members) => {
    const telling = Object.entries(settingOf(members[0])).filter(([name]) => varying.has(name));
    return {
      problem,
      parameters: members[0].identity.parameters,
      label: assignmentsText(Object.fromEntries(telling)),
      lines: members,
    };
  });
}

function requireRecords({ cases, methods, problems }: Results): void {
  for (const [i, { method, problem }] of cases.entries()) {
    const missing =
      (!Object.hasOwn(methods, method) && `method ${method}`) ||
      (!Object.hasOwn(problems, problem) && `problem ${problem}`);
    if (missing) throw new InputError(`The results do not describe the ${missing}, which cases[${i}] names.`);
  }
}

export function studyOf(results: Results): Study {
  requireRecords(results);
  const styles = methodStyles(Object.values(results.methods));
  const convergence = new Map(results.convergence.map((each) => [caseKey(each), each]));
  const byMethod = groupBy(groupSeries(results.cases), ({ identity }) => identity.method);
  const lines = [...styles]
    .flatMap(([id, style]) => linesOf(results.methods[id], style, byMethod.get(id) ?? []))
    .map((line) => (isSolved(line) ? { ...line, convergence: convergence.get(caseKey(line.identity)) } : line));
  const byProblem = groupBy(lines, ({ identity }) => identity.problem);
  const instances = Object.keys(results.problems).map((id) => [id, instancesOf(id, byProblem.get(id) ?? [])] as const);
  return { results, styles, instances: new Map(instances) };
}
