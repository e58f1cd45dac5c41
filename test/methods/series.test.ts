import { describe, expect, it } from "vitest";
import adomian from "../../methods/series/adomian.ts";
import homotopy from "../../methods/series/homotopy-perturbation.ts";
import laplace from "../../methods/series/laplace-residual-power-series.ts";
import residualPowerSeries from "../../methods/series/residual-power-series.ts";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

const M = multiplePrecision(40);
const gap = (x, y) => Math.abs(M.toNumber(M.sub(x, y)));
const ode = (equation, conditions = ["y(0) = 1"], rest = {}) => ({ equations: [equation], conditions, ...rest });
const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
const range = (count) => Array.from({ length: count }, (_, n) => n);

async function expectDeclined(solver, problem, reason, options = {}) {
  const { status, message } = await measure(solver, problem, options);
  expect([status, message]).toEqual(["unsupported", expect.stringMatching(reason)]);
}

describe("residual-power-series", () => {
  it("gives the printed series of a nonlinear system", () => {
    const [u1, u2] = solveDirectly(residualPowerSeries, "komashynska-2016-ex2", { N: 7 }).coefficients;
    for (const [n, c] of [1, -1, 0, 1 / 3, -1 / 6, 1 / 30, 0, -1 / 630].entries()) expectClose(u1[n], c, 0, 2e-16);
    for (const [n, c] of [0, 1, 0, -1 / 6, 0, 1 / 120, 0, -1 / 5040].entries()) expectClose(u2[n], c, 0, 2e-16);
  });

  it("solves an implicit neutral system of mixed order", () => {
    const problem = {
      unknowns: ["u", "v"],
      equations: [
        "(1 + v(t)^2)*u''(t) + v'(t) + u''(t/2)/3 = (1 + sin(t)^2)*exp(t) + cos(t) + exp(t/2)/3",
        "v'(t) + v'(-t/3)/4 = cos(log(u(t))) + cos(t/3)/4",
      ],
      conditions: ["u(0) = 1", "u'(0) = 1", "v(0) = 0"],
    };
    const [u, v] = solveDirectly(residualPowerSeries, problem, { N: 9 }).coefficients;
    for (const n of range(10)) {
      expectClose(u[n], 1 / factorial(n), 0, 1e-15);
      expectClose(v[n], [0, 1, 0, -1][n % 4] / factorial(n), 0, 1e-15);
    }
  });

  it("expands about a left end that is not zero", () => {
    const problem = ode("y'(t) = y((t + 2)/2)^2 * exp(-2) + t - log(exp(t))", ["y(2) = exp(2)"], { domain: [2, 3] });
    const solution = solveDirectly(residualPowerSeries, problem, { N: 20 });
    expectClose(solution.at(3)[0], Math.exp(3), 1e-13);
    expectClose(solution.derivative(2.5, 2)[0], Math.exp(2.5), 1e-13);
  });

  it("declines what has no convergent series", async () => {
    await expectDeclined(residualPowerSeries, ode("y'(t) = sqrt(t)*y(t)"), /no power series/);
    await expectDeclined(residualPowerSeries, ode("y'(t) = y(t/2 - 1)"), /proportional/);
    await expectDeclined(residualPowerSeries, ode("y'(t) = y(-2*t)"), /diverges/);
    await expectDeclined(residualPowerSeries, ode("y'(t) = 2*y'(t/2) + y(t)"), /do not determine coefficient 1/);
    await expectDeclined(residualPowerSeries, ode("y'(t)^2 = y(t)"), /linear in the highest/);
  });
});

describe("laplace-residual-power-series", () => {
  it("gives the pantograph series at any order, past the overflow of gamma", () => {
    const problem = ode("D(y, 0.9, t) = 50*y(t) + y(t/2)");
    const { coefficients, figures } = solveDirectly(laplace, problem, { N: 200 });
    expectClose(figures["normalised-coefficient"](2, 0), 51 * (50 + 0.5 ** 0.9), 1e-14);
    const ratio = M.div(M.gamma(M.from("180.1")), M.gamma(M.from(181)));
    expectClose(coefficients[0][200] / coefficients[0][199], 50 * M.toNumber(ratio), 1e-12);
  });

  it("sums the Mittag-Leffler series in 40 digits, with exact Caputo derivatives", () => {
    const solution = solveDirectly(laplace, ode("D(y, 0.7, t) = -y(t)"), { N: 60 }, { arithmetic: M });
    const exact = M.mittagLeffler(M.from(0.7), M.one, M.from(-1));
    expect(gap(solution.at(M.one)[0], exact)).toBeLessThan(1e-37);
    expect(gap(solution.caputo(M.one, M.from(0.7))[0], M.neg(exact))).toBeLessThan(1e-37);
    expect(solution.caputo(M.one, M.from(1.5))).toBeUndefined();
  });

  it("finds the common order of several, and of the initial slope", () => {
    const equation = "D(y, 3/2, t) + y(t/4)^2 = gamma(7/2)*t + (t/4 + (t/4)^(5/2))^2";
    const solution = solveDirectly(laplace, ode(equation, ["y(0) = 0", "y'(0) = 1"]), { N: 12 });
    for (const n of range(13)) expectClose(solution.coefficients[0][n], n === 2 || n === 5 ? 1 : 0, 0, 1e-15);
    expectClose(solution.derivative(0.25, 1)[0], 1 + 2.5 * 0.125, 1e-14);
  });

  it("declines a forcing that is no series in t^alpha", () =>
    expectDeclined(laplace, ode("D(y, 0.7, t) = y(t) + exp(t)"), /analytic in t\^0.7/));
});

describe("homotopy-perturbation", () => {
  it("has the residual -b y_N(c t) in the exponential form, by the paper's closed formula", () => {
    const [a, b, N, t] = [-2, 1, 5, 0.7];
    for (const c of [0.5, -0.5, 1.5]) {
      const P = (k) => range(k).reduce((product, j) => product * (1 - c ** (j + 1)), 1);
      const mu = (m) => ((b / a) ** N * (-1) ** m * c ** (((N - m) * (N - m - 1)) / 2)) / (P(N - m) * P(m));
      const last = range(N + 1).reduce((sum, m) => sum + mu(m) * Math.exp(a * c ** m * c * t), 0);
      const y = solveDirectly(homotopy, "albidah-2023-ex1", { N }, { parameters: { c } });
      expectClose(y.derivative(t, 1)[0] - a * y.at(t)[0] - b * y.at(c * t)[0], -b * last, 1e-7);
    }
  });

  it("takes the limits c = -1, c = 0 and a = 0", async () => {
    expectClose((await measure(homotopy, "albidah-2023-ex3", { N: 14 })).error.max, 2.4e-8, 0.03);
    expectClose(solveDirectly(homotopy, ode("y'(t) = y(t) + y(0)/10"), { N: 20 }).at(1)[0], 1.1 * Math.E - 0.1, 1e-14);
    const [exponential, power] = ["exponential", "power"].map(
      (form) => solveDirectly(homotopy, ode("2*y'(t) = y(t/3)"), { N: 2, form }).at(1)[0],
    );
    expectClose(exponential, 1 + 1 / 2 + 1 / 24, 1e-15);
    expectClose(power, exponential, 1e-15);
  });

  it("declines a forcing, a second delay, and the divergent power form", async () => {
    await expectDeclined(homotopy, ode("y'(t) = y(t/2) + 1"), /needs y' = a y/);
    await expectDeclined(homotopy, ode("y'(t) = y(t/2) + y(t/3)"), /needs y' = a y/);
    await expectDeclined(homotopy, "albidah-2023-ex5", /diverges/, { form: "power" });
  });
});

describe("adomian", () => {
  const at = (problem, N, t) => solveDirectly(adomian, problem, { N }).at(t)[0];
  const integralOf = (f, right, t = right) => at(ode(`y'(t) = ${f}`, ["y(0) = 0"], { domain: [0, right] }), 0, t);

  it("uses Adomian's polynomials, and leaves a nonlinear summand out of the forcing", () => {
    expectClose(at(ode("y'(t) = 1 + y(t)^2", ["y(0) = 0"]), 2, 0.9), 0.9 + 0.9 ** 3 / 3 + (2 * 0.9 ** 5) / 15, 1e-15);
    expectClose(at(ode("y'(t) = exp(y(t))", ["y(0) = 0"]), 3, 0.9), 0.9 + 0.9 ** 2 / 2 + 0.9 ** 3 / 3, 1e-15);
  });

  it("does not truncate beyond a radius of convergence", () => {
    // With g = 1/(1 + 4 t^2) and G its integral, component n of y' = g y is G^n / n!.
    const problem = ode("y'(t) = y(t)/(1 + 4*t^2)", undefined, { domain: [0, 50] });
    for (const t of [0.3, 2, 50]) {
      const exact = range(5).reduce((sum, n) => sum + (Math.atan(2 * t) / 2) ** n / factorial(n), 0);
      expectClose(at(problem, 4, t), exact, 1e-14);
    }
    const [precise] = solveDirectly(adomian, { ...problem, domain: [0, 2] }, { N: 1 }, { arithmetic: M }).at(M.one);
    expect(gap(precise, M.add(M.one, M.div(M.atan(M.from(2)), M.from(2))))).toBeLessThan(1e-37);
  });

  it("keeps small values accurate on a long interval", () => {
    const solution = solveDirectly(adomian, ode("y'(t) = y(t)", undefined, { domain: [0, 30] }), { N: 100 });
    for (const t of [0.1, 3, 30]) expectClose(solution.at(t)[0], Math.exp(t), 2e-13);
  });

  it("resolves oscillations, spikes, pulses and singular derivatives", () => {
    expectClose(integralOf("cos(20*t)", 50), Math.sin(1000) / 20, 0, 1e-13);
    expectClose(integralOf("1 + exp(-((t - 0.377)/0.0005)^2)", 1), 1 + 0.0005 * Math.sqrt(Math.PI), 1e-14);
    expectClose(integralOf("abs(t - 0.3) < 1e-5 ? 1 : 0", 1), 2e-5, 1e-10);
    expectClose(integralOf("floor(t^2)", 2), 5 - Math.sqrt(2) - Math.sqrt(3), 1e-14);
    expectClose(integralOf("sqrt(t)", 1), 2 / 3, 1e-14);
    expectClose(integralOf("sin(t)/t", 1), 0.946083070367183, 1e-14);
  });

  it("follows the breakpoints that a delay spawns", () => {
    // u_n = 2^(n(n+1)/2) (t/2^n - b)_+^(n+1) / (n+1)!
    const problem = ode("y'(t) = y(t/2) + (t > 0.15 ? 1 : 0)", ["y(0) = 0"], { domain: [0, 2] });
    const solution = solveDirectly(adomian, problem, { N: 2 });
    expect(solution.breakpoints).toEqual([0.15, 0.3, 0.6]);
    const component = (n, t) =>
      (2 ** ((n * (n + 1)) / 2) * Math.max(0, t / 2 ** n - 0.15) ** (n + 1)) / factorial(n + 1);
    for (const t of [0.2, 0.5, 0.61, 2]) {
      expectClose(solution.at(t)[0], component(0, t) + component(1, t) + component(2, t), 1e-14);
    }
  });

  it("sees a narrow feature again where the delay carries it", () => {
    const problem = ode("y'(t) = y(t/4) - 2e6*(t - 0.11)*exp(-1e6*(t - 0.11)^2)", ["y(0) = 0"]);
    expectClose(at(problem, 1, 1), 4e-3 * float64.sqrt(Math.PI), 1e-11);
  });

  it("declines what it cannot hold to working precision", async () => {
    await expectDeclined(adomian, ode("y'(t) = y(t) + 1/sqrt(t)"), /working precision beyond t = 0/);
    await expectDeclined(adomian, ode("y'(t) = y(t)/(t - 0.4)"), /working precision beyond t = 0.[34]/, { N: 1 });
    await expectDeclined(adomian, ode("y'(t) = abs(y(t/2))"), /switches on the solution/);
  });

  it("gives no power coefficient of a piece that is no polynomial", () => {
    const { figures } = solveDirectly(adomian, ode("y'(t) = 1/(1 + t^2)", undefined, { domain: [0, 9] }), { N: 0 });
    expect(figures["power-coefficient"]([8, 3], 0)).toBeNaN();
  });
});
