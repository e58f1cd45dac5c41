import { describe, expect, test } from "vitest";
import { isBelowTruth, observedConvergence } from "../../harness/convergence.ts";
import { validate } from "../../harness/validate.ts";
import { catalogueDefinitions } from "../../problems/catalogue.ts";
import { expectClose } from "../close.ts";
import { folderWith } from "../command-line.ts";
import { measure } from "../direct.ts";

const returning = (solution) => ({ id: "given", supports: () => true, solve: () => solution });
const growth = { equations: ["y'(t) = y(t)"], conditions: ["y(0) = 1"], exact: { y: "exp(t)" } };

describe("the judge", () => {
  test("measures error and residual of a solution that gives values only", async () => {
    const { error, residual } = await measure(returning({ at: (t) => [1.5 + t] }), growth);
    expectClose(error.max, 0.5, 1e-12);
    // The integral of (exp(t) - t - 3/2)^2 over [0, 1].
    expectClose(error.l2, Math.sqrt((Math.E ** 2 - 1) / 2 - 2 - 3 * (Math.E - 1) + (2.5 ** 3 - 1.5 ** 3) / 3), 1e-5);
    expectClose(residual.max, 1.5, 1e-10);
    expectClose(residual.conditions, 0.5, 1e-12);
    expect(residual.noise).toBeLessThan(1e-10);
  });

  test.each([10, 200, 1000])("sees between the nodes of a mesh of %i steps", async (N) => {
    const mesh = Array.from({ length: N + 1 }, (_, n) => n / N);
    const { error } = await measure(
      returning({ at: (t) => [Math.exp(t) + 1e-3 * Math.sin(Math.PI * N * t) ** 2], mesh }),
      growth,
    );
    expectClose(error.max, 1e-3, 0.1);
    expect(error.mesh).toBeLessThan(1e-15);
  });

  test("reads the history, not the solution, before the domain", async () => {
    const problem = { equations: ["y'(t) = y(t - 1)"], conditions: ["y(0) = 1"], history: { y: "2" } };
    expect((await measure(returning({ at: (t) => [1 + 2 * t] }), problem)).residual.max).toBeLessThan(1e-10);
  });

  test("takes a prescribed jump for neither an error nor a residual, and a missing one for a defect", async () => {
    const problem = {
      domain: [0, 2],
      equations: ["y'(t) = 1"],
      conditions: ["y(0) = 0"],
      impulses: [{ at: [1], jump: { y: "y(t)/2" } }],
      exact: { y: "t <= 1 ? t : t + 1/2" },
    };
    const { error, residual, picture } = await measure(
      returning({ at: (t) => [t <= 1 ? t : t + 0.5] }),
      problem,
      {},
      { picture: true },
    );
    expect([error.max, residual.max < 1e-10, residual.conditions < 1e-14]).toEqual([0, true, true]);
    expect(picture.values.y.filter((_, i) => picture.at[i] === 1)).toEqual([1, 1.5]);
    expectClose((await measure(returning({ at: (t) => [t] }), problem)).residual.conditions, 0.5, 1e-12);
  });

  test("integrates a weakly singular memory", async () => {
    const problem = { equations: ["y(t) = integral(y(s)/sqrt(t - s), s, 0, t)"] };
    expectClose((await measure(returning({ at: () => [1] }), problem, {}, { at: [0.09] })).residuals[1][0], 0.4, 1e-10);
  });

  test("uses reference values where there is no closed form, and knows their accuracy", async () => {
    const problem = {
      ...growth,
      parameters: { a: 1 },
      equations: ["y'(t) = a*y(t)"],
      exact: undefined,
      reference: [{ at: [0, 0.5, 1], values: { y: ["1", "1.648721", "2.718282"] } }],
    };
    const { error, errors } = await measure(returning({ at: (t) => [Math.exp(t)] }), problem, {}, { at: [0.5, 0.6] });
    expect(error).toMatchObject({ truth: "reference", accuracy: 1e-6, points: 3 });
    expect([isBelowTruth(error.max, error), error.l2, errors.y[1]]).toEqual([true, undefined, null]);
    expect((await measure(returning({ at: () => [1] }), problem, {}, { parameters: { a: 2 } })).error).toBeUndefined();
  });

  test("does not use a closed form away from its parameters", async () => {
    expect(
      (await measure(returning({ at: () => [0] }), "baleanu-2013-bernstein-ex1", {}, { parameters: { nu: 0.55 } }))
        .error,
    ).toBeUndefined();
  });

  test("shows a solver neither the solution nor the problem's name", async () => {
    let seen = "";
    const spy = (problem, _, given) => {
      seen = JSON.stringify([problem, given]);
      return { at: () => [0] };
    };
    await measure({ ...returning(), solve: spy }, { ...growth, id: "secret", exact: { y: "exp(t) + 0*123456" } });
    expect(seen).toContain("domain");
    expect(seen).not.toMatch(/secret|123456/);
  });

  test.each([
    [{ at: (t) => [t < 0.5 ? 1 : Number.NaN] }, "diverged", /y is not a number at t = 0\.5/],
    [{ at: () => 1 }, "error", /array of 1 number.*returned 1/],
    [{ at: () => [1, 2] }, "error", /array of 1 number/],
    [{ at: () => ["1"] }, "error", /array of 1 number/],
    [{ at: () => [1], derivative: () => [] }, "error", /derivative must return/],
    [{ at: () => [1], atEach: (points) => points.map(() => [2]) }, "error", /at gives 1 and atEach gives 2/],
    [[1, 2], "error", /must return an object with a function at/],
    [Promise.resolve({ at: () => [1] }), "error", /promise/],
  ])("%# gives a bad solution its status and no figure", async (solution, status, message) => {
    expect(await measure(returning(solution), growth)).toEqual({ status, message: expect.stringMatching(message) });
  });
});

describe("observed convergence", () => {
  const observed = (Ns, error) =>
    observedConvergence(Ns.map((N, i) => ({ N, error: error(N, i), floor: 1e-14, small: 6e-6 })));

  test.each([0.5, 2, 8, -1])("order %d, from uneven ratios of N", (p) => {
    expect(observed([5, 7, 12, 13, 30], (N) => 3 / N ** p)).toMatchObject({ decay: "algebraic", order: p });
  });

  test("leaves out the rounding plateau, also one above the floor", () => {
    const Ns = [8, 16, 32, 64, 128, 256, 512, 1024];
    expect(observed(Ns, (N) => Math.max(N ** -6, 3e-15))).toEqual({ decay: "algebraic", order: 6, range: [16, 128] });
    expect(observed(Ns, (N, i) => Math.max(N ** -6, [2e-12, 3e-12][i % 2]))).toMatchObject({
      decay: "algebraic",
      order: 6,
    });
  });

  test("tells geometric decay from algebraic, and says where it turns to growth", () => {
    const Ns = [4, 6, 8, 10, 12, 14, 16];
    expect(observed(Ns, (N) => 10 ** (-0.7 * N))).toEqual({ decay: "geometric", rate: 0.7, range: [4, 16] });
    expect(observed(Ns, (N) => 10 ** (N <= 10 ? -0.4 * N : N - 14))).toEqual({
      decay: "geometric",
      rate: 0.4,
      range: [4, 10],
      growsAfter: 10,
    });
  });

  test("gives no order for an error that is rounding throughout", () => {
    expect(observed([4, 8, 16], (_, i) => [0, 2e-16, 1e-16][i])).toEqual({ decay: "rounding", range: [4, 16] });
  });
});

describe("validate", () => {
  test("every closed form in the catalogue satisfies its problem", () => {
    const validations = validate(["*"]);
    expect(validations).toHaveLength(catalogueDefinitions().length);
    expect(validations.flatMap(({ faults }) => faults)).toEqual([]);
  });

  test.each([
    [{ exact: { y: "exp(t) + 1e-7*t^2" } }, /does not satisfy equation 1/],
    [{ exact: { y: "2*exp(t)" } }, /does not satisfy condition 1: its sides differ by 1\.00e\+0/],
    [{ conditions: ["y(0) = 1e-20"], exact: { y: "1e-20*exp(2*t)" } }, /does not satisfy equation 1/],
    [{ equations: ["D(y, 0.5, t) = y(t)"] }, /does not satisfy equation 1/],
    [{ impulses: [{ at: [0.5], jump: { y: "1" } }] }, /does not satisfy the impulse at 0\.5/],
    [{ equations: ["y''(t) = y(t)"] }, /call for 2 conditions, but "conditions" has 1; nothing is said of y'\(0\)/],
    [
      { conditions: ["y(0) = 1", "y'(0) = 1"] },
      /call for 1 condition, but "conditions" has 2; the equations already fix y'\(0\)/,
    ],
    [{ parameters: { T: -1 }, domain: [0, "T"] }, /"domain" must run/],
  ])("%j is refused", (changes, fault) => {
    const file = `${folderWith({ "p.json": { domain: [0, 1], unknowns: ["y"], ...growth, ...changes } })}/p.json`;
    const [first] = validate([file])[0].faults;
    expect(first).toMatch(fault);
    expect(first).toContain(file);
  });
});
