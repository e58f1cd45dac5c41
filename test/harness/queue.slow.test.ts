import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readResults } from "../../harness/results-file.ts";
import { packagePath } from "../../problems/package-path.ts";
import { fdebench, folderWith } from "../command-line.ts";
import { folderWithLoggingPlugin, solvesIn } from "./logging-plugin.ts";

const started = [];
let port = 0;
const address = (password = "secret") => `redis://:${password}@127.0.0.1:${port}`;

/** Starts a program, and waits until it says that it is ready. */
async function start(program, args, ready, env = {}) {
  const child = spawn(program, args, { cwd: folderWith(), env: { ...process.env, ...env } });
  started.push(child);
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => String(text).includes(ready) && resolve());
    child.on("error", reject).on("exit", () => reject(new Error(`${program} ended`)));
  });
  return child;
}

const startWorker = (name) =>
  start(process.execPath, [packagePath("dist/cli/main.js"), "worker", "--queue", address()], "Waiting", {
    FDEBENCH_MACHINE: name,
  });

beforeAll(async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  port = probe.address().port;
  await new Promise((closed) => probe.close(closed));
  await start(
    "redis-server",
    ["--bind", "127.0.0.1", "--port", String(port), "--requirepass", "secret", "--save", ""],
    "Ready to accept",
  );
});

afterAll(() => {
  for (const child of started) child.kill("SIGKILL");
});

test("with a worker killed mid-case, every case appears once, with the errors of a local run", async () => {
  const folder = folderWithLoggingPlugin({ hang: "" });
  const sweep = "run --plugin m.ts --methods m,taylor-matrix --problems p.json,sezer-2007-ex2 --set N=1:5".split(" ");
  const doomed = await startWorker("first");
  const queued = fdebench([...sweep, "--queue", address(), "--out", "queued"], folder);
  await expect.poll(() => solvesIn(folder).includes(3), { timeout: 120_000 }).toBe(true);
  doomed.kill("SIGKILL");
  await once(doomed, "exit");
  rmSync(join(folder, "hang"));
  const survivor = await startWorker("second");
  expect((await queued).status).toBe(0);

  await fdebench([...sweep, "--no-timing", "--out", "local"], folder);
  const [remote, local] = ["queued", "local"].map((name) => readResults(join(folder, name)));
  expect(remote.cases.map(({ time, ...figures }) => figures)).toEqual(local.cases);
  expect(remote.cases).toHaveLength(20);
  expect(remote.printedTables).toEqual(local.printedTables);
  expect(new Set(remote.cases.map(({ time }) => time.machine))).toEqual(new Set(["first", "second"]));
  expect(Object.keys(remote.machines)).toEqual(expect.arrayContaining(["first", "second"]));
  expect(JSON.stringify(remote)).not.toContain("secret");

  survivor.kill("SIGTERM");
  expect(await once(survivor, "exit")).toEqual([0, null]);
});

test("a Redis that refuses us is bad input, and the password is not shown", async () => {
  const { status, stderr } = await fdebench(["worker", "--queue", address("mistyped")]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/Cannot use Redis at redis:\/\/:\*\*\*@127\.0\.0\.1:\d+: WRONGPASS/),
  ]);
});
