import { float64 } from "../../numerics/float64.ts";
import { isCatalogued } from "../../problems/catalogue.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import type { ParameterValues, ParsedProblem } from "../../problems/definition.ts";
import { InputError } from "../../problems/input-error.ts";
import { type Instance, instantiate } from "../../problems/instance.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import { hashOf } from "../hash.ts";
import { rulesFor } from "../kinds/registry.ts";
import type { Setting } from "../task.ts";

export function instanceOf({ problem, trees }: Setting): Instance {
  return instantiate(problem, trees);
}

/**
 * The problem with some of its parameters changed. Throws an `InputError` if it makes no sense there.
 * `trustExact` spares the costly check of the closed form, where something else vouches for it.
 */
export function settingOf(problem: ParsedProblem, changes: ParameterValues = {}, { trustExact = false } = {}): Setting {
  const { definition, statement } = problem;
  const defaults = definition.parameters ?? {};
  const trees = { ...problem.parameters };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(trees, name)) {
      throw new InputError(`${definition.id} has no parameter "${name}".${didYouMean(name, Object.keys(trees))}`);
    }
    trees[name] = parseConstant(value, `the parameter ${name}`);
    if (!Number.isFinite(evaluateConstant(float64, trees[name])))
      throw new InputError(`The parameter ${name} = ${value} is no finite number.`);
  }
  const changed = Object.entries(changes).filter(([name, value]) => value !== defaults[name]);
  const where = changed.length === 0 ? "" : ` at ${changed.map(([name, value]) => `${name} = ${value}`).join(", ")}`;
  const instance = instantiate({ ...problem, origin: `${problem.origin}${where}` }, trees);
  const rules = rulesFor(statement.kind);
  rules.examine(instance);

  // The tests substitute the catalogue's closed forms at their defaults. Any other may be wrong, and every error with it.
  const [fault] = trustExact || (isCatalogued(problem) && changed.length === 0) ? [] : rules.exactFaults(instance);
  const parameters = { ...defaults, ...changes };
  const setting = { key: hashOf([definition, parameters]), problem, parameters, trees };
  return fault
    ? { ...setting, warning: `errors are measured from "exact", but ${fault.replace('"exact"', "it")}` }
    : setting;
}
