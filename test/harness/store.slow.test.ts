import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { merge } from "../../harness/cluster/merge.ts";
import { readResults } from "../../harness/results-file.ts";
import { run } from "../../harness/run.ts";
import { packagePath } from "../../problems/package-path.ts";
import { fdebench, folderWith, runProgram } from "../command-line.ts";
import { folderWithLoggingPlugin, growth, solvesIn } from "./logging-plugin.ts";

const main = packagePath("dist/cli/main.js");
const command = "run --plugin m.ts --methods m --problems p.json --set N=1:5 --no-timing --jobs 1".split(" ");
const errorsIn = (folder) =>
  readResults(join(folder, "results")).cases.map(({ error }) => Number((1 / error.max).toPrecision(10)));

describe.concurrent("nothing is lost", () => {
  test("a second run is kept out, and after kill -9 the same command resumes", async () => {
    const folder = folderWithLoggingPlugin({ hang: "" });
    const first = spawn(process.execPath, [main, ...command], { cwd: folder, stdio: "ignore" });
    await expect.poll(() => solvesIn(folder), { timeout: 60_000 }).toEqual([1, 2, 3]);
    expect(await fdebench(command, folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`in use by process ${first.pid}`),
    });
    first.kill("SIGKILL");
    await once(first, "exit");
    rmSync(join(folder, "hang"));
    appendFileSync(join(folder, "results/.journal"), '0123 {"outcome":{"sta');

    expect((await fdebench(command, folder)).stdout).toContain("2 were reused");
    expect([solvesIn(folder), errorsIn(folder)]).toEqual([
      [1, 2, 3, 3, 4, 5],
      [1, 2, 3, 4, 5],
    ]);
    expect(readdirSync(join(folder, "results")).filter((name) => name.startsWith(".lock"))).toEqual([]);
  });

  test.runIf(process.platform !== "win32")(
    "a write that fails gives a clear error, keeps the old results, and resumes",
    async () => {
      const folder = folderWithLoggingPlugin();
      await fdebench([...command.slice(0, -4), "N=1", "--no-timing"], folder);
      // A limit on the size of files fails a write part of the way through, as a full disk does.
      const limited = await runProgram(
        "sh",
        ["-c", 'trap "" XFSZ; ulimit -f 64; exec "$@"', "sh", process.execPath, main, ...command],
        { cwd: folder },
      );
      expect(limited).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/error: Cannot write results.\.journal/),
      });
      expect(errorsIn(folder)).toEqual([1]);
      expect((await fdebench(command, folder)).status).toBe(0);
      expect(errorsIn(folder)).toEqual([1, 2, 3, 4, 5]);
    },
  );

  test("a change invalidates just what it touches, and a failure is tried again", async () => {
    const folder = folderWithLoggingPlugin({ "q.json": { ...growth, domain: [0, 2] }, fail: "" });
    const inFolder = (...names) => names.map((name) => join(folder, name));
    const options = {
      plugins: inFolder("m.ts"),
      problems: inFolder("p.json", "q.json"),
      methods: ["m", "taylor-matrix"],
      set: { N: [2, 4] },
      timing: false,
      out: join(folder, "results"),
    };
    const reused = async (changes) => (await run({ ...options, ...changes })).reused ?? 0;
    expect(await reused()).toBe(0);
    rmSync(join(folder, "fail"));
    expect(await reused()).toBe(6);
    writeFileSync(join(folder, "scale.ts"), "export const scale = 2;");
    expect(await reused()).toBe(4);
    writeFileSync(join(folder, "q.json"), JSON.stringify({ ...growth, domain: [0, 3] }));
    expect(await reused()).toBe(4);
    expect(await reused({ methods: ["taylor-matrix", "m"], set: { N: [4, 2] } })).toBe(8);
  });

  test("a reused timing keeps the time of its measurement, unless the run is fresh", async () => {
    const options = { problems: ["sezer-2007-ex2"], methods: ["taylor-matrix"], set: { N: 4 }, out: folderWith() };
    const [first, second, third] = [await run(options), await run(options), await run({ ...options, fresh: true })];
    expect(second.cases).toEqual(first.cases);
    expect([second, third].map(({ cases, environment }) => cases[0].time.measuredAt < environment.date)).toEqual([
      true,
      false,
    ]);
  });
});

test("shards merge into the whole run, and merge names what is missing or conflicts", async () => {
  const folder = folderWith();
  const options = {
    problems: ["sezer-2007-ex2", "sezer-2007-ex3", "sezer-2007-ex4"],
    methods: ["taylor-matrix"],
    set: { N: "4,8" },
    timing: false,
    jobs: 1,
  };
  const part = async (name, changes) => {
    await run({ ...options, ...changes, out: join(folder, name) });
    return join(folder, name);
  };
  const [whole, one, two, other] = await Promise.all([
    run(options),
    part("one", { shard: "1/2" }),
    part("two", { shard: "2/2" }),
    part("other", { shard: "2/2", set: { N: 6 } }),
  ]);
  const merged = merge([two, one]);
  expect([merged.cases, merged.convergence, merged.printedTables.length]).toEqual([
    whole.cases,
    whole.convergence,
    whole.printedTables.length,
  ]);
  expect(readResults(one).cases).toHaveLength(4);
  expect(() => merge([one, one])).toThrow("Shard 2/2 is missing.");
  expect(() => merge([one, other])).toThrow(/other \(shard 2\/2\) conflicts with .*one \(shard 1\/2\)/);

  const edited = readResults(two);
  edited.cases[0].error.max *= 2;
  expect(() => merge([one, two, join(folderWith({ "r.json": edited }), "r.json")])).toThrow(
    /different results for taylor-matrix \(N = 4\) on sezer-2007-ex3/,
  );
});
