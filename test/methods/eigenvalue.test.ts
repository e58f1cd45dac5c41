import { describe, expect, test } from "vitest";
import hermiteSinc from "../../methods/eigenvalue/hermite-sinc.ts";
import pruefer from "../../methods/reference/eigenvalue/pruefer-shooting.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { expectClose } from "../close.ts";
import { measure, solveDirectly } from "../direct.ts";

const { PI, sqrt } = Math;
const dirichlet = (equation, [a, b] = [0, 1]) => ({
  eigenvalue: "mu",
  domain: [a, b],
  equations: [equation],
  conditions: [`y(${a}) = 0`, `y(${b}) = 0`],
});
const string = dirichlet("-y''(t) = mu^2*y(t)");
const neumann = { ...string, conditions: ["y'(0) = 0", "y'(1) = 0"] };
const sechWell = {
  eigenvalue: "mu",
  domain: [-1, 2],
  equations: ["3*y''(t) + 6*sech(t)^2*y(t) + 3*y(t)*mu*mu = 0"],
  conditions: ["y'(2) + tanh(2)*y(2) = 0", "y'(-1) = tanh(1)*y(-1)"],
};

describe("pruefer-shooting", () => {
  test.each([
    ["a string", string, (k) => k * PI],
    ["a zero eigenvalue, which is not positive", neumann, (k) => k * PI],
    [
      "one that is zero but for rounding",
      dirichlet("-y''(t) - pi^2*y(t) = mu*y(t)"),
      (k) => ((k + 1) ** 2 - 1) * PI ** 2,
    ],
    ["three negative ones", dirichlet("-y''(t) - 100*y(t) = mu*y(t)"), (k) => ((k + 3) * PI) ** 2 - 100],
    ["a variable potential", sechWell, (k) => (k * PI) / 3],
    [
      "a weight and a drift",
      dirichlet("-t^2*y''(t) - 2*t*y'(t) = mu*y(t)", [1, 5]),
      (k) => 0.25 + ((k * PI) / Math.log(5)) ** 2,
    ],
    ["a harmonic oscillator", dirichlet("-y''(t) + t^2*y(t) = mu*y(t)", [-14, 14]), (k) => 2 * k - 1],
    ["a tiny interval", dirichlet("-y''(t) = mu^2*y(t)", [0, 1e-9]), (k) => k * PI * 1e9],
  ])("finds the spectrum with %s", (_, problem, exact) => {
    const solution = solveDirectly(pruefer, problem);
    for (const k of [1, 2, 3, 30]) expectClose(solution.eigenvalue(k), exact(k), 2e-13);
  });

  test("keeps its count where eigenvalues fall on the ends of its brackets", () => {
    for (const shift of [0, 1, 3, 4, 7, 8]) {
      const solution = solveDirectly(pruefer, dirichlet(`-y''(t) - ${shift}*y(t) = mu*y(t)`, [0, "pi"]));
      const first = Math.floor(sqrt(shift));
      for (let k = 1; k <= 17; k++) expectClose(solution.eigenvalue(k), (k + first) ** 2 - shift, 1e-13);
    }
  });

  test("tells apart the pairs of a double well, as its even and odd halves do", () => {
    const equation = "-y''(t) + (t^2 - 6)^2*y(t) = mu*y(t)";
    const whole = solveDirectly(pruefer, dirichlet(equation, [-5, 5]));
    const odd = dirichlet(equation, [0, 5]);
    const halves = [{ ...odd, conditions: ["y'(0) = 0", "y(5) = 0"] }, odd].map((half) => solveDirectly(pruefer, half));
    expect(whole.eigenvalue(2) - whole.eigenvalue(1)).toBeLessThan(1e-5);
    for (const k of [1, 2, 3, 4])
      expectClose(whole.eigenvalue(k), halves[(k + 1) % 2].eigenvalue(Math.ceil(k / 2)), 1e-12);
  });

  test("sees a narrow bump", () => {
    const solution = solveDirectly(pruefer, dirichlet("-y''(t) + exp(-10^6*(t - 0.3)^2)*y(t) = mu*y(t)"));
    expectClose(solution.eigenvalue(1) - PI ** 2, 2e-3 * sqrt(PI) * Math.sin(0.3 * PI) ** 2, 1e-3);
  });

  test.each(["tharwat-2013-ex1", "tharwat-2013-ex2"])(
    "counts rightly with the eigenvalue in the conditions of %s",
    async (id) => {
      const { errors } = await measure(pruefer, id, {}, { at: [1, 2, 7, 12] });
      expect(Math.max(...errors.mu)).toBeLessThan(1e-13);
    },
  );

  test.each([
    [dirichlet("-y''(t) = mu*(t - 0.5)*y(t)"), /positive weight/],
    [dirichlet("-y''(t) + mu*y'(t) = mu^2*y(t)"), /one power of mu/],
    [dirichlet("-y''(t) = mu*y(t) + 1"), /homogeneous/],
    [dirichlet("-y''(t) = mu*y(t/2)"), /proportional/],
    [dirichlet("-y''(t) + y(t)/t = mu*y(t)"), /singular/],
    [dirichlet("-y''(t) + y(t)/(t - 0.3)^2 = mu*y(t)"), /singular|vanishes/],
    [dirichlet("-y''(t) + sqrt((t - 0.3)^2)*y(t) = mu*y(t)"), /not smooth|no power series/],
    [{ ...string, conditions: ["y(0) = y(1)", "y'(0) = y'(1)"] }, /at each end/],
    [{ ...string, conditions: ["y(0) = 0", "y'(1) = -mu^2*y(1)"] }, /self-adjoint/],
  ])("declines what it cannot count (%#)", async (problem, reason) => {
    expect(await measure(pruefer, problem)).toMatchObject({
      status: "unsupported",
      message: expect.stringMatching(reason),
    });
  });
});

describe("hermite-sinc", () => {
  test("takes any interval, potential and way of writing", () => {
    const solution = solveDirectly(hermiteSinc, sechWell, { N: 30, m: 12 });
    for (const k of [1, 2, 3, 4]) expectClose(solution.eigenvalue(k), (k * PI) / 3, 1e-12);
    expect(solution.eigenvalue(100)).toBeUndefined();
  });

  test("passes over a zero eigenvalue", () => {
    expectClose(solveDirectly(hermiteSinc, neumann).eigenvalue(1), PI, 1e-12);
  });

  test("goes beyond float64", () => {
    const arithmetic = multiplePrecision(28);
    const mu = solveDirectly(hermiteSinc, "tharwat-2013-ex1", { N: 15, m: 10 }, { arithmetic }).eigenvalue(1);
    expectClose(mu.minus("1.04932586796534958973122376908").abs().toNumber(), 5.486e-18, 1e-3);
  });

  test.each([
    ["tharwat-2013-ex1", { N: 15, m: 6, theta: 1 / 12 }],
    ["tharwat-2013-ex2", { N: 14, m: 8 }],
    [sechWell, { N: 12, m: 4 }],
  ])("encloses the true eigenvalues (%#)", (problem, options) => {
    const { figures } = solveDirectly(hermiteSinc, problem, { ...options, epsilon: 1e-14 });
    const truth = solveDirectly(pruefer, problem);
    for (const k of [1, 2, 3, 4]) {
      const [lower, upper] = ["enclosure-lower", "enclosure-upper"].map((name) => figures[name](k, 0));
      expect(lower).toBeLessThan(truth.eigenvalue(k));
      expect(upper).toBeGreaterThan(truth.eigenvalue(k));
    }
  });

  test("narrows its enclosures with epsilon", () => {
    const [wide, narrow] = [1e-6, 1e-10].map((epsilon) => {
      const { figures } = solveDirectly(hermiteSinc, "tharwat-2013-ex1", { N: 15, m: 10, epsilon });
      return figures["enclosure-upper"](1, 0) - figures["enclosure-lower"](1, 0);
    });
    // The amplitude error is epsilon (a log(1 / epsilon) + b log(1 / epsilon)^2).
    expect(wide / narrow).toBeGreaterThan(1e4 * 0.6 ** 2);
    expect(wide / narrow).toBeLessThan(1e4 * 0.6);
  });

  test("declines a weight, and an m that does not tame the conditions", async () => {
    expect((await measure(hermiteSinc, dirichlet("-y''(t) = mu*(1 + t)*y(t)"))).message).toMatch(/needs the form/);
    expect((await measure(hermiteSinc, "tharwat-2013-ex2", { m: 4 })).message).toMatch(/m > 4/);
  });
});

describe("the measurement of a plugin's eigenvalues", () => {
  const at = [1, 2, 3, 4];
  const known = { ...string, reference: [{ at, values: { mu: at.map((k) => (k * PI).toFixed(13)) } }] };
  const claiming = (list, problem = known, request = {}) =>
    measure(
      { id: "claim", kind: "eigenvalue", supports: () => true, solve: () => ({ eigenvalue: (k) => list[k - 1] }) },
      problem,
      {},
      request,
    );
  const multiples = (ks) => ks.map((k) => k * PI);

  test("gives a residual that is the distance to the eigenvalue, however the problem is scaled", async () => {
    const scaled = { ...known, conditions: ["1e9*y(0) = 0", "y(1)/7 = 0"] };
    const { error, residual } = await claiming([PI, 2 * PI + 1e-6, 3 * PI, 4 * PI], scaled);
    expectClose(error.max, 1e-6, 1e-5);
    expectClose(residual.max, 1e-6, 1e-5);
  });

  test("shows a skipped and a spurious eigenvalue in the error", async () => {
    const skipped = await claiming(multiples([1, 3, 4, 5]));
    expectClose(skipped.error.max, PI, 1e-12);
    expect(skipped.residual.max).toBeLessThan(1e-13);
    expectClose((await claiming(multiples([1, 1, 2, 3, 4]))).error.max, PI, 1e-12);
  });

  test("gives no maximum for too few, but the errors of those found", async () => {
    const outcome = await claiming(multiples([1, 3]), known, { picture: true });
    expect(outcome.error).toBeUndefined();
    expect(outcome.message).toMatch(/finds 2, which are off by up to 3.14/);
    expect(outcome.values.mu).toEqual([PI, 3 * PI, null, null]);
    expectClose(outcome.picture.errors[1], PI, 1e-12);
  });

  test("turns none, a NaN and a wrong type into failures", async () => {
    const outcomes = [await claiming([]), await claiming([PI, Number.NaN]), await claiming([[PI]])];
    expect(outcomes.map(({ status }) => status)).toEqual(["diverged", "diverged", "error"]);
  });
});
