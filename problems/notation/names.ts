import { unaryFunctions } from "../../numerics/arithmetic.ts";

const lowerGreek =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/** The name of each Greek letter. Unicode lists them in alphabetical order, with two sigmas. */
export const greekNames: ReadonlyMap<string, string> = new Map(
  lowerGreek.split(" ").flatMap((name, index) => [
    [String.fromCharCode(0x3b1 + index), name],
    [String.fromCharCode(0x391 + index), name[0].toUpperCase() + name.slice(1)],
  ]),
);

/** A name in ASCII: α is alpha, y₁ is y1, and the italic letters of a PDF are plain ones. */
export function plainName(name: string): string {
  return [...name.trim().normalize("NFKC")].map((letter) => greekNames.get(letter) ?? letter).join("");
}

/** Other systems' names for our functions. */
export const functionAliases: ReadonlyMap<string, string> = new Map([
  ["ln", "log"],
  ["sgn", "sign"],
  ["Gamma", "gamma"],
  ["GAMMA", "gamma"],
  ...["sin", "cos", "tan", "sinh", "cosh", "tanh"].map((name) => [`arc${name}`, `a${name}`] as const),
]);

/** How each function of several arguments is called. */
export const signatures: ReadonlyMap<string, string> = new Map([
  ["min", "min(a, b)"],
  ["max", "max(a, b)"],
  ["mittagLeffler", "mittagLeffler(a, b, z)"],
  ["integral", "integral(expression, s, from, to)"],
  ["sum", "sum(expression, k, from, to)"],
  ["product", "product(expression, k, from, to)"],
  ["D", "D(y, order, t)"],
  ["DRL", "DRL(y, order, t)"],
  ["Dt", "Dt(u, order, x, t)"],
  ["Dx", "Dx(u, order, x, t)"],
]);

export const functionNames: ReadonlySet<string> = new Set([
  ...unaryFunctions,
  ...signatures.keys(),
  ...functionAliases.keys(),
]);

/** Built-in names that papers also use for coefficients, and that a problem may therefore take for its own. */
const reusable = new Set(["gamma", "Gamma", "D"]);

export function isReserved(name: string): boolean {
  return name === "pi" || (functionNames.has(name) && !reusable.has(name));
}

/** `varying` is a `define` that depends on an independent variable or an unknown; `constant` is any other named value. */
export type Role = "variable" | "unknown" | "constant" | "varying";

/** The names that a problem declares. How a formula reads depends on them: y(1 - t) is a value, q(1 - t) a product. */
export interface Vocabulary {
  readonly roles: ReadonlyMap<string, Role>;
  /** [t], or [x, t] in space and time. */
  readonly variables: readonly string[];
}
