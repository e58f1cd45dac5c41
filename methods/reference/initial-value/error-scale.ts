import { float64 } from "../../../numerics/float64.ts";
import type { MarchingForm } from "./marching-form.ts";

/** Errors below this are ignored, which keeps a decaying component out of the subnormal numbers. */
const NEGLIGIBLE = 1e-230;

/**
 * What error each component may have in one step. It is relative to the component's size in that step, since what is
 * small now may matter later, and is relaxed only where that cannot be had.
 */
export class ErrorScale {
  readonly tolerance: number;
  /** The components whose error counts: all below the highest derivatives, and the undifferentiated unknowns. */
  readonly measured: number[] = [];
  /** The largest size of each component in the trial piece, and in the accepted ones. */
  readonly sizes: number[];
  readonly peaks: number[];
  /** The error that rounding alone causes in the trial piece. */
  readonly noise: number[];
  /** The sum of the errors that were allowed beyond the tolerance and the noise. */
  conceded = 0;
  readonly #concessions: number[];
  readonly #largestRejected: number[];

  constructor({ components, offsets, tops }: MarchingForm, tolerance: number) {
    for (let i = 0; i < tops.length; i++) {
      for (let c = offsets[i]; c === offsets[i] || c < tops[i]; c++) this.measured.push(c);
    }
    this.tolerance = tolerance;
    this.sizes = float64.zeros(components);
    this.peaks = float64.zeros(components);
    this.noise = float64.zeros(components);
    this.#concessions = float64.zeros(components);
    this.#largestRejected = float64.zeros(components);
  }

  allowed(c: number): number {
    return this.tolerance * this.sizes[c] + this.noise[c] + this.#concessions[c] + NEGLIGIBLE;
  }

  /** The largest of some errors by component, in units of what is allowed. */
  measure(errors: readonly number[]): number {
    const { measured } = this;
    let worst = 0;
    for (let k = 0; k < measured.length; k++) worst = Math.max(worst, errors[measured[k]] / this.allowed(measured[k]));
    return worst;
  }

  /**
   * The same for choosing the next step. Rounding fills part of its allowance in a step of any length, which must not
   * shorten the steps, so an error within an allowance that is mostly for noise counts as much smaller.
   */
  measureStep(errors: readonly number[]): number {
    let worst = 0;
    for (const c of this.measured) {
      const allowed = this.allowed(c);
      const ratio = errors[c] / allowed;
      worst = Math.max(worst, ratio < 1 && this.noise[c] > 0 ? ratio ** (1 + (3 * this.noise[c]) / allowed) : ratio);
    }
    return worst;
  }

  /** The size of the largest component so far. */
  largest(): number {
    let size = 0;
    for (const c of this.measured) size = Math.max(size, this.sizes[c], this.peaks[c]);
    return size;
  }

  forgetNoise(): void {
    for (let c = 0; c < this.noise.length; c++) this.noise[c] = 0;
  }

  /**
   * A component that starts from zero like sqrt(t) has the same relative error in a step of any length.
   * So its error is measured against a small part of the size that it reached in the longer steps.
   */
  reject(state: readonly number[], error: number): void {
    // The size of a step that has no digit right says nothing.
    if (!(error * this.tolerance < 1)) return;
    for (let c = 0; c < state.length; c++) {
      this.#largestRejected[c] = Math.max(this.#largestRejected[c], this.sizes[c]);
      const emerging = Math.abs(state[c]) <= 1e-3 * this.sizes[c] && this.sizes[c] < 1e-3 * this.#largestRejected[c];
      if (emerging) this.#concessions[c] = 1e-3 * this.tolerance * this.#largestRejected[c];
    }
  }

  /** For a step that cannot be made shorter. */
  concede(): void {
    for (let c = 0; c < this.peaks.length; c++) {
      this.#concessions[c] = Math.max(this.#concessions[c], Math.max(this.tolerance, 1e-13) * this.peaks[c]);
    }
  }

  accept(): void {
    for (const c of this.measured) this.conceded += this.#concessions[c];
    for (let c = 0; c < this.peaks.length; c++) {
      this.peaks[c] = Math.max(this.peaks[c], this.sizes[c]);
      this.#largestRejected[c] = 0;
      this.#concessions[c] /= 4;
    }
  }
}
