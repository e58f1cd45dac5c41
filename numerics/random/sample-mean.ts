/** The mean of a stream of samples and its uncertainty, in constant memory (Welford's recurrence). */
export class SampleMean {
  count = 0;
  mean = 0;
  #squaredDeviations = 0;

  add(sample: number): void {
    const deviation = sample - this.mean;
    this.mean += deviation / ++this.count;
    this.#squaredDeviations += deviation * (sample - this.mean);
  }

  /** NaN for a single sample. */
  get standardError(): number {
    return Math.sqrt(this.#squaredDeviations / (this.count - 1) / this.count);
  }

  /** Half the width of the 95% confidence interval. */
  get margin(): number {
    return studentQuantile(this.count - 1) * this.standardError;
  }
}

/** The 97.5% point of Student's distribution, to 0.2%: closed forms for 1 and 2 degrees, then Fisher's expansion. */
function studentQuantile(degrees: number): number {
  if (degrees === 1) return Math.tan(0.475 * Math.PI);
  if (degrees === 2) return 0.95 / Math.sqrt(2 * 0.975 * 0.025);
  return [1.959964, 2.372271, 2.822499, 2.55585, 1.589534].reduceRight((sum, term) => term + sum / degrees);
}
