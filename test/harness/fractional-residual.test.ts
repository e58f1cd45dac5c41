import { describe, expect, it } from "vitest";
import { Substitution } from "../../harness/kinds/ordinary/residual.ts";
import { SolutionReader } from "../../harness/kinds/ordinary/solution-reader.ts";
import jacobiTau from "../../methods/fractional-spectral/jacobi-tau.ts";
import laguerreTau from "../../methods/fractional-spectral/laguerre-tau.ts";
import { float64 } from "../../numerics/float64.ts";
import { expectClose } from "../close.ts";
import { measure, pose, solveDirectly } from "../direct.ts";

const { gamma } = float64;

/** `operator y = rightSide` on an interval of length 2, from rest. */
function equationOf(operator, order, rightSide, left = 0) {
  const conditions = Array.from({ length: Math.ceil(order) }, (_, k) => `y${"'".repeat(k)}(${left}) = 0`);
  return { domain: [left, left + 2], equations: [`${operator}(y, ${order}, t) = ${rightSide}`], conditions };
}

/** The derivative of x^power. In Caputo's sense it is zero for a whole power below the order. */
function powerRule(operator, order, power, x) {
  const vanishes = operator === "D" && Number.isInteger(power) && power < order;
  return vanishes ? 0 : (gamma(power + 1) / gamma(power + 1 - order)) * x ** (power - order);
}

const defectOf = (problem, solution, t) => new Substitution(new SolutionReader(problem, solution)).equations(t)[0];
const plugin = (y) => ({ id: "values-only", supports: () => true, solve: () => ({ at: (t) => [y(t)] }) });

describe.each(["D", "DRL"])("%s of a solution that gives only its values", (operator) => {
  it.each([
    [0.1, 1e-12],
    [0.5, 1e-10],
    [0.95, 1e-9],
    [1.05, 1e-4],
    [1.5, 1e-6],
    [1.9, 1e-6],
    [2.5, 1e-3],
  ])("of order %d is within its stated noise, and that is below %d", (order, mostNoise) => {
    for (const left of [0, 1]) {
      const problem = pose(equationOf(operator, order, "0", left));
      for (const powers of [[0], [1], [3], [order], [0, 1, order, 2 * order + 0.3]]) {
        const at = (t) => [powers.reduce((sum, power) => sum + (t - left) ** power, 0)];
        for (const x of [1 / 64, 2]) {
          const { value, noise } = defectOf(problem, { at }, left + x);
          const exact = powers.reduce((sum, power) => sum + powerRule(operator, order, power, x), 0);
          expectClose(value, exact, 0, noise);
          expect(noise).toBeLessThan(mostNoise * Math.max(1, Math.abs(exact)));
        }
      }
    }
  });

  it.each([0.4, 1.6])("of order %d is reported as noise if it is right, and as the defect if not", async (order) => {
    const problem = equationOf(operator, order, `gamma(${order} + 1)`);
    const residualOf = async (y) => (await measure(plugin(y), problem)).residual;
    const right = await residualOf((t) => t ** order);
    expect(right.undefinedAt).toBeUndefined();
    expect(right.max).toBeLessThanOrEqual(right.noise);
    expect(right.noise).toBeLessThan(1e-6);
    expectClose((await residualOf((t) => 1.01 * t ** order)).max, 0.01 * gamma(order + 1), 1e-5);
  });
});

it.each([
  [jacobiTau, "allahviranloo-2013-ex2", { N: 12 }],
  [jacobiTau, "allahviranloo-2013-ex4", { N: 6, power: 0.6 }],
  [laguerreTau, "baleanu-2013-laguerre-ex5", { N: 8, alpha: 1, beta: 2 }],
])("quadrature agrees with the Caputo derivative that spectral method %# offers", (method, id, options) => {
  const [problem, solution] = [pose(id), solveDirectly(method, id, options)];
  const { at, derivative } = solution;
  for (const t of [0.05, 1]) {
    const offered = defectOf(problem, solution, t).value;
    for (const stripped of [{ at }, { at, derivative }]) {
      const { value, noise } = defectOf(problem, stripped, t);
      expectClose(value, offered, 0, noise + 1e-13);
      expect(noise).toBeLessThan(1e-6);
    }
  }
});
