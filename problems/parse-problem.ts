import { basename, extname } from "node:path";
import { checkConsistency, checkKeys, kindOf } from "./consistency.ts";
import type {
  Constant,
  ParameterValues,
  ParsedProblem,
  ProblemDefinition,
  Statement,
  TreePerUnknown,
} from "./definition.ts";
import { contains, type Expression, involvesUnknown } from "./expression.ts";
import { checkJson, type JsonFile, readJsonFile } from "./files/json-file.ts";
import type { JsonPath } from "./files/json-syntax.ts";
import { declare, type ProblemFile, sourceAt } from "./notation/declarations.ts";
import { type Formula, parseFormula, parseRelation } from "./notation/formula.ts";
import { constantSetting, parametersOnly, parseExpression, toExpression } from "./notation/parse.ts";
import { withPlainNames } from "./notation/plain-names.ts";
import type { Declarations, Setting } from "./notation/scope.ts";

interface Reading {
  readonly file: ProblemFile;
  readonly names: Declarations;
}

const anything = (what: string): Setting => ({ what, allowsUnknowns: true, allowsVariables: true });
const knownFunction = (what: string): Setting => ({ what, allowsUnknowns: false, allowsVariables: true });

function expressionAt({ file, names }: Reading, path: JsonPath, value: Constant, setting: Setting): Expression {
  return parseExpression(sourceAt(file, path, value), names, setting);
}

function interval(reading: Reading, path: JsonPath, ends: readonly Constant[]): [Expression, Expression] {
  const [from, to] = ends.map((end, i) => expressionAt(reading, [...path, i], end, constantSetting("a domain")));
  if (Number(ends[0]) >= Number(ends[1])) throw reading.file.fault(path, "the left end must be below the right end.");
  return [from, to];
}

function relations({ file, names }: Reading, key: "equations" | "conditions", setting: Setting): Expression[] {
  return (file.value[key] ?? []).map((text, i) => {
    const sides = parseRelation(sourceAt(file, [key, i], text), names);
    const [left, right] = sides.map((side) => toExpression(side, names, setting));
    const difference: Expression = { type: "binary", operator: "-", left, right };
    if (!involvesUnknown(difference)) throw file.fault([key, i], `${setting.what} must involve an unknown.`);
    return difference;
  });
}

function equations(reading: Reading): Expression[] {
  const trees = relations(reading, "equations", anything("an equation"));
  for (const [i, name] of reading.file.value.unknowns.entries()) {
    if (trees.some((tree) => contains(tree, (node) => "unknown" in node && node.unknown === i))) continue;
    throw reading.file.fault(["unknowns", i], `the unknown "${name}" is in no equation.`);
  }
  return trees;
}

function perUnknown<T>(
  { file, names }: Reading,
  path: JsonPath,
  formulas: Readonly<Record<string, Constant>>,
  parse: (path: JsonPath, value: Constant) => T,
): (T | null)[] {
  checkKeys(file, path, formulas, { names: names.unknowns, noun: "unknown" });
  return names.unknowns.map((name) => (Object.hasOwn(formulas, name) ? parse([...path, name], formulas[name]) : null));
}

function section(
  reading: Reading,
  key: "history" | "noise" | "exact" | "surrogate",
  setting: Setting,
): TreePerUnknown | undefined {
  const formulas = reading.file.value[key];
  if (!formulas || Object.keys(formulas).length === 0) return undefined;
  return perUnknown(reading, [key], formulas, (path, value) => expressionAt(reading, path, value, setting));
}

function jumpFormula({ file, names }: Reading, path: JsonPath, value: Constant): Formula {
  const formula = parseFormula(sourceAt(file, path, value), names);
  const k = formula.atoms.find(({ text }) => text === "k");
  if (k && names.roles.has("k")) {
    throw formula.source.fault('in a jump "k" counts the impulses. Give the problem\'s own k another name.', k.start);
  }
  return formula;
}

function impulses(reading: Reading): Statement["impulses"] {
  return (reading.file.value.impulses ?? []).flatMap(({ at, jump }, i) => {
    const formulas = perUnknown(reading, ["impulses", i, "jump"], jump, (...place) => jumpFormula(reading, ...place));
    return at.map((instant, j) => {
      const count = new Map<string, Expression>([["k", { type: "number", text: String(j + 1) }]]);
      return {
        at: expressionAt(reading, ["impulses", i, "at", j], instant, constantSetting("the time of an impulse")),
        jump: formulas.map((formula) => formula && toExpression(formula, reading.names, anything("a jump"), count)),
      };
    });
  });
}

/** Values of parameters are constants: they cannot mention one another, so that each can be swept alone. */
function parameterValues(file: ProblemFile, path: JsonPath, values: ParameterValues = {}): Record<string, Expression> {
  const names = Object.keys(file.value.parameters ?? {});
  checkKeys(file, path, values, { names, noun: "parameter" });
  const reading = { file, names: parametersOnly(names) };
  const entries = Object.entries(values).map(([name, value]) => {
    const tree = expressionAt(reading, [...path, name], value, constantSetting("a parameter"));
    if (!contains(tree, (node) => node.type === "variable" && names.includes(node.name))) return [name, tree] as const;
    throw file.fault([...path, name], `the value of "${name}" cannot depend on a parameter. Move it to "define".`);
  });
  return Object.fromEntries(entries);
}

function cost(reading: Reading, formula: string): Expression {
  const tree = expressionAt(reading, ["minimize"], formula, { ...anything("the cost"), allowsVariables: false });
  if (!involvesUnknown(tree)) throw reading.file.fault(["minimize"], "the cost must involve an unknown or a control.");
  return tree;
}

function statement(reading: Reading): Statement {
  const definition = reading.file.value;
  const { variable = "t", halfLine = false, unknowns, controls = [], sequential, minimize, eigenvalue } = definition;
  const [space] = Object.entries(definition.space ?? {});
  const order = constantSetting("the order of a derivative");
  return {
    kind: kindOf(definition),
    variable,
    domain: interval(reading, ["domain"], definition.domain),
    halfLine,
    unknowns,
    equations: equations(reading),
    conditions: relations(reading, "conditions", { ...anything("a condition"), allowsVariables: Boolean(space) }),
    history: section(reading, "history", knownFunction("a history")),
    noise: section(reading, "noise", anything("the noise")),
    impulses: impulses(reading),
    space: space && { variable: space[0], interval: interval(reading, ["space", space[0]], space[1]) },
    sequential: sequential === undefined ? undefined : expressionAt(reading, ["sequential"], sequential, order),
    controls,
    minimize: minimize === undefined ? undefined : cost(reading, minimize),
    eigenvalue,
  };
}

/** Parses a problem that satisfies its schema. */
export function parseProblemFile(written: ProblemFile, origin: string): ParsedProblem {
  const file = withPlainNames(written);
  const { parameters, exactWhen, reference = [] } = file.value;
  checkConsistency(file);
  const names = declare(file);
  // A fault in a define is reported even if nothing uses it.
  const rehearsal = { ...names, used: { ...names.used } };
  for (const formula of names.defines.values()) toExpression(formula, rehearsal, anything("a define"));
  const reading = { file, names };
  return {
    definition: file.value,
    origin,
    statement: statement(reading),
    parameters: parameterValues(file, ["parameters"], parameters),
    exact: section(reading, "exact", knownFunction("an exact solution")),
    exactWhen: exactWhen && parameterValues(file, ["exactWhen"], exactWhen),
    surrogate: section(reading, "surrogate", knownFunction("a surrogate")),
    referenceWhen: reference.map((entry, i) => parameterValues(file, ["reference", i, "parameters"], entry.parameters)),
  };
}

type WrittenDefinition = Omit<ProblemDefinition, "id"> & {
  readonly id?: string;
  readonly $schema?: string;
  readonly formatVersion?: 1;
};

/** Gives the problem an id, and drops the keys that are about the file. */
function withId({ value, fault }: JsonFile<WrittenDefinition>, defaultId: string): ProblemFile {
  const { $schema: _schema, formatVersion: _version, id = defaultId, ...problem } = value;
  return { value: { id, ...problem }, fault };
}

/** Reads a problem file. Its id defaults to the file's name. */
export function readProblem(path: string): ParsedProblem {
  return parseProblemFile(withId(readJsonFile(path, "problem"), basename(path, extname(path))), path);
}

/** Validates and parses a problem held in memory. `origin` names it in messages. */
export function parseProblem(definition: unknown, origin = "problem"): ParsedProblem {
  return parseProblemFile(withId(checkJson(definition, "problem", origin), basename(origin, ".json")), origin);
}
