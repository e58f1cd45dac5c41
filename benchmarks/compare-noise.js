// How often `compare` cries wolf, and how often it finds a planted slowdown. Usage: node benchmarks/compare-noise.js [RERUNS]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compare, run } from "../dist/index.js";

const reruns = Number(process.argv[2] ?? 20);
const folder = mkdtempSync(join(tmpdir(), "fdebench-noise-"));
const plugin = join(folder, "planted.js");

/** The plugin does all its work, the solve and each evaluation, `times` over. */
async function runWith(times) {
  writeFileSync(
    plugin,
    `import { chebyshevBasis, collocate, equispacedNodes } from "fdebench";
    const repeated = (work) => { let result; for (let i = 0; i < ${times}; i++) result = work(); return result; };
    export default {
      id: "planted", options: { N: { type: "integer" } }, supports: () => true,
      solve(problem, { N }) {
        const { arithmetic: A, domain } = problem;
        const { at, derivative } = repeated(() => collocate(problem, { basis: chebyshevBasis(A, N, 1, domain), nodes: equispacedNodes(A, N + 1, domain) }));
        return { at: (t) => repeated(() => at(t)), derivative };
      },
    };`,
  );
  const methods = ["planted", "taylor-matrix", "legendre-pseudospectral"];
  return run({ plugins: [plugin], methods, problems: ["sezer-2007-ex2", "sezer-2007-ex4"], set: { N: "4:16:4" } });
}

const counts = {
  "unchanged reruns that fail": 0,
  "unchanged reruns with a timing alert": 0,
  "planted slowdowns reported": 0,
};
try {
  let base = await runWith(1);
  for (let i = 0; i < reruns; i++) {
    const latest = await runWith(1);
    const [unchanged, planted] = [compare(base, latest), compare(latest, await runWith(2))];
    counts["unchanged reruns that fail"] += Number(!unchanged.passed);
    counts["unchanged reruns with a timing alert"] += Number(unchanged.slower.length > 0);
    counts["planted slowdowns reported"] += Number(planted.slower.some(({ subject }) => subject?.method === "planted"));
    base = latest;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
for (const [what, count] of Object.entries(counts)) console.log(`${what}: ${count} of ${reruns}`);
process.exitCode =
  counts["unchanged reruns that fail"] === 0 && counts["planted slowdowns reported"] >= 0.95 * reruns ? 0 : 1;
