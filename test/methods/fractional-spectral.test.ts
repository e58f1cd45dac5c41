import { describe, expect, it } from "vitest";
import bernstein from "../../methods/fractional-spectral/bernstein-operational.ts";
import { JacobiSpace } from "../../methods/fractional-spectral/jacobi-space.ts";
import jacobiTau from "../../methods/fractional-spectral/jacobi-tau.ts";
import laguerreCollocation from "../../methods/fractional-spectral/laguerre-collocation.ts";
import { forcingCoefficients, integratedForcing } from "../../methods/fractional-spectral/laguerre-forcing.ts";
import integrationTau from "../../methods/fractional-spectral/laguerre-integration-tau.ts";
import laguerreOperational from "../../methods/fractional-spectral/laguerre-operational.ts";
import { LaguerreSpace } from "../../methods/fractional-spectral/laguerre-space.ts";
import laguerreTau from "../../methods/fractional-spectral/laguerre-tau.ts";
import legendreCollocation from "../../methods/fractional-spectral/legendre-matrix-collocation.ts";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { expectClose } from "../close.ts";
import { measure, pose, solveDirectly } from "../direct.ts";

const { gamma } = float64;
const range = (length) => Array.from({ length }, (_, i) => i);
function sequence(length, first, next) {
  const terms = [first];
  for (const k of range(length - 1)) terms.push(next(terms[k], k));
  return terms;
}
const decay = { equations: ["y'(t) = -y(t)"], conditions: ["y(0) = 1"] };
const unitInterval = pose(decay);
const errorOf = async (...task) => (await measure(...task)).error.max;

describe("the operational matrices agree with the papers' sums over powers, taken to 90 digits", () => {
  const B = multiplePrecision(90);
  const { add, sub, mul, div, from } = B;
  const products = (length, first, ratio) => sequence(length, first, (term, k) => mul(term, ratio(k)));
  const rising = (x, n) => products(n + 1, B.one, (k) => add(x, from(k)))[n];
  const factorial = (n) => rising(B.one, n);
  /** Gamma(s + 1) / Gamma(s + 1 - q) for the power s, or 0 where the Caputo derivative removes it. */
  const powerRule = (s, q) => {
    const above = add(s, B.one);
    return s.isInteger() && s.lt(q) ? B.zero : div(B.gamma(above), B.gamma(sub(above, from(q))));
  };

  /** Compares the first and last rows, in the orthonormal basis and relative to the largest entry of a row. */
  function expectRows(matrix, norms, inPowers, imagesOfPowers, tolerance) {
    const N = matrix.length - 1;
    for (const i of [3, N]) {
      const exact = range(N + 1).map((j) =>
        B.dot(
          inPowers(i),
          imagesOfPowers.map((row) => row[j]),
        ).toNumber(),
      );
      const size = Math.max(...exact.map((entry, j) => Math.abs(entry) * Math.sqrt(norms[j])));
      for (const j of range(N + 1)) expectClose(matrix[i][j], exact[j], 0, (tolerance * size) / Math.sqrt(norms[j]));
    }
  }

  it.each([
    [20, 0, 0.5],
    [70, 6, 1.99],
    [40, -0.5, -1.3],
    [20, 1.5, 2],
  ])("Laguerre, N = %d, alpha = %d, order %d", (N, alpha, q) => {
    const a = from(alpha);
    const inPowers = (i) =>
      products(i + 1, div(rising(add(a, B.one), i), factorial(i)), (k) =>
        div(from(k - i), mul(from(k + 1), add(a, from(k + 1)))),
      );
    const images = range(N + 1).map((k) => {
      if (k < q) return B.zeros(N + 1);
      const s = sub(from(k), from(q));
      const first = mul(powerRule(from(k), q), div(B.gamma(add(s, add(a, B.one))), B.gamma(add(a, B.one))));
      return products(N + 1, first, (j) => div(sub(from(j), s), add(a, from(j + 1))));
    });
    const space = new LaguerreSpace(unitInterval, N, alpha);
    expectRows(q > 0 ? space.derivativeMatrix(q) : space.integralMatrix(-q), space.norms, inPowers, images, 1e-12);
  });

  it.each([
    [20, 0.5, 0.5, 1, 0.95],
    [48, -0.5, 1, 1, 1.5],
    [30, 0, 0, 1, -0.7],
    [48, 0, 0, 0.75, 0.75],
    [24, 0.5, 0, 0.6, 0.99],
    [20, 0, 0, 2, 1],
  ])("Jacobi, N = %d, alpha = %d, beta = %d, power %d, order %d", (N, alpha, beta, power, q) => {
    const [a, b] = [from(alpha + 1), from(beta + 1)];
    const sum = add(a, b);
    const inPowers = (i) =>
      products(i + 1, mul(from((-1) ** i), div(rising(b, i), factorial(i))), (k) =>
        div(mul(from(k - i), add(sum, from(i + k - 1))), mul(from(k + 1), add(b, from(k)))),
      );
    // Coefficient j of s^e is (2j + a + b - 1) Gamma(j + a + b - 1) Gamma(e + b) e (e - 1) ... (e - j + 1)
    // / (Gamma(j + b) Gamma(e + j + a + b)).
    const images = range(N + 1).map((k) => {
      const rule = powerRule(mul(from(k), from(power)), q);
      if (rule.isZero()) return B.zeros(N + 1);
      const e = sub(from(k), div(from(q), from(power)));
      const first = div(mul(B.gamma(sub(sum, B.one)), B.gamma(add(e, b))), mul(B.gamma(b), B.gamma(add(e, sum))));
      return products(N + 1, mul(rule, first), (j) =>
        div(mul(add(sum, from(j - 1)), sub(e, from(j))), mul(add(b, from(j)), add(add(e, sum), from(j)))),
      ).map((entry, j) => mul(entry, add(sum, from(2 * j - 1))));
    });
    const space = new JacobiSpace(unitInterval, N, { alpha, beta, power });
    expectRows(q > 0 ? space.derivativeMatrix(q) : space.integralMatrix(-q), space.norms, inPowers, images, 1e-11);
  });
});

describe("projection on the half line", () => {
  const expectCoefficients = (actual, expected, { norms }) => {
    const size = Math.hypot(...expected.map((c, j) => c * Math.sqrt(norms[j])));
    for (const [j, c] of expected.entries()) expectClose(actual[j], c, 0, (1e-13 * size) / Math.sqrt(norms[j]));
  };
  const ofPower = (s, alpha, N) =>
    sequence(N + 1, gamma(s + alpha + 1) / gamma(alpha + 1), (c, j) => (c * (j - s)) / (j + alpha + 1));

  it.each([-0.6, 0.23, 8.5])("is converged for t^%d, and for its fractional integral", (s) => {
    for (const alpha of [0, 0.5, 3]) {
      const space = new LaguerreSpace(unitInterval, 40, alpha);
      const f = (t) => t ** s;
      expectCoefficients(space.project(f), ofPower(s, alpha, 40), space);
      const integrated = ofPower(s + 0.7, alpha, 40).map((c) => (c * gamma(s + 1)) / gamma(s + 1.7));
      expectCoefficients(integratedForcing(space, f, 0.7), integrated, space);
    }
  });

  it.each([0.4, -30])("is converged for exp(%d t)", (rate) => {
    const space = new LaguerreSpace(unitInterval, 128, 0);
    const expected = range(129).map((j) => (rate / (rate - 1)) ** j / (1 - rate));
    expectCoefficients(
      space.project((t) => Math.exp(rate * t)),
      expected,
      space,
    );
  });

  it.each(["gauss", "radau"])("by the %s rule is exact to degree N", (rule) => {
    const space = new LaguerreSpace(unitInterval, 6, 1.5);
    const expected = ofPower(6, 1.5, 6).map((c, j) => c + (j === 0 ? 500 : 0));
    expectCoefficients(
      forcingCoefficients(space, (t) => t ** 6 + 500, rule),
      expected,
      space,
    );
  });

  it.each([
    ["exp(t)", /diverges at infinity/],
    ["exp(t^2)", /no finite value/],
    ["1/t", /diverges at the left end/],
    ["sqrt(2 - t)", /no finite value/],
    ["1/(t - 2.3)", /does not converge/],
  ])("declines the forcing %s", async (forcing, reason) => {
    for (const method of [laguerreTau, integrationTau, laguerreOperational]) {
      const problem = { equations: [`D(y, 0.5, t) + y(t) = ${forcing}`], conditions: ["y(0) = 1"] };
      expect(await measure(method, problem, { alpha: 0 })).toMatchObject({
        status: "unsupported",
        message: expect.stringMatching(reason),
      });
    }
  });
});

describe("on a domain that is not [0, 1]", () => {
  const domain = [2, 4.5];
  const cubic = {
    domain,
    define: { x: "t - 2", p: "3 - x + x^3", d: "6*x^1.4/gamma(2.4)" },
    equations: ["2*D(y, 1.6, t) + D(y, 0.3, t) + y(t) = 2*d - x^0.7/gamma(1.7) + 6*x^2.7/gamma(3.7) + p"],
    conditions: ["y(2) = 3", "y'(2) = -1"],
    exact: { y: "p" },
  };

  it.each([
    [laguerreTau, { alpha: 0.5, beta: 3 }],
    [integrationTau, { alpha: 1 }],
    [jacobiTau, { alpha: 1, beta: 0.5, test: "unweighted" }],
  ])("tau method %# returns a cubic exactly, with its true Caputo derivatives", async (method, options) => {
    const { error, residual } = await measure(method, cubic, { N: 5, ...options });
    expect(error.max).toBeLessThan(1e-11);
    expect(residual.max).toBeLessThan(1e-11);
  });

  it.each([
    [laguerreCollocation, { beta: 4 }],
    [legendreCollocation, {}],
  ])("collocation %# converges to it", async (method, options) => {
    const coarse = await errorOf(method, cubic, { N: 8, ...options });
    expect(await errorOf(method, cubic, { N: 32, ...options })).toBeLessThan(Math.min(coarse / 4, 0.02));
  });

  it("laguerre-operational solves a boundary value problem", async () => {
    const problem = {
      domain,
      equations: ["2*y''(t) - y(t) = 12*t - t^3"],
      conditions: ["y(4.5) = 4.5^3", "2*y(2) = 16"],
      exact: { y: "t^3" },
    };
    expect(await errorOf(laguerreOperational, problem, { N: 4 })).toBeLessThan(1e-10);
  });

  it("jacobi-tau in powers of t^nu resolves a Mittag-Leffler function", async () => {
    const problem = {
      domain,
      equations: ["D(y, 0.6, t) = -y(t)"],
      conditions: ["y(2) = 1"],
      exact: { y: "mittagLeffler(0.6, 1, -(t - 2)^0.6)" },
    };
    const { error, residual } = await measure(jacobiTau, problem, { N: 24, power: 0.6 });
    expect(error.max).toBeLessThan(1e-13);
    expect(residual.max).toBeLessThan(1e-12);
  });

  it("bernstein-operational takes varying coefficients and initial values other than zero", async () => {
    const problem = {
      domain,
      define: { p: "1 + t/2 + (t - 2)^3/9" },
      equations: ["D(y, 1.5, t) + t*y(t) + cos(t)*y(t)^2/9 = (t - 2)^1.5/(1.5*gamma(2.5)) + t*p + cos(t)*p^2/9"],
      conditions: ["y(2) = 2", "y'(2) = 1/2"],
      exact: { y: "p" },
    };
    expect(await errorOf(bernstein, problem, { N: 24 })).toBeLessThan(1e-7);
    const { at, coefficients } = solveDirectly(bernstein, problem, { N: 5 });
    const basis = [1, 5, 10, 10, 5, 1].map((binomial, i) => binomial * 0.2 ** i * 0.8 ** (5 - i));
    expectClose(float64.dot(basis, coefficients[0]), at(2.5)[0], 1e-13);
  });
});

describe("in multiple precision", () => {
  const quadratic = {
    equations: ["D(y, 0.5, t) + y(t) = 1 + t^2 + 2*t^1.5/gamma(2.5)"],
    conditions: ["y(0) = 1"],
  };
  const whole = { equations: ["y'(t) + y(t) = (1 + t)^2"], conditions: ["y(0) = 1"] };

  it.each([
    [laguerreTau, quadratic],
    [integrationTau, quadratic],
    [jacobiTau, quadratic],
    [laguerreOperational, whole],
    [laguerreCollocation, whole],
    [legendreCollocation, whole],
    [bernstein, whole],
  ])("method %# finds 1 + t^2 beyond float64", (method, problem) => {
    const arithmetic = multiplePrecision(24);
    const [value] = solveDirectly(method, problem, { N: 2 }, { arithmetic }).at(arithmetic.from(0.3));
    expect(value.minus("1.09").abs().toNumber()).toBeLessThan(1e-21);
  });
});

describe("what cannot be done", () => {
  it("a Laguerre tau matrix that is singular but for rounding is a breakdown", async () => {
    for (const method of [laguerreTau, integrationTau]) {
      expect((await measure(method, "allahviranloo-2013-ex4", { N: 12 })).status).toBe("diverged");
    }
  });

  it.each([
    [laguerreCollocation, "y'(t) = sqrt(2 - t)*y(t)", /beyond the domain/],
    [laguerreCollocation, "D(y, 0.5, t) = D(y, 0.2, t - 0.5)", /before the left end/],
    [laguerreOperational, "y'(t) + D(y, 0.5, t) = 1", /one order/],
    [bernstein, "D(y, 0.5, t) = y(t)^3", /Riccati/],
    [jacobiTau, "DRL(y, 0.5, t) = y(t)", /Riemann-Liouville/],
  ])("method %# declines", async (method, equation, reason) => {
    const outcome = await measure(method, { equations: [equation], conditions: ["y(0) = 1"] });
    expect(outcome).toMatchObject({ status: "unsupported", message: expect.stringMatching(reason) });
  });

  it("the paper's Legendre nodes diverge on a solution that starts like sqrt(t), and the last ones converge", async () => {
    const errors = (nodes) =>
      Promise.all([8, 32].map((N) => errorOf(legendreCollocation, "allahviranloo-2013-ex4", { N, nodes })));
    const [[firstCoarse, firstFine], [lastCoarse, lastFine]] = [await errors("first"), await errors("last")];
    expect(firstFine).toBeGreaterThan(firstCoarse);
    expect(lastFine).toBeLessThan(lastCoarse / 3);
  });

  it("a spurious root past a blow-up gets no error figure", async () => {
    const blowUp = "ahmadian-2013-legendre-ex6";
    expect((await measure(legendreCollocation, blowUp, { N: 3 })).status).toBe("diverged");
    const spurious = await measure(legendreCollocation, blowUp, { N: 2, nodes: "last" }, { parameters: { nu: 0.85 } });
    expect(spurious.error).toBeUndefined();
    expect(spurious.residual.max).toBeGreaterThan(1);
    expect(await errorOf(legendreCollocation, `${blowUp}-early`, { N: 24, nodes: "last" })).toBeLessThan(1e-2);
  });
});
