/** The functions of one argument that every algebra provides. */
export const unaryFunctions = [
  "sqrt",
  "exp",
  "log",
  "log10",
  "sin",
  "cos",
  "tan",
  "sec",
  "csc",
  "cot",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "sech",
  "csch",
  "coth",
  "asinh",
  "acosh",
  "atanh",
  "abs",
  "sign",
  "floor",
  "gamma",
  "erf",
  "erfc",
] as const;

export type UnaryFunction = (typeof unaryFunctions)[number];

/**
 * What makes a function rough. It has a `jump` or a `kink` where `at` changes sign, a `stair` where `at` passes a whole
 * number, and perhaps a `pulse` where `at`, an exponent, has a zero or a turn.
 */
export interface Level<T> {
  readonly kind: "jump" | "kink" | "stair" | "pulse";
  readonly at: (s: T) => T;
}

/**
 * What it takes to evaluate an expression: real numbers of some precision, or power series over them.
 * Values are immutable, and no operation uses `this`, so they can be destructured.
 */
export interface Algebra<T> extends Readonly<Record<UnaryFunction, (x: T) => T>> {
  readonly zero: T;
  readonly one: T;
  readonly pi: T;
  /** A decimal, read exactly: the number 0.1 and the text "0.1" both mean one tenth at any precision. */
  from(decimal: number | string): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  neg(a: T): T;
  /** 0^0 is 1. A negative base needs a whole exponent. */
  pow(base: T, exponent: T): T;
  /** Negative, zero or positive as a is below, at or above b; NaN if either is. */
  compare(a: T, b: T): number;
  /** E_{a,b}(z) = sum_k z^k / Gamma(a k + b). */
  mittagLeffler(a: T, b: T, z: T): T;
  /** The integral of f from a to b, to working precision. f may have integrable singularities at the ends and switches. */
  integrate(f: (s: T) => T, a: T, b: T, levels?: readonly Level<T>[]): T;
}

/** Real numbers of a fixed precision. Outside a function's real domain the result is NaN, never an exception. */
export interface Arithmetic<T> extends Algebra<T> {
  /** Significant decimal digits; undefined for float64. */
  readonly digits: number | undefined;
  /** The spacing of the numbers just above 1. */
  readonly epsilon: number;
  toNumber(x: T): number;
  /** Every digit of x, in a form that `from` reads back. */
  toText(x: T): string;
  /** Whether x is a number of this arithmetic, finite or not. */
  is(x: unknown): x is T;

  // Inner loops go through these three, so that generic engines run float64 at the speed of plain arrays.
  zeros(length: number): T[];
  /** sum_i x[i] y[i], over the length of x. */
  dot(x: readonly T[], y: readonly T[]): T;
  /** y[offset + i] += a x[i] for i = start .. x.length - 1, in place. */
  addScaled(y: T[], a: T, x: readonly T[], start?: number, offset?: number): void;
}
