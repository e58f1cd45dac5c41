import fc from "fast-check";
import { describe, expect, test } from "vitest";
import collocation from "../../../methods/reference/initial-value/adaptive-collocation.ts";
import dormandPrince from "../../../methods/reference/initial-value/dormand-prince.ts";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { catalogueDefinitions } from "../../../problems/catalogue.ts";
import { expectClose } from "../../close.ts";
import { measure, pose, solveDirectly } from "../../direct.ts";
import { expectSolved } from "./expect-solved.ts";
import * as manufactured from "./manufactured-problems.ts";

const scalar = (end, equation, start, more = {}) => ({
  domain: [0, end],
  equations: [equation],
  conditions: [`y(0) = ${start}`],
  ...more,
});

describe("adaptive-collocation", () => {
  const catalogued = catalogueDefinitions()
    .filter(({ noise, space, eigenvalue, exact, reference }) => !noise && !space && !eigenvalue && (exact || reference))
    .map(({ id }) => id)
    .filter((id) => collocation.supports(pose(id), {}) === true);

  test("takes the classical test problems of its kind", () => {
    const ddetst = ["a1", "b2", "c1", "d1", "e1", "f3"].map((name) => `ddetst-${name}`);
    const others = ["dde23-ex1", "radar5-robertson", "ali-brunner-tang-ex54", "ma-brunner-vide", "wang-2023-ex1"];
    expect(catalogued).toEqual(expect.arrayContaining([...ddetst, ...others]));
  });

  test.each(catalogued)("solves %s", (id) => expectSolved(collocation, id, 1e-12, 1e-12));

  const rough = { ...manufactured.sharp, ...manufactured.switched, ...manufactured.stiff, ...manufactured.implicit };
  test.each(Object.entries(rough))("misses nothing at a loose tolerance: %s", (_, problem) =>
    expectSolved(collocation, problem, 1e-2, 1e-2),
  );

  test("solves random neutral equations with a moving lag", async () => {
    const within = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
    const parameters = fc.record({ k: within(0, 6), c: within(-0.6, 0.6), w: within(0.2, 6), tau: within(0.05, 2) });
    const check = fc.asyncProperty(parameters, fc.integer({ min: 3, max: 11 }), async (parameters, digits) => {
      const equation = "y' = -10^k*(y^3 + y - sin(w*t)^3 - sin(w*t)) + c*(y'(g) - w*cos(w*g)) + w*cos(w*t)";
      const known = { history: { y: "sin(w*t)" }, exact: { y: "sin(w*t)" } };
      const problem = scalar(3, equation, 0, { parameters, define: { g: "t - tau*(1 + cos(3*t)/2)" }, ...known });
      await expectSolved(collocation, problem, 10 ** -digits, 10 ** -digits);
    });
    await fc.assert(check, { seed: 7, numRuns: 12 });
  });

  test("keeps the small components of Robertson's reaction up to t = 1e11", () => {
    const equations = ["a' = -0.04*a + 1e4*b*c", "b' = 0.04*a - 1e4*b*c - 3e7*b^2", "c' = 3e7*b^2"];
    const conditions = ["a(0) = 1", "b(0) = 0", "c(0) = 0"];
    const solution = solveDirectly(collocation, {
      domain: [0, 1e11],
      unknowns: ["a", "b", "c"],
      equations,
      conditions,
    });
    // For large t, b = 4e-6 a and a' = -3e7 b^2, up to a relative O(log(t) / t).
    const [a, b, c] = solution.at(1e11);
    expectClose(a, 1 / (4.8e-4 * 1e11), 1e-5);
    expectClose(b, (4e-6 * a) / c, 1e-7);
    expectClose(a + b + c, 1, 1e-13);
  });

  test("locates switches, and offers derivatives and left limits", () => {
    const { breakpoints } = solveDirectly(collocation, "ddetst-b2");
    // The second is the echo of the first.
    for (const [i, place] of [2, 4, 6].entries()) expectClose(breakpoints[i], 2 * Math.log(place), 1e-13);
    const kicked = solveDirectly(collocation, scalar(2, "y' = y", 1, { impulses: [{ at: [1], jump: { y: "y(t)" } }] }));
    expectClose(kicked.at(1)[0], Math.E, 1e-13);
    for (const order of [1, 2, 3]) expectClose(kicked.derivative(1.5, order)[0], 2 * Math.exp(1.5), 1e-8);
  });

  test("steps over lags that are far shorter than the solution's own scale", () => {
    expect(solveDirectly(collocation, manufactured.delayed["lag of 1e-9"]).mesh.length).toBeLessThan(40);
  });

  const lorenz = {
    domain: [0, 60],
    unknowns: ["x", "y", "z"],
    equations: ["x' = 10*(y - x)", "y' = x*(28 - z) - y", "z' = x*y - 8/3*z"],
    conditions: ["x(0) = 1", "y(0) = 1", "z(0) = 1"],
  };
  const terminating = scalar(5, "y' = 5 - y(t - 2 - y(t)^2)", -0.5, { history: { y: "t < -1 ? 4.5 : -0.5" } });

  test.each([
    ["a pole", scalar(2, "y' = 1 + y^2", 0), /y blows up at t = 1.570796/],
    ["an infinite slope", scalar(2, "y' = -1/y", 1), /y' blows up at t = 0.5/],
    ["an overflow", scalar(1000, "y' = y", 1), /overflows at t = 70/],
    ["an undefined right side", scalar(2, "y' = sqrt(1 - t)", 0), /t = 1: the equations have no finite value/],
    ["an equation with no root", scalar(1, "y'^2 = -1 - y^2", 0), /t = 0: Newton/],
    ["an equation with two roots", scalar(1, "y'^2 + y' = 2", 0), /not unique/],
    ["a start that is not Lipschitz", scalar(1, "y' = sqrt(y)", 0), /not unique/],
    ["a passage that is not Lipschitz", scalar(2, "y' = 3*abs(y)^(2/3)", -1), /t = 1: .* not be unique/],
    ["a singular start with many solutions", scalar(1, "y' = y/(2*t) + 1", 0), /not be unique/],
    ["a dominant neutral term", scalar(1, "y' = 1.5*y'(t/2) - 1", 0), /not unique: .* neutral term/],
    ["a repelling switch", scalar(1, "y' = sign(y)", 0), /not unique/],
    ["a sliding solution", scalar(3, "y' = 0.5 - sign(y)", 1), /t = 2: the solution slides/],
    ["a solution that ends", terminating, /caught at a breakpoint/],
    ["chaos", lorenz, /too sensitive/],
    ["an unstable solution", scalar(10, "y' = 50*(y - sin(t)) + cos(t)", 0), /too sensitive/],
    ["a return from below rounding", scalar(2, "y' = 100*(t - 1)*(y - 1)", 2), /too sensitive/],
  ])("reports %s", (_, problem, message) => {
    const matching = expect.objectContaining({ name: Diverged.name, message: expect.stringMatching(message) });
    expect(() => solveDirectly(collocation, problem)).toThrow(matching);
  });

  test.each([
    [scalar(1, "y' = y(2*t)", 1), /ahead of the present/],
    [scalar(1, "y' = integral(y(s)/sqrt(t - s), s, 0, t)", 1), /singular kernels/],
    [scalar(1, "y' = integral(log(s)*y(s), s, 0, t)", 1), /singular kernels/],
    [{ equations: ["integral(y(s), s, 0, t) = t"] }, /highest derivative/],
    [scalar(1, "D(y, 0.5) = -y", 1), /fractional/],
  ])("declines %j", (problem, reason) => expect(collocation.supports(pose(problem), {})).toMatch(reason));

  test.each([
    [scalar(3, "y' = y(t - 1 + y(t))", 0.5, { history: { y: "0.5" } }), /moves ahead of the present/],
    [scalar(3, "y' = -y(t - y(t)^2)", 1), /has no history/],
  ])("declines %j on the way", (problem, reason) => {
    const matching = expect.objectContaining({ name: Unsupported.name, message: expect.stringMatching(reason) });
    expect(() => solveDirectly(collocation, problem)).toThrow(matching);
  });
});

describe("dormand-prince", () => {
  test.each(["sezer-2007-ex5", "dde23-ex1", "ddetst-b2", "ddetst-c1", "ddetst-d1", "wang-2023-ex1"])(
    "solves %s",
    (id) => expectSolved(dormandPrince, id, 1e-6, 1e-6),
  );

  test("has order five, between the steps too", async () => {
    const problem = scalar(10, "y' = sin(t) - y + (sin(t/2) - y(t/2))/2 + cos(t)", 0, { exact: { y: "sin(t)" } });
    const steps = (tolerance) => solveDirectly(dormandPrince, problem, { tolerance }).mesh.length;
    const error = async (tolerance) => (await measure(dormandPrince, problem, { tolerance })).error.max;
    const order = Math.log((await error(1e-6)) / (await error(1e-11))) / Math.log(steps(1e-11) / steps(1e-6));
    expectClose(order, 5, 0.1);
  });

  test("declines neutral, implicit and integral equations", () => {
    for (const problem of ["ddetst-e1", manufactured.implicit["mass matrix"], "ma-brunner-vide"]) {
      expect(dormandPrince.supports(pose(problem), {})).toBeTypeOf("string");
    }
  });
});
