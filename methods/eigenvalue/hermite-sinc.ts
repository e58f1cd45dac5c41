/**
 * Eigenvalues of -y'' + q y = lambda y by Hermite sampling (Tharwat and Al-Harbi 2013); lambda may enter the conditions.
 *
 * With z = sqrt(lambda) on an interval of length 1, the characteristic function is G(z) + S(z), where G is that of
 * q = 0. F = sinc(theta z)^m S has exponential type 1 + m theta and decays, so Hermite's series rebuilds it from 2N + 1
 * values and slopes, which are found by shooting. The eigenvalues are the zeros of sinc(theta z)^m G + F_N.
 *
 * It finds those with z < min(N pi / sigma, pi / theta), and they worsen towards that limit, where some are spurious.
 * Two that lie within pi / 32 of each other may be missed. A large q needs a large N. At a fixed m the error falls
 * only algebraically, and not steadily, so no order is declared; it is m that gains digits.
 */
import { defineSolver } from "../../harness/solver.ts";
import type { Algebra, Arithmetic } from "../../numerics/arithmetic.ts";
import { bracketedRoot } from "../../numerics/bracketed-root.ts";
import { requireForm, takesForm } from "../../numerics/failures.ts";
import { powerSeries } from "../../numerics/series/power-series.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import {
  allowedState,
  characteristicFunction,
  roundingOfLambda,
  wronskian,
} from "../../problems/eigenvalue/characteristic.ts";
import type { EigenvalueProblem } from "../../problems/eigenvalue/eigenvalue-problem.ts";
import { eigenvalueOf, type SturmLiouville, sturmLiouvilleForm } from "../../problems/eigenvalue/sturm-liouville.ts";
import { isZero } from "../../problems/symbolic/build.ts";
import { isConstant } from "../../problems/symbolic/shape.ts";
import { hermiteSeries, type Samples, seriesErrorBound } from "./hermite-series.ts";

interface Settings {
  readonly N: number;
  readonly m: number;
  readonly theta: number | undefined;
}

interface NormalForm<T> extends SturmLiouville<T> {
  readonly length: T;
  /** lambda / z^2. */
  readonly unit: T;
  /** The paper's k, for which z^k F is to be square integrable: m - 4 if lambda enters both conditions, else m - 2. */
  readonly decay: number;
}

function normalForm<T>(problem: EigenvalueProblem<T>, { N, m, theta }: Settings): NormalForm<T> | string {
  const A = problem.arithmetic;
  const form = sturmLiouvilleForm(problem);
  if (typeof form === "string") return form;
  const weight = isConstant(form.weight) ? evaluateConstant(A, form.weight) : A.zero;
  if (!isZero(form.drift) || !(A.compare(weight, A.zero) > 0)) return "needs the form -y'' + q y = lambda y";
  const growth = form.ends.every(({ slope }) => slope.some((entry) => A.compare(entry, A.zero) !== 0)) ? 4 : 2;
  if (m <= growth) return `needs m > ${growth} for these conditions`;
  if (N <= (theta === undefined ? m + 1 : m)) return "needs N > m and theta < 1";
  const length = A.sub(form.domain[1], form.domain[0]);
  return { ...form, length, unit: A.div(A.one, A.mul(weight, A.mul(length, length))), decay: m - growth };
}

/** G and sinc(theta z)^m at z > 0, in an algebra into which `lift` carries the constants. */
function knownParts<T, U>(form: NormalForm<T>, theta: T, m: number, B: Algebra<U>, lift: (x: T) => U): (z: U) => U[] {
  const [length, unit, width] = [form.length, form.unit, theta].map(lift);
  const [left, right] = form.ends.map(({ constant, slope }) => ({
    constant: [lift(constant[0]), lift(constant[1])] as const,
    slope: [lift(slope[0]), lift(slope[1])] as const,
  }));
  return (z) => {
    const lambda = B.mul(unit, B.mul(z, z));
    const [y, slope] = allowedState(B, left, lambda);
    const [cosine, sine, frequency] = [B.cos(z), B.sin(z), B.div(z, length)];
    const end = [
      B.add(B.mul(y, cosine), B.mul(slope, B.div(sine, frequency))),
      B.sub(B.mul(slope, cosine), B.mul(y, B.mul(sine, frequency))),
    ] as const;
    const angle = B.mul(width, z);
    return [wronskian(B, end, allowedState(B, right, lambda)), B.pow(B.div(B.sin(angle), angle), B.from(m))];
  };
}

function sample<T>(form: NormalForm<T>, N: number, m: number, theta: T): Samples<T> {
  const { arithmetic: A, unit, length, ends } = form;
  const dual = powerSeries(A, 2);
  const known = knownParts(form, theta, m, dual, dual.constant);
  const characteristic = characteristicFunction(form);
  const sigma = A.add(A.one, A.mul(A.from(m), theta));
  const [y, slope] = ends[0].constant;
  const freeAtZero = wronskian(A, [A.add(y, A.mul(slope, length)), slope], ends[1].constant);
  const pairs = [[A.sub(characteristic.at(A.zero).value, freeAtZero), A.zero]];
  for (let n = 1; n <= N; n++) {
    const z = A.div(A.mul(A.from(n), A.pi), sigma);
    const { value, byLambda } = characteristic.withSlope(A.mul(unit, A.mul(z, z)));
    const [free, damping] = known(dual.variable(z));
    pairs.push(dual.mul(damping, dual.sub([value, A.mul(byLambda, A.mul(unit, A.add(z, z)))], free)));
  }
  return { sigma, values: pairs.map(([value]) => value), slopes: pairs.map(([, derivative]) => derivative) };
}

const SCAN_STEP = Math.PI / 32;

/** The k-th change of sign of f between the ends. It scans no further than it is asked to. */
function zerosOf<T>(A: Arithmetic<T>, f: (z: T) => T, from: number, to: number): (k: number) => T | undefined {
  const zeros: T[] = [];
  const isPositive = (z: number): boolean => A.compare(f(A.from(z)), A.zero) > 0;
  let [z, wasPositive] = [from, isPositive(from)];
  return (k) => {
    for (; zeros.length < k && z + SCAN_STEP < to; z += SCAN_STEP) {
      if (isPositive(z + SCAN_STEP) === wasPositive) continue;
      zeros.push(bracketedRoot(A, f, [A.from(z), A.from(z + SCAN_STEP)]));
      wasPositive = !wasPositive;
    }
    return zeros[k - 1];
  };
}

/** Where `excess` first turns positive on the way from z to `furthest`, where the bound ends; else that end. */
function edgeFrom<T>(A: Arithmetic<T>, excess: (z: T) => T, z: T, furthest: number): T {
  const way = furthest - A.toNumber(z);
  for (let reach = SCAN_STEP, inside = z; reach < Math.abs(way); reach += SCAN_STEP) {
    const next = A.add(z, A.from(Math.sign(way) * reach));
    if (A.compare(excess(next), A.zero) > 0) return bracketedRoot(A, excess, [inside, next]);
    inside = next;
  }
  return A.from(furthest);
}

export default defineSolver({
  id: "hermite-sinc",
  title: "Hermite sampling of the characteristic function",
  kind: "eigenvalue",
  source: ["tharwat-2013"],
  options: {
    N: { type: "integer", minimum: 4, maximum: 400, default: 24, description: "The samples are n = -N..N" },
    m: { type: "integer", minimum: 3, maximum: 60, default: 8, description: "The power of the factor sinc(theta z)" },
    theta: { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1, description: "By default 1 / (N - m)" },
    epsilon: {
      type: "number",
      exclusiveMinimum: 0,
      maximum: 0.01,
      default: 1e-10,
      description: "The error of the samples that the enclosures allow for",
    },
  },
  sweep: { N: [14, 16, 20, 26, 34, 44] },
  multiplePrecision: true,
  supports: (problem, options) => takesForm(normalForm(problem, options)),
  solve<T>(problem: EigenvalueProblem<T>, options: Settings & { readonly epsilon: number }) {
    const { N, m, epsilon } = options;
    const A = problem.arithmetic;
    const form = requireForm(normalForm(problem, options));
    const theta = options.theta === undefined ? A.div(A.one, A.from(N - m)) : A.from(options.theta);
    const samples = sample(form, N, m, theta);
    const [series, known] = [hermiteSeries(A, samples), knownParts(form, theta, m, A, (x) => x)];
    const damped = (z: T): T => A.add(known(z).reduce(A.mul), series(z));
    const limit = Math.PI * Math.min(N / A.toNumber(samples.sigma), 1 / A.toNumber(theta));
    const zero = zerosOf(A, damped, Math.sqrt(roundingOfLambda(form)(0) / A.toNumber(form.unit)), limit);
    const eigenvalueAt = (z: T): T => eigenvalueOf(form, A.mul(form.unit, A.mul(z, z)));

    /** An end of the interval on which the damped function is within the series' error of zero. It may hold several. */
    const enclosure = (k: number, side: -1 | 1): T => {
      const z = zero(k);
      if (z === undefined) return A.from(Number.NaN);
      const bound = seriesErrorBound(A, samples, form.decay, epsilon);
      const excess = (s: T): T => A.sub(A.abs(damped(s)), A.from(bound(A.toNumber(s))));
      return eigenvalueAt(edgeFrom(A, excess, z, side < 0 ? 0 : limit));
    };
    return {
      eigenvalue(k: number) {
        const z = zero(k);
        return z === undefined ? undefined : eigenvalueAt(z);
      },
      figures: {
        "enclosure-lower": (k) => enclosure(Number(k), -1),
        "enclosure-upper": (k) => enclosure(Number(k), 1),
      },
    };
  },
});
