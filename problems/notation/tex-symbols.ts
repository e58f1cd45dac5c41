import { greekNames } from "./names.ts";

/** The Greek letters that TeX has a command for; the others look like Latin ones. */
const greek = new Set([
  ...[...greekNames.values()].filter((name) => /^[a-z]/.test(name) && name !== "omicron"),
  ..."Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(" "),
]);

function wordTex(word: string): string {
  if (greek.has(word)) return `\\${word === "epsilon" ? "varepsilon" : word} `;
  return /^(.|\d+)$/.test(word) ? word : `\\mathrm{${word.replaceAll("_", "\\_")}}`;
}

/** alpha is α; y1, y_1, yl, Hmax and muH have subscripts; ubar has a bar; any other word is upright. */
export function nameTex(name: string): string {
  if (greek.has(name)) return wordTex(name);
  const [, accented, accent] = /^(.+?)(bar|hat|tilde)$/.exec(name) ?? [];
  if (accented && (accented.length === 1 || greek.has(accented))) return `\\${accent}{${wordTex(accented)}}`;
  const [, stem, subscript] = /^([A-Za-z]+)_(\w+)$/.exec(name) ?? /^([A-Za-z]+)(\d\w*)$/.exec(name) ?? [];
  if (stem) return `${wordTex(stem)}_{${wordTex(subscript)}}`;
  const [, letter, label] = /^(.)(l|u|min|max)$/.exec(name) ?? [];
  if (letter) return `${letter}_{${wordTex(label)}}`;
  const prefix = name.slice(0, -1);
  return greek.has(prefix) && !name.endsWith("_") ? `${wordTex(prefix)}_{${name.at(-1)}}` : wordTex(name);
}

export function numberTex(decimal: string): string {
  const [mantissa, exponent] = decimal.split(/e/i);
  if (exponent === undefined) return mantissa;
  return `${mantissa === "1" ? "" : `${mantissa} \\times `}10^{${Number(exponent)}}`;
}

const texOperators = new Set("sin cos tan sec csc cot sinh cosh tanh coth min max".split(" "));
const functionSymbols: ReadonlyMap<string, string> = new Map([
  ["log", "\\ln"],
  ["log10", "\\log_{10}"],
  ["gamma", "\\Gamma"],
  ["sign", "\\operatorname{sgn}"],
  ...["sin", "cos", "tan"].map((name) => [`a${name}`, `\\arc${name}`] as const),
]);

export function functionTex(name: string): string {
  return functionSymbols.get(name) ?? (texOperators.has(name) ? `\\${name}` : `\\operatorname{${name}}`);
}

export function isTall(tex: string): boolean {
  return /\\(frac|int|sum|prod|begin)/.test(tex);
}

/** Brackets grow only around something tall, since growing ones also add space. */
export function bracketed(tex: string): string {
  return isTall(tex) ? `\\left( ${tex} \\right)` : `(${tex})`;
}
