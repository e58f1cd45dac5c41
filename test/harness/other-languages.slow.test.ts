import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../harness/conformance/check.ts";
import { run } from "../../harness/run.ts";
import { solve } from "../../harness/solve.ts";
import { packagePath } from "../../problems/package-path.ts";
import { expectClose } from "../close.ts";
import { folderWith, runProgram } from "../command-line.ts";

const example = packagePath("examples/python-trapezoid.ts");

test("the Python example conforms", async () => {
  const { findings } = await check(example);
  expect(findings.filter(({ verdict }) => verdict === "fail")).toEqual([]);
  expect(findings.filter((finding) => finding.check === "convergence").length).toBeGreaterThan(1);
});

test("the Python example is the trapezoidal rule", async () => {
  const problem = {
    domain: [0, 1],
    unknowns: ["y"],
    equations: ["y'(t) = -3*y(t)"],
    conditions: ["2*y(0) = 1"],
    exact: { y: "exp(-3*t)/2" },
  };
  const solved = await solve(join(folderWith({ "p.json": problem }), "p.json"), {
    plugins: [example],
    set: { N: 10 },
    at: [1],
  });
  expectClose(solved.values.y[0], (0.85 / 1.15) ** 10 / 2, 1e-13);
});

test("a command that fails gets a status and a cause, starts once otherwise, and is never left running", async () => {
  const folder = folderWith({
    "mine.ts": `import { commandSolver } from "fdebench";
      export default commandSolver({ id: "mine", command: ["python3", "mine.py"], beside: import.meta.url, options: { N: { type: "integer" } }, supports: () => true });`,
    "mine.py": `import json, os, sys
for line in sys.stdin:
    message = json.loads(line)
    if message["request"] == "solve":
        N, answer = message["options"]["N"], {}
        if N == 1: 1 / 0
        if N == 2: answer = {"status": "unsupported", "message": "too coarse"}
        if N == 6: print("hello")
        while N == 7: pass
    else:
        answer = {"values": None if message["order"] else [[float("nan") if N == 3 else os.getpid()] for t in message["at"]]}
    print(json.dumps(answer), flush=True)
`,
  });
  const options = {
    plugins: [join(folder, "mine.ts")],
    problems: ["sezer-2007-ex2"],
    methods: ["mine"],
    set: { N: "1:7" },
    timeout: 10,
    jobs: 1,
  };
  const { cases } = await run(options);
  expect(cases.map(({ status, message, output }) => [status, message ?? output])).toEqual([
    ["error", expect.stringMatching(/ended with exit code 1: ZeroDivisionError/)],
    ["unsupported", "too coarse"],
    ["diverged", "y is not a number at t = 0"],
    ["ok", undefined],
    ["ok", undefined],
    ["ok", "hello\n"],
    ["timeout", "did not finish in 10 s"],
  ]);
  const [pid, again] = [cases[3], cases[5]].map(({ values }) => values.y[0]);
  expect(again).toBe(pid);
  await expect.poll(() => runState(pid), { timeout: 10_000 }).not.toBe("R");
});

/** The first letter of the state that ps gives: R for running, nothing if there is no such process. */
async function runState(pid) {
  return (await runProgram("ps", ["-o", "stat=", "-p", String(pid)])).stdout.trim()[0];
}
