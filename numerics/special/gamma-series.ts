import { type BigFloat, type Fraction, logAbs, toBigFloat, toNumber } from "./big-float.ts";
import { logEnvelope } from "./mittag-leffler-shape.ts";
import { bigReciprocalGamma } from "./precise-gamma.ts";

interface Coefficients {
  readonly bits: number;
  readonly values: BigFloat[];
}

// Beyond these a sum would take minutes.
const mostBits = 6000;
const mostWork = 5e7;

const tables = new Map<string, Coefficients>();
const mostTables = 256;

/** sum_k w^k / Gamma(start + k step) for exact w, start and step, summed in BigInt to any absolute accuracy. */
export class GammaSeries {
  private readonly w: Fraction;
  private readonly logW: number;
  /** The k-th argument of Gamma is (start + k step) / denominator. */
  private readonly start: bigint;
  private readonly step: bigint;
  private readonly denominator: bigint;
  private readonly roughStart: number;
  private readonly roughStep: number;
  /** The first term that is not zero, if any is. */
  private readonly first: number = 0;

  constructor(w: Fraction, start: Fraction, step: Fraction) {
    this.w = w;
    this.logW = logAbs(toBigFloat(w, 53));
    this.start = start.numerator * step.denominator;
    this.step = step.numerator * start.denominator;
    this.denominator = start.denominator * step.denominator;
    this.roughStart = toNumber(toBigFloat(start, 53));
    this.roughStep = toNumber(toBigFloat(step, 53));
    const isPole = (numerator: bigint): boolean => numerator <= 0n && numerator % this.denominator === 0n;
    while (this.first < Math.abs(this.roughStart) + 2 && this.first < 1e4 && isPole(this.argument(this.first)))
      this.first++;
  }

  /** The logarithm of a bound on the first term that is not zero. */
  logLeading(): number {
    return this.logTerm(this.first);
  }

  /** The sum of so many terms, to within exp(logError); undefined if that is too much work. */
  sum(length: number, logError: number): BigFloat | undefined {
    let logPeak = logError;
    for (let k = this.first; k < length; k += 1 + (k >> 5)) logPeak = Math.max(logPeak, this.logTerm(k));
    const spare = Math.ceil(2 * Math.log2(length + 1)) + 12;
    const bits = Math.ceil((logPeak - logError) / Math.LN2) + spare;
    const work = length * (Math.abs(this.roughStart) + (length * Math.abs(this.roughStep)) / 2);
    if (!(bits <= mostBits && work <= mostWork)) return undefined;
    const coefficients = this.coefficients(length, bits);
    const w = toBigFloat(this.w, bits);
    // Horner's rule. What is yet to be multiplied by w^k is held in units of exp(logError) / |w|^k.
    let [mantissa, exponent] = [0n, 0];
    for (let k = length - 1; k >= 0; k--) {
      const unit = Math.floor((logError - k * this.logW) / Math.LN2) - spare;
      const coefficient = coefficients[k].mantissa << BigInt(coefficients[k].exponent - unit);
      mantissa = ((mantissa * w.mantissa) << BigInt(exponent + w.exponent - unit)) + coefficient;
      exponent = unit;
    }
    return { mantissa, exponent };
  }

  private argument(k: number): bigint {
    return this.start + BigInt(k) * this.step;
  }

  private logTerm(k: number): number {
    return logEnvelope(this.roughStart + k * this.roughStep) + k * this.logW;
  }

  /** Kept between calls, because a function is tabulated at many w. Their bits grow by halves, to be redone seldom. */
  private coefficients(length: number, bits: number): readonly BigFloat[] {
    const key = `${this.start} ${this.step} ${this.denominator}`;
    let table = tables.get(key);
    if (!table || table.bits < bits || table.bits > 4 * bits + 256) {
      if (tables.size >= mostTables) tables.clear();
      table = { bits: Math.ceil(bits * (table && table.bits < bits ? 1.5 : 1)) + 32, values: [] };
      tables.set(key, table);
    }
    for (let k = table.values.length; k < length; k++) {
      table.values.push(bigReciprocalGamma({ numerator: this.argument(k), denominator: this.denominator }, table.bits));
    }
    return table.values;
  }
}
