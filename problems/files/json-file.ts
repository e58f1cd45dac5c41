import { InputError } from "../input-error.ts";
import { limits } from "../limits.ts";
import { type JsonPath, locate, type Place, parseJson, pathText } from "./json-syntax.ts";
import { schemaViolations } from "./schema.ts";
import { lineAndColumn, readTextFile } from "./text-file.ts";

/** A value that satisfies its schema, and can still be blamed for faults that a schema cannot see. */
export interface JsonFile<T> {
  readonly value: T;
  /** An error "file:line:column: cause" at that path: at its value, its key, or an offset within the string there. */
  fault(jsonPath: JsonPath, cause: string, place?: Place): InputError;
}

function validated<T>(file: JsonFile<unknown>, schemaName: string): JsonFile<T> {
  const [first] = schemaViolations(schemaName, file.value);
  if (first) throw file.fault(first.path, first.cause, first.place);
  return file as JsonFile<T>;
}

/** Reads a file as people save it, and validates it against schemas/<schemaName>.schema.json. */
export function readJsonFile<T>(path: string, schemaName: string, maxBytes: number = limits.maxFileBytes): JsonFile<T> {
  const text = readTextFile(path, maxBytes);
  const fault: JsonFile<T>["fault"] = (jsonPath, cause, place = "value") =>
    new InputError(`${path}:${lineAndColumn(text, locate(text, jsonPath, place))}: ${cause}`);
  return validated({ value: parseJson(text, path), fault }, schemaName);
}

/** A value in memory that is known to be valid. Having no lines, it places a fault by its path. */
export function trustJson<T>(value: T, origin: string): JsonFile<T> {
  return {
    value,
    fault(jsonPath, cause, place) {
      const where = pathText(jsonPath);
      const column = typeof place === "number" && `column ${place + 1}`;
      const parts = [origin, !cause.startsWith(where) && where, column].filter(Boolean);
      return new InputError(`${parts.join(", ")}: ${cause}`);
    },
  };
}

/** Validates a value in memory against schemas/<schemaName>.schema.json. `origin` names it in messages. */
export function checkJson<T>(value: unknown, schemaName: string, origin: string): JsonFile<T> {
  return validated(trustJson(value, origin), schemaName);
}
