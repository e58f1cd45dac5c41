import { describe, expect, test } from "vitest";
import fibonacci from "../../methods/spectral/fibonacci-collocation.ts";
import hermite from "../../methods/spectral/hermite-collocation.ts";
import legendre from "../../methods/spectral/legendre-pseudospectral.ts";
import taylor from "../../methods/spectral/taylor-matrix.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

describe("figures of an independent recomputation in multiple precision", () => {
  test("taylor-matrix, N = 8", async () => {
    const { error, residual } = await measure(taylor, "sezer-2007-ex2", { N: 8 });
    expectClose(error.max, 3.059e-6, 2e-4);
    expectClose(residual.max, 2.633e-5, 2e-4);
  });

  test.each([
    [hermite, "gulsu-2011-ex1", 7, "y", 6.936926e-4],
    [hermite, "gulsu-2011-ex2", 8, "y", 4.085419e-5],
    [fibonacci, "cakmak-2022-ex2", 3, "u2", 2.475098e-4],
    [fibonacci, "cakmak-2022-ex3", 8, "u1", 1.547417e-5],
    [legendre, "jafari-2021-ex1", 6, "y", 1.181418e-6],
    [legendre, "jafari-2021-ex1", 9, "y", 2.907017e-11],
  ])("%# error at t = 1", async (method, problem, N, unknown, expected) => {
    expectClose((await measure(method, problem, { N }, { at: [1] })).errors[unknown][0], expected, 1e-3);
  });

  test.each([
    ["jafari-2021-ex2", 7, 4.943455e-9],
    ["jafari-2021-ex3", 8, 1.880072e-10],
  ])("legendre-pseudospectral on %s", async (problem, N, expected) => {
    expectClose((await measure(legendre, problem, { N })).error.max, expected, 1e-3);
  });
});

describe("problems from no paper", () => {
  const shifted = {
    domain: [1, 2],
    equations: ["t*y''(t) + y'(t/2 + 1/2) - exp(t)*y(t) = -1/t + 2/(t + 1) - exp(t)*log(t)"],
    conditions: ["y(1) + y'(1) = 1", "y(2) = log(2)"],
    exact: { y: "log(t)" },
  };

  test.each([
    [hermite, { N: 12 }, 1e-7],
    [fibonacci, { N: 12 }, 1e-7],
    [taylor, { N: 24, center: 1.5 }, 1e-10],
  ])("%# a boundary value problem away from 0", async (method, options, bound) => {
    expect((await measure(method, shifted, options)).error.max).toBeLessThan(bound);
  });

  test("taylor-matrix gives the Taylor polynomial when no argument is shifted", () => {
    const [coefficients] = solveDirectly(
      taylor,
      { equations: ["y'(t) = y(t/2)"], conditions: ["y(0) = 1"] },
      { N: 6 },
    ).coefficients;
    for (let n = 1; n <= 6; n++) expectClose(coefficients[n], coefficients[n - 1] / 2 ** (n - 1) / n, 1e-14);
  });

  test("fibonacci-collocation starts Newton where a logarithm is defined", async () => {
    const problem = { equations: ["y'(t) = 2*y(t)*log(y(t/2))"], conditions: ["y(0) = e"] };
    expect((await measure(fibonacci, problem, { N: 16 })).residual.max).toBeLessThan(1e-2);
  });
});

test.each([
  [taylor, "sezer-2007-ex6", {}, /history/],
  [taylor, "cakmak-2022-ex2", {}, /several unknowns; a nonlinear equation/],
  [taylor, "shakeri-2010-ex4", {}, /kinks/],
  [taylor, { equations: ["y'(t) = sqrt(t)*y(t)"], conditions: ["y(0) = 1"] }, {}, /no Taylor series at center = 0/],
  [hermite, "sezer-2007-ex7", { N: 2 }, /N of at least 3/],
  [legendre, "sezer-2007-ex5", {}, /above the first/],
])("%# declines with its reason", async (method, problem, options, reason) => {
  expect(await measure(method, problem, options)).toEqual({
    status: "unsupported",
    message: expect.stringMatching(reason),
  });
});
