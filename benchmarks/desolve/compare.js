/**
 * Times adaptive-collocation and R's deSolve on three delay equations, each at its cheapest setting that reaches an
 * error of 1e-10 at 20 equally spaced times. Run `npm run build`, then `node benchmarks/desolve/compare.js`.
 * Exits with 1 if adaptive-collocation is less than 10 times faster on any.
 */
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import solver from "../../dist/methods/reference/initial-value/adaptive-collocation.js";
import { float64 } from "../../dist/numerics/float64.js";
import { instantiate } from "../../dist/problems/instance.js";
import { parseProblem } from "../../dist/problems/parse-problem.js";
import { compileProblem } from "../../dist/problems/problem.js";

const TARGET_ERROR = 1e-10;
const TARGET_RATIO = 10;
/** Seconds of repeated solves for each setting, on either side, and the rounds in which the two sides alternate. */
const BUDGET = 0.1;
const ROUNDS = 5;

const factorial = (k) => (k === 0 ? 1 : k * factorial(k - 1));

/** At t = 5, 10, ..., 100. */
const mackeyGlass = [
  "0.69635079761657366227 0.81544357643005585610 0.89227651233796198298 1.0444381063251321011 1.1979014101120591465",
  "1.2700090933468581686 1.1600395963640579709 0.87525513133900013137 0.62279243740898692980 0.51220304575546814326",
  "0.75572764961323584670 0.97775333353183033095 1.0085016163972303435 1.1205853728924544817 1.1568309930358732247",
  "1.0868504006199446281 0.93025608627580434266 0.73135975279836607499 0.67931126450559034222 0.82818774781058391299",
].flatMap((row) => row.split(" ").map(Number));

const problems = [
  { id: "pantograph", end: 1, equation: "y'(t) = (y(t) + exp(t/2)*y(t/2))/2", start: 1, truth: Math.exp },
  {
    id: "constant-delay",
    end: 10,
    equation: "y'(t) = -y(t - 1)",
    start: 1,
    truth: (t) =>
      Array.from({ length: Math.floor(t) + 2 }, (_, k) => (k - 1 - t) ** k / factorial(k)).reduce((a, b) => a + b),
  },
  {
    id: "mackey-glass",
    end: 100,
    equation: "y'(t) = 0.2*y(t - 14)/(1 + y(t - 14)^10) - 0.1*y(t)",
    start: 0.5,
    truth: (t) => mackeyGlass[t / 5 - 1],
  },
];

const timesOf = ({ end }) => Array.from({ length: 20 }, (_, i) => (end * (i + 1)) / 20);

function fastestTime(work, budget) {
  let best = Infinity;
  for (const deadline = performance.now() + 1000 * budget; performance.now() < deadline; ) {
    const before = performance.now();
    work();
    best = Math.min(best, performance.now() - before);
  }
  return best / 1000;
}

/** One solve, with its error estimate, and the 20 values. */
function workloadsOf(problem) {
  const { id, end, equation, start } = problem;
  const definition = { id, domain: [0, end], unknowns: ["y"], equations: [equation], conditions: [`y(0) = ${start}`] };
  const parsed = parseProblem({ ...definition, history: { y: String(start) } });
  const compiled = compileProblem(float64, instantiate(parsed).statement);
  const times = timesOf(problem);
  return [1e-6, 1e-7, 1e-8, 1e-9, 1e-10].map((tolerance) => ({
    tolerance,
    work() {
      const solution = solver.solve(compiled, { tolerance });
      return times.map((t) => solution.at(t)[0]);
    },
  }));
}

function peerRuns({ id }) {
  const script = fileURLToPath(new URL("dede.R", import.meta.url));
  const output = execFileSync("Rscript", [script, id, String(BUDGET)], { encoding: "utf8", timeout: 120_000 });
  return output.trim().split("\n").map(JSON.parse);
}

function cheapest(problem, runs) {
  const truth = timesOf(problem).map(problem.truth);
  return runs
    .map((run) => ({ ...run, error: Math.max(...run.values.map((value, i) => Math.abs(value - truth[i]))) }))
    .filter(({ error }) => error <= TARGET_ERROR)
    .reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

const describe = ({ seconds, tolerance, error }) =>
  `${Math.round(seconds * 1e6)} µs (tolerance ${tolerance.toExponential(0)}, error ${error.toExponential(0)})`;

// All three are warmed up together, so that the engine specialises the solver to none of them.
const workloads = problems.map(workloadsOf);
for (let round = 0; round < ROUNDS; round++) for (const { work } of workloads.flat()) fastestTime(work, BUDGET);

console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log(
  "| problem | deSolve | adaptive-collocation | ratio | ratio at tolerance 1e-10 |\n| --- | --- | --- | --- | --- |",
);
for (const [i, problem] of problems.entries()) {
  const [theirs, ours] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    theirs.push(...peerRuns(problem));
    for (const { tolerance, work } of workloads[i]) {
      ours.push({ tolerance, values: work(), seconds: fastestTime(work, BUDGET) });
    }
  }
  const asked = ours.filter(({ tolerance }) => tolerance === TARGET_ERROR);
  const [peer, own, ownAsked] = [theirs, ours, asked].map((runs) => cheapest(problem, runs));
  const ratios = [own, ownAsked].map(({ seconds }) => (peer.seconds / seconds).toFixed(1));
  console.log(`| ${[problem.id, `${peer.setting}, ${describe(peer)}`, describe(own), ...ratios].join(" | ")} |`);
  if (peer.seconds < TARGET_RATIO * own.seconds) process.exitCode = 1;
}
