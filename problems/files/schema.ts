import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Ajv2020, ErrorObject, ValidateFunction } from "ajv/dist/2020.js";
import { packagePath } from "../package-path.ts";
import { didYouMean } from "../suggestion.ts";
import { type JsonPath, type Place, pathText } from "./json-syntax.ts";

interface Violation {
  readonly path: JsonPath;
  readonly place: Place;
  readonly cause: string;
}

let validator: Ajv2020 | undefined;

/** Loaded on first use, with every shipped schema known by its file's name. Each is compiled when first needed. */
function ajv(): Ajv2020 {
  if (validator) return validator;
  const library: { Ajv2020: typeof Ajv2020 } = createRequire(import.meta.url)("ajv/dist/2020.js");
  validator = new library.Ajv2020({
    allErrors: true,
    verbose: true,
    strict: false,
    strictNumbers: true,
    discriminator: true,
    validateSchema: false,
    validateFormats: false,
    meta: false,
    code: { optimize: false },
  });
  for (const file of readdirSync(packagePath("schemas")).filter((name) => name.endsWith(".schema.json"))) {
    validator.addSchema(JSON.parse(readFileSync(packagePath("schemas", file), "utf8")), file);
  }
  return validator;
}

const typeWords: Readonly<Record<string, string>> = {
  string: "text in quotes",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
};
const boundWords: Readonly<Record<string, string>> = { ">=": "at least", "<=": "at most", ">": "above", "<": "below" };

function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string"
    ? JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value)
    : `${value}`;
}

function entries(count: number): string {
  return `${count} ${count === 1 ? "entry" : "entries"}`;
}

function requirement({ keyword, params, data, message, parentSchema }: ErrorObject): string {
  switch (keyword) {
    case "type": {
      const types: string[] = [params.type].flat();
      return `must be ${types.map((type) => typeWords[type] ?? type).join(" or ")}, not ${shown(data)}.`;
    }
    case "required":
      return `lacks the key "${params.missingProperty}".`;
    case "enum": {
      const suggestion = didYouMean(String(data), params.allowedValues.map(String));
      return `must be one of ${params.allowedValues.map(shown).join(", ")}, not ${shown(data)}.${suggestion}`;
    }
    case "const":
      return `must be ${shown(params.allowedValue)}, not ${shown(data)}.`;
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return `must be ${boundWords[params.comparison]} ${params.limit}, not ${shown(data)}.`;
    case "minItems":
    case "minProperties":
      return `must have at least ${entries(params.limit)}.`;
    case "items":
    case "maxItems":
    case "maxProperties":
      return `must have at most ${entries(params.limit)}.`;
    case "uniqueItems":
      return `lists ${shown(Array.isArray(data) ? data[params.i] : data)} twice.`;
    case "pattern":
      // The keyword that editors show for a failed pattern.
      return `${parentSchema?.patternErrorMessage ?? message}, not ${shown(data)}.`;
    case "anyOf":
    case "oneOf":
      return "has none of the allowed forms.";
    default:
      return `${message}.`;
  }
}

function pathOf(pointer: string): (string | number)[] {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step.replaceAll("~1", "/").replaceAll("~0", "~")));
}

function violation(error: ErrorObject): Violation {
  const path = pathOf(error.instancePath);
  const stray: string | undefined = error.params.additionalProperty ?? error.params.unevaluatedProperty;
  if (stray === undefined) {
    return {
      path,
      place: "value",
      cause: `${path.length > 0 ? pathText(path) : "the top level"} ${requirement(error)}`,
    };
  }
  const known = Object.keys(error.parentSchema?.properties ?? {}).filter((key) => key !== "$schema");
  const advice = didYouMean(stray, known) || (known.length > 0 ? ` The keys are ${known.join(", ")}.` : "");
  const within = path.length > 0 ? ` in ${pathText(path)}` : "";
  return { path: [...path, stray], place: "key", cause: `unknown key ${shown(stray)}${within}.${advice}` };
}

const isChoice = ({ keyword }: ErrorObject): boolean => keyword === "anyOf" || keyword === "oneOf";

/** Of a choice of forms, keeps the complaints of those forms that have the value's type; failing that, lists the types. */
function withoutOtherForms(errors: readonly ErrorObject[]): ErrorObject[] {
  const choices = new Set(errors.filter(isChoice).map(({ instancePath }) => instancePath));
  const isWrongForm = (error: ErrorObject): boolean => error.keyword === "type" && choices.has(error.instancePath);
  const specific = errors.filter((error) => !isWrongForm(error) && !isChoice(error) && error.keyword !== "if");
  return errors.flatMap((error) => {
    if (!isChoice(error)) return specific.includes(error) ? [error] : [];
    if (specific.some(({ instancePath }) => `${instancePath}/`.startsWith(`${error.instancePath}/`))) return [];
    const forms = errors.filter((other) => isWrongForm(other) && other.instancePath === error.instancePath);
    const type = [...new Set(forms.flatMap(({ params }) => params.type))];
    return [type.length > 0 ? { ...error, keyword: "type", params: { type } } : error];
  });
}

/** Unknown keys come first, since a misspelt key also shows as a missing one. */
function violations(validate: ValidateFunction, value: unknown): Violation[] {
  if (validate(value)) return [];
  const errors = (validate.errors ?? []).slice(0, 200);
  const relevant = withoutOtherForms(errors);
  const found = (relevant.length > 0 ? relevant : errors).map(violation);
  return found.sort((a, b) => Number(b.place === "key") - Number(a.place === "key"));
}

/** How a value breaks schemas/<schemaName>.schema.json. */
export function schemaViolations(schemaName: string, value: unknown): Violation[] {
  const validate = ajv().getSchema(`${schemaName}.schema.json`);
  if (!validate) throw new Error(`There is no schema "${schemaName}".`);
  return violations(validate, value);
}

/** How a value breaks a schema, in plain words; empty if it does not. A schema object is compiled once. */
export function schemaFaults(schema: object, value: unknown): string[] {
  return [...new Set(violations(ajv().compile(schema), value).map(({ cause }) => cause))];
}
