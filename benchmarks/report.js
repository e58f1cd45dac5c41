// How long the report takes, on made-up results of three shapes. Usage: node benchmarks/report.js [SHAPE...]
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assembleResults } from "../dist/harness/assemble.js";
import { currentEnvironment, thisMachine } from "../dist/harness/environment.js";
import { report } from "../dist/index.js";

/** Each method accepts one problem in `oneIn`, and sweeps 8 values of N. */
const shapes = {
  full: { problems: 140, methods: 40, parameters: 1, oneIn: 4 },
  sweep: { problems: 1, methods: 5, parameters: 250, oneIn: 1 },
  "long-sweep": { problems: 1, methods: 5, parameters: 2500, oneIn: 1 },
};

const range = (length) => Array.from({ length }, (_, i) => i);
const environment = currentEnvironment();
const at = range(201).map((i) => i / 200);
const curve = (f) => ({ y: at.map(f) });
const picture = { type: "curves", at, values: curve(Math.exp), truth: curve(Math.exp), errors: curve((t) => 1e-9 * t) };

function outcome(m, N) {
  const max = (2 + m / 4) ** -N;
  return {
    status: "ok",
    error: { max, l2: max / 2, truth: "exact", accuracy: 0, scale: 3, points: 201 },
    residual: { max: 9 * max, conditions: 0 },
    time: {
      median: 1e-6 * N * (m + 1),
      spread: 0,
      samples: 9,
      machine: environment.machine,
      measuredAt: environment.date,
    },
    picture,
  };
}

function resultsOf({ problems, methods, parameters, oneIn }) {
  const definition = { domain: [0, 1], unknowns: ["y"], parameters: { q: 0.5 }, equations: ["y'(t) = y(q*t)"] };
  const problem = (id) => [id, { definition: { id, ...definition }, kind: "ordinary", order: 1, features: [] }];
  const method = (id) => [id, { id, title: id, kind: "ordinary", family: "any", options: {}, sweep: {} }];
  const sweep = (p, q, m) =>
    range(8).map((n) => ({
      problem: `problem-${p}`,
      parameters: { q: q / parameters },
      method: `method-${m}`,
      options: { N: 2 * n + 2 },
      ...((p + m) % oneIn === 0 ? outcome(m, 2 * n + 2) : { status: "unsupported", message: `reason ${m % 7}` }),
    }));
  return assembleResults({
    environment,
    machines: { [environment.machine]: thisMachine() },
    problems: Object.fromEntries(range(problems).map((p) => problem(`problem-${p}`))),
    methods: Object.fromEntries(range(methods).map((m) => method(`method-${m}`))),
    cases: range(problems).flatMap((p) =>
      range(parameters).flatMap((q) => range(methods).flatMap((m) => sweep(p, q, m))),
    ),
  });
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(shapes)) {
  const results = resultsOf(shapes[name]);
  const folder = mkdtempSync(join(tmpdir(), "fdebench-report-"));
  const start = process.cpuUsage();
  await report(results, folder);
  const { user, system } = process.cpuUsage(start);
  const sizes = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)).size / 1e6);
  rmSync(folder, { recursive: true });
  console.log(
    `${name}: ${results.cases.length} cases, ${((user + system) / 1e6).toFixed(1)} s of CPU,`,
    `${sizes.reduce((a, b) => a + b).toFixed(0)} MB, largest page ${Math.max(...sizes).toFixed(1)} MB,`,
    `peak memory ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MiB`,
  );
}
