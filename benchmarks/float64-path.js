/**
 * What the generic arithmetic costs in float64: a collocation and a Taylor solve by the built-in methods, against the
 * same solves written for this one equation with Float64Array. The equation is y' = exp(t/2) y(t/2)/2 + y/2, y(0) = 1.
 *
 * As in the harness, the work is one solve and 20 evaluations. Run `npm run build`, then this file. It reports the least
 * CPU time of interleaved rounds, and exits with 1 if a ratio exceeds 2.
 */
import hermiteCollocation from "../dist/methods/spectral/hermite-collocation.js";
import taylorMatrix from "../dist/methods/spectral/taylor-matrix.js";
import { float64 } from "../dist/numerics/float64.js";
import { findProblem } from "../dist/problems/catalogue.js";
import { instantiate } from "../dist/problems/instance.js";
import { compileProblem } from "../dist/problems/problem.js";

const DEGREES = [8, 16, 32];
const LIMIT = 2;
const ROUNDS = 15;
const POINTS = Array.from({ length: 20 }, (_, i) => i / 19);

/** Gaussian elimination with scaled rows and partial pivoting. Each row ends in its right side. */
function eliminate(rows) {
  const size = rows.length;
  for (const row of rows) {
    let largest = 0;
    for (let j = 0; j < size; j++) largest = Math.max(largest, Math.abs(row[j]));
    for (let j = 0; j <= size; j++) row[j] /= largest;
  }
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      if (factor !== 0) for (let j = k + 1; j <= size; j++) row[j] -= factor * pivot[j];
    }
  }
  const x = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let sum = rows[i][size];
    for (let j = i + 1; j < size; j++) sum -= rows[i][j] * x[j];
    x[i] = sum / rows[i][i];
  }
  return x;
}

/** Rows in one buffer, since every typed array of more than a few entries is a slow allocation of its own. */
function augmentedMatrix(size) {
  const entries = new Float64Array(size * (size + 1));
  const rows = [];
  for (let i = 0; i < size; i++) rows.push(entries.subarray(i * (size + 1), (i + 1) * (size + 1)));
  return rows;
}

function fillHermite(values, N, t) {
  values[0] = 1;
  values[1] = 2 * t;
  for (let n = 1; n < N; n++) values[n + 1] = 2 * t * values[n] - 2 * n * values[n - 1];
}

function plainCollocation(N) {
  const rows = augmentedMatrix(N + 1);
  const [here, delayed] = [new Float64Array(N + 1), new Float64Array(N + 1)];
  for (let i = 0; i < N; i++) {
    const t = i / N;
    const weight = Math.exp(t / 2) / 2;
    fillHermite(here, N, t);
    fillHermite(delayed, N, t / 2);
    for (let n = 0; n <= N; n++) rows[i][n] = (n > 0 ? 2 * n * here[n - 1] : 0) - weight * delayed[n] - here[n] / 2;
  }
  fillHermite(rows[N], N, 0);
  rows[N][N + 1] = 1;
  const coefficients = eliminate(rows);
  return (t) => {
    fillHermite(here, N, t);
    let sum = 0;
    for (let n = 0; n <= N; n++) sum += coefficients[n] * here[n];
    return sum;
  };
}

function plainTaylor(N) {
  const rows = augmentedMatrix(N + 1);
  const weight = new Float64Array(N);
  weight[0] = 1 / 2;
  for (let k = 1; k < N; k++) weight[k] = weight[k - 1] / (2 * k);
  for (let i = 0; i < N; i++) {
    for (let n = 0, dilation = 1; n <= i; n++, dilation /= 2) rows[i][n] = -weight[i - n] * dilation;
    rows[i][i] -= 1 / 2;
    rows[i][i + 1] = i + 1;
  }
  rows[N][0] = 1;
  rows[N][N + 1] = 1;
  const coefficients = eliminate(rows);
  return (t) => {
    let sum = 0;
    for (let n = N; n >= 0; n--) sum = sum * t + coefficients[n];
    return sum;
  };
}

/** Microseconds of CPU time a call. */
function cpuTime(work, calls) {
  const start = process.cpuUsage();
  for (let i = 0; i < calls; i++) work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / calls;
}

function compare(method, plainSolve, problem, N) {
  const generic = () => {
    const solution = method.solve(problem, { N });
    return POINTS.map((t) => solution.at(t)[0]);
  };
  const plain = () => POINTS.map(plainSolve(N));
  const expected = plain();
  const gap = Math.max(...generic().map((value, i) => Math.abs(value - expected[i])));
  if (!(gap < 1e-6)) throw new Error(`${method.id} at N = ${N} differs from its plain version by ${gap}`);

  const calls = Math.ceil(20000 / N);
  let [genericTime, plainTime] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    genericTime = Math.min(genericTime, cpuTime(generic, calls));
    plainTime = Math.min(plainTime, cpuTime(plain, calls));
  }
  const rounded = (x) => Number(x.toFixed(2));
  return {
    method: method.id,
    N,
    "generic (µs)": rounded(genericTime),
    "plain (µs)": rounded(plainTime),
    ratio: rounded(genericTime / plainTime),
  };
}

const problem = compileProblem(float64, instantiate(findProblem("sezer-2007-ex2")).statement);
const results = [
  ...DEGREES.map((N) => compare(hermiteCollocation, plainCollocation, problem, N)),
  ...DEGREES.map((N) => compare(taylorMatrix, plainTaylor, problem, N)),
];
console.table(results);
process.exitCode = results.every(({ ratio }) => ratio <= LIMIT) ? 0 : 1;
