import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { errorText } from "../../cli/text.ts";
import { poolSettings } from "../../harness/execute.ts";
import { solve } from "../../harness/solve.ts";
import { withSolvedTruth } from "../../harness/solved-truth.ts";
import { settingOf } from "../../harness/sweep/setting.ts";
import { runLocally } from "../../harness/workers/pool.ts";
import { parseProblem } from "../../problems/parse-problem.ts";
import { expectClose } from "../close.ts";
import { folderWith } from "../command-line.ts";

vi.mock("../../harness/workers/pool.ts", { spy: true });

const unsolved = (equation, start, more = {}) => ({
  id: "unsolved",
  domain: [0, 1],
  unknowns: ["y"],
  equations: [equation],
  conditions: [`y(0) = ${start}`],
  ...more,
});
const fileOf = (problem) => join(folderWith({ "problem.json": problem }), "problem.json");

test("the truth is computed once a problem and parameter set, with its accuracy", async () => {
  const problem = parseProblem(unsolved("y' = -k*y", 1, { parameters: { k: 1 } }));
  const rates = [1, 1, 2, 1, 2];
  const tasks = rates.map((k, i) => ({ setting: settingOf(problem, { k }), request: { at: [i / 7] } }));
  runLocally.mockClear();
  const completed = await withSolvedTruth(tasks, poolSettings({ jobs: 1 }));

  const solves = runLocally.mock.calls.flatMap(([batch]) => batch);
  expect(solves.map(({ method }) => method.id)).toEqual(["adaptive-collocation", "adaptive-collocation"]);
  for (const [i, { request }] of completed.entries()) {
    const { at, values, accuracy } = request.truth;
    expectClose(values.y[at.indexOf(i / 7)], Math.exp((-rates[i] * i) / 7), 1e-13);
    expectClose(accuracy, 1e-12, 1e-9);
  }
});

test("an error below the truth's accuracy is shown as a bound", async () => {
  const file = fileOf(unsolved("y' = -y - y(0.7*t)^2", 1));
  const { error } = await solve(file, { method: "dormand-prince", timing: false });
  expect(error.truth).toBe("solver");
  expect(errorText(error.max, error)).toBe("< 1e-12");
  expect(errorText(3e-7, error)).toMatch(/^3\.0+e-7$/);
});

test("a solver that finds the solution not unique is not overruled by the next", async () => {
  const solved = await solve(fileOf(unsolved("y' = sqrt(y)", 0)), { timing: false });
  expect(solved).toMatchObject({ method: "adaptive-collocation", status: "diverged" });

  const setting = settingOf(parseProblem(unsolved("y'^2 + y' = 2", 0)), {});
  const [{ request }] = await withSolvedTruth([{ setting, request: {} }], poolSettings({ jobs: 1 }));
  expect(request.truth).toMatch(/found none: the solution is not unique/);
});
