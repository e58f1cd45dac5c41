import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { InputError } from "../input-error.ts";
import { limits } from "../limits.ts";
import { lineAndColumn } from "./text-file.ts";

export type JsonPath = readonly (string | number)[];

/** A value, its key, or a character of it if it is a string. */
export type Place = "value" | "key" | number;

const jsonc = (): typeof Jsonc => createRequire(import.meta.url)("jsonc-parser");
const tolerant = { allowTrailingComma: true };

const syntaxCauses: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "this number is malformed",
  PropertyNameExpected: "a key in double quotes is expected here",
  ValueExpected: "a value is expected here",
  ColonExpected: 'a ":" is expected here',
  CommaExpected: 'a "," is missing before this',
  CloseBraceExpected: 'a closing "}" is missing',
  CloseBracketExpected: 'a closing "]" is missing',
  EndOfFileExpected: "the file goes on after its value has ended",
  UnexpectedEndOfComment: "this comment is never closed",
  UnexpectedEndOfString: "this text has no closing quote on its line",
  UnexpectedEndOfNumber: "this number is incomplete",
  InvalidUnicode: "this text has a malformed \\u escape",
  InvalidEscapeCharacter: "this text has a lone backslash; JSON writes one as \\\\",
  InvalidCharacter: "this text has a tab or another control character",
};

function strayCause(stray: string): string {
  if (/^['‘’“”„]/.test(stray)) return 'JSON puts text between straight double quotes (")';
  if (/^[+-]?\.\d*$|^-$/.test(stray)) return "a JSON number needs a digit before its point, as in 0.5";
  if (/^[#%]/.test(stray)) return "a comment starts with //";
  if (/^[\s\p{C}]/u.test(stray)) {
    return `the invisible character U+${stray.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")} is not JSON`;
  }
  return `${JSON.stringify(stray.slice(0, 30))} is not JSON; keys, text and formulas such as "1/3" go in double quotes`;
}

/** Refuses what a parser would pass over: jsonc-parser recovers from errors, and lets the last duplicate key win. */
function checkSyntax(text: string, origin: string): void {
  const refuse = (offset: number, cause: string): never => {
    throw new InputError(`${origin}:${lineAndColumn(text, offset)}: ${cause}.`);
  };
  const open: Map<string, number>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Map()) > limits.maxNesting) refuse(offset, `brackets nest deeper than ${limits.maxNesting}`);
  };
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty(key, offset, _length, line) {
      const keys = open[open.length - 1];
      if (keys.has(key)) refuse(offset, `duplicate key ${JSON.stringify(key)}, first given on line ${keys.get(key)}`);
      if (key === "__proto__") refuse(offset, '"__proto__" cannot be a key');
      keys.set(key, line + 1);
    },
    onError(code, offset, length) {
      refuse(
        offset,
        syntaxCauses[jsonc().printParseErrorCode(code)] ?? strayCause(text.slice(offset, offset + length)),
      );
    },
  };
  jsonc().visit(text, visitor, tolerant);
}

/** JSON with comments and trailing commas. A file too large to be typed is not searched for duplicate keys if clean. */
export function parseJson(text: string, origin: string): unknown {
  if (text.length > limits.maxFileBytes) {
    try {
      return JSON.parse(text);
    } catch {
      // The tolerant parser either reads it or says where it is broken.
    }
  }
  checkSyntax(text, origin);
  return jsonc().parse(text, [], tolerant);
}

/** Where a string's character stands in the file, in which an escape takes 2 or 6 characters. */
function characterOffset(text: string, openingQuote: number, index: number): number {
  let offset = openingQuote + 1;
  for (let i = 0; i < index; i++) offset += text[offset] !== "\\" ? 1 : text[offset + 1] === "u" ? 6 : 2;
  return offset;
}

/** The offset of a place in the text; for a path that is not there, that of its nearest ancestor. */
export function locate(text: string, path: JsonPath, place: Place): number {
  let found = 0;
  let depth = 0;
  let onPath = 0;
  let index = 0;
  let key: { name: string; offset: number } | undefined;
  // Scans rather than builds a tree, which for a large results file would take gigabytes.
  const enter = (offset: number, isText: boolean): void => {
    const step = depth === onPath && depth > 0 ? (key?.name ?? index++) : undefined;
    if (depth === 0 || (step !== undefined && String(step) === String(path[depth - 1]))) {
      const isLast = depth === path.length;
      found = isLast && place === "key" ? (key?.offset ?? offset) : offset;
      if (isLast && isText && typeof place === "number") found = characterOffset(text, offset, place);
      [onPath, index] = [isLast ? -1 : depth + 1, 0];
    }
    key = undefined;
    depth++;
  };
  const leave = (): void => {
    if (onPath === depth--) onPath = -1;
  };
  const begin = (offset: number): void => enter(offset, false);
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(name, offset) {
      key = { name, offset };
    },
    onLiteralValue(value, offset) {
      enter(offset, typeof value === "string");
      leave();
    },
  };
  jsonc().visit(text, visitor, tolerant);
  return found;
}

/** A path as people write it: equations[0], exact.y. */
export function pathText(path: JsonPath): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}
