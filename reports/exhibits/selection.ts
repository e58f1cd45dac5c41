/** The part of a run that a table or figure shows. */
import type { Case, Results } from "../../harness/results.ts";
import type { Selection } from "../../harness/sweep/exhibits.ts";
import { parseChoices, parseDigits, parseParameters } from "../../harness/sweep/plan.ts";
import { matchIds } from "../../problems/id-patterns.ts";
import { InputError } from "../../problems/input-error.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import { type Instance, isDeclined, studyOf } from "../study.ts";

/** A problem is found by the id of any paper that uses it as it stands. */
function problemIds({ problems }: Results, pattern = "*"): string[] {
  const aliases = Object.entries(problems).flatMap(([id, { definition }]) =>
    (definition.sources ?? [])
      .filter(({ domain, parameters }) => !domain && !parameters)
      .map((source) => [source.id, id] as const),
  );
  const ids = new Map([...aliases, ...Object.keys(problems).map((id) => [id, id] as const)]);
  const matched = new Set(
    matchIds([pattern], [...ids.keys()], "problem in these results named").map((name) => ids.get(name)),
  );
  return Object.keys(problems).filter((id) => matched.has(id));
}

/** Keeps the cases that have one of the wanted values or lack that name. A value that no case has is a slip. */
function narrowed(
  cases: readonly Case[],
  wanted: Readonly<Record<string, readonly unknown[]>>,
  valuesOf: (each: Case) => Readonly<Record<string, unknown>>,
): readonly Case[] {
  return Object.entries(wanted).reduce((kept, [name, values]) => {
    const present = new Set(
      kept.flatMap((each) => (Object.hasOwn(valuesOf(each), name) ? [String(valuesOf(each)[name])] : [])),
    );
    if (present.size === 0) {
      throw new InputError(
        `No selected case has "${name}".${didYouMean(name, [...new Set(kept.flatMap((each) => Object.keys(valuesOf(each))))])}`,
      );
    }
    const texts = values.map(String);
    const absent = texts.find((text) => !present.has(text));
    if (absent !== undefined)
      throw new InputError(
        `The results have no case with ${name} = ${absent}. They have ${[...present].slice(0, 20).join(", ")}.`,
      );
    return kept.filter((each) => !Object.hasOwn(valuesOf(each), name) || texts.includes(String(valuesOf(each)[name])));
  }, cases);
}

/** The instances on which some selected method did not decline. Their lines are in the order of `methods`, else of the run. */
export function selectInstances(
  results: Results,
  { problem, methods = ["*"], set, param, digits }: Selection,
): Instance[] {
  const problems = new Set(problemIds(results, problem));
  const order = matchIds(methods, Object.keys(results.methods), "method in these results named");
  let cases: readonly Case[] = results.cases.filter(
    (each) => problems.has(each.problem) && order.includes(each.method),
  );
  cases = narrowed(cases, parseParameters(param), ({ parameters }) => parameters);
  cases = narrowed(cases, parseChoices(set), ({ options }) => options);
  if (digits !== undefined) {
    cases = narrowed(cases, { digits: parseDigits(digits).map((each) => each ?? "float64") }, (each) => ({
      digits: each.digits ?? "float64",
    }));
  }
  const instances = [...studyOf({ ...results, cases }).instances.values()].flat().map((instance) => ({
    ...instance,
    lines: instance.lines
      .filter((line) => !line.cases.every(isDeclined))
      .sort((a, b) => order.indexOf(a.method.id) - order.indexOf(b.method.id)),
  }));
  const attempted = instances.filter(({ lines }) => lines.length > 0);
  if (attempted.length === 0)
    throw new InputError(
      `There is nothing to show: ${cases[0] ? `every selected case was declined (${cases[0].message})` : "no case is selected"}.`,
    );
  return attempted;
}
