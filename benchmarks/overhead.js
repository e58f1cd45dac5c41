// What the harness itself costs, by the wall clock, so run it on a quiet machine. Usage: node benchmarks/overhead.js [PART...]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { float64 } from "../dist/numerics/float64.js";
import { findProblem } from "../dist/problems/catalogue.js";
import { instantiate } from "../dist/problems/instance.js";
import { packagePath } from "../dist/problems/package-path.js";
import { compileProblem } from "../dist/problems/problem.js";

const main = packagePath("dist/cli/main.js");
const folder = mkdtempSync(join(tmpdir(), "fdebench-overhead-"));

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

const node = (...args) => seconds(() => execFileSync(process.execPath, args, { cwd: folder, stdio: "ignore" }));

/** The least time of each, over interleaved rounds. */
function race(rounds, ...runners) {
  const times = Array.from({ length: rounds }, () => runners.map((runner) => runner()));
  return runners.map((_, i) => Math.min(...times.map((round) => round[i])));
}

function verdict(what, value, holds, target) {
  console.log(`${what}: ${Number(value.toPrecision(3))} (${holds ? "target" : "MISSES the target"}: ${target})`);
  if (!holds) process.exitCode = 1;
}

/** Two methods at five N, on one problem at as many parameter values as it takes. */
function sweep(cases) {
  const probe = join(folder, "peak.mjs");
  writeFileSync(
    probe,
    'import { writeFileSync } from "node:fs"; process.on("exit", () => writeFileSync("peak", String(process.resourceUsage().maxRSS)));',
  );
  const args = `run --problems sezer-2007-ex3 --methods taylor-matrix,hermite-collocation --set N=4:12:2 --no-timing --out ${cases}`;
  const step = 10 / cases;
  const time = node("--import", pathToFileURL(probe).href, main, ...args.split(" "), "--param", `q=${step}:1:${step}`);
  return { time, megabytes: Number(readFileSync(join(folder, "peak"), "utf8")) / 1024 };
}

const parts = {
  cases() {
    const [few, many] = [sweep(10_000), sweep(100_000)];
    verdict("10,000 cases, ms each", few.time / 10, few.time / 10 <= 2, "at most 2");
    verdict("100,000 against 10,000", many.time / few.time, many.time <= 12 * few.time, "at most 12");
    verdict("100,000 cases, peak MB of the main process", many.megabytes, many.megabytes < 1000, "under 1000");
  },
  jobs() {
    const args =
      "run --problems sezer-2007-ex2 --methods legendre-pseudospectral --set N=40:63 --digits 50 --no-timing --fresh";
    const [one, two] = race(2, ...[1, 2].map((jobs) => () => node(main, ...args.split(" "), "--jobs", String(jobs))));
    verdict(`two jobs against one, on ${one.toFixed(0)} s of heavy cases`, one / two, one / two >= 1.7, "at least 1.7");
  },
  help() {
    const [bare, help] = race(
      15,
      () => node("-e", ""),
      () => node(main, "--help"),
    );
    verdict("--help against a bare Node start", help / bare, help <= 3 * bare, "at most 3");
  },
  equation() {
    const [{ at: compiled }] = compileProblem(float64, instantiate(findProblem("sezer-2007-ex2")).statement).equations
      .formulas;
    const written = (t, y) => y[0] - ((Math.exp(t / 2) / 2) * y[1] + y[2] / 2);
    const values = [0.3, 0.7, 1.1];
    if (compiled(0.4, values) !== written(0.4, values)) throw new Error("the two functions disagree");
    const timed = (f) => () =>
      seconds(() => {
        for (let i = 0; i < 3e6; i++) values[0] = f(i * 1e-7, values) * 1e-3;
      });
    const [general, plain] = race(9, timed(compiled), timed(written));
    verdict("a compiled equation against a hand-written one", general / plain, general <= 2 * plain, "at most 2");
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) parts[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
