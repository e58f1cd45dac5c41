/** Checks that a module's default export is a solver, and takes down what results record of it. */
import { InputError } from "../../problems/input-error.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import { kinds } from "../kinds/registry.ts";
import type { MethodRecord } from "../results.ts";
import type { LoadedSolver } from "../workers/attempt.ts";

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function faultOf(solver: LoadedSolver): string | undefined {
  if (!isObject(solver)) return "its default export must be a solver: export default { id, options, supports, solve }.";
  const { id, title, kind, options = {}, sweep = {}, source, limits } = solver;
  if (typeof id !== "string" || !/^[A-Za-z0-9][\w.-]*$/.test(id))
    return 'its solver needs an id of letters, digits and hyphens, such as "my-method".';
  if (typeof solver.solve !== "function") return "its solver has no function solve.";
  if (typeof solver.supports !== "function")
    return "its solver has no function supports. It returns true, or the reason why a problem is not supported.";
  if (title !== undefined && typeof title !== "string") return "its title must be text.";
  if (limits !== undefined && typeof limits !== "string") return "its limits must be text.";
  if (source !== undefined && ![source].flat().every((entry) => typeof entry === "string"))
    return "its source must be text.";
  if (kind !== undefined && !Object.hasOwn(kinds, kind))
    return `its kind must be one of ${Object.keys(kinds).join(", ")}.`;
  if (!isObject(options) || !Object.values(options).every(isObject)) {
    return 'each of its options must be a JSON Schema, such as N: { type: "integer", minimum: 1, default: 8 }.';
  }
  if (!isObject(sweep)) return "its sweep must give a list of values for each option, such as { N: [4, 8, 16] }.";
  for (const [name, values] of Object.entries(sweep)) {
    if (!Object.hasOwn(options, name))
      return `its sweep names "${name}", which is none of its options.${didYouMean(name, Object.keys(options))}`;
    if (!Array.isArray(values) || values.length === 0) return `its sweep must give a list of values for ${name}.`;
  }
  return undefined;
}

export function describeSolver(solver: LoadedSolver): MethodRecord {
  const fault = faultOf(solver);
  if (fault) throw new InputError(fault);
  const { id, title = id, kind = "ordinary", source, limits, options = {}, sweep = {}, referenceRank } = solver;
  const record = {
    id,
    title,
    kind,
    source,
    limits,
    options,
    sweep,
    multiplePrecision: solver.multiplePrecision === true,
    referenceRank,
  };
  return JSON.parse(JSON.stringify(record));
}
