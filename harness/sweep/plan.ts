/** From what the user asked for to the list of tasks: problems x parameters x methods x precisions x options. */
import { findProblems } from "../../problems/catalogue.ts";
import type { Constant, ParsedProblem, Point } from "../../problems/definition.ts";
import { matchIds } from "../../problems/id-patterns.ts";
import { InputError } from "../../problems/input-error.ts";
import { limits } from "../../problems/limits.ts";
import { plainName } from "../../problems/notation/names.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import { canonicalJson } from "../hash.ts";
import { rulesFor } from "../kinds/registry.ts";
import type { Sampling } from "../sampling.ts";
import type { OptionValue } from "../solver.ts";
import { type Method, type Setting, samplingFor, type Task } from "../task.ts";
import { sweptOptions } from "./options.ts";
import { instanceOf, settingOf } from "./setting.ts";
import { combinations, parsePoints, parseValues, requireFewEnough, type Values } from "./values.ts";

export interface Sweep extends Sampling {
  /** Catalogue ids, globs or files. By default the whole catalogue. */
  readonly problems?: readonly string[];
  /** Ids or globs. By default every method. */
  readonly methods?: readonly string[];
  /** Values of options, for each method that has the option. */
  readonly set?: Readonly<Record<string, Values>>;
  /** Values of parameters, for each problem that has the parameter. */
  readonly param?: Readonly<Record<string, Values>>;
  /** Significant digits, or "float64" (the default). */
  readonly digits?: Values;
  /** Where to record values. Each problem takes those in its domain. */
  readonly at?: string | readonly Point[];
}

/** A picture costs more than a small solve, and no report can show thousands. So many parameter sets of a problem get them. */
const PICTURED_SETTINGS = 12;
const PICTURED_OPTIONS = 200;

export function parseDigits(values: Values = "float64"): (number | undefined)[] {
  return parseValues(values, "digits").map((digits) => {
    if (digits === "float64") return undefined;
    if (typeof digits === "number" && Number.isInteger(digits) && digits >= 2 && digits <= limits.maxDigits)
      return digits;
    throw new InputError(
      `digits: ${JSON.stringify(digits)} is neither "float64" nor a whole number from 2 to ${limits.maxDigits}.`,
    );
  });
}

export function parseChoices(given: Sweep["set"] = {}): Record<string, OptionValue[]> {
  return Object.fromEntries(Object.entries(given).map(([name, values]) => [name, parseValues(values, name)]));
}

export function parseParameters(given: Sweep["param"]): Record<string, Constant[]> {
  const entries = Object.entries(parseChoices(given)).map(([name, values]): [string, Constant[]] => [
    plainName(name),
    values.map((value) => {
      if (typeof value === "number" || typeof value === "string") return value;
      throw new InputError(`${name}: a parameter is a number or a constant expression, not ${JSON.stringify(value)}.`);
    }),
  ]);
  return Object.fromEntries(entries);
}

/** A sweep with its ids looked up. */
interface Selection {
  readonly sweep: Sweep;
  readonly problems: readonly ParsedProblem[];
  readonly methods: readonly Method[];
}

/** Plugins take part unless the patterns choose among them. */
function selectMethods(patterns: readonly string[], available: readonly Method[]): Method[] {
  const ids = matchIds(
    patterns,
    available.map(({ id }) => id),
    "method",
  );
  const chosen = ids.flatMap((id) => available.filter((method) => method.id === id));
  const isPlugin = ({ family }: Method): boolean => family === undefined;
  return chosen.some(isPlugin) ? chosen : [...available.filter(isPlugin), ...chosen];
}

/** A name that nothing in the run has is a slip, and would otherwise be ignored in silence. */
function requireKnownNames(selections: readonly Selection[]): void {
  const require = (given: string[], known: string[], what: string): void => {
    const stray = given.find((name) => !known.includes(name));
    if (stray !== undefined)
      throw new InputError(`No selected ${what} "${stray}".${didYouMean(stray, [...new Set(known)])}`);
  };
  const options = selections.flatMap(({ methods }) => methods.flatMap((method) => Object.keys(method.options)));
  const parameters = selections.flatMap(({ problems }) =>
    problems.flatMap((problem) => Object.keys(problem.parameters)),
  );
  require(selections.flatMap(({ sweep }) => Object.keys(sweep.set ?? {})), options, "method has the option");
  require(selections.flatMap(({ sweep }) =>
    Object.keys(sweep.param ?? {}).map(plainName),
  ), parameters, "problem has the parameter");
}

/** Why the problem cannot be read at each point, where it cannot. */
export function pointFaults(setting: Setting, points: readonly Point[]): (string | undefined)[] {
  const instance = instanceOf(setting);
  return points.map((point) => {
    const fault = rulesFor(instance.statement.kind).pointFault(instance, point);
    return fault && `${setting.problem.definition.id} cannot be read at ${JSON.stringify(point)}: ${fault}.`;
  });
}

function tasksOf({ sweep, problems, methods }: Selection): Task[] {
  const set = parseChoices(sweep.set);
  const param = Object.entries(parseParameters(sweep.param));
  const precisions = parseDigits(sweep.digits);
  const points = sweep.at === undefined ? [] : parsePoints(sweep.at);
  const swept = methods.map((method) => ({ method, all: sweptOptions(method, set) }));
  const varied = problems.map((problem) => ({
    problem,
    all: combinations(Object.fromEntries(param.filter(([name]) => Object.hasOwn(problem.parameters, name)))),
  }));
  const total = (lists: readonly { all: readonly unknown[] }[]): number =>
    lists.reduce((sum, { all }) => sum + all.length, 0);
  requireFewEnough(total(varied) * total(swept) * precisions.length);

  const unusedPoints = new Map<number, string>();
  const usedPoints = new Set<number>();
  const tasks = varied.flatMap(({ problem, all }) =>
    all.flatMap((parameters, nthSetting) => {
      const setting = settingOf(problem, parameters);
      const faults = points.length > 0 ? pointFaults(setting, points) : [];
      for (const [i, fault] of faults.entries()) fault ? unusedPoints.set(i, fault) : usedPoints.add(i);
      const at = points.filter((_, i) => !faults[i]);
      const plain = { ...(at.length > 0 && { at }), ...samplingFor(setting, sweep) };
      const pictured = nthSetting < PICTURED_SETTINGS ? { ...plain, picture: true } : plain;
      return swept.flatMap(({ method, all: each }) =>
        precisions.flatMap((digits) =>
          each.map(
            (options, i): Task => ({
              setting,
              method,
              options,
              digits,
              request: i < PICTURED_OPTIONS ? pictured : plain,
            }),
          ),
        ),
      );
    }),
  );
  for (const [i, fault] of unusedPoints) if (!usedPoints.has(i)) throw new InputError(fault);
  return tasks;
}

/** The tasks of all sweeps, each case once. Throws an `InputError` before anything runs. */
export function planTasks(sweeps: readonly Sweep[], available: readonly Method[]): Task[] {
  // Looking all problems up together finds two files that claim one id.
  if (sweeps.length > 1) findProblems(sweeps.flatMap(({ problems = ["*"] }) => problems));
  const selections = sweeps.map((sweep) => ({
    sweep,
    problems: findProblems(sweep.problems ?? ["*"]),
    methods: selectMethods(sweep.methods ?? ["*"], available),
  }));
  requireKnownNames(selections);
  const tasks = new Map<string, Task>();
  for (const task of selections.flatMap(tasksOf)) {
    const { paths, seed } = task.request;
    const key = canonicalJson([task.setting.key, task.method.id, task.digits, task.options, paths, seed]);
    if (!tasks.has(key)) tasks.set(key, task);
  }
  requireFewEnough(tasks.size);
  return [...tasks.values()];
}
