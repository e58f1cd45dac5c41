import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fractionalDerivative } from "../../numerics/derivatives/fractional-derivative.ts";
import { numericalDerivative } from "../../numerics/derivatives/numerical-derivative.ts";
import { float64 as F } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { piecewiseIntegral } from "../../numerics/quadrature/piecewise-integral.ts";
import { expectClose } from "../close.ts";

const { gamma } = F;
const between = (low, high) => fc.integer({ min: 0, max: 99991 }).map((k) => low + ((high - low) * k) / 99991);
const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });
const caputo = (y, order, t, breakpoints = []) =>
  fractionalDerivative(F, y, { order, sense: "caputo", from: 0, breakpoints }, t);

/** t^p and its whole derivatives. */
const power = (p) => (t, k) => (k === 0 ? t ** p : p === 0 ? 0 : p * power(p - 1)(t, k - 1));

/** The error is within the noise (and the rounding of the expected value), and the noise within the bound. */
function expectHonest({ value, noise }, expected, bound) {
  expectClose(value, expected, 2e-15, noise);
  expect(noise).toBeLessThanOrEqual(bound * Math.max(1, Math.abs(expected)));
}

describe("numerical derivatives", () => {
  it.each([
    [1, 1e-11],
    [2, 1e-9],
    [3, 1e-7],
    [4, 1e-6],
  ])("finds order %d from one window inside the piece", (order, bound) => {
    for (const t of [0, 1e-12, 0.4, 1]) {
      const samples = [];
      const f = (s) => Math.exp(samples[samples.push(s) - 1]);
      expectHonest(numericalDerivative(F, f, order, t, [0, 1]), Math.exp(t), bound);
      expect(samples.length).toBeLessThan(30);
      expect(samples.every((s) => s > 0 && s < 1)).toBe(true);
    }
  });

  it("is honest about oscillations and nearby singularities", () => {
    forAll(between(1, 200), between(0.1, 2), between(-6, 0), (omega, p, exponent) => {
      const t = 10 ** exponent;
      const slope = numericalDerivative(F, (s) => Math.sin(omega * s) + s ** p, 1, t, [0, 1]);
      expectHonest(slope, omega * Math.cos(omega * t) + power(p)(t, 1), 1e-8);
    });
  });

  it("extrapolates to a singular end, unless the slope is infinite", () => {
    expectHonest(
      numericalDerivative(F, (s) => Math.exp(s) + s ** 1.5, 1, 0, [0, 1]),
      1,
      1e-8,
    );
    expect(numericalDerivative(F, Math.sqrt, 1, 0, [0, 1]).noise).toBe(Number.POSITIVE_INFINITY);
  });
});

describe("fractional derivatives", () => {
  it.each([0.001, 0.5, 0.999, 1.5, 2.001, 2.999])("differentiates constants and powers to order %d", (order) => {
    expectHonest(caputo(power(0), order, 0.7), 0, 1e-11);
    for (const p of [0, 0.1, order, order + 0.1, 3]) {
      const expected = (gamma(p + 1) / gamma(p + 1 - order)) * 0.7 ** (p - order);
      const operator = { order, sense: "riemann-liouville", from: 0, breakpoints: [] };
      expectHonest(fractionalDerivative(F, power(p), operator, 0.7), expected, 2e-11);
      if (p > Math.floor(order)) expectHonest(caputo(power(p), order, 0.7), expected, 2e-11);
    }
  });

  // The nodes are rounded, so at a distance d from the singularity their values are good to epsilon / d only.
  it("is honest about a power that starts at a breakpoint", () => {
    forAll(between(0.001, 0.999), between(0.1, 3), between(-9, -0.4), (order, p, exponent) => {
      const t = 0.5 + 10 ** exponent;
      const expected =
        t ** (1 - order) / gamma(2 - order) + (gamma(p + 1) / gamma(p + 1 - order)) * (t - 0.5) ** (p - order);
      expectHonest(
        caputo((s) => 1 + s + Math.max(0, s - 0.5) ** p, order, t, [0.5, 1]),
        expected,
        1e-11 / (t - 0.5) + 1e-10,
      );
    });
  });

  it.each([0.001, 0.5, 0.999])("takes order %d of a polygon on and just after its 2000 corners", (order) => {
    const corners = Array.from({ length: 2001 }, (_, i) => i / 2000);
    const slopes = corners.slice(1).map((next, i) => (Math.exp(next) - Math.exp(corners[i])) / (next - corners[i]));
    const y = (s) => {
      const i = Math.floor(s * 2000);
      return Math.exp(corners[i]) + slopes[i] * (s - corners[i]);
    };
    for (const t of [0.7, 0.7 + 1e-14, 0.7 + 1e-9, 0.700002, 0.7003]) {
      const ramps = slopes.map(
        (slope, i) => (slope - (slopes[i - 1] ?? 0)) * Math.max(0, t - corners[i]) ** (1 - order),
      );
      expectHonest(caputo(y, order, t, corners), ramps.reduce((a, b) => a + b) / gamma(2 - order), 2e-10);
    }
  });

  it("needs about a hundred values of a smooth function", () => {
    let count = 0;
    const y = (s) => {
      count++;
      return Math.exp(s);
    };
    expectHonest(caputo(y, 0.5, 1), Math.E * F.erf(1), 1e-12);
    expect(count).toBeLessThan(120);
  });

  it("knows no Caputo derivative where there is none", () => {
    expect(caputo(power(0.5), 1.5, 1).value).toBeNaN();
    expect(() => caputo(power(2), 1, 1)).toThrow(/not whole/);
  });
});

describe("piecewise integrals", () => {
  it("integrates singularities at both limits", () => {
    forAll(between(0, 0.9), between(-0.5, 2), between(0.01, 5), between(0, 1), (mu, p, t, cut) => {
      const expected = ((gamma(1 - mu) * gamma(p + 1)) / gamma(2 + p - mu)) * t ** (1 + p - mu);
      expectHonest(
        piecewiseIntegral(F, (s) => (t - s) ** -mu * s ** p, 0, t, [cut * t]),
        expected,
        1e-12,
      );
    });
  });

  it("handles jumps, logarithms, and reversed or equal limits", () => {
    expectHonest(piecewiseIntegral(F, Math.floor, 3.5, 0, [2, 1, 3, 4]), -4.5, 1e-14);
    expectHonest(
      piecewiseIntegral(F, (s) => Math.log(1 - s), 0, 1, []),
      -1,
      1e-14,
    );
    expectHonest(piecewiseIntegral(F, Math.log, 0, 0, []), 0, 0);
  });

  it("owns up to what it cannot resolve", () => {
    expectHonest(
      piecewiseIntegral(F, (s) => Number(s > 0.3), 0, 1, []),
      0.7,
      1e-7,
    );
    expectHonest(
      piecewiseIntegral(F, (s) => (1 - s) ** -0.9 + (1 - s) ** -0.8, 0, 1, []),
      15,
      1e-2,
    );
    expect(piecewiseIntegral(F, (s) => 1 / s, 0, 1, []).value).toBeNaN();
  });
});

it("gains accuracy with the precision", () => {
  const M = multiplePrecision(30);
  const half = M.from(0.5);
  const operator = { order: half, sense: "caputo", from: M.zero, breakpoints: [] };
  const cases = [
    [numericalDerivative(M, M.exp, 1, M.zero, [M.zero, M.one]), M.one],
    [fractionalDerivative(M, (s) => M.sqrt(s), operator, M.one), M.mul(half, M.sqrt(M.pi))],
    [piecewiseIntegral(M, (s) => M.sqrt(M.div(s, M.sub(M.one, s))), M.zero, M.one, []), M.mul(half, M.pi)],
  ];
  for (const [{ value, noise }, expected] of cases)
    expectHonest({ value: M.toNumber(M.sub(value, expected)), noise }, 0, 1e-24);
});
