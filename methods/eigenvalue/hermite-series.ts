/** Hermite's sampling series of an even function of exponential type sigma, and the bounds on its error. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { magnitude } from "../../numerics/magnitudes.ts";

/** Entry n belongs to the node n pi / sigma, for n = 0..N. */
export interface Samples<T> {
  readonly sigma: T;
  readonly values: readonly T[];
  readonly slopes: readonly T[];
}

/** sum_{n=-N..N} (F_n + F'_n (z - z_n)) sinc(sigma z - n pi)^2. */
export function hermiteSeries<T>(A: Arithmetic<T>, { sigma, values, slopes }: Samples<T>): (z: T) => T {
  const N = values.length - 1;
  const scaledSlopes = slopes.map((slope) => A.div(slope, sigma));
  return (z) => {
    // Measured from the nearest node, the sine and its small denominator share their rounding.
    const nearest = Math.round(A.toNumber(A.mul(sigma, z)) / Math.PI);
    const offset = A.sub(A.mul(sigma, z), A.mul(A.from(nearest), A.pi));
    if (A.compare(offset, A.zero) === 0) return values[Math.abs(nearest)] ?? A.zero;
    let sum = A.zero;
    for (let n = -N; n <= N; n++) {
      const gap = A.add(offset, A.mul(A.from(nearest - n), A.pi));
      const slope = n < 0 ? A.neg(scaledSlopes[-n]) : scaledSlopes[n];
      sum = A.add(sum, A.div(A.add(A.div(values[Math.abs(n)], gap), slope), gap));
    }
    const sine = A.sin(offset);
    return A.mul(sum, A.mul(sine, sine));
  };
}

const EULER_GAMMA = 0.5772156649015329;

/**
 * T(z) + A(epsilon), the truncation and amplitude errors of Tharwat and Al-Harbi's (5) and (10), for a function that
 * decays like z^-k and samples good to epsilon. Their constants E_j = ||z^j F|| and M = max z^2 |F| are taken from the
 * samples, so this is an estimate and no proof.
 */
export function seriesErrorBound<T>(
  A: Arithmetic<T>,
  samples: Samples<T>,
  k: number,
  epsilon: number,
): (z: number) => number {
  const { PI, E, sqrt, log } = Math;
  const sigma = A.toNumber(samples.sigma);
  const sizes = samples.values.map((value) => magnitude(A, value));
  const N = sizes.length - 1;
  const weighted = (j: number): number[] => sizes.map((size, n) => ((n * PI) / sigma) ** j * size);
  const norm = (j: number): number => sqrt((2 * PI) / sigma) * Math.hypot(...weighted(j));

  const M = Math.max(...weighted(2));
  const rho = EULER_GAMMA + 10 * log(1 / epsilon);
  const braces = sqrt(3) * E * (1 + sigma) + (3 * (sizes[0] + (M * sigma) / PI) + M) * rho + (sigma + 2 + log(2)) * M;
  const amplitude = ((2 * E ** 0.25) / sigma) * braces * epsilon * log(1 / epsilon);

  const xi = (sqrt(sigma) / PI / sqrt(1 - 4 ** -k)) * (sigma / PI / (N + 1)) ** k;
  const [ofValues, ofSlopes] = [norm(k) / sqrt(3), norm(k) + (k * norm(k - 1)) / sigma];
  return (z) => {
    const fromEnds = (power: number): number => (N * PI - sigma * z) ** -power + (N * PI + sigma * z) ** -power;
    return amplitude + xi * Math.sin(sigma * z) ** 2 * (ofValues * fromEnds(1.5) + ofSlopes * fromEnds(0.5));
  };
}
