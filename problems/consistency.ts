import { counted } from "./counted.ts";
import type { ProblemDefinition, ProblemKind, ReferenceValues } from "./definition.ts";
import type { JsonPath } from "./files/json-syntax.ts";
import { limits } from "./limits.ts";
import type { ProblemFile } from "./notation/declarations.ts";
import { didYouMean } from "./suggestion.ts";

type Key = keyof ProblemDefinition;

const kindWords: Readonly<Record<ProblemKind, string>> = {
  ordinary: "a problem in one variable",
  stochastic: "a stochastic problem",
  field: "a problem in space and time",
  eigenvalue: "an eigenvalue problem",
};

const fieldKeys: readonly Key[] = ["sequential", "controls", "minimize"];
const foreignKeys: Readonly<Record<ProblemKind, readonly Key[]>> = {
  ordinary: fieldKeys,
  stochastic: [...fieldKeys, "impulses", "fuzzy"],
  field: ["noise", "eigenvalue", "history", "impulses", "fuzzy", "halfLine"],
  eigenvalue: [...fieldKeys, "noise", "history", "impulses", "fuzzy", "halfLine", "exact", "surrogate"],
};

/** A key, and another without which it means nothing. */
const companions: readonly (readonly [Key, Key])[] = [
  ["exactWhen", "exact"],
  ["controls", "minimize"],
  ["minimize", "controls"],
];

export function kindOf({ space, eigenvalue, noise }: ProblemDefinition): ProblemKind {
  if (space) return "field";
  if (eigenvalue !== undefined) return "eigenvalue";
  return noise ? "stochastic" : "ordinary";
}

function notAmong(name: string, names: readonly string[], noun: string): string {
  const listing = names.length > 0 ? ` It has ${names.join(", ")}.` : "";
  return `the problem has no ${noun} "${name}".${didYouMean(name, names) || listing}`;
}

/** Refuses a key of the object at `path` that is not one of the names. */
export function checkKeys(
  file: ProblemFile,
  path: JsonPath,
  object: object,
  allowed: { readonly names: readonly string[]; readonly noun: string },
): void {
  const stray = Object.keys(object).find((key) => !allowed.names.includes(key));
  if (stray !== undefined) throw file.fault([...path, stray], notAmong(stray, allowed.names, allowed.noun), "key");
}

function checkKind(file: ProblemFile): void {
  const definition = file.value;
  const kind = kindOf(definition);
  const has = (key: Key): boolean => {
    const value = definition[key];
    return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
  };
  const foreign = foreignKeys[kind].find(has);
  if (foreign) throw file.fault([foreign], `"${foreign}" does not belong to ${kindWords[kind]}.`, "key");
  for (const [key, companion] of companions) {
    if (has(key) && !has(companion)) throw file.fault([key], `"${key}" needs "${companion}" as well.`, "key");
  }
}

function checkFuzzy(file: ProblemFile): void {
  const { fuzzy = {}, unknowns, parameters = {} } = file.value;
  for (const [key, value] of Object.entries(fuzzy)) {
    const [names, noun] = key === "level" ? [Object.keys(parameters), "parameter"] : [unknowns, "unknown"];
    const stray = [value].flat().find((name) => !names.includes(name));
    if (stray !== undefined) throw file.fault(["fuzzy", key], notAmong(stray, names, noun));
  }
}

function checkReference(file: ProblemFile, { at, values }: ReferenceValues, path: JsonPath): void {
  const { unknowns, controls = [], eigenvalue, space } = file.value;
  const allowed = eigenvalue
    ? { names: [eigenvalue], noun: "eigenvalue" }
    : { names: [...unknowns, ...controls], noun: "unknown" };
  checkKeys(file, [...path, "values"], values, allowed);
  for (const [i, point] of at.entries()) {
    const refuse = (form: string): Error =>
      file.fault([...path, "at", i], `a point of ${kindWords[kindOf(file.value)]} is ${form}.`);
    if (Array.isArray(point) !== Boolean(space)) throw refuse(space ? "a pair [x, t]" : "one number");
    if (eigenvalue && !(Number.isInteger(point) && Number(point) >= 1)) throw refuse("a count from 1");
  }
  for (const [name, column] of Object.entries(values)) {
    if (column.length === at.length) continue;
    const cause = `"${name}" has ${counted(column.length, "value")} for ${counted(at.length, "point")}.`;
    throw file.fault([...path, "values", name], cause);
  }
}

function checkLength(file: ProblemFile): void {
  const { reference = [], sources: _sources, notes: _notes, ...formulas } = file.value;
  if (JSON.stringify([formulas, reference.map(({ parameters }) => parameters)]).length > limits.maxProblemLength) {
    throw file.fault([], `the formulas together are longer than the limit of ${limits.maxProblemLength} characters.`);
  }
}

/** What a schema cannot see: that the parts of a problem fit one another. */
export function checkConsistency(file: ProblemFile): void {
  const { equations, unknowns, reference = [] } = file.value;
  checkLength(file);
  checkKind(file);
  if (equations.length !== unknowns.length) {
    const counts = `${counted(equations.length, "equation")} for ${counted(unknowns.length, "unknown")}`;
    throw file.fault(["equations"], `the problem has ${counts} (${unknowns.join(", ")}), and needs one for each.`);
  }
  checkFuzzy(file);
  for (const [i, entry] of reference.entries()) checkReference(file, entry, ["reference", i]);
}
