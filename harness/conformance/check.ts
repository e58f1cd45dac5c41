/** The conformance suite. The same one runs over every built-in method and, through `check`, over a user's. */
import { findProblems } from "../../problems/catalogue.ts";
import { InputError } from "../../problems/input-error.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import { execute } from "../execute.ts";
import { builtInMethods } from "../plugins/built-in.ts";
import { loadPlugin } from "../plugins/methods.ts";
import { caseKey, groupSeries } from "../series.ts";
import { sweptOptions } from "../sweep/options.ts";
import { parseChoices, type Sweep } from "../sweep/plan.ts";
import { settingOf } from "../sweep/setting.ts";
import { identityOf, type Method, type Task } from "../task.ts";
import { type Finding, optionFindings, precisionFinding, repeatFinding, seriesFindings } from "./findings.ts";
import { smoothProblems } from "./smooth-problems.ts";

export interface CheckOptions extends Pick<Sweep, "set"> {
  /** Problems to check on, in place of the suite's own. A declared order is expected to show on each. */
  readonly problems?: readonly string[];
  /** Seconds for one case; 10 by default. */
  readonly timeout?: number;
}

interface Conformance {
  readonly method: string;
  readonly passed: boolean;
  readonly findings: readonly Finding[];
}

const CHECKED_DIGITS = 30;

async function solvingFindings(method: Method, { set, problems, timeout = 10 }: CheckOptions): Promise<Finding[]> {
  const choices = parseChoices(set);
  const stray = Object.keys(choices).find((name) => !Object.hasOwn(method.options, name));
  if (stray)
    throw new InputError(`${method.id} has no option "${stray}".${didYouMean(stray, Object.keys(method.options))}`);
  const sweep = sweptOptions(method, choices);
  const settings = (problems ? findProblems(problems) : smoothProblems(method.kind)).map((problem) =>
    settingOf(problem),
  );
  const tasks = settings.flatMap((setting) =>
    sweep.map((options): Task => ({ setting, method, options, request: { audit: true } })),
  );
  const execution = { timeout, timing: false, jobs: 1 };

  const cases = await execute(tasks, execution);
  const attempted = groupSeries(cases.filter(({ status }) => status !== "unsupported"));
  if (attempted.length === 0) {
    const detail = `it declines every problem of the check (${cases[0]?.message}); name a smooth one that it takes with --problems`;
    return [{ check: "solves", verdict: "fail", detail }];
  }

  // The coarsest solved case of each series once more: in a fresh worker, in reverse order, and in more digits.
  const firsts = attempted.flatMap((series) => series.cases.find(({ status }) => status === "ok") ?? []).reverse();
  const byKey = new Map(tasks.map((task) => [caseKey(identityOf(task)), task]));
  const again = firsts
    .flatMap((first) => byKey.get(caseKey(first)) ?? [])
    .map((task) => ({ ...task, request: { valuesOnly: true } }));
  const precise = method.multiplePrecision ? again.map((task) => ({ ...task, digits: CHECKED_DIGITS })) : [];
  const repeats = await execute([...again, ...precise], execution);
  return [
    ...attempted.flatMap(seriesFindings),
    ...firsts.map((first, i) => repeatFinding(first, repeats[i])),
    ...precise.map((_, i) => precisionFinding(firsts[i], repeats[again.length + i])),
  ].sort((a, b) => String(a.problem).localeCompare(String(b.problem)));
}

/** `plugin` is a file, an installed package, or the id of a built-in method. */
export async function check(plugin: string, options: CheckOptions = {}): Promise<Conformance> {
  const method = (await builtInMethods()).find(({ id }) => id === plugin) ?? (await loadPlugin(plugin));
  const passes = (findings: readonly Finding[]): boolean => findings.every(({ verdict }) => verdict !== "fail");
  const ofOptions = optionFindings(method);
  const findings = passes(ofOptions) ? [...ofOptions, ...(await solvingFindings(method, options))] : ofOptions;
  return { method: method.id, passed: passes(findings), findings };
}
