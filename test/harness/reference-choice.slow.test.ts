import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../harness/solve.ts";
import { folderWith } from "../command-line.ts";

const solved = (problem, options = {}) => {
  const folder = folderWith({ "problem.json": { domain: [0, 1], unknowns: ["y"], ...problem } });
  return solve(join(folder, "problem.json"), { timing: false, ...options });
};

test("a solver that runs out of work hands over to the next", async () => {
  const { method, status, error } = await solved({
    domain: [0, 20],
    equations: ["y' = -y + integral(1000*exp(-1000*(t-s))*y(s), s, 0, t)"],
    conditions: ["y(0) = 1"],
    exact: { y: "1000/1001 + exp(-1001*t)/1001" },
  });
  expect({ method, status }).toEqual({ method: "graded-collocation", status: "ok" });
  expect(error.max).toBeLessThan(1e-10);
});

test("one of many solutions is called so, also where it serves as the truth", async () => {
  const problem = { equations: ["y' = -y(t + 1)"], history: { y: "1" } };
  expect(await solved(problem)).toMatchObject({
    status: "ok",
    message: expect.stringMatching(/one of many solutions/),
  });
  const ahead = { equations: ["y' = -y(t + 1)/10"], conditions: ["y(0) = 1"] };
  const { error, message } = await solved(ahead, { method: "hermite-collocation" });
  expect(error.truth).toBe("solver");
  expect(message).toMatch(/of the truth: .*one of many solutions/);
});

test("a true closed form with a kink like a square root draws no warning, and a false one does", async () => {
  const withTail = (tail) => ({
    domain: [1, 3],
    equations: ["D(y, 0.5) = y(t - 1)"],
    conditions: ["y(1) = 0"],
    history: { y: "1" },
    exact: { y: `(t-1)^0.5/gamma(1.5) + (t > 2 ? ${tail} - (t-2)^0.5/gamma(1.5) : 0)` },
  });
  expect((await solved(withTail("(t-2)"))).message).toBeUndefined();
  expect((await solved(withTail("1.01*(t-2)"))).message).toMatch(/equation 1/);
});
