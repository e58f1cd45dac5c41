import { describe, expect, test } from "vitest";
import { matches } from "../../harness/literature/matching.ts";
import { Real } from "../../harness/literature/printed-figure.ts";
import { caseKey } from "../../harness/series.ts";
import euler from "../../methods/stochastic/euler-maruyama.ts";
import heun from "../../methods/stochastic/heun-milstein.ts";
import theta from "../../methods/stochastic/theta-maruyama.ts";
import { BrownianPaths } from "../../numerics/random/brownian-path.ts";
import { normalAt, streamKey } from "../../numerics/random/normal.ts";
import { SampleMean } from "../../numerics/random/sample-mean.ts";
import { threefry } from "../../numerics/random/threefry.ts";
import { erfc } from "../../numerics/special/error-function.ts";
import { expectClose } from "../close.ts";
import { measure, pose } from "../direct.ts";

function expectMean(count, sample, expected) {
  const mean = new SampleMean();
  for (let i = 0; i < count; i++) mean.add(sample(i));
  expectClose(mean.mean, expected, 0, 4 * mean.standardError);
}

describe("random numbers", () => {
  test("Threefry gives its known answer", () => {
    const out = new Int32Array(2);
    threefry(Int32Array.of(0x13198a2e, 0x03707344), 0x243f6a88, 0x85a308d3, out);
    expect([...new Uint32Array(out.buffer)]).toEqual([0xc4923a9c, 0x483df7a0]);
  });

  test("variates are normal, out into the tail", () => {
    const key = streamKey(1, 0, 0);
    const draws = Float64Array.from({ length: 500_000 }, (_, i) => normalAt(key, i));
    for (const x of [-3.6, -2, -0.1, 0.7, 3, 3.6])
      expectMean(draws.length, (i) => Number(draws[i] > x), erfc(x / Math.SQRT2) / 2);
  });

  test("neighbouring seeds are uncorrelated", () => {
    expectMean(5000, (seed) => normalAt(streamKey(seed, 0, 0), 0) * normalAt(streamKey(seed + 1, 0, 0), 0), 0);
  });

  test("W does not depend on what was read before", () => {
    const times = [0.3, 1.999, 1, 0.3000001, 2, 0];
    const [first, second] = [0, 1].map(() => new BrownianPaths([0, 2], 1, 5));
    second.select(3);
    second.at(0.77);
    second.select(0);
    expect(
      times
        .toReversed()
        .map((t) => second.at(t))
        .reverse(),
    ).toEqual(times.map((t) => first.at(t)));
    expect(() => first.at(2.1)).toThrow(/Brownian path/);
  });

  test("increments are independent with variance h, also below the grid", () => {
    const W = new BrownianPaths([1, 4], 2, 1);
    for (const h of [1e-3, 1e-6]) {
      const step = (n, unknown = 0) => (W.at(1 + (n + 1) * h, unknown) - W.at(1 + n * h, unknown)) / Math.sqrt(h);
      expectMean(2900, (n) => step(n) ** 2, 1);
      expectMean(2900, (n) => step(n) * step(n + 1), 0);
      expectMean(2900, (n) => step(n) * step(n, 1), 0);
    }
  });
});

describe("measuring a stochastic method", () => {
  // Expectations from the schemes' second-moment recursions, free of sampling.
  test.each([
    [euler, "baker-2000-lag-ex1", 16, undefined, 0.0039215],
    [euler, "baker-2000-lag-ex3", 16, 2048, 0.0099595],
    [theta, "baker-2000-pantograph-ex2", 16, 2048, 0.0013433],
  ])("the mean-square error has its expectation (%#)", async (solver, problem, N, fineRun, expected) => {
    const request = { paths: 800, probesOnly: true, probes: [{ quantity: "mse", fineRun }] };
    const [{ values, standardErrors }] = (await measure(solver, problem, { N }, request)).readings;
    expect(standardErrors[0]).toBeLessThan(0.1 * expected);
    expectClose(values[0], expected, 0, 3 * standardErrors[0]);
  });

  const geometric = { equations: ["y'(t) = y(t)/2"], noise: { y: "y(t)" }, conditions: ["y(0) = 1"] };

  test("the reference follows geometric Brownian motion", () => {
    const W = new BrownianPaths([0, 1], 1, 3);
    const solution = heun.solve(pose(geometric), { N: 4096 }, W);
    for (const t of [0.3, 1]) expectClose(solution.at(t)[0], Math.exp(W.at(t)), 1e-3);
  });

  test("a wrong plugin does not converge, and the true solution is within the stated accuracy", async () => {
    const plugin = (drift) => ({
      id: "closed-form",
      kind: "stochastic",
      supports: () => true,
      solve: (_, __, W) => ({ at: (t) => [Math.exp(drift * t + W.at(t))] }),
    });
    const { error } = await measure(plugin(0), geometric, {}, { paths: 50 });
    expect(error.max).toBeLessThan(2 * error.accuracy);
    expect((await measure(plugin(0.5), geometric, {}, { paths: 50 })).error.strong.interval[0]).toBeGreaterThan(0.5);
  });

  test("the implicit scheme converges on a nonlinear system, with a q that no grid holds", async () => {
    const problem = {
      unknowns: ["u", "v"],
      equations: ["u'(t) = -u(t)^3 + v(0.93*t)", "v'(t) = -4*v(t) + sin(u(t))"],
      noise: { u: "1/2", v: "1/4" },
      conditions: ["u(0) = 1", "v(0) = 0"],
    };
    const errorAt = async (N) => (await measure(theta, problem, { N, theta: 0.7 }, { paths: 40 })).error.max;
    expectClose(Math.log10((await errorAt(10)) / (await errorAt(100))), 1, 0.2);
  });

  test("with no noise the truth is exact, and a lag off the mesh is declined", async () => {
    const { error } = await measure(heun, "baker-2000-lag-ex1", { N: 256 }, { parameters: { s1: 0 } });
    expect(error.truth).toBe("exact");
    expect(error.max).toBeLessThan(1e-5);
    expect((await measure(euler, "baker-2000-lag-ex1", { N: 7 })).message).toMatch(/whole number of steps/);
  });

  test("the seed tells cases apart, and a printed cell is judged by sampling error", () => {
    const identity = { problem: "p", parameters: {}, method: "m", options: {}, paths: 10 };
    expect(caseKey({ ...identity, seed: 1 })).not.toBe(caseKey({ ...identity, seed: 2 }));
    const agrees = (printed) =>
      matches({ value: new Real(printed), unit: new Real(1e-4) }, { value: new Real(1), standardError: 0.03 }, "mse");
    expect([0.85, 0.9, 1.1, 1.15].map(agrees)).toEqual([false, true, true, false]);
  });
});
