import { describe, expect, test } from "vitest";
import iterativeLaplace from "../../methods/series/iterative-laplace.ts";
import localFractional from "../../methods/series/local-fractional-series.ts";
import sumudu from "../../methods/series/sumudu-homotopy.ts";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

const { exp, sin } = Math;
const { gamma, mittagLeffler } = float64;
const evolution = (equation, start, more = {}) => ({
  space: { x: [0, 1] },
  unknowns: ["u"],
  equations: [equation],
  conditions: [`u(x, 0) = ${start}`],
  ...more,
});
const heat = "Dt(u, 1, x, t) = Dx(u, 2, x, t)";
const valueAt = (solver, problem, N, [x, t], settings) => solveDirectly(solver, problem, { N }, settings).at(x, t)[0];
const outcome = (solver, problem, N = 3) => measure(solver, problem, { N }, { valuesOnly: true });

describe.each([iterativeLaplace, sumudu, localFractional])("$id", (solver) => {
  test("solves the heat equation away from the origin of space and time", () => {
    const problem = evolution("2*Dt(u, 1, x, t) - Dx(u, 2, x, t) = 0", "", {
      space: { x: [-30, -20] },
      domain: [1, 2],
      conditions: ["u(x, 1) = sin(x)"],
    });
    expectClose(valueAt(solver, problem, 14, [-25, 2]), sin(-25) * exp(-0.5), 1e-13);
  });

  test("takes as many terms of its data as a fractional derivative in x needs", () => {
    const problem = evolution("Dt(u, 1, x, t) = Dx(u, 0.5, x, t)", "mittagLeffler(0.5, 1, x^0.5)", {
      space: { x: [0, 3] },
    });
    expectClose(valueAt(solver, problem, 18, [3, 1]), mittagLeffler(0.5, 1, Math.sqrt(3)) * Math.E, 1e-12);
  });

  test("matches the reference of a space-time fractional equation", () => {
    const value = valueAt(solver, "yan-2013-ex2", 16, [1, 1], { parameters: { alpha: 0.8, beta: 0.25 } });
    expectClose(value, 0.9441377568066741, 1e-13);
  });

  test("computes in 30 digits", () => {
    const A = multiplePrecision(30);
    const value = valueAt(solver, evolution(heat, "exp(x)"), 14, [A.from(0.5), A.from(0.01)], { arithmetic: A });
    expect(
      value
        .minus(A.exp(A.from(0.51)))
        .abs()
        .toNumber(),
    ).toBeLessThan(1e-27);
  });

  test.each([
    [evolution(heat, "x", { conditions: ["u(x, 0) = x", "u(0, t) = 0", "u(1, t) = 1"] }), /boundary values/],
    [evolution(heat, "abs(x - 0.5)"), /kinks/],
    [evolution("Dt(u, 1, x, t) = sin(u)", "x"), /polynomials|nonlinear/],
    [evolution("Dt(u, 1, x, t) = exp(t)*u", "x"), /powers of t|varies in time/],
    [evolution("Dt(u, 1, x, t) + Dt(u, 0.5, x, t) = u", "x"), /hold no other/],
    [evolution("Dt(u, 1, x, t) = Dx(u, 1.5, x, t)", "x^2"), /too rough/],
    [evolution("Dt(u, 1, x, t) = Dx(u, 0.5, x, t)", "1/(1 + 2*x)"), /do not converge|too many terms/],
  ])("declines (%#)", async (problem, reason) => {
    expect(await outcome(solver, problem)).toMatchObject({
      status: "unsupported",
      message: expect.stringMatching(reason),
    });
  });
});

test("Picard's iterates keep the powers that Adomian's sums cut off", () => {
  const riccati = evolution("Dt(u, 1, x, t) = u^2", "x");
  const [x, t] = [0.5, 0.25];
  const cut = x + x ** 2 * t + x ** 3 * t ** 2;
  expectClose(valueAt(sumudu, riccati, 2, [x, t]), cut, 1e-15);
  expectClose(valueAt(iterativeLaplace, riccati, 2, [x, t]), cut + (x ** 4 * t ** 3) / 3, 1e-15);
});

test.each([iterativeLaplace, sumudu])("$id takes a forcing and a coefficient in powers of t", (solver) => {
  const equation = "Dt(u, 0.5, x, t) = t*Dx(u, 2, x, t) + (2*t^1.5/gamma(2.5) + t + t^3)*sin(x)";
  expectClose(valueAt(solver, evolution(equation, "sin(x)"), 16, [1, 0.5]), 1.25 * sin(1), 1e-12);
});

test("each unknown has its own order", () => {
  const system = evolution("", "", {
    unknowns: ["u", "v"],
    equations: ["Dt(v, 0.4, x, t) = Dx(u, 1, x, t)", "Dt(u, 0.7, x, t) = exp(x)"],
    conditions: ["u(x, 0) = 0", "v(x, 0) = 0"],
  });
  expectClose(solveDirectly(sumudu, system, { N: 2 }).at(1, 0.5)[1], (Math.E * 0.5 ** 1.1) / gamma(2.1), 1e-14);
});

test("sumudu-homotopy follows a solitary wave", () => {
  const exact = -1 + 0.06 / Math.cosh(0.6);
  const errors = [2, 4, 6].map((N) => Math.abs(valueAt(sumudu, "atangana-2013-sumudu-ex3", N, [5, 1]) - exact));
  for (const [i, error] of [1.5e-5, 5.5e-8, 1.3e-10].entries()) expectClose(errors[i], error, 0.05);
});

test("terms that cancel do not breed, and those that do breed are declined", async () => {
  expectClose(valueAt(iterativeLaplace, "yan-2013-ex3", 20, [0.5, 1]), Math.E / 4, 1e-13);
  const breeding = await outcome(iterativeLaplace, evolution("Dt(u, 1, x, t) = u^2 + Dx(u, 1, x, t)", "sin(x)"), 30);
  expect(breeding).toMatchObject({ status: "unsupported", message: expect.stringMatching(/too many terms/) });
});
