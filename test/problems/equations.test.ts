import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unaryFunctions } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { compile, evaluateConstant } from "../../problems/compile.ts";
import { explicitForm, initialValues } from "../../problems/initial-value-form.ts";
import { parseConstant } from "../../problems/notation/parse.ts";
import { differentiate } from "../../problems/symbolic/derivative.ts";
import { handles } from "../../problems/traits.ts";
import { expectClose } from "../close.ts";
import { pose } from "../direct.ts";

const tree = (text) => parseConstant(text, "test", ["x"]);
const at = (text, x) => compile(float64, tree(text), ["x"])(x);

describe("compiled expressions", () => {
  test.each([
    ["-x^2 + 2^3", 3, -1],
    ["(x + 1)^3 * (x - 1)^2", 2, 27],
    ["x < 1 ? 5 : (x <= 1 ? 6 : 7)", 1, 6],
    ["(x > 0) + (x == 2) + (x != 2)", 2, 2],
    ["min(x, 1) + max(x, 4)", 2, 5],
    ["sum(k^2*x, k, 1, 4)", 2, 60],
    ["sum(k, k, 0, floor(x))", 3.5, 6],
    ["product(k, k, 1, 5) + product(k, k, 1, 0)", 0, 121],
    ["integral(integral(r*x, r, 0, s), s, 0, x)", 2, 8 / 3],
    ["mittagLeffler(2, 1, -x^2)", 1, Math.cos(1)],
    ["log(e) + cos(pi)*x", 3, -2],
  ])("%s", (text, x, expected) => expectClose(at(text, x), expected, 1e-13));

  test("read decimals exactly in multiple precision", () => {
    const A = multiplePrecision(60);
    expect(A.toNumber(evaluateConstant(A, tree("0.1 + 0.2 - 0.3")))).toBe(0);
    expectClose(A.toNumber(evaluateConstant(A, tree("1.00000000000000000000000000000000000003 - 1"))), 3e-38, 1e-15);
  });

  test("never hold the user's text", () => {
    const hostile = {
      type: "binary",
      operator: "+",
      left: { type: "variable", name: "process.exit()" },
      right: { type: "number", text: "process.exit()" },
    };
    expect(String(compile(float64, hostile, ["process.exit()"]))).not.toContain("process");
  });
});

describe("symbolic derivatives agree with central differences in 60 digits", () => {
  const A = multiplePrecision(60);
  const composite = [
    "x^x",
    "2^x/(1 + x^2)",
    "x^3 - x^0.3",
    "mittagLeffler(0.7, 1.3, -x)",
    "min(x^2, 0.25)",
    "sum(x^k/k, k, 1, 4)",
    "x < 0.5 ? x^2 : -x",
  ];
  const elementary = unaryFunctions
    .filter((name) => name !== "gamma")
    .map((name) => `${name}(${name === "acosh" ? "1.5 + " : ""}x^2)`);
  test.each([...elementary, ...composite])("%s", (text) => {
    const f = compile(A, tree(text), ["x"]);
    const slope = compile(float64, differentiate(tree(text), "x"), ["x"]);
    const h = A.from("1e-20");
    const agrees = (hundredths) => {
      const x = A.from(`0.${hundredths}5`);
      expectClose(slope(A.toNumber(x)), A.toNumber(A.sub(f(A.add(x, h)), f(A.sub(x, h)))) / 2e-20, 1e-12);
    };
    fc.assert(fc.property(fc.integer({ min: 10, max: 90 }), agrees), { seed: 1, numRuns: 3 });
  });
});

describe("traits", () => {
  const history = { history: { y: "1" } };
  test.each([
    ["y'(t) = -2*(y(t) + sin(t))", [], {}],
    ["y'(t) = t*y(t/2)", ["variable-coefficients", "proportional-delay"], {}],
    ["y'(t)^2 = y(t)", ["nonlinear"], {}],
    ["y'(t) = y(t - 1)", ["constant-delay", "continuation"], {}],
    ["y'(t) = y'(t - 1)", ["constant-delay", "neutral", "history"], history],
    ["y'(t) = y(t/2)", ["proportional-delay"], history],
    ["y'(t) = y(1 - t)", ["affine-delay", "advanced"], {}],
    ["y'(t) = y(2*t)", ["proportional-delay", "advanced", "continuation"], {}],
    ["y'(t) = y(t^2)", ["varying-delay"], {}],
    ["y'(t) = y(t - y(t))", ["nonlinear", "state-dependent-delay", "history"], history],
    ["y'(t) = abs(t - 1/2)", ["non-smooth"], {}],
    ["D(y, 1/2, t) = y(t)", ["fractional"], {}],
    ["D(y, 0.7 + 0.2 + 0.1, t) = y(t)", [], {}],
    ["y'(t) = integral(y(s), s, 0, 1)", ["integral", "advanced"], {}],
    ["y'(t) = sum(y(t/2^k), k, 1, 3)", ["proportional-delay"], {}],
  ])("%s", (equation, features, rest) => {
    expect([...pose({ equations: [equation], conditions: ["y(0) = 1"], ...rest }).traits.features]).toEqual(features);
  });

  test("a method declines what it has not listed, and says what", () => {
    expect(handles(pose("sezer-2007-ex2"), ["variable-coefficients", "proportional-delay"])).toBe(true);
    expect(handles(pose("sezer-2007-ex6"), ["higher-order", "constant-delay"])).toBe(
      "does not handle a prescribed history",
    );
  });
});

describe("initial value form", () => {
  test("solves conditions that mix the initial values", () => {
    const problem = pose({ equations: ["y''(t) = y(t)"], conditions: ["y(0) + y'(0) = 3", "2*y(0) - y'(0) = 0"] });
    expect(initialValues(problem)).toEqual([[1, 2]]);
    expect(() => initialValues(pose("gulsu-2006-ex4"))).toThrow(/needs the initial value/);
  });

  test("takes missing conditions from the history", () => {
    expect(initialValues(pose({ equations: ["y''(t) = y(t - 1)"], history: { y: "2 + sin(3*t)" } }))).toEqual([[2, 3]]);
  });

  test("isolates the highest derivative, or says that it cannot", () => {
    const [{ rightSide }] = explicitForm(pose({ equations: ["(1 + t)*y'(t) + y(t)^2 = t"], conditions: ["y(0) = 1"] }));
    expect(rightSide.at(1, [Number.NaN, 3])).toBe(-4);
    expect(explicitForm(pose({ equations: ["y'(t)^2 = y(t)"], conditions: ["y(0) = 1"] }))).toMatch(
      /equation 1 cannot be solved/,
    );
  });

  test("needs no formula for the derivative of the right side", () => {
    const formOf = (equation) => explicitForm(pose({ equations: [equation], conditions: ["y(0) = 1"] }));
    expect(formOf("gamma(y(t)) * y'(t) = gamma(y(t) + 1)")[0].rightSide.at(0, [4, Number.NaN])).toBe(4);
    expect(formOf("gamma(y'(t)) = y(t)")).toMatch(/equation 1 cannot be solved/);
  });
});
