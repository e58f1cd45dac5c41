import { describe, expect, it } from "vitest";
import wavelets from "../../methods/spectral/chebyshev-wavelets.ts";
import hermite from "../../methods/spectral/hermite-collocation.ts";
import jacobi from "../../methods/spectral/jacobi-pseudospectral.ts";
import taylor from "../../methods/spectral/taylor-matrix.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

const M = multiplePrecision(50);
const errorOf = async (...task) => (await measure(...task)).error.max;

describe("jacobi-pseudospectral", () => {
  it("is far more accurate at the nodes that the paper describes than at those it used", async () => {
    const options = { N: 16, alpha: 0.5, beta: -0.5 };
    expectClose(await errorOf(jacobi, "bhrawy-2013-jacobi-ex3", options), 3.98e-8, 0.02);
    expectClose(await errorOf(jacobi, "bhrawy-2013-jacobi-ex3", { ...options, nodes: "gauss" }), 1.47e-5, 0.01);
  });

  it("declines too few nodes and an empty interval", async () => {
    expect((await measure(jacobi, "bhrawy-2013-jacobi-ex3", { N: 3 })).message).toMatch(/at least 4/);
    expect((await measure(jacobi, "bhrawy-2013-jacobi-ex3", { L: 0 })).status).toBe("unsupported");
  });
});

describe("chebyshev-wavelets", () => {
  it.each([3, 4])("finds the intended root of a quadratic system, kind %i", (kind) => {
    for (const options of [{ N: 2 }, { N: 7 }, { N: 4, k: 2 }]) {
      expectClose(solveDirectly(wavelets, "abd-elhameed-2013-ex6", { kind, ...options }).at(0.6)[0], 5.76, 1e-9);
    }
  });

  it("joins its cells, so that a jump at a joint is resolved", () => {
    const problem = { equations: ["y''(t) = t <= 1/2 ? 0 : 2"], conditions: ["y(0) = 0", "y(1) = 1/4"] };
    const solution = solveDirectly(wavelets, problem, { N: 3, k: 1 });
    expect(solution.breakpoints).toEqual([0.5]);
    for (const t of [0.2, 0.5, 0.8]) expectClose(solution.at(t)[0], Math.max(0, t - 0.5) ** 2, 0, 1e-15);
  });
});

describe("in multiple precision", () => {
  it("taylor-matrix has the error of the exponential's Taylor polynomial", async () => {
    expectClose(await errorOf(taylor, "sezer-2007-ex2", { N: 30 }, { digits: 50 }), 1.2553e-34, 1e-4);
  });

  it("taylor-matrix converges where float64 blows up", async () => {
    expectClose(await errorOf(taylor, "sezer-2007-ex7", { N: 24 }, { digits: 50 }), 2.5e-27, 0.05);
    expect(await errorOf(taylor, "sezer-2007-ex7", { N: 24 })).toBeGreaterThan(1e-12);
  });

  it("hermite-collocation keeps converging past N = 14", () => {
    const [coarse, fine, finest] = [14, 22, 40].map(
      (N) => solveDirectly(hermite, "gulsu-2011-ex1", { N }, { arithmetic: multiplePrecision(80) }).at(M.one)[0],
    );
    const gap = (x) => Math.abs(M.toNumber(M.sub(x, finest)));
    expect(gap(fine)).toBeLessThan(gap(coarse) / 100);
  });

  it("reads decimals in equations, parameters and options exactly", () => {
    const long = "0.123456789012345678901234567890123";
    const problem = { parameters: { p: 1, q: 0.3 }, equations: ["y'(t) = p"], conditions: ["y(0) = 0.7 + q"] };
    const { coefficients } = solveDirectly(
      taylor,
      problem,
      { N: 1, center: 0.1 },
      { parameters: { p: long }, arithmetic: M },
    );
    expect(coefficients[0].map(M.toText)).toEqual(["1.0123456789012345678901234567890123", long]);
  });
});
