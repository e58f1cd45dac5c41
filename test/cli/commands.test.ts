import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readResults } from "../../harness/results-file.ts";
import { expectClose } from "../close.ts";
import { fdebench, folderWith } from "../command-line.ts";

describe.concurrent("the command line", () => {
  test("solve --json prints one case", async () => {
    const { status, stdout } = await fdebench(
      "solve sezer-2007-ex2 --method taylor-matrix --set N=8 --at 0.2,0.4 --json",
    );
    const solved = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(solved).toMatchObject({
      problem: "sezer-2007-ex2",
      parameters: {},
      method: "taylor-matrix",
      options: { N: 8 },
      status: "ok",
      at: [0.2, 0.4],
    });
    expectClose(solved.values.y[1], 1.4918246968889, 1e-13);
    expect(solved.time.median).toBeGreaterThan(0);
  });

  test("solve exits 1 when the method declines", async () => {
    const { status, stdout } = await fdebench("solve cakmak-2022-ex2 --method taylor-matrix");
    expect([status, stdout]).toEqual([1, expect.stringContaining("a nonlinear equation")]);
  });

  test("a suite, saved in UTF-16 with comments, runs a new method on a new problem", async () => {
    const suite = `\uFEFF{ // my paper\r\n "problems": ["p.json"], "plugins": ["m.ts"], "methods": ["m", "taylor-matrix"], "set": { "N": "4:8:2" }, "timing": false, }`;
    const folder = folderWith({ "paper/suite.json": Buffer.from(suite, "utf16le") });
    await Promise.all([fdebench("new method paper/m.ts", folder), fdebench("new problem paper/p.json", folder)]);
    const { status, stdout, stderr } = await fdebench("run paper/suite.json --param q=0.2,0.5 --out out", folder);
    expect([status, stderr]).toEqual([0, expect.stringContaining("12/12")]);
    expect(stdout.trim()).toMatch(/index\.html$/);
    const { cases, convergence, environment } = readResults(join(folder, "out"));
    expect(cases.map((each) => each.status)).toEqual(Array(12).fill("ok"));
    expect(convergence.map(({ decay }) => decay)).toEqual(Array(4).fill("geometric"));
    expect(environment.command).toBe("fdebench run paper/suite.json --param q=0.2,0.5 --out out");
    expect(existsSync(join(folder, "out/index.html"))).toBe(true);
  });

  test("run exits 1 for a failed case, and warns of a closed form that is wrong", async () => {
    const folder = folderWith({
      "p.json": {
        domain: [0, 1],
        unknowns: ["y"],
        equations: ["y'(t) = y(t)"],
        conditions: ["y(0) = 1"],
        exact: { y: "exp(-t)" },
      },
      "m.js": 'export default { id: "m", supports: () => true, solve() { throw new Error("no"); } };',
    });
    const { status, stdout } = await fdebench(
      "run --problems p.json --plugin m.js --methods taylor-matrix --set N=4 --no-timing",
      folder,
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/m on p: error: Error: no \(m\.js:1\)/);
    expect(stdout).toMatch(/errors are measured from "exact", but it does not satisfy equation 1/);
  });

  test.each([
    ["run suite.json", /suite\.json:3:3: .*"metods".*Did you mean "methods"/],
    ["run wrong-id.json", /wrong-id\.json: There is no method "tailor-matrix"/],
    ["run --timeout soon", /positive number/],
    ["run --problems sezer-2007-ex2 --out suite.json/out", /Cannot write suite\.json\/out/],
    ["solve sezer-2007-ex2 --method taylor-matrix --set N=4,8", /solve takes one value/],
    ["validate missing.json", /missing\.json/],
    ["new problem suite.json", /exists already/],
  ])("%s exits 2 with a clear error", async (args, message) => {
    const folder = folderWith({
      "suite.json": { title: "t", metods: [] },
      "wrong-id.json": { methods: ["tailor-matrix"], problems: ["sezer-2007-ex2"] },
    });
    const { status, stderr } = await fdebench(args, folder);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readFileSync(join(folder, "suite.json"), "utf8")).toContain("metods");
  });

  test("every command has help with an example", async () => {
    const commands = [...(await fdebench("--help")).stdout.split("Commands:")[1].matchAll(/^ {2}(\w+)/gm)].map(
      ([, name]) => name,
    );
    expect(commands).toEqual(expect.arrayContaining(["run", "solve", "list", "validate", "report"]));
    for (const name of commands.filter((each) => each !== "help")) {
      expect((await fdebench([name, "--help"])).stdout).toMatch(new RegExp(`Examples?:\\n {2}fdebench ${name}`));
    }
  });

  test("list names each problem once, with its other ids", async () => {
    const { stdout } = await fdebench("list problems");
    expect(stdout).toMatch(/^sezer-2007-ex2 .*linear, order 1.*proportional-delay.*also .*jafari-2021-ex1/m);
    expect(stdout).not.toMatch(/^jafari-2021-ex1/m);
  });
});
