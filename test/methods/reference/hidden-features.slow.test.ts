/** Problems on which samples of the equations mislead: narrow features, a forcing that is all rounding, several solutions. */
import { describe, expect, it } from "vitest";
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
