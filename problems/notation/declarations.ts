import type { Constant, ProblemDefinition } from "../definition.ts";
import type { JsonFile } from "../files/json-file.ts";
import type { JsonPath, Place } from "../files/json-syntax.ts";
import { limits } from "../limits.ts";
import { parseFormula } from "./formula.ts";
import { isReserved, type Role } from "./names.ts";
import type { Declarations } from "./scope.ts";
import { type Source, tokenize } from "./tokens.ts";

export type ProblemFile = JsonFile<ProblemDefinition>;

export function sourceAt(file: ProblemFile, path: JsonPath, value: Constant): Source {
  return { text: String(value), fault: (cause, offset) => file.fault(path, cause, offset) };
}

interface Declaration {
  readonly name: string;
  readonly role: Role;
  readonly what: string;
  readonly path: JsonPath;
  readonly place?: Place;
}

function declarationsIn(definition: ProblemDefinition): Declaration[] {
  const keys = (key: "space" | "parameters" | "define", role: Role, what: string): Declaration[] =>
    Object.keys(definition[key] ?? {}).map((name) => ({ name, role, what, path: [key, name], place: "key" }));
  const entries = (key: "unknowns" | "controls", what: string): Declaration[] =>
    (definition[key] ?? []).map((name, i) => ({ name, role: "unknown", what, path: [key, i] }));
  const { variable = "t", eigenvalue } = definition;
  const all: Declaration[] = [
    { name: variable, role: "variable", what: "the independent variable", path: ["variable"] },
    ...keys("space", "variable", "the space variable"),
    ...entries("unknowns", "an unknown"),
    ...entries("controls", "a control"),
    ...keys("parameters", "constant", "a parameter"),
    ...keys("define", "constant", "a define"),
  ];
  if (eigenvalue === undefined) return all;
  return [...all, { name: eigenvalue, role: "constant", what: "the eigenvalue", path: ["eigenvalue"] }];
}

function rolesIn(file: ProblemFile): Map<string, Role> {
  const seen = new Map<string, Declaration>();
  for (const declaration of declarationsIn(file.value)) {
    const { name, role, what, path, place } = declaration;
    const refuse = (cause: string): Error => file.fault(path, `"${name}" cannot name ${what}: ${cause}.`, place);
    if (!/^[A-Za-z]\w*$/.test(name)) throw refuse('a name is a letter and then letters, digits or "_"');
    if (name.length > limits.maxNameLength) throw refuse(`the limit is ${limits.maxNameLength} characters`);
    if (isReserved(name) || (name === "D" && role === "unknown")) throw refuse("the notation uses it");
    if (seen.has(name)) throw refuse(`it already names ${seen.get(name)?.what}`);
    seen.set(name, declaration);
  }
  return new Map([...seen].map(([name, { role }]) => [name, role]));
}

/** Marks each `define` that mentions a variable or an unknown, itself or through others. */
function markVarying(roles: Map<string, Role>, sources: ReadonlyMap<string, Source>): void {
  const users = new Map<string, string[]>([...roles.keys()].map((name) => [name, []]));
  for (const [name, source] of sources) {
    for (const { text } of tokenize(source, (word) => roles.has(word))) users.get(text)?.push(name);
  }
  const varying = new Set([...roles.keys()].filter((name) => roles.get(name) !== "constant"));
  for (const name of varying) {
    for (const user of users.get(name) ?? []) {
      roles.set(user, "varying");
      varying.add(user);
    }
  }
}

/** The names of a problem, checked for clashes, and its `define`s parsed. */
export function declare(file: ProblemFile): Declarations {
  const { variable = "t", space = {}, unknowns, controls = [], define = {}, eigenvalue } = file.value;
  const roles = rolesIn(file);
  const sources = new Map(Object.entries(define).map(([name, text]) => [name, sourceAt(file, ["define", name], text)]));
  markVarying(roles, sources);
  const vocabulary = { roles, variables: [...Object.keys(space), variable] };
  return {
    ...vocabulary,
    unknowns: [...unknowns, ...controls],
    defines: new Map([...sources].map(([name, source]) => [name, parseFormula(source, vocabulary)])),
    eigenvalue,
    used: { nodes: 0, boundVariables: 0 },
  };
}
