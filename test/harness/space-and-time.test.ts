import { describe, expect, it } from "vitest";
import { field } from "../../harness/kinds/field/rules.ts";
import { gamma } from "../../numerics/special/gamma.ts";
import { instantiate } from "../../problems/instance.ts";
import { parseProblem } from "../../problems/parse-problem.ts";
import { drawable } from "../../reports/charts/chart.ts";
import { surfaceCharts } from "../../reports/charts/surfaces.ts";
import { chartSvg } from "../../reports/charts/svg.ts";
import { expectClose } from "../close.ts";
import { measure, pose } from "../direct.ts";

const square = { id: "test", domain: [0, 1], space: { x: [0, 1] }, unknowns: ["u"] };
const heat = {
  ...square,
  equations: ["Dt(u, 1, x, t) = Dx(u, 2, x, t)"],
  conditions: ["u(x, 0) = x^2", "u(0, t) = 2*t", "2*u(1, t) - 2 = 4*t"],
  exact: { u: "x^2 + 2*t" },
};
const returning = (solution) => ({ id: "given", kind: "field", supports: () => true, solve: () => solution });
const instanceOf = (definition) => instantiate(parseProblem(definition));

describe("the judge", () => {
  it("measures a known defect in error, residual and conditions", async () => {
    const probes = [
      { quantity: "abs-error", at: [[0.5, 0.2]] },
      { quantity: "residual", at: [[0.5, 0.2]] },
      { quantity: "max-error", over: "mesh" },
    ];
    const solution = { at: (x, t) => [x * x + 2 * t + 0.01 * x * t], nodes: { x: [0.5], t: [0.1, 0.4] } };
    const { error, residual, readings } = await measure(returning(solution), heat, {}, { probes });
    expectClose(error.max, 0.01, 1e-12);
    expectClose(error.l2, 0.01 / 3, 1e-3);
    expectClose(residual.max, 0.01, 1e-7);
    expectClose(residual.conditions, 0.02, 1e-12);
    for (const [i, expected] of [0.001, 0.005, 0.002].entries()) expectClose(readings[i].values[0], expected, 1e-8);
  });

  const [x, t] = [0.7, 0.4];
  const power = (s, p, order) => (gamma(p + 1) / gamma(p + 1 - order)) * s ** (p - order);
  it.each([
    ["Dt(u, 0.3)", {}, (x, t) => 1 + x * t ** 0.6, x * power(t, 0.6, 0.3)],
    ["Dx(u, 1.5)", {}, (x, t) => 1 + x + t * x ** 2.4, t * power(x, 2.4, 1.5)],
    ["Dx(x*u/6, 0.4)", {}, (x, t) => t * x * x, (t * power(x, 3, 0.4)) / 6],
    ["Dx(u^2/x, 1.2)", {}, (x, t) => t * x * x, t * t * power(x, 3, 1.2)],
    ["Dx(Dt(u, 1), 1)", {}, (x, t) => Math.sin(x * t), Math.cos(x * t) - x * t * Math.sin(x * t)],
    ["Dx(u^2, 2, x/2, t)", {}, (x, t) => t * x * x, 3 * t * t * x * x],
    ["integral((t - s)*u(x, s), s, 0, t)", {}, (x) => x, (x * t * t) / 2],
    ["Dx(u, 0.6)", { sequential: 0.3 }, (x) => 1 + x ** 0.3 + x ** 0.9, power(x, 0.9, 0.6)],
    ["Dx(u, 0.6)", {}, (x) => 1 + x ** 0.3 + x ** 0.9, power(x, 0.9, 0.6) + power(x, 0.3, 0.6)],
    ["Dx(u, 1)", { sequential: 0.5 }, (x) => x ** 0.5 + x * x, 2 * x],
    ["Dx(u, 2.1)", { sequential: 0.7 }, (x) => x ** 0.7 + x ** 1.4 + x ** 2.8, power(x, 2.8, 2.1)],
  ])("finds %s %o from values alone", async (term, more, u, expected) => {
    const problem = { ...square, ...more, equations: [`${term} = 0`] };
    const { residuals } = await measure(returning({ at: (x, t) => [u(x, t)] }), problem, {}, { at: [[x, t]] });
    expectClose(residuals[1][0], Math.abs(expected), 1e-7);
  });

  it("works in multiple precision", async () => {
    const solve = ({ arithmetic: A }) => ({
      at: (x, t) => [A.add(A.mul(x, x), A.mul(A.from("2.000000000000000000001"), t))],
    });
    const { error, residual } = await measure(
      { ...returning(), multiplePrecision: true, solve },
      heat,
      {},
      { digits: 32 },
    );
    expectClose(error.max, 1e-21, 1e-8);
    expectClose(residual.max, 1e-21, 1e-4);
  });

  it("measures state, control and cost apart", async () => {
    const solution = { at: (x, t) => [Math.sin(Math.PI * t) * Math.sin(Math.PI * x) + 0.1, 0.3] };
    const { error, cost } = await measure(returning(solution), "ye-xu-2015-ex1");
    expectClose(error.byUnknown.u, 0.1, 1e-12);
    expectClose(error.byUnknown.q, 0.3, 1e-12);
    expectClose(cost.error, 0.1, 1e-12);
  });

  it("turns a bad solution into a status, and audits offered derivatives", async () => {
    expect((await measure(returning({ at: (x) => [Math.log(0.5 - x)] }), heat)).status).toBe("diverged");
    expect((await measure(returning({ at: () => [] }), heat)).status).toBe("error");
    const wrong = { at: (x, t) => [x * x + 2 * t], derivative: (_x, _t, { axis }) => [axis === "time" ? 2 : 1] };
    const { derivativeFaults } = await measure(returning(wrong), heat, {}, { audit: true });
    expect(derivativeFaults).toEqual([expect.stringMatching(/derivative 2 in x of u .* offered as 1\.0/)]);
  });
});

describe("a problem", () => {
  it("has its conditions told apart and solved for their values", () => {
    const { conditions, edges } = pose(heat);
    expect(conditions.map(({ role }) => role)).toEqual(["initial", "boundary", "boundary"]);
    expect(edges.map(({ edge, at }) => [edge, at(0.5)])).toEqual([
      ["initial", 0.25],
      ["left", 1],
      ["right", 2],
    ]);
    const periodic = pose({
      ...heat,
      conditions: ["u(x, 0) = 1", "u(0, t) = u(1, t)", "Dx(u, 1, 0, t) = Dx(u, 1, 1, t)"],
    });
    expect(periodic.traits.features).toContain("general-conditions");
  });

  it.each([
    [{ conditions: heat.conditions.slice(1) }, /nothing is said of u\(x, 0\)/],
    [{ conditions: heat.conditions.slice(0, 2) }, /nothing is said of u at x = 1/],
    [{ conditions: [...heat.conditions, "Dt(u, 1, x, 0) = 2"] }, /surplus is Dt\(u, 1, x, 0\)/],
    [{ conditions: [...heat.conditions, "Dx(u, 1, 0, t) = 0"] }, /2 boundary conditions, but "conditions" has 3/],
    [{ sequential: 0.4, equations: ["Dt(u, 0.8) = u"], conditions: ["u(x, 0) = 1"] }, /said of Dt\(u, 0.4, x, 0\)/],
    [{ parameters: { L: -1 }, space: { x: [0, "L"] } }, /must run/],
    [{ equations: ["Dt(u, 1) = u(u(x, t), t)"] }, /cannot depend on the solution/],
  ])("is refused with the cause (%#)", (change, message) => {
    expect(() => field.examine(instanceOf({ ...heat, ...change }))).toThrow(message);
  });

  it("has a wrong closed form found out", () => {
    expect(field.exactFaults(instanceOf(heat))).toEqual([]);
    expect(field.exactFaults(instanceOf({ ...heat, exact: { u: "x^2 + 2*t + 1e-7*x*t" } }))).toEqual([
      expect.stringContaining("equation 1"),
      expect.stringContaining("condition 3"),
    ]);
  });
});

it("draws the solution and the error as small heat maps, and as slices", async () => {
  const shown = {
    options: {},
    ...(await measure(returning({ at: (x, t) => [x * x + 2.01 * t] }), heat, {}, { picture: true })),
  };
  const line = { label: "<mine>", style: { colour: "#111111" }, cases: [shown] };
  const charts = surfaceCharts([{ line, shown, picture: shown.picture }], { definition: heat }).map(drawable);
  expect(charts.map(({ heat, series }) => heat?.axis.scale ?? series.length)).toEqual(["linear", 5, "log", 1]);
  const { rows, values } = charts[0].heat;
  expect([values[rows - 1], values.at(-rows)]).toEqual([2.01, 1]);
  const svg = chartSvg(charts[2]);
  expect(svg).not.toMatch(/NaN|<mine>/);
  expect(svg.length).toBeLessThan(10_000);
});
