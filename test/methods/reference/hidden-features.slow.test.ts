/** Problems on which samples of the equations mislead: narrow features, a forcing that is all rounding, several solutions. */
import { describe, expect, it } from "vitest";
import chebyshev from "../../../methods/reference/boundary/chebyshev-collocation.ts";
import graded from "../../../methods/reference/fractional/graded-collocation.ts";
import adaptive from "../../../methods/reference/initial-value/adaptive-collocation.ts";
import { multiplePrecision } from "../../../numerics/multiple-precision.ts";
import { evaluateConstant } from "../../../problems/compile.ts";
import { parseConstant } from "../../../problems/notation/parse.ts";
import { expectClose } from "../../close.ts";
import { solveDirectly } from "../../direct.ts";
import { expectSolved, scalar } from "../integral-form-problems.ts";

const atRest = ["y(0)=0"];
const upTo = (end) => ({ domain: [0, end] });

describe("a known integral in an equation", () => {
  it.each(
    Object.entries({
      "a limit that passes a box": scalar(
        "y'=integral(1<s<2?1:0,s,0,t)",
        atRest,
        "(max(t-1,0)^2-max(t-2,0)^2)/2",
        upTo(20),
      ),
      "a narrow window that passes a narrow box": scalar(
        "y'=1e5*integral(7.3<s<7.301?1:0,s,t-0.01,t)",
        ["y(0)=1"],
        "t<7.3?1:2",
        upTo(20),
      ),
      "a jump in t under the integral sign": scalar("y'=integral(t>0.4?s:0,s,0,1)", atRest, "max(t-0.4,0)/2"),
      "a tail that underflows": scalar(
        "y=integral(exp(-(5*(s-7))^2),s,0,t)",
        [],
        "sqrt(pi)/10*(1+erf(5*(t-7)))",
        upTo(100),
      ),
    }),
  )("is solved with %s", (_, problem) => expectSolved(adaptive, problem));

  it("has its switches placed to the working precision", () => {
    const A = multiplePrecision(30);
    const error = parseConstant("integral(2<s^2<2.001?1:0,s,0,3)-(sqrt(2.001)-sqrt(2))", "a formula");
    expect(Math.abs(A.toNumber(evaluateConstant(A, error)))).toBeLessThan(1e-28);
  });
});

describe("a smooth switch-on from rest", () => {
  it("is solved at whole order", () => {
    const exact = "(t+log(cosh(5*(t-5))/cosh(25))/5)/2";
    expectSolved(adaptive, scalar("y'=(1+tanh(5*(t-5)))/2", atRest, exact, upTo(10)));
  });

  it.each([
    [adaptive, "y'=-y+", "(1+erf(t-5))", "erfc(5-t)"],
    [graded, "D(y,0.5)=-y+", "(1+erf(2*(t-5)))", "erfc(2*(5-t))"],
    [graded, "D(y,0.5)=-y^3-y+", "1+tanh(5*(t-5))", "2/(1+exp(-10*(t-5)))"],
  ])("agrees with the form that does not cancel (%#)", (solver, start, cancelling, stable) => {
    const [found, expected] = [cancelling, stable].map(
      (forcing) => solveDirectly(solver, scalar(start + forcing, atRest, undefined, upTo(10))).at(6)[0],
    );
    expectClose(found, expected, 1e-11);
  });
});

describe("graded and Chebyshev collocation", () => {
  const pulse = (x) => `exp(-(100*(${x}-37.123))^2)`;
  const area = Math.sqrt(Math.PI) / 100;
  const fractionalClock = "D(x,0.5)=sqrt(t)/gamma(1.5)";
  const pair = (equations, conditions, more = {}) => ({
    ...upTo(100),
    unknowns: ["x", "y"],
    equations,
    conditions,
    ...more,
  });

  it.each([
    ["a pulse in the state", chebyshev, pair(["x'=1", `y'=1+${pulse("x")}`], ["x(100)=100", "y(0)=0"]), 100 + area],
    ["a pulse in the state", graded, pair([fractionalClock, `y'=1+${pulse("x")}`], ["x(0)=0", "y(0)=0"]), 100 + area],
    [
      "a brief flip in the state",
      chebyshev,
      pair(["x'=1", "y'=1+((x-37)^2<1e-4?1:0)"], ["x(100)=100", "y(0)=0"]),
      100.02,
    ],
    [
      "a brief flip in the state",
      graded,
      pair([fractionalClock, "y'=1+((x-37)^2<1e-4?1:0)"], ["x(0)=0", "y(0)=0"]),
      100.02,
    ],
    [
      "a pulse in an integrand's state",
      graded,
      pair([fractionalClock, `y=1+integral(${pulse("x(s)")},s,0,t)`], ["x(0)=0"]),
      1 + area,
    ],
    [
      "a pulse that a delay repeats",
      chebyshev,
      pair([`x=${pulse("t")}`, "y'=1+x(t-50)"], ["y(1)=1"], { history: { x: "0" } }),
      100 + area,
    ],
    [
      "a pulse that a delay repeats",
      graded,
      pair([`x=${pulse("t")}`, "y'=1+x(t-50)"], ["y(0)=0"], { history: { x: "0" } }),
      100 + area,
    ],
    [
      "a pulse that a short window repeats",
      graded,
      pair([`x=${pulse("t")}`, "y'=1+8*integral(x(s),s,t-50.125,t-50)"], ["y(0)=0"], { history: { x: "0" } }),
      100 + area,
    ],
    [
      "a pulse in the history",
      graded,
      pair([fractionalClock, "y'=1+x(t-200)"], ["x(0)=0", "y(0)=0"], { history: { x: pulse("t+200") } }),
      100 + area,
    ],
    [
      "a pulse in the history",
      chebyshev,
      pair(["x'=1", "y'=1+x(t-200)"], ["x(100)=0", "y(0)=0"], { history: { x: pulse("t+200") } }),
      100 + area,
    ],
  ])("find %s (%#)", (_, solver, problem, expected) => {
    expectClose(solveDirectly(solver, problem).at(100)[1], expected, 1e-11);
  });

  it.each([
    ["-28.8<t<-28.7?1:0", 0.1],
    ["(t+28.7)^2<1e-4?1:0", 0.02],
    ["exp(-(100*(t+28.7))^2)", area],
  ])("integrate the history %s", (past, mass) => {
    const equation = "D(y,0.5)=integral(y(s),s,t-50,t-1)";
    const { at } = solveDirectly(graded, scalar(equation, atRest, undefined, { history: { y: past } }));
    expectClose(at(1)[0], (2 * mass) / Math.sqrt(Math.PI), 1e-11);
  });

  it.each(
    Object.entries({
      "Abel's equation of the first kind": scalar("integral(y(s)/sqrt(t-s),s,1,t)=t-1", [], "2/pi*sqrt(t-1)"),
      "the same with a value at the left end": scalar(
        "integral(y(s)/sqrt(t-s),s,1,t)=t-1+2*sqrt(t-1)",
        [],
        "1+2/pi*sqrt(t-1)",
      ),
    }),
  )("solve from a left end other than 0: %s", (_, problem) => expectSolved(graded, { ...problem, domain: [1, 2] }));
});

describe("several solutions", () => {
  it.each([
    [adaptive, "y'=y", ["y(0)^2=4"]],
    [graded, "D(y,0.5)=y", ["y(0)^2=4"]],
    [chebyshev, "y''=y(1-t)", ["y(0)=1", "y'(0)^2-7*y'(0)=-10"]],
    [adaptive, "y=integral(sqrt(abs(y(s))),s,0,t)", []],
    [graded, "y=integral(sqrt(abs(y(s)))/sqrt(t-s),s,0,t)", []],
    [graded, "D(y,0.5)=sqrt(abs(y))", atRest],
  ])("are refused (%#)", (solver, equation, conditions) => {
    expect(() => solveDirectly(solver, scalar(equation, conditions))).toThrow(/more than one solution|many solutions/);
  });

  it("are not seen where there is one", () => {
    expectSolved(graded, scalar("D(y,0.5)=y", ["y(0)^3=8"], "2*mittagLeffler(0.5,1,sqrt(t))"));
    expectSolved(adaptive, scalar("y=1+integral(sqrt(abs(y(s))),s,0,t)", [], "(1+t/2)^2"));
  });
});

it("a pulse in the state that a short window carries between the nodes is refused", () => {
  const equation = "y'=1+integral(exp(-(100*(y(s)-37))^2),s,t-0.001,t)";
  const problem = scalar(equation, atRest, undefined, { ...upTo(100), history: { y: "t" } });
  expect(() => solveDirectly(adaptive, problem)).toThrow(/passes a narrow pulse/);
});

describe("a switch in an integrand that the solution flips briefly", () => {
  /** x = sin t is above 1 - gap for a time 2 acos(1 - gap), around pi/2. */
  const grazing = (gap, limits) => ({
    domain: [0, 3],
    unknowns: ["x", "y"],
    history: { x: "sin(t)" },
    equations: ["x'=cos(t)", `y'=1+integral(x(s)>1-${gap}?1:0,s,${limits})`],
    conditions: ["x(0)=0", "y(0)=0"],
  });

  it.each([
    ["the whole past", adaptive, "0,t", 3 - Math.PI / 2],
    ["a window", adaptive, "t-1,t", 1],
    ["the domain", chebyshev, "0,3", 3],
  ])("is found in an integral over %s", (_, solver, limits, exposure) => {
    const [, y] = solveDirectly(solver, grazing(1e-6, limits)).at(3);
    expectClose(y, 3 + exposure * 2 * Math.acos(1 - 1e-6), 1e-11);
  });

  it.each(["t-0.001,t", "t-0.001*(2+x(t)),t"])(
    "is refused where the window %s carries it between the nodes",
    (limits) => {
      expect(() => solveDirectly(adaptive, grazing(1e-6, limits))).toThrow(/passes a narrow pulse/);
    },
  );
});
