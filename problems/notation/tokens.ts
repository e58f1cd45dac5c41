import { limits } from "../limits.ts";
import { greekNames, plainName } from "./names.ts";

/** A formula as it was written, and how to blame a place in it. */
export interface Source {
  readonly text: string;
  fault(cause: string, offset: number): Error;
}

export interface Token {
  readonly kind: "number" | "name" | "symbol";
  /** In ASCII. */
  readonly text: string;
  /** Its extent in the source. */
  readonly start: number;
  readonly end: number;
}

/** Each symbol, and the other ways in which it is typed or pasted. */
const spellings: Readonly<Record<string, string>> = {
  "^": "** .^ ˆ",
  "*": ".* · ⋅ ∙ • × ∗",
  "/": "./ ÷ ∕ ⁄",
  "-": "− – — ‐ ‑ ‒ －",
  "+": "＋",
  "<=": "≤ ⩽",
  ">=": "≥ ⩾",
  "!=": "≠ ~= <>",
  "=": "＝",
  "'": "′ ’ ‘ ´ ʹ ʼ `",
  "''": '″ ” "',
  "'''": "‴",
  "''''": "⁗",
  "|": "∣",
};
const symbols = new Map([
  ...[..."()[]{}<>,?:√", "=="].map((symbol) => [symbol, symbol] as const),
  ...Object.entries(spellings).flatMap(([symbol, others]) =>
    [symbol, ...others.split(" ")].map((spelling) => [spelling, symbol] as const),
  ),
]);

const advice: ReadonlyMap<string, string> = new Map([
  ["!", " Write gamma(n + 1) for a factorial."],
  ["\\", " Formulas are not TeX: write a/b and alpha."],
  ["∫", " Write integral(expression, s, from, to)."],
  ["∑", " Write sum(expression, k, from, to)."],
  ["∂", " Write Dt(u, order, x, t) or Dx(u, order, x, t)."],
  ["∞", ' For the half line, give a finite domain and "halfLine": true.'],
  ["&", " Write a < t < b, or nest one condition in another."],
  [";", " Give each formula as an entry of its own, with no semicolon."],
]);

const blank = /[\s\u00ad\u200b-\u200d\u2060-\u2062]+/y;
const number = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const word = new RegExp(String.raw`[\p{Lu}\p{Ll}][\p{Lu}\p{Ll}\d_₀-₉]{0,${limits.maxNameLength}}`, "uy");
const superscript = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵗˣᵏᵅᵝ]+/y;
const vulgarFraction = /[¼-¾⅐-⅞]/y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Greek letters need no space around them: 2πt and αy are products, unless the whole word is a declared name. */
function nameIn(letters: string, isDeclared: (name: string) => boolean): string {
  if (isDeclared(plainName(letters))) return letters;
  const characters = [...letters];
  const isGreek = (character: string): boolean => greekNames.has(character.normalize("NFKC"));
  const end = characters.findIndex(
    (character, i) => i > 0 && (isGreek(character) || (isGreek(characters[0]) && /\p{L}/u.test(character))),
  );
  return end < 0 ? letters : characters.slice(0, end).join("");
}

function numberToken(source: Source, digits: string, start: number, isDeclared: (name: string) => boolean): Token {
  const text = digits
    .replace(/[−–]/, "-")
    .replace(/^\./, "0.")
    .replace(/\.(?!\d)/, "");
  const [, mantissa, name] = /^([\d.]+)(e\d+|E\d*)/.exec(digits) ?? [];
  if (name && isDeclared(name) && digits !== source.text.replace(/^-/, "")) {
    const readings = `${mantissa}*${digits.slice(mantissa.length)} or ${Number(text).toExponential()}`;
    throw source.fault(`"${digits}" reads two ways: write ${readings}.`, start);
  }
  // Text copied from a PDF loses the raising of an exponent.
  const [flattened, exponent] = /^\s*[·⋅×]\s*10([-−–]\d+)/.exec(source.text.slice(start + digits.length)) ?? [];
  if (flattened) {
    const lowered = exponent.replace(/[−–]/, "-");
    throw source.fault(
      `"${digits}${flattened}" reads two ways: write ${digits}e${lowered} or ${digits}*10 ${lowered}.`,
      start,
    );
  }
  if (!Number.isFinite(Number(text))) throw source.fault("this number is too large.", start);
  return { kind: "number", text, start, end: start + digits.length };
}

/** The tokens of the plain text that a superscript or a fraction such as ½ stands for, all placed at it. */
function spelledOut(source: Source, plain: string, start: number, end: number): Token[] {
  const inner = { text: plain, fault: (cause: string) => source.fault(cause, start) };
  return tokenize(inner, () => false).map((token) => ({ ...token, start, end }));
}

function tokensAt(source: Source, start: number, isDeclared: (name: string) => boolean): Token[] {
  const { text } = source;
  const digits = matchAt(number, text, start);
  if (digits) return [numberToken(source, digits, start, isDeclared)];
  const letters = matchAt(word, text, start);
  if (letters) {
    const name = nameIn(letters, isDeclared);
    return [{ kind: "name", text: plainName(name), start, end: start + name.length }];
  }
  const raised = matchAt(superscript, text, start);
  if (raised) {
    const exponent = raised.normalize("NFKC").replaceAll("ɑ", "α");
    return spelledOut(source, /^\d+$/.test(exponent) ? `^${exponent}` : `^(${exponent})`, start, start + raised.length);
  }
  const fraction = matchAt(vulgarFraction, text, start);
  if (fraction && /\d/.test(text.charAt(start - 1))) throw source.fault("write a mixed number as a decimal.", start);
  if (fraction) return spelledOut(source, `(${fraction.normalize("NFKC")})`, start, start + 1);
  for (const spelling of [text.slice(start, start + 2), text[start]]) {
    const symbol = symbols.get(spelling);
    if (symbol) return [{ kind: "symbol", text: symbol, start, end: start + spelling.length }];
  }
  const [character] = text.slice(start, start + 2);
  throw source.fault(`${JSON.stringify(character)} has no meaning here.${advice.get(character) ?? ""}`, start);
}

export function tokenize(source: Source, isDeclared: (name: string) => boolean): Token[] {
  if (source.text.length > limits.maxFormulaLength) {
    throw source.fault(`the formula is longer than the limit of ${limits.maxFormulaLength} characters.`, 0);
  }
  const tokens: Token[] = [];
  let offset = matchAt(blank, source.text, 0)?.length ?? 0;
  while (offset < source.text.length) {
    tokens.push(...tokensAt(source, offset, isDeclared));
    offset = tokens[tokens.length - 1].end;
    offset += matchAt(blank, source.text, offset)?.length ?? 0;
  }
  return tokens;
}
