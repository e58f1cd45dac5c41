import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../harness/conformance/check.ts";
import { loadPlugin } from "../../harness/plugins/methods.ts";
import { run } from "../../harness/run.ts";
import { solve } from "../../harness/solve.ts";
import { expectClose } from "../close.ts";
import { folderWith } from "../command-line.ts";

const plugin = (solve, rest = "") => `export default {
  id: "mine", options: { N: { type: "integer", minimum: 1, default: 8 } }, supports: () => true, ${rest}
  solve: ${solve},
};`;
const saved = (source, others = {}) => join(folderWith({ "mine.ts": source, ...others }), "mine.ts");

test("each way to misbehave gets its own status and cause, and the other cases finish", async () => {
  const source = plugin(`(problem, { N }: { N: number }) => {
    if (N === 1) throw new RangeError("too coarse");
    if (N === 2) for (;;);
    if (N === 3) process.exit(3);
    if (N === 4) for (const hoard = []; ; ) hoard.push(new Float64Array(1e6).fill(1));
    if (N === 5) console.log("hello");
    return { at: (t: number) => (N === 6 ? [Number.NaN] : N === 7 ? [] : [1 + t]) };
  }`);
  const sweep = { plugins: [saved(source)], problems: ["sezer-2007-ex2"], methods: ["mine"], timing: false, jobs: 1 };
  const [{ cases }, hoarding] = await Promise.all([
    run({ ...sweep, set: { N: "1:3,5:8" }, timeout: 2 }),
    run({ ...sweep, set: { N: 4 }, memory: 256 }),
  ]);
  expect([...cases, ...hoarding.cases].map(({ status, message, output }) => [status, message ?? output])).toEqual([
    ["error", "RangeError: too coarse (mine.ts:4)"],
    ["timeout", "did not finish in 2 s"],
    ["crashed", "its process exited with code 3"],
    ["ok", "hello\n"],
    ["diverged", "y is not a number at t = 0"],
    ["error", expect.stringMatching(/must return an array of 1 number/)],
    ["ok", undefined],
    ["crashed", "ran out of memory (the limit is 256 MiB)"],
  ]);
  expectClose(cases.at(-1).error.max, Math.E - 2, 1e-14);
  expect(cases.filter(({ status, error, time }) => status !== "ok" && (error || time))).toEqual([]);
});

test("when cases are timed together, one that fails on repetition takes the blame alone", async () => {
  const source = `const calls = [];\n${plugin(`(_, { N }) => {
    calls[N] = (calls[N] ?? 0) + 1;
    if (N === 2 && calls[N] > 1) throw new Error("again");
    if (N === 3 && calls[N] > 1) process.exit(1);
    if (N === 5) process.exit(2);
    return { at: (t) => [1 + t] };
  }`)}`;
  const { cases } = await run({
    plugins: [saved(source)],
    problems: ["sezer-2007-ex5"],
    methods: ["mine"],
    set: { N: "1:6" },
  });
  expect(cases.map(({ status, message, time }) => [status, message ?? time.samples >= 3])).toEqual([
    ["ok", true],
    ["error", expect.stringContaining("failed when repeated: Error: again")],
    ["crashed", "its process exited with code 1"],
    ["ok", true],
    ["crashed", "its process exited with code 2"],
    ["ok", true],
  ]);
});

test("a plugin imports its own files, installed packages and fdebench", async () => {
  const source = `import { gaussLegendre } from "fdebench"; import { two } from "./two"; import three from "three";
    ${plugin("(problem) => ({ at: () => [two * three * gaussLegendre(problem.arithmetic, 1).weights[0]] })")}`;
  const path = saved(source, {
    "two.ts": "export const two: number = 2;",
    "node_modules/three/index.js": "module.exports = 3;",
  });
  const { values, time } = await solve("sezer-2007-ex2", { plugins: [path], at: [0] });
  expectClose(values.y[0], 12, 1e-15);
  expect(time.samples).toBeGreaterThanOrEqual(3);
});

test.each([
  ["const a = 1;\nconst b = ;", /mine\.ts:2:11: Unexpected ";"/],
  ['\nimport { x } from "./missing.ts";\nexport default x;', /mine\.ts:2:19: Could not resolve "\.\/missing\.ts"/],
  [
    '\nimport { colocate } from "fdebench";\nexport default colocate;',
    /mine\.ts:2:\d+: .*"colocate".*Did you mean "collocate"/,
  ],
  ["\nnull.x;", /mine\.ts: TypeError.*\(mine\.ts:2\)/],
  ["export const solver = {};", /default export must be a solver/],
  [plugin("() => 0", "sweep: { n: [1] },"), /its sweep names "n".*Did you mean "N"/],
])("a plugin that does not load is refused with the place: %j", async (source, message) => {
  await expect(loadPlugin(saved(source))).rejects.toThrow(message);
});

describe("check", () => {
  const growth = {
    domain: [0, 1],
    unknowns: ["y"],
    equations: ["y'(t) = y(t)"],
    conditions: ["y(0) = 1"],
    exact: { y: "exp(t)" },
  };
  const failures = async (source) => {
    const { findings } = await check(saved(source), { problems: [join(folderWith({ "p.json": growth }), "p.json")] });
    return findings.filter(({ verdict }) => verdict === "fail").map((finding) => finding.check);
  };
  const secondOrder = "(_, { N }) => ({ at: (t) => [Math.exp(t) + t / N ** 2] })";

  test.concurrent.each([
    [plugin(secondOrder, "convergence: 2,"), []],
    [plugin(secondOrder, "convergence: 3,"), ["convergence"]],
    [plugin(secondOrder, 'convergence: "geometric",'), ["convergence"]],
    [plugin(secondOrder, "sweep: { N: [0, 4] },"), ["options"]],
    [plugin("() => ({ at: (t) => [1.1 * Math.exp(t)] })"), ["convergence", "conditions"]],
    [plugin("() => ({ at: (t) => [Math.exp(t)], derivative: (t) => [Math.exp(t) / 2] })"), ["derivatives"]],
    [
      plugin("(_, { N }) => { const c = 1 + Math.random() / 100; return { at: (t) => [Math.exp(t) + (c * t) / N] }; }"),
      ["determinism"],
    ],
  ])("%# finds exactly the planted fault", async (source, expected) =>
    expect(await failures(source)).toEqual(expected),
  );
});
