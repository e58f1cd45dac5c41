import { reciprocalGamma, sinPi } from "./gamma.ts";
import { expansionLength, type Pole, poles, radius, type Shape, suitsExpansion } from "./mittag-leffler-shape.ts";
import { extendedMittagLeffler } from "./precise-mittag-leffler.ts";

/** A float64 sum is accepted if its rounding errors come to at most this many roundings of the result: 3e-14. */
const mostRoundings = 135;

/** x y - fl(x y), exactly (Dekker). */
function productError(x: number, y: number): number {
  const [scaledX, scaledY] = [134217729 * x, 134217729 * y];
  const [headX, headY] = [scaledX - (scaledX - x), scaledY - (scaledY - y)];
  const [tailX, tailY] = [x - headX, y - headY];
  return headX * headY - x * y + headX * tailY + tailX * headY + tailX * tailY;
}

/** 1/Gamma(b + k step), corrected for the rounding of its argument, which Gamma magnifies up to 800 times. */
function coefficient(b: number, step: number, k: number): number {
  const product = k * step;
  const x = b + product;
  const absorbed = x - b;
  const lost = b - (x - absorbed) + (product - absorbed) + productError(k, step);
  // log(x - 1/2) is as much of digamma(x) as so small a correction needs.
  if (x > 0.5) return reciprocalGamma(x) * (1 - lost * Math.log(Math.max(x - 0.5, 0.5)));
  const whole = Math.round(x);
  const sine = (whole % 2 === 0 ? 1 : -1) * sinPi(x - whole + lost);
  const mirror = 1 - x;
  const lostInMirror = 1 - mirror - x - lost;
  return (sine / Math.PI / reciprocalGamma(mirror)) * (1 + lostInMirror * Math.log(Math.max(mirror - 0.5, 0.5)));
}

const tables = new Map<number, Map<number, number[]>>();
let tableCount = 0;

/** The coefficients 1/Gamma(b + k step) found so far. They are kept, because a function is tabulated at many z. */
function tableFor(b: number, step: number): number[] {
  const known = tables.get(step)?.get(b);
  if (known) return known;
  if (++tableCount % 4096 === 0) tables.clear();
  const table = [reciprocalGamma(b)];
  tables.set(step, (tables.get(step) ?? new Map<number, number[]>()).set(b, table));
  return table;
}

function accepted(sum: number, roundings: number): number | undefined {
  return Number.isFinite(roundings) && roundings <= mostRoundings * Math.abs(sum) ? sum : undefined;
}

function bySeries(a: number, b: number, z: number): number | undefined {
  const table = tableFor(b, a);
  let sum = 0;
  let size = 0;
  for (let k = 0, power = 1, previous = 0; k < 5000 && b + a * k < 170; k++, power *= z) {
    if (k === table.length) table.push(coefficient(b, a, k));
    const term = power * table[k];
    const magnitude = Math.abs(term);
    sum += term;
    size += magnitude;
    // Once the argument of Gamma is positive the ratio of terms only falls, so a geometric series bounds the tail.
    const negligible = 1e-17 * Math.abs(sum);
    if (magnitude <= negligible && b + a * k > a && magnitude <= negligible * (magnitude && 1 - magnitude / previous)) {
      return accepted(sum, size);
    }
    previous = magnitude;
  }
  return undefined;
}

/** (1/a) s^(1-b) exp(s) at a pole and its conjugate, and a bound on its error in roundings. */
function residue({ a, b, logZ }: Shape, z: number, { halfTurns, count }: Pole): [number, number] {
  const inverse = 1 / a;
  const r = Math.abs(z) ** inverse * (1 + ((1 - inverse * a - productError(inverse, a)) / a) * logZ);
  const turn = halfTurns / a;
  const [decay, power] = [Math.exp(r * sinPi(0.5 - turn)), r ** (1 - b)];
  const amplitude = (count / a) * decay * power;
  const phase = (halfTurns === a ? 0 : r * sinPi(turn)) + Math.PI * ((turn * (1 - b)) % 2);
  const underflows = Math.min(decay, power) < 1e-300;
  const roundings = (2 + r + Math.abs(1 - b)) * (count === 1 ? 1 : 1.5);
  return [amplitude * Math.cos(phase), underflows ? Infinity : amplitude * roundings];
}

function byExpansion(shape: Shape, z: number): number | undefined {
  const { a, b } = shape;
  const table = tableFor(b, -a);
  while (table.length < 3) table.push(coefficient(b, -a, table.length));
  const residues = poles(shape);
  if (z > 0 && residues[0].logSize > 720 && radius(shape) > -b) return Infinity;
  const logLeading = Math.log(Math.abs(table[1]) + Math.abs(table[2] / z)) - shape.logZ;
  const logError = residues.reduce((most, pole) => Math.max(most, pole.logSize), logLeading) - 38;
  const length = expansionLength(shape, logError);
  if (length === undefined) return undefined;
  let sum = 0;
  let roundings = 0;
  for (let k = length; k > 0; k--) {
    while (k >= table.length) table.push(coefficient(b, -a, table.length));
    sum = (sum - table[k]) / z;
    roundings = (roundings + Math.abs(table[k])) / Math.abs(z);
  }
  for (const pole of residues.filter(({ logSize }) => logSize >= logError)) {
    const [value, error] = residue(shape, z, pole);
    sum += value;
    roundings += error;
  }
  return Number.isFinite(logError) ? accepted(sum, roundings) : undefined;
}

/**
 * E_{a,b}(z) = sum_k z^k / Gamma(a k + b) for a > 0, to a relative 1e-13, even beside its zeros.
 * The power series and the expansion at infinity each watch their own rounding errors. Where neither can vouch for
 * its sum, chiefly for z < 0 with |z|^(1/a) between 3 and 45, it is redone with more bits.
 */
export function mittagLeffler(a: number, b: number, z: number): number {
  if (!(a > 0 && a < 1e9 && Math.abs(b) < 1e9) || Number.isNaN(z)) return Number.NaN;
  if (z === 0) return reciprocalGamma(b);
  if (!Number.isFinite(z)) return z > 0 ? z : a < 2 ? 0 : Number.NaN;
  if (Math.abs(z) > 1) {
    const whole = Number.isInteger(a) && Number.isInteger(b);
    const shape = { a, b, logZ: Math.log(Math.abs(z)), negative: z < 0, whole };
    const expanded = suitsExpansion(shape) ? byExpansion(shape, z) : undefined;
    if (expanded !== undefined) return expanded;
  }
  return bySeries(a, b, z) ?? extendedMittagLeffler(a, b, z);
}
