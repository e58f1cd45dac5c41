import { describe, expect, test } from "vitest";
import adams from "../../methods/stepping/fractional-adams.ts";
import hDifference from "../../methods/stepping/fractional-h-difference.ts";
import implicitEuler from "../../methods/stepping/implicit-euler-fractional.ts";
import multistep from "../../methods/stepping/multistep-collocation.ts";
import piecewise from "../../methods/stepping/piecewise-collocation.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

async function order(solver, problem, options, norm = "max") {
  const coarse = await measure(solver, problem, options);
  const fine = await measure(solver, problem, { ...options, N: 2 * options.N });
  return Math.log2(coarse.error[norm] / fine.error[norm]);
}

describe("piecewise collocation", () => {
  // From an independent implementation, after two impulses and two delays.
  test.each([
    ["lobatto", 2, 1.423e-4],
    ["radau", 2, 1.0487e-5],
    ["gauss", 2, 6.4081e-7],
    ["gauss", 3, 1.9516e-9],
  ])("%s with %i stages reads past jumps from the right side", async (family, stages, expected) => {
    const { errors } = await measure(piecewise, "wang-2023-ex2", { N: 24, family, stages }, { at: [3] });
    expectClose(errors.y[0], expected, 1e-3);
  });

  test("is superconvergent on the mesh, and a jump is neither error nor residual", async () => {
    expectClose(await order(piecewise, "wang-2023-ex1", { N: 30 }, "mesh"), 4, 0.02);
    const { error, residual, picture } = await measure(
      piecewise,
      "wang-2023-ex1",
      { N: 90, stages: 5 },
      { picture: true },
    );
    expect(Math.max(error.max, residual.max, residual.conditions)).toBeLessThan(1e-8);
    expect(picture.at.filter((t) => t === 1)).toHaveLength(2);
  });

  test("takes a nonlinear equation with an impulse at an inexact time", async () => {
    const problem = {
      domain: [0.1, 0.8],
      equations: ["y'(t) = -y(t)^2"],
      conditions: ["y(0.1) = 1"],
      impulses: [{ at: [0.3], jump: { y: "1 - y(t)" } }],
      exact: { y: "t <= 0.3 ? 1/(0.9 + t) : 1/(0.7 + t)" },
    };
    expect((await measure(piecewise, problem, { N: 21, stages: 4 })).error.max).toBeLessThan(1e-9);
    expect((await measure(piecewise, problem, { N: 20 })).message).toMatch(/impulse at 0.3/);
    expect((await measure(piecewise, "wang-2023-ex1", { N: 8 })).message).toMatch(/whole number of steps/);
  });
});

describe("multistep collocation", () => {
  const nonlinear = {
    equations: ["y(t) = exp(t) - (exp(t) - 1)/2 + integral(y(s)^2, s, 0, t/2)"],
    exact: { y: "exp(t)" },
  };
  test.each([
    [0, 2],
    [1, 3],
    [3, 5],
  ])("starts itself on a nonlinear equation: R = %i has order %i", async (R, expected) => {
    expectClose(await order(multistep, nonlinear, { N: 24, R }), expected, 0.05);
  });

  test("flags an exact start, and declines a singular kernel", async () => {
    const exact = await measure(multistep, "khaleel-2024-ex1", { N: 32, start: "exact" });
    expect(exact.exactStart).toBe(true);
    expectClose(exact.error.mesh, 3.73267e-7, 1e-5);
    const own = await measure(multistep, "khaleel-2024-ex1", { N: 32 });
    expect(own.exactStart).toBeUndefined();
    expectClose(own.error.mesh, 3.7116e-7, 1e-4);
    expect((await measure(multistep, "brunner-abel")).status).toBe("unsupported");
  });
});

describe("the fractional schemes", () => {
  test("agree with independent implementations", () => {
    expectClose(solveDirectly(implicitEuler, "rihan-2013-ex5", { N: 80 }).at(1)[0], 0.697380013993, 1e-11);
    expectClose(solveDirectly(hDifference, "wyrwas-2013-ex1", { N: 500 }).at(5)[1], 0.189745342805, 1e-10);
  });

  const mixed = {
    unknowns: ["u", "v"],
    equations: [
      "D(u, 0.4, t) = 6*t^2.6/gamma(3.6) - u(t)*v(t/2) + t^7/16",
      "D(v, 0.7, t) = 24*t^3.3/gamma(4.3) + u(t - 0.3137) - (t - 0.3137)^3",
    ],
    conditions: ["u(0) = 0", "v(0) = 0"],
    history: { u: "t^3" },
    exact: { u: "t^3", v: "t^4" },
  };
  test.each([
    [adams, 1.4],
    [implicitEuler, 1.3],
    [hDifference, 1],
  ])("converge with several orders and delays off the mesh (%#)", async (solver, expected) => {
    expect(await order(solver, mixed, { N: 128 })).toBeGreaterThan(expected - 0.08);
  });

  test("Adams has order 2 above the first derivative", async () => {
    const problem = {
      equations: ["D(y, 1.5, t) = 24*t^2.5/gamma(3.5) - y(t) + 1 + 2*t + t^4"],
      conditions: ["y(0) = 1", "y'(0) = 2"],
      exact: { y: "1 + 2*t + t^4" },
    };
    expectClose(await order(adams, problem, { N: 32 }, "mesh"), 2, 0.05);
  });

  test("the error inside a first step shorter than the measuring grid's is seen", async () => {
    expectClose(await order(adams, "rihan-2013-ex5", { N: 1024 }), 0.75, 0.05);
  });
});
