import { float64 } from "../../../numerics/float64.ts";

/** Errors below this are ignored, which keeps a decaying component out of the subnormal numbers. */
const NEGLIGIBLE = 1e-230;

/**
 * What error each component may have in one step. It is relative to the component's size in that step, since what is
 * small now may matter later, and is relaxed only where that cannot be had.
 */
export class ErrorScale {
  readonly tolerance: number;
  /** The largest size of each component in the trial piece, and in the accepted ones. */
  readonly sizes: number[];
  readonly peaks: number[];
  /** The error that rounding alone causes in the trial piece. */
  readonly noise: number[];
  readonly #concessions: number[];
  readonly #largestRejected: number[];

  constructor(components: number, tolerance: number) {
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

  /**
   * A component that starts from zero like sqrt(t) has the same relative error in a step of any length.
   * So its error is measured against a small part of the size that it reached in the longer steps.
   */
  reject(state: readonly number[]): void {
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
    for (let c = 0; c < this.peaks.length; c++) {
      this.peaks[c] = Math.max(this.peaks[c], this.sizes[c]);
      this.#largestRejected[c] = 0;
      this.#concessions[c] /= 4;
    }
  }
}
