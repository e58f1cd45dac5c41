import { describe, expect, it } from "vitest";
import lines from "../../methods/space-time/jacobi-lobatto-lines.ts";
import explicit from "../../methods/space-time/parabolic-explicit.ts";
import implicit from "../../methods/space-time/parabolic-implicit.ts";
import spectral from "../../methods/space-time/spacetime-spectral.ts";
import { expectClose } from "../close.ts";
import { measure, pose, solveDirectly } from "../direct.ts";

/** A problem whose initial and boundary values are read off its exact solution. */
function dirichlet({ exact, space = [0, 1], domain = [0, 1], ...rest }) {
  const placed = (formula, name, value) => formula.replace(new RegExp(`\\b${name}\\b`, "g"), `(${value})`);
  const conditions = Object.entries(exact).flatMap(([u, formula]) => [
    `${u}(x, ${domain[0]}) = ${placed(formula, "t", domain[0])}`,
    ...space.map((end) => `${u}(${end}, t) = ${placed(formula, "x", end)}`),
  ]);
  return { unknowns: Object.keys(exact), space: { x: space }, domain, conditions, exact, ...rest };
}

const heat = dirichlet({ equations: ["Dt(u, 1) = Dx(u, 2)"], exact: { u: "exp(-t)*sin(x)" } });

describe("jacobi-lobatto-lines", () => {
  const coupled = dirichlet({
    space: [1, 3],
    domain: [0.5, 1],
    equations: [
      "(1 + x)*Dt(v, 1) + Dt(u, 1) = Dx(v, 2) + (2 + x)*v - u",
      "Dt(u, 1) = Dx(u, 2) - Dx(u*v, 1) + cos(2*x)",
    ],
    exact: { u: "exp(-t)*sin(x)", v: "exp(t)*cos(x)" },
  });

  it("converges geometrically on a coupled, implicit system in conservation form", async () => {
    const [coarse, fine] = await Promise.all([6, 14].map((N) => measure(lines, coupled, { N, alpha: 0.5, steps: 60 })));
    expect(coarse.error.max).toBeGreaterThan(1e-5);
    expect(fine.error.max).toBeLessThan(1e-11);
    expect(fine.residual.max).toBeLessThan(1e-7);
  });

  it("misses the boundary values with the printed top mode only", async () => {
    const [printed, repaired] = await Promise.all(
      ["printed", "interpolating"].map((topMode) =>
        measure(lines, "bhrawy-2013-fisher-ex1", { N: 8, topMode }, { at: [[-1, 0.5]] }),
      ),
    );
    expectClose(printed.error.max, 3.2e-8, 0.02);
    expectClose(repaired.error.max, 4.4e-9, 0.02);
    expect(printed.errors.u[0]).toBeGreaterThan(1e-9);
    expect(repaired.errors.u[0]).toBeLessThan(1e-15);
  });

  it("reports a blow-up as diverged", async () => {
    const problem = {
      ...dirichlet({ equations: ["Dt(u, 1) = Dx(u, 2) + u^2"], exact: { u: "40*sin(pi*x)" } }),
      exact: undefined,
    };
    expect((await measure(lines, problem)).status).toBe("diverged");
  });
});

describe("the parabolic schemes", () => {
  it.each([
    [implicit, { N: 20, M: 200 }, 8.4131e-2],
    [implicit, { N: 2000, M: 4 }, 3.6441e-2],
    [explicit, { N: 100, M: 5 }, 2.0935e-2],
    [explicit, { N: 400, M: 10 }, 5.4247e-3],
  ])("agree with a separate implementation (%#)", async (solver, options, expected) => {
    expectClose((await measure(solver, "atangana-2013-parabolic-ex1", options)).error.mesh, expected, 1e-4);
  });

  it("are of first order on a coupled system with the equations in any order and sign", async () => {
    const problem = dirichlet({
      equations: [
        "Dx(v, 2)/4 + u - 2*Dt(v, 1) = t^2*cos(x) - t*sin(x)/4 - 2*sin(x)",
        "Dt(u, 1) + Dt(u, 0.3) - Dx(u, 2)/4 + v = (2*t + 2*t^1.7/gamma(2.7) + t^2/4)*cos(x) + t*sin(x)",
      ],
      exact: { u: "t^2*cos(x)", v: "t*sin(x)" },
    });
    for (const [solver, options] of [
      [implicit, { M: 40 }],
      [explicit, {}],
    ]) {
      const [coarse, fine] = await Promise.all([50, 200].map((N) => measure(solver, problem, { ...options, N })));
      expectClose(coarse.error.max / fine.error.max, 4, 0.1);
    }
  });

  it("refuse a step just beyond the stability limit, before any growth shows", async () => {
    // For the heat equation the limit is tau (4/h^2) cos^2(pi h/2) <= 2, which at M = 10 is N >= 195.1.
    expect((await measure(explicit, heat, { N: 196, M: 10 })).error.max).toBeLessThan(1e-3);
    expect(await measure(explicit, heat, { N: 195, M: 10 })).toMatchObject({ status: "diverged", message: /raise N/ });
    const stiff = await measure(
      implicit,
      "atangana-2013-parabolic-ex1",
      { N: 10, M: 100 },
      { parameters: { delta: 1000 } },
    );
    expect(stiff.status).toBe("diverged");
  });

  it("decline a backward diffusion", async () => {
    const backward = dirichlet({ equations: ["Dt(u, 1) = -Dx(u, 2)"], exact: { u: "exp(t)*sin(x)" } });
    expect((await measure(implicit, backward)).message).toMatch(/not parabolic/);
  });
});

describe("spacetime-spectral", () => {
  // With w = sin(pi x/2), the adjoint is z = (3 - t) w, and the optimality condition q/5 + 3 z/2 = 0.
  const weighted = {
    domain: [1, 3],
    space: { x: [0, 2] },
    unknowns: ["u"],
    controls: ["q"],
    define: {
      w: "sin(pi*x/2)",
      k: "pi^2/8 + 1/2",
      f: "w*(4*(t - 1)^1.6/gamma(2.6) + 2*k*(1 + (t - 1)^2) + 22.5*(3 - t))",
      target: "w*(1 + (t - 1)^2 - ((3 - t)^0.6/gamma(1.6) + k*(3 - t))/2)",
    },
    equations: ["2*Dt(u, 0.4) - Dx(u, 2) + u = f + 3*q"],
    conditions: ["u(0, t) = 0", "u(2, t) = 0", "u(x, 1) = w"],
    minimize:
      "integral(integral((u(x, t) - target)^2, t, 1, 3), x, 0, 2) + integral(integral(q(x, t)^2, x, 0, 2), t, 1, 3)/10",
    exact: { u: "w*(1 + (t - 1)^2)", q: "-7.5*w*(3 - t)" },
  };

  it.each(["exact", "paper"])(
    "finds the optimum for other weights, coefficients and intervals (%s)",
    async (timeRule) => {
      const { error, cost, exactStart } = await measure(spectral, weighted, { N: 4, M: 16, timeRule });
      expect(error.max).toBeLessThan(1e-11);
      expect(cost.error).toBeLessThan(1e-10 * cost.value);
      expect(exactStart).toBe(timeRule === "paper" ? true : undefined);
    },
  );

  it("takes more conjugate gradient steps for a finer tolerance", () => {
    const steps = (gradientTolerance) =>
      solveDirectly(spectral, weighted, { N: 4, M: 8, gradientTolerance }).figures.iterations();
    expect(steps(1e-14)).toBeGreaterThan(steps(1e-2));
  });

  it.each([
    "integral(integral(u(x, t)^4 + q(x, t)^2, x, 0, 2), t, 1, 3)",
    "integral(integral(u(x, t)^2 + (q(x, t) - 1)^2, x, 0, 2), t, 1, 3)",
    "integral(integral(u(x, t)^2 + q(x, t)^2, x, 0, 1), t, 1, 3)",
    "integral(u(x, 3)^2, x, 0, 2) + integral(integral(q(x, t)^2, x, 0, 2), t, 1, 3)",
  ])("declines the cost %s", (minimize) => {
    expect(spectral.supports(pose({ ...weighted, minimize }))).toMatch(/needs the cost/);
  });
});

it("each method takes its paper's class and declines the others", () => {
  const ids = ["doha-2013-ex2", "atangana-2013-parabolic-ex1", "ye-xu-2015-ex1", "yan-2013-ex1"];
  const taken = (solver) => ids.filter((id) => solver.supports(pose(id)) === true);
  expect([lines, implicit, explicit, spectral].map(taken)).toEqual([[ids[0]], [ids[1]], [ids[1]], [ids[2]]]);
  const neumann = pose({ ...heat, conditions: ["u(x, 0) = sin(x)", "u(0, t) = 0", "Dx(u, 1, 1, t) = cos(1)*exp(-t)"] });
  expect(lines.supports(neumann)).toMatch(/derivatives on the boundary/);
});
