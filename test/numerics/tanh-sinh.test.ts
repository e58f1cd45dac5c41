import { expect, test } from "vitest";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { tanhSinhLevel, tanhSinhRule } from "../../numerics/quadrature/tanh-sinh-rule.ts";
import { evaluateConstant } from "../../problems/compile.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import { expectClose } from "../close.ts";

const { integrate } = float64;
const { exp, log, sin, cos, sqrt, abs, floor, PI, E } = Math;

test.each([
  ["a smooth function", exp, 0, 1, E - 1],
  ["reversed limits", exp, 1, 0, 1 - E],
  ["equal limits", (s) => 1 / s, 0, 0, 0],
  ["zero", () => 0, 0, 1, 0],
  ["an interval of two roundings", exp, 1, 1 + 2 ** -51, E * 2 ** -51],
  ["a strong power at 0", (s) => s ** -0.9, 0, 1, 10],
  ["a power whose tail underflows", (s) => s ** -0.99, 0, 1, 100],
  ["a power at an end that nodes round onto", (s) => (1 - s) ** -0.5, 0, 1, 2],
  ["a Caputo kernel", (s) => s * (0.7 - s) ** -0.9, 0, 0.7, 0.7 ** 1.1 / 0.11],
  ["Chebyshev's weight", (s) => (1 - s * s) ** -0.5, -1, 1, PI],
  ["a logarithm", (s) => log(1 - s), 0, 1, -1],
  ["a kink", (s) => abs(s - 0.3), 0, 1, 0.29],
  ["jumps", (s) => floor(10 * s), 0, 0.95, 4.05],
  ["oscillation", (s) => sin(200 * s) ** 2, 0, 1, 0.5 - sin(400) / 800],
  ["a boundary layer", (s) => exp(-1e6 * s), 0, 1, 1e-6],
  ["a layer thinner than a rounding", (s) => exp(-1e30 * s), 0, 1, 1e-30],
  ["0/0 in the middle", (s) => (s * cos(s)) / s, -1, 1, 2 * sin(1)],
  ["a formula that breaks down at an end", (s) => s / (exp(s) - 1), 0, 1, 0.7775046341122482],
  ["an inner integral", (t) => integrate((s) => (t - s) ** -0.5, 0, t), 0, 1, 4 / 3],
  ["an inner integral from 1", (t) => integrate((s) => (t - s) ** -0.5, 1, t), 1, 2, 4 / 3],
])("integrates %s", (_, f, a, b, exact) => expectClose(integrate(f, a, b), exact, 1e-13));

test.each([
  ["a pole at 0", (s) => 1 / s],
  ["a pole at 1", (s) => 1 / (1 - s)],
  ["a pole in the middle", (s) => 1 / (s - 0.5)],
  ["a pole inside", (s) => 1 / (s - 0.3)],
  ["an integrand that is not real", (s) => sqrt(s - 0.1)],
  ["a singularity just outside, which passes for one at the end", (s) => (1 + 2 ** -43 - s) ** -0.5],
])("declines %s", (_, f) => expect(integrate(f, 0, 1)).toBeNaN());

test("reaches the working precision of decimals", () => {
  const { integrate, exp, pow, abs, from, zero, one } = multiplePrecision(40);
  for (const [f, exact] of [
    [exp, exp(one).minus(1)],
    [(s) => pow(s, from(-0.9)), 10],
    [(s) => pow(one.minus(s), from(-0.5)), 2],
    [(s) => abs(s.minus(0.3)), 0.29],
  ]) {
    expect(integrate(f, zero, one).div(exact).minus(1).abs().toNumber()).toBeLessThan(1e-38);
  }
});

test.each([float64, multiplePrecision(50)])("the bare rule gives a beta function at $digits digits", (arithmetic) => {
  const { dot, div, mul, sub, sqrt, one, pi, toNumber, epsilon } = arithmetic;
  const { nodes, distances, weights } = tanhSinhRule(arithmetic, tanhSinhLevel(arithmetic));
  const values = nodes.map((s, i) => div(one, sqrt(mul(s, distances[i]))));
  expectClose(toNumber(sub(dot(weights, values), pi)), 0, 0, 50 * epsilon);
});

test.each([
  ["integral(0.31<s<0.312 ? 1 : 0, s, 0, 1)", 0.002],
  ["integral((s-0.37)^2<1e-6 ? 1 : 0, s, 1, 0)", -0.002],
  ["integral(floor(s), s, 0, 100.5)", 5000],
  ["integral(exp(-(200*(s-3.3))^2), s, 0, 10)", sqrt(PI) / 200],
  ["integral(1+exp(-(200*sin(s))^2)*abs(cos(s)), s, 1, 90)", 89 + (28 * sqrt(PI)) / 200],
  ["integral(1/sqrt(abs(0.36-s)), s, 0, 1)", 2.8],
  ["integral(integral(u<s<u+0.001 ? 1 : 0, s, 0, 2), u, 0.5, 1)", 0.0005],
])("the notation's %s is cut at its switches and pulses", (formula, expected) => {
  expectClose(evaluateConstant(float64, parseConstant(formula, "a formula")), expected, 1e-12);
});
