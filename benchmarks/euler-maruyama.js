/**
 * What the general machinery costs: euler-maruyama on a catalogue problem against a loop written for that problem,
 * and how its time grows with the steps. Run `node benchmarks/euler-maruyama.js` after a build.
 */
import eulerMaruyama from "../dist/methods/stochastic/euler-maruyama.js";
import { BrownianPaths } from "../dist/numerics/random/brownian-path.js";
import { normalAt, streamKey } from "../dist/numerics/random/normal.js";
import { findProblem } from "../dist/problems/catalogue.js";
import { instantiate } from "../dist/problems/instance.js";
import { compileStochasticProblem } from "../dist/problems/stochastic/stochastic-problem.js";

const problem = compileStochasticProblem(instantiate(findProblem("baker-2000-lag-ex3")).statement);
const brownian = new BrownianPaths(problem.domain, 1, 1);

function method(N, path) {
  brownian.select(path);
  return eulerMaruyama.solve(problem, { N }, brownian).at(2)[0];
}

/** dX = (-2 X(t) + 0.1 X(t - 1)) dt + X(t - 1) dW on [0, 2], with the history 1 + t. */
function onSamePath(N, path) {
  brownian.select(path);
  const [h, lag, X] = [2 / N, N / 2, new Float64Array(N + 1).fill(1, 0, 1)];
  for (let n = 0, W = 0; n < N; n++) {
    const delayed = n < lag ? n * h : X[n - lag];
    const next = brownian.at((n + 1) * h);
    X[n + 1] = X[n] + h * (-2 * X[n] + 0.1 * delayed) + delayed * (next - W);
    W = next;
  }
  return X[N];
}

/** The same with one variate an increment, which gives no path that another N could share. */
function onOwnIncrements(N, path) {
  const key = streamKey(1, path, 0);
  const [h, lag, X] = [2 / N, N / 2, new Float64Array(N + 1).fill(1, 0, 1)];
  const spread = Math.sqrt(h);
  for (let n = 0; n < N; n++) {
    const delayed = n < lag ? n * h : X[n - lag];
    X[n + 1] = X[n] + h * (-2 * X[n] + 0.1 * delayed) + delayed * spread * normalAt(key, n);
  }
  return X[N];
}

/** CPU seconds for one path by each [solver, N, paths]: the best of several interleaved rounds. */
function race(...runners) {
  const best = runners.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < 15; round++) {
    for (const [i, [solver, N, paths]] of runners.entries()) {
      const start = process.cpuUsage();
      for (let path = 0; path < paths; path++) solver(N, path);
      const { user, system } = process.cpuUsage(start);
      best[i] = Math.min(best[i], (user + system) / 1e6 / paths);
    }
  }
  return best;
}

function report(what, ratio, limit) {
  const verdict = limit === undefined ? "" : ` (${ratio <= limit ? "within" : "ABOVE"} ${limit})`;
  console.log(`${what}: ${ratio.toFixed(2)}${verdict}`);
  if (ratio > limit) process.exitCode = 1;
}

if (Math.abs(method(2048, 0) - onSamePath(2048, 0)) > 1e-12) throw new Error("the loop and the method disagree");

const [general, same, own] = race([method, 2048, 200], [onSamePath, 2048, 200], [onOwnIncrements, 2048, 200]);
console.log(`euler-maruyama, N = 2048: ${((1e9 * general) / 2048).toFixed(0)} ns a step, with the path drawn`);
report("against a loop on the same Brownian path", general / same, 2);
report("against a loop that draws its own increments", general / own);
const [few, many] = race([method, 1000, 30], [method, 10_000, 3]);
report("N = 10000 against N = 1000", many / few, 12);
