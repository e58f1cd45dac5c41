import { describe, expect, it } from "vitest";
import { unaryFunctions } from "../../numerics/arithmetic.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { float64 as F } from "../../numerics/float64.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { newton } from "../../numerics/newton.ts";
import { polynomialBasis } from "../../numerics/polynomials/basis.ts";
import {
  chebyshevBasis,
  fibonacciBasis,
  hermiteBasis,
  jacobiBasis,
  laguerreBasis,
  monomialBasis,
} from "../../numerics/polynomials/families.ts";
import { lagrangeBasis } from "../../numerics/polynomials/lagrange.ts";
import { equispacedNodes, jacobiZeros, lobattoNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import { gaussJacobi, gaussLaguerre, gaussLegendre, onInterval } from "../../numerics/quadrature/gauss.ts";
import { powerSeries } from "../../numerics/series/power-series.ts";
import { expectClose } from "../close.ts";

const M = multiplePrecision(40);
const gap = (a, b) => Math.abs(M.toNumber(M.sub(a, b)));
function expectAllClose(actual, expected, relative, absolute = 0) {
  expect(actual).toHaveLength(expected.length);
  for (const [i, value] of expected.entries()) expectClose(actual[i], value, relative, absolute);
}

describe("linear systems", () => {
  it("solves at any scale of the rows", () => {
    const matrix = [
      [0, 2e-200, 1e-200],
      [1e200, 3e200, 0],
      [1, 1, 1],
    ];
    expectAllClose(solveLinear(F, matrix, [7e-200, 7e200, 6]), [1, 2, 3], 1e-15);
  });

  it("solves Hilbert's system in 40 digits", () => {
    const ones = Array(12).fill(M.one);
    const matrix = ones.map((_, i) => ones.map((_, j) => M.div(M.one, M.from(i + j + 1))));
    const rhs = matrix.map((row) => M.dot(row, ones));
    for (const x of solveLinear(M, matrix, rhs)) expect(gap(x, M.one)).toBeLessThan(1e-22);
  });

  it.each([4, Number.NaN, Number.POSITIVE_INFINITY])("refuses [[1, 2], [2, %d]]", (corner) => {
    expect(() =>
      solveLinear(
        F,
        [
          [1, 2],
          [2, corner],
        ],
        [1, 1],
      ),
    ).toThrow(Diverged);
  });
});

describe("Newton's method", () => {
  const root = (f, slope, start) => newton(F, ([x]) => ({ residual: [f(x)], jacobian: [[slope(x)]] }), [start])[0];

  it("reaches working precision", () => {
    expectClose(
      root(
        (x) => x * x - 2e-40,
        (x) => 2 * x,
        1e-15,
      ),
      Math.SQRT2 * 1e-20,
      5e-16,
    );
    expectClose(
      root((x) => Math.exp(x) - 1 - 1e-10, Math.exp, 0),
      1e-10,
      0,
      3e-16,
    );
    const [x] = newton(M, ([x]) => ({ residual: [M.sub(M.mul(x, x), M.from(2))], jacobian: [[M.add(x, x)]] }), [M.one]);
    expect(gap(x, M.sqrt(M.from(2)))).toBeLessThan(1e-38);
  });

  it("finds the root of full steps, and damps only if there is none", () => {
    expectClose(root(Math.sin, Math.cos, 1.5), -4 * Math.PI, 1e-15);
    expectClose(
      root(
        (x) => Math.atan(x - 1),
        (x) => 1 / (1 + (x - 1) ** 2),
        9,
      ),
      1,
      1e-15,
    );
    expectClose(
      root(Math.log, (x) => 1 / x, 10),
      1,
      1e-15,
    );
  });

  it("returns no non-root", () => {
    for (const c of [1, 1e-40])
      expect(() =>
        root(
          (x) => x * x + c,
          (x) => 2 * x,
          0.7,
        ),
      ).toThrow(/last residual/);
    expect(() => root((x) => Math.sin(x) + 2, Math.cos, Math.PI / 2)).toThrow(Diverged);
    expect(() => root(Math.exp, Math.exp, 0)).toThrow(Diverged);
  });

  it.each([12, 16, 20, 24, 30])("stops on ill-conditioned collocation of y' = 1 - y^2 at degree %d", (N) => {
    for (const basis of [fibonacciBasis(F, N), hermiteBasis(F, N), monomialBasis(F, N, 0)]) {
      const rows = equispacedNodes(F, N, [0, 1]).map((t) => [basis.at(t, 0), basis.at(t, 1)]);
      const system = (c) => ({
        residual: [F.dot(c, rows[0][0]), ...rows.map(([y, dy]) => F.dot(c, dy) + F.dot(c, y) ** 2 - 1)],
        jacobian: [rows[0][0], ...rows.map(([y, dy]) => dy.map((d, j) => d + 2 * F.dot(c, y) * y[j]))],
      });
      expectClose(F.dot(newton(F, system, F.zeros(N + 1)), basis.at(0.5, 0)), Math.tanh(0.5), 1e-6);
    }
  });
});

describe("bases", () => {
  it.each([
    ["monomial", monomialBasis(F, 3, 2), [-8, 12, -6, 1]],
    ["Hermite", hermiteBasis(F, 3), [0, -12, 0, 8]],
    ["Fibonacci", fibonacciBasis(F, 3), [0, 2, 0, 1]],
    ["Legendre", jacobiBasis(F, 3, 0, 0, [0, 1]), [-1, 12, -30, 20]],
    ["Jacobi", jacobiBasis(F, 3, 1, 0, [0, 1]), [-1, 15, -45, 35]],
    ["Jacobi with sum -1", jacobiBasis(F, 3, -0.5, -0.5, [-1, 1]), [0, -15 / 16, 0, 5 / 4]],
    ["T", chebyshevBasis(F, 3, 1, [0, 1]), [-1, 18, -48, 32]],
    ["U", chebyshevBasis(F, 3, 2, [-1, 1]), [0, -4, 0, 8]],
    ["V", chebyshevBasis(F, 3, 3, [-1, 1]), [1, -4, -4, 8]],
    ["W", chebyshevBasis(F, 3, 4, [-1, 1]), [-1, -4, 4, 8]],
    ["Laguerre", laguerreBasis(F, 3, 1), [4, -6, 2, -1 / 6]],
    ["Lagrange", lagrangeBasis(F, [0, 1, 2, 3]), [0, 1 / 3, -1 / 2, 1 / 6]],
    ["given", polynomialBasis(F, [[1], [0, 1], [1, 1], [4, 3, 2, 1]]), [4, 3, 2, 1]],
  ])("has the %s cubic and its derivatives", (_, basis, [a, b, c, d]) => {
    const t = 0.3;
    const expected = [a + t * (b + t * (c + t * d)), b + t * (2 * c + 3 * d * t), 2 * c + 6 * d * t, 6 * d, 0];
    expectAllClose(
      expected.map((_, order) => basis.at(t, order)[3]),
      expected,
      1e-13,
    );
  });

  it("interpolates at, beside and far from the nodes", () => {
    const nodes = mapNodes(F, lobattoNodes(F, 200, 0, 0), [0, 1e-3]);
    const basis = lagrangeBasis(F, nodes);
    const values = nodes.map((t) => Math.exp(1000 * t));
    expect(basis.at(nodes[7], 0).map(Math.abs)).toEqual(nodes.map((_, j) => Number(j === 7)));
    for (const t of [0, 1e-310, nodes[90] * (1 + 3e-16), 1e-3]) {
      expectClose(F.dot(values, basis.at(t, 0)), Math.exp(1000 * t), 1e-14);
      expectClose(F.dot(values, basis.at(t, 1)), 1000 * Math.exp(1000 * t), 2e-11);
    }
    expectClose(lagrangeBasis(F, [0, 1, 2, 3]).at(1e6, 2)[3], 1e6 - 1, 1e-14);
  });
});

describe("Gauss rules", () => {
  it("has the closed form of the fourth kind at 400 nodes, smallest weights included", () => {
    const { nodes, weights } = gaussJacobi(F, 400, 0.5, -0.5);
    const angles = nodes.map((_, i) => (2 * Math.PI * (400 - i)) / 801);
    expectAllClose(nodes, angles.map(Math.cos), 0, 1e-15);
    expectAllClose(
      weights,
      angles.map((angle) => ((4 * Math.PI) / 801) * Math.sin(angle / 2) ** 2),
      1e-13,
    );
  });

  it("has Chebyshev's nodes, and none at degree 0", () => {
    expectAllClose(jacobiZeros(F, 3, -0.5, -0.5), [-Math.sqrt(0.75), 0, Math.sqrt(0.75)], 3e-16);
    expect(lobattoNodes(F, 2, 0, 0)).toEqual([-1, 1]);
    expect(mapNodes(F, [-1, 1], [0.1, 0.3])).toEqual([0.1, 0.3]);
    expect(() => jacobiZeros(F, 3, -1, 0)).toThrow(/exceed -1/);
  });

  it.each([1, 7, 60, 500])("integrates moments with %d nodes", (n) => {
    const k = Math.min(2 * n - 1, 80);
    const laguerre = gaussLaguerre(F, n, 0.5);
    expectClose(
      F.dot(
        laguerre.weights,
        laguerre.nodes.map((x) => x ** k),
      ),
      F.gamma(k + 1.5),
      1e-13,
    );
    const jacobi = gaussJacobi(F, n, 0, -0.999);
    expectClose(
      F.dot(
        jacobi.weights,
        jacobi.nodes.map((x) => (1 + x) ** k),
      ),
      2 ** (k + 0.001) / (k + 0.001),
      1e-12,
    );
  });

  it("integrates to 40 digits", () => {
    const { nodes, weights } = onInterval(M, gaussLegendre(M, 21), [M.zero, M.one]);
    expect(
      gap(
        M.dot(
          weights,
          nodes.map((x) => M.exp(x)),
        ),
        M.sub(M.exp(M.one), M.one),
      ),
    ).toBeLessThan(1e-38);
  });
});

describe("power series", () => {
  const S = powerSeries(F, 24);
  const sum = (series, h) => series.reduceRight((total, c) => total * h + c, 0);
  const t = S.variable(0);

  it.each(unaryFunctions.filter((name) => !["abs", "sign", "floor", "gamma"].includes(name)))("expands %s", (name) => {
    const center = name === "acosh" ? 1.6 : 0.4;
    const x = S.add(S.variable(center), S.mul(t, t));
    expectClose(sum(S[name](x), 0.05), F[name](center + 0.0525), 1e-14);
  });

  it("expands powers and the Mittag-Leffler function", () => {
    for (const p of [0, 5, -3, 0.3]) expectClose(sum(S.pow(S.variable(2), S.from(p)), 0.2), 2.2 ** p, 1e-14);
    expectClose(sum(S.pow(S.variable(2), S.variable(2)), 0.2), 2.2 ** 2.2, 1e-14);
    for (const center of [0, -0.5, 2]) {
      const z = center + 0.1;
      expectClose(
        sum(S.mittagLeffler(S.from(0.5), S.one, S.variable(center)), 0.1),
        Math.exp(z * z) * F.erfc(-z),
        1e-13,
      );
    }
  });

  it("computes with constants", () => {
    expect(S.sqrt(S.sub(S.one, S.one))).toEqual(S.zero);
    expect(S.compare(S.floor(S.pi), S.from(3))).toBe(0);
    expectClose(S.gamma(S.from(5))[0], 24, 1e-15);
    expectClose(S.integrate(S.sin, S.zero, S.pi)[0], 2, 1e-14);
  });

  it("declines what is no power series, also when truncation hides it", () => {
    const hidden = S.pow(t, S.from(30));
    for (const x of [t, hidden]) {
      for (const name of ["sqrt", "log", "abs", "sign", "floor", "gamma", "cot"])
        expect(() => S[name](x)).toThrow(Unsupported);
      expect(() => S.pow(x, S.from(0.1))).toThrow(Unsupported);
      expect(() => S.div(x, x)).toThrow(Unsupported);
      expect(() => S.compare(x, S.zero)).toThrow(Unsupported);
    }
    expect(() => S.integrate(S.sin, S.zero, t)).toThrow(Unsupported);
    expect(() => S.log(S.variable(-1))).toThrow(Unsupported);
    expect(() => S.mittagLeffler(S.one, S.one, S.variable(-30))).toThrow(Unsupported);
  });
});
