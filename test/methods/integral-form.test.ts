import { describe, expect, it } from "vitest";
import chebyshev from "../../methods/reference/boundary/chebyshev-collocation.ts";
import graded from "../../methods/reference/fractional/graded-collocation.ts";
import { measure, pose, solveDirectly } from "../direct.ts";
import { expectSolved, scalar } from "./integral-form-problems.ts";

describe("graded-collocation", () => {
  it.each(
    Object.entries({
      "order 0.1": scalar("D(y,0.1,t)=-y", ["y(0)=1"], "mittagLeffler(0.1,1,-t^0.1)"),
      "a stiff equation": scalar("D(y,0.7,t)=-1e6*y", ["y(0)=1"], "mittagLeffler(0.7,1,-1e6*t^0.7)", {
        domain: [0, 100],
      }),
      "a hundred oscillations": scalar("D(y,1.9,t)=-y", ["y(0)=1", "y'(0)=0"], "mittagLeffler(1.9,1,-t^1.9)", {
        domain: [0, 500],
      }),
      "from a left end other than 0": scalar("D(y,0.4,t)=-y", ["y(2)=1"], "mittagLeffler(0.4,1,-(t-2)^0.4)", {
        domain: [2, 5],
      }),
      "a jump in the forcing": scalar(
        "D(y,0.3,t)=-y+(t<0.5?0:1)",
        ["y(0)=0"],
        "t>0.5?1-mittagLeffler(0.3,1,-(t-0.5)^0.3):0",
      ),
      "a switch that flips only briefly": scalar(
        "D(y,0.5,t)=((t-0.37)^2<1e-8?1:0)",
        ["y(0)=1"],
        "1+(sqrt(max(t-0.3699,0))-sqrt(max(t-0.3701,0)))/gamma(1.5)",
      ),
      "a solution that starts very flat": scalar(
        "D(y,2.5,t)=gamma(21)/gamma(18.5)*t^17.5",
        ["y(0)=0", "y'(0)=0", "y''(0)=0"],
        "t^20",
      ),
      "a constant delay": scalar(
        "D(y,0.5,t)=y(t-1)",
        ["y(0)=1"],
        "1+sum(max(t-k,0)^((k+1)/2)/gamma((k+1)/2+1),k,0,5)",
        { domain: [0, 5], history: { y: "1" } },
      ),
      "an impulse": scalar(
        "D(y,0.6,t)=-y",
        ["y(0)=1"],
        "mittagLeffler(0.6,1,-t^0.6)+(t>0.4?2*mittagLeffler(0.6,1,-(t-0.4)^0.6):0)",
        { impulses: [{ at: [0.4], jump: { y: "2" } }] },
      ),
      "a Riemann-Liouville derivative with a singular forcing": scalar(
        "DRL(y,0.5,t)=-y+1/sqrt(pi*t)",
        ["y(0)=1"],
        "mittagLeffler(0.5,1,-t^0.5)",
      ),
      "a Riemann-Liouville boundary value problem": scalar(
        "DRL(y,2.5,t)=-1",
        ["y(0)=0", "y'(0)=0", "y(1)=0"],
        "(t^1.5-t^2.5)/gamma(3.5)",
      ),
      "a logarithmic kernel": scalar("y(t)=1-(t*log(t)-t)+integral(log(t-s)*y(s),s,0,t)", [], "1"),
      "a first-kind equation with the kernel 1/sqrt(t^2 - s^2)": scalar(
        "integral(y(s)/sqrt(t^2-s^2),s,0,t)=t+pi/2",
        [],
        "t+1",
      ),
      "a first-kind equation with a smooth kernel": scalar(
        "integral(exp(t-s)*y(s),s,0,t)=sin(t)",
        [],
        "cos(t)-sin(t)",
        { domain: [0, 5] },
      ),
    }),
  )("solves %s", (_, problem) => expectSolved(graded, problem));

  it.each([
    ["an equation with many solutions", scalar("D(y,0.5,t)=sqrt(y)", ["y(0)=0"]), /infinite slope/],
    ["a blow-up", scalar("D(y,0.2,t)=y^2", ["y(0)=1"]), /cannot pass t = 0.00184.*blow up/],
    [
      "a Riemann-Liouville equation with no bounded solution",
      scalar("DRL(y,0.5,t)=-y", ["y(0)=1"]),
      /does not approach its initial value/,
    ],
    [
      "a first-kind equation whose right side is not zero at the start",
      scalar("integral(y(s),s,0,t)=1+t", []),
      /cannot pass t = 0/,
    ],
  ])("says why it cannot solve %s", (_, problem, reason) => {
    expect(() => solveDirectly(graded, problem)).toThrow(reason);
  });

  it("has a residual that falls with the tolerance, by the harness's own quadrature", async () => {
    const [coarse, fine] = await Promise.all(
      [1e-2, 1e-12].map((tolerance) => measure(graded, "fhbvm-stiff", { tolerance })),
    );
    expect(coarse.residual.max).toBeGreaterThan(1e-10);
    expect(fine.residual.max).toBeLessThan(1e-12);
  });

  it("is measured within its own estimate at a low order with a jump", async () => {
    const exact = "mittagLeffler(0.2,1,-t^0.2)+(t>0.5?1-mittagLeffler(0.2,1,-(t-0.5)^0.2):0)";
    const { error, errorEstimate } = await measure(graded, scalar("D(y,0.2,t)=-y+(t<=0.5?0:1)", ["y(0)=1"], exact));
    expect(error.max).toBeLessThanOrEqual(errorEstimate);
    expect(errorEstimate).toBeLessThan(1e-9);
  });

  it("declines a fractional equation that reads a past it was not given", () => {
    expect(graded.supports(pose("bhrawy-2014-ex2"))).toMatch(/history/);
  });
});

describe("chebyshev-collocation", () => {
  it.each(
    Object.entries({
      "a layer at each end": scalar("1e-8*y''=y", ["y(0)=1", "y(1)=1"], "exp(-1e4*t)+exp(1e4*(t-1))"),
      "Bratu's problem": scalar(
        "y''+exp(y)=0",
        ["y(0)=0", "y(1)=0"],
        "-2*log(cosh((t-0.5)*1.5171645990507543/2)/cosh(1.5171645990507543/4))",
      ),
      "a nonlinear layer": scalar("0.005*y''=y*y'", ["y(0)=0", "y(1)=-tanh(100)"], "-tanh(100*t)"),
      "a singular coefficient": scalar("y''+2/t*y'+y^5=0", ["y'(0)=0", "y(1)=sqrt(3)/2"], "1/sqrt(1+t^2/3)"),
      "a jump in the forcing": scalar("y''=(t<0.3?0:2)", ["y(0)=0", "y(1)=0.49"], "max(t-0.3,0)^2"),
      "a kink whose place depends on the solution": scalar(
        "y''+abs(y)=0",
        ["y(0)=-sinh(1)", "y(2)=sin(1)"],
        "t<1?sinh(t-1):sin(t-1)",
        { domain: [0, 2] },
      ),
      "a Fredholm equation with a kink in its kernel": scalar(
        "y(t)=sin(pi*t)*(1-1/pi^2)+integral((min(t,s)-t*s)*y(s),s,0,1)",
        [],
        "sin(pi*t)",
      ),
      "an impulse": scalar("y''=0", ["y(0)=0", "y(1)=3"], "t<=0.5?2*t:2*t+1", {
        impulses: [{ at: [0.5], jump: { y: "y(t)" } }],
      }),
      "a narrow peak in a kernel": scalar(
        "y(t)=1-sqrt(pi)/8*(erf(1e4*t)+erf(1e4*(1-t)))+integral(1e4/4*exp(-1e8*(t-s)^2)*y(s),s,0,1)",
        [],
        "1",
      ),
      "an advanced argument": scalar("y'=y(1-t)*exp(2*t-1)", ["y(0)=1"], "exp(t)"),
      "a nonlinear equation of order 4": scalar(
        "D(y,4,t)=24*y^5",
        ["y(0)=1", "y'(0)=-1", "y(1)=1/2", "y'(1)=-1/4"],
        "1/(1+t)",
      ),
      "a pulse narrower than any first mesh": scalar(
        "y''=1e5*exp(-((t-0.37)/1e-5)^2)*2/sqrt(pi)",
        ["y(0)=0.37", "y(1)=0.63"],
        "(t-0.37)*erf((t-0.37)/1e-5)+1e-5/sqrt(pi)*exp(-((t-0.37)/1e-5)^2)",
      ),
    }),
  )("solves %s", (_, problem) => expectSolved(chebyshev, problem));

  it.each([
    ["a resonant problem with many solutions", scalar("y''+pi^2*y=0", ["y(0)=0", "y(1)=0"]), /resonant/],
    ["a resonant problem with none", scalar("y''+pi^2*y=1", ["y(0)=0", "y(1)=0"]), /resonant/],
    [
      "a resonance that the solution does not show",
      scalar("y''+900*pi^2*y=900*pi^2", ["y(0)=1", "y(1)=1"]),
      /resonant/,
    ],
    ["a Neumann problem", scalar("y''=cos(pi*t)", ["y'(0)=0", "y'(1)=0"]), /singular/],
    ["a Fredholm equation at an eigenvalue", scalar("y(t)=integral(3*t*s*y(s),s,0,1)", []), /resonant/],
    [
      "a Fredholm equation of the first kind",
      scalar("integral(exp(t*s)*y(s),s,0,1)=(exp(t+1)-1)/(t+1)", [], "exp(t)"),
      /singular/,
    ],
    [
      "conditions with two roots",
      scalar("y''=y", ["integral(y(s),s,0,1)=e-1", "y(0)^2+y'(0)^3=2"], "exp(t)"),
      /more than one solution/,
    ],
  ])("says why it cannot solve %s", (_, problem, reason) => {
    expect(() => solveDirectly(chebyshev, problem)).toThrow(reason);
  });

  it.each(["y'=sqrt(y)", "y'^2+y'=2", "y'=100*(t-1)*y"])(
    "leaves %s to a march, which sees what is amiss",
    (equation) => {
      expect(chebyshev.supports(pose(scalar(equation, ["y(0)=0"])))).toMatch(/marching solvers/);
    },
  );
});
