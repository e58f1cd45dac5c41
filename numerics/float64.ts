import type { Arithmetic } from "./arithmetic.ts";
import { integrate } from "./quadrature/tanh-sinh.ts";
import { erf, erfc } from "./special/error-function.ts";
import { gamma } from "./special/gamma.ts";
import { mittagLeffler } from "./special/mittag-leffler.ts";

/** An array that has once held a fraction stores unboxed doubles for good, so the loops below see one kind of array. */
function newZeros(length: number): number[] {
  const array = [0.5];
  while (array.length < length) array.push(0);
  array[0] = 0;
  return array;
}

/** Copying is several times quicker than filling. */
const blank = newZeros(4096);

function zeros(length: number): number[] {
  return length <= blank.length ? blank.slice(0, length) : newZeros(length);
}

function dot(x: readonly number[], y: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

function addScaled(y: number[], a: number, x: readonly number[], start = 0, offset = 0): void {
  for (let i = start; i < x.length; i++) y[offset + i] += a * x[i];
}

/** IEEE double precision. */
export const float64: Arithmetic<number> = {
  digits: undefined,
  epsilon: Number.EPSILON,
  zero: 0,
  one: 1,
  pi: Math.PI,
  from: (decimal) => Number(decimal),
  toNumber: (x) => x,
  toText: (x) => String(x),
  is: (x) => typeof x === "number",
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  pow: (base, exponent) => base ** exponent,
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : a === b ? 0 : Number.NaN),
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  sec: (x) => 1 / Math.cos(x),
  csc: (x) => 1 / Math.sin(x),
  cot: (x) => 1 / Math.tan(x),
  sech: (x) => 1 / Math.cosh(x),
  csch: (x) => 1 / Math.sinh(x),
  coth: (x) => 1 / Math.tanh(x),
  gamma,
  erf,
  erfc,
  mittagLeffler,
  integrate: (f, a, b, levels) => integrate(float64, f, a, b, levels),
  zeros,
  dot,
  addScaled,
};
