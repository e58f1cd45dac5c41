/** Easy problems of every class, on which a method has no excuse not to show its order. None is from a paper. */
import type { ParsedProblem, ProblemDefinition, ProblemKind } from "../../problems/definition.ts";
import { parseProblem } from "../../problems/parse-problem.ts";

type Sketch = Omit<ProblemDefinition, "id" | "domain" | "unknowns"> & Partial<ProblemDefinition>;

const onUnitSquare = { space: { x: [0, 1] }, unknowns: ["u"] } as const;

function withSpectrum(formula: (k: number) => number): Partial<ProblemDefinition> {
  const at = [1, 2, 3, 4];
  return { eigenvalue: "mu", reference: [{ at, values: { mu: at.map((k) => formula(k).toPrecision(14)) } }] };
}

const sketches: Record<ProblemKind, Record<string, Sketch>> = {
  ordinary: {
    pantograph: {
      equations: ["y'(t) = -2*y(t) + t*y(t/2) + 2*cos(2*t) + 2*sin(2*t) + 2 - t*(1 + sin(t))"],
      conditions: ["y(0) = 1"],
      exact: { y: "1 + sin(2*t)" },
    },
    "constant-pantograph": {
      equations: ["y'(t) = -y(t) + y(t/2)/2"],
      conditions: ["y(0) = 1"],
      exact: { y: "sum(t^n/gamma(n + 1)*product(2^(-k - 1) - 1, k, 0, n - 1), n, 0, 24)" },
    },
    "second-order": {
      equations: ["y''(t) = y'(t/3) - 4*y(t) + 2*sin(2*t/3)"],
      conditions: ["y(0) = 1", "y'(0) = 0"],
      exact: { y: "cos(2*t)" },
    },
    "nonlinear-system": {
      unknowns: ["u", "v"],
      equations: ["u'(t) = 1 - 2*v(t/2)^2 - v(t) - cos(t)", "v'(t) = 2*u(t/2)^2 - 1"],
      conditions: ["u(0) = 1", "v(0) = 0"],
      exact: { u: "cos(t)", v: "sin(t)" },
    },
    "constant-delay": {
      domain: [0, 2],
      equations: ["y'(t) = -y(t) + y(t - 1)/2 - sin(t) + cos(t) - cos(t - 1)/2"],
      conditions: ["y(0) = 1"],
      history: { y: "cos(t)" },
      exact: { y: "cos(t)" },
    },
    "boundary-value": {
      equations: ["y''(t) = (1 + t)*y(t) - t*exp(t)"],
      conditions: ["y(0) = 1", "y(1) = e"],
      exact: { y: "exp(t)" },
    },
    volterra: {
      equations: ["y(t) = 1 - sin(t/2)/2 - integral((t - s)*y(s), s, 0, t) + integral(y(s)/2, s, 0, t/2)"],
      exact: { y: "cos(t)" },
    },
    fractional: {
      halfLine: true,
      equations: ["D(y, 0.6, t) = -y(t) + 1 + t^4 + 24*t^3.4/gamma(4.4)"],
      conditions: ["y(0) = 1"],
      exact: { y: "1 + t^4" },
    },
  },
  stochastic: {
    "additive-noise": {
      domain: [0, 2],
      equations: ["y'(t) = -y(t) + sin(y(t - 1))"],
      noise: { y: "1/2" },
      history: { y: "cos(t)" },
    },
    "multiplicative-noise": {
      equations: ["y'(t) = -y(t) + y(t/2)/2"],
      noise: { y: "y(t)/2" },
      conditions: ["y(0) = 1"],
    },
    "delayed-noise": {
      domain: [0, 2],
      equations: ["y'(t) = -y(t)"],
      noise: { y: "cos(y(t - 1))" },
      history: { y: "1 + t" },
    },
  },
  field: {
    heat: {
      ...onUnitSquare,
      equations: ["Dt(u, 1, x, t) = Dx(u, 2, x, t)/4"],
      conditions: ["u(x, 0) = cos(2*x)", "u(0, t) = exp(-t)", "u(1, t) = cos(2)*exp(-t)"],
      exact: { u: "cos(2*x)*exp(-t)" },
    },
    "coupled-burgers": {
      ...onUnitSquare,
      unknowns: ["u", "v"],
      equations: [
        "Dt(u, 1, x, t) = Dx(u, 2, x, t) + 2*u*Dx(u, 1, x, t) - Dx(u*v, 1, x, t)",
        "Dt(v, 1, x, t) = Dx(v, 2, x, t) + 2*v*Dx(v, 1, x, t) - Dx(u*v, 1, x, t)",
      ],
      conditions: ["u", "v"].flatMap((w) => [`${w}(x, 0) = sin(x)`, `${w}(0, t) = 0`, `${w}(1, t) = sin(1)*exp(-t)`]),
      exact: { u: "sin(x)*exp(-t)", v: "sin(x)*exp(-t)" },
    },
    "whole-line": {
      ...onUnitSquare,
      equations: ["Dt(u, 0.8, x, t) = x^2*Dx(u, 2, x, t)/4"],
      conditions: ["u(x, 0) = x^2"],
      exact: { u: "x^2*mittagLeffler(0.8, 1, t^0.8/2)" },
    },
    "free-wave": {
      ...onUnitSquare,
      equations: ["Dt(u, 2, x, t) = Dx(u, 2, x, t)"],
      conditions: ["u(x, 0) = sin(x)", "Dt(u, 1, x, 0) = cos(x)"],
      exact: { u: "sin(x + t)" },
    },
    "free-burgers": {
      ...onUnitSquare,
      equations: ["Dt(u, 1, x, t) + u*Dx(u, 1, x, t) = Dx(u, 2, x, t)/4"],
      conditions: ["u(x, 0) = (1 - tanh(x/2))/4"],
      exact: { u: "(1 - tanh((x - t/4)/2))/4" },
    },
    "space-fractional": {
      ...onUnitSquare,
      equations: ["Dt(u, 0.9, x, t) = Dx(u, 0.7, x, t)/2"],
      conditions: ["u(x, 0) = mittagLeffler(0.7, 1, x^0.7)"],
      exact: { u: "mittagLeffler(0.7, 1, x^0.7)*mittagLeffler(0.9, 1, t^0.9/2)" },
    },
    control: {
      ...onUnitSquare,
      controls: ["q"],
      define: { f: "t^0.5*mittagLeffler(1, 1.5, t) + pi^2*exp(t) + 1 - t", z: "(1 - t)^0.5/gamma(1.5) + pi^2*(1 - t)" },
      equations: ["Dt(u, 0.5, x, t) - Dx(u, 2, x, t) = f*sin(pi*x) + q"],
      conditions: ["u(x, 0) = sin(pi*x)", "u(0, t) = 0", "u(1, t) = 0"],
      minimize: "integral(integral((u(x, t) - (exp(t) - z)*sin(pi*x))^2 + q(x, t)^2, x, 0, 1), t, 0, 1)",
      exact: { u: "exp(t)*sin(pi*x)", q: "(t - 1)*sin(pi*x)" },
    },
  },
  eigenvalue: {
    dirichlet: {
      domain: [0, 2],
      equations: ["-y''(t) + 2*y(t) = mu^2*y(t)"],
      conditions: ["y(0) = 0", "y(2) = 0"],
      ...withSpectrum((k) => Math.sqrt(2 + ((k * Math.PI) / 2) ** 2)),
    },
    "variable-potential": {
      equations: ["-y''(t) - 2*sech(t)^2*y(t) = mu^2*y(t)"],
      conditions: ["y'(0) = 0", "y'(1) + tanh(1)*y(1) = 0"],
      ...withSpectrum((k) => k * Math.PI),
    },
    euler: {
      domain: [1, 2],
      equations: ["-t^2*y''(t) - 2*t*y'(t) = mu*y(t)"],
      conditions: ["y(1) = 0", "y(2) = 0"],
      ...withSpectrum((k) => 1 / 4 + ((k * Math.PI) / Math.LN2) ** 2),
    },
    "eigenvalue-in-condition": {
      eigenvalue: "mu",
      equations: ["-y''(t) + exp(t)*y(t) = mu^2*y(t)"],
      conditions: ["y(0) = 0", "y'(1) = mu^2*y(1)"],
    },
  },
};

export function smoothProblems(kind: ProblemKind): ParsedProblem[] {
  return Object.entries(sketches[kind]).map(([id, sketch]) =>
    parseProblem({ id, domain: [0, 1], unknowns: ["y"], ...sketch }, `the check's problem ${id}`),
  );
}
