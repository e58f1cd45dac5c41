import { describe, expect, it } from "vitest";
import chebyshev from "../../methods/reference/boundary/chebyshev-collocation.ts";
import graded from "../../methods/reference/fractional/graded-collocation.ts";
import { catalogueDefinitions } from "../../problems/catalogue.ts";
import { measure, pose, solveDirectly } from "../direct.ts";
import { expectSolved, scalar } from "./integral-form-problems.ts";

/** These have no single solution on their domain; docs/reference-solvers.md says why. */
const illPosed = {
  "abd-elhameed-2013-ex6": /more than one solution/,
  "ahmadian-2013-legendre-ex6": /cannot pass t = 0.1\d+.*blow up/,
  "albidah-2023-ex5": /many solutions/,
};

function solverFor(problem) {
  const { features } = problem.traits;
  if (graded.supports(problem) === true) return graded;
  const isBoundary = ["boundary-conditions", "advanced", "continuation"].some((feature) => features.has(feature));
  return isBoundary && !features.has("fractional") ? chebyshev : undefined;
}

/** A unit in the last digit of a tabulated value. */
function lastDigit(value) {
  const [, decimals = "", exponent = "0"] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(String(value));
  return 10 ** (Number(exponent) - decimals.length);
}

describe("the catalogue", () => {
  const definitions = catalogueDefinitions().filter(({ space, noise, eigenvalue }) => !space && !noise && !eigenvalue);
  it.each(definitions.filter(({ id }) => id in illPosed))("refuses $id", async ({ id }) => {
    expect((await measure(solverFor(pose(id)), id)).message).toMatch(illPosed[id]);
  });

  const wellPosed = definitions.filter(({ id }) => !(id in illPosed));
  it.each(wellPosed.filter(({ id, exact }) => exact && solverFor(pose(id))))(
    "gives the closed form of $id",
    async ({ id }) => {
      const { status, message, error } = await measure(solverFor(pose(id)), id);
      expect(status, message).toBe("ok");
      expect(error.max).toBeLessThan(1e-9);
    },
  );

  const tables = wellPosed.flatMap(({ id, reference = [] }) => reference.map((table) => ({ id, ...table })));
  it.each(tables.filter(({ id, parameters }) => solverFor(pose(id, parameters))))(
    "gives the reference of $id at $parameters",
    ({ id, parameters, at, values }) => {
      const problem = pose(id, parameters);
      const solution = solveDirectly(solverFor(problem), id, {}, { parameters });
      for (const [name, column] of Object.entries(values)) {
        for (const [k, value] of column.entries()) {
          const error = Math.abs(solution.at(Number(at[k]))[problem.unknowns.indexOf(name)] - Number(value));
          expect(error, `${name}(${at[k]})`).toBeLessThanOrEqual(Math.max(1e-9, lastDigit(value)));
        }
      }
    },
  );
});

describe("graded-collocation", () => {
  it.each(
    Object.entries({
      "order 0.01": scalar("D(y,0.01,t)=-y", ["y(0)=1"], "mittagLeffler(0.01,1,-t^0.01)"),
      "a stiff nonlinear equation": scalar("D(y,0.3,t)=-1e4*(y^3-(1+t)^3)+t^0.7/gamma(1.7)", ["y(0)=1"], "1+t", {
        domain: [0, 10],
      }),
      "a neutral term": scalar("D(y,0.5,t)=0.5*D(y,0.5,t/2)+1", ["y(0)=0"], "2*sqrt(t)/gamma(1.5)"),
      "a singular kernel from a left end other than 0": scalar(
        "y(t)=1-integral(y(s)/sqrt(pi*(t-s)),s,1,t)",
        [],
        "mittagLeffler(0.5,1,-sqrt(t-1))",
        { domain: [1, 2] },
      ),
      "a kernel whose integral does not vanish with its range": scalar(
        "y(t)=(1-pi/8)+integral(y(s)/sqrt(t^2-s^2),s,0,t)/4+sqrt(t)*(1-sqrt(pi)*gamma(0.75)/gamma(1.25)/8)",
        [],
        "1+sqrt(t)",
      ),
      "a state-dependent argument": scalar("D(y,0.5,t)=2*t^1.5/gamma(2.5)+y(y(t)/2)-t^4/4", ["y(0)=0"], "t^2"),
      "a switch that depends on the solution": scalar(
        "D(y,0.5,t)=y<1?1:2",
        ["y(0)=0"],
        "(sqrt(t)+sqrt(max(t-pi/4,0)))/gamma(1.5)",
        { domain: [0, 2] },
      ),
      "a Riemann-Liouville problem whose slope is infinite at 0": scalar(
        "DRL(y,1.5,t)=-1",
        ["y(0)=0", "y(1)=0"],
        "(t^0.5-t^1.5)/gamma(2.5)",
      ),
      "a condition on a Riemann-Liouville derivative": scalar(
        "DRL(y,1.5,t)=-y",
        ["y(0)=0", "DRL(y,0.5,0)=1"],
        "t^0.5*mittagLeffler(1.5,1.5,-t^1.5)",
      ),
      "a terminal value problem": scalar(
        "D(y,0.5,t)=-y",
        ["y(1)=mittagLeffler(0.5,1,-1)"],
        "mittagLeffler(0.5,1,-t^0.5)",
      ),
      "a fractional Fredholm equation": scalar(
        "D(y,0.5,t)=gamma(1.5)+integral(t*s*y(s)^2,s,0,1)-t/3",
        ["y(0)=0"],
        "sqrt(t)",
      ),
      "the kernel (t - s)^-0.9": scalar(
        "y(t)=1-integral((t-s)^(-0.9)*y(s),s,0,t)/gamma(0.1)",
        [],
        "mittagLeffler(0.1,1,-t^0.1)",
      ),
      "the kernel (t - s)^-0.99": scalar(
        "y(t)=t+t^1.01/(0.01*1.01)/100-integral((t-s)^(-0.99)*y(s),s,0,t)/100",
        [],
        "t",
      ),
      "Abel's equation": scalar("integral(y(s)/sqrt(t-s),s,0,t)=t", [], "2*sqrt(t)/pi"),
      "a weak singularity at a delayed limit": scalar(
        "y'(t)=1-4/3*t^1.5+4/3*(t/2)^1.5+integral(y(s)/sqrt(t-s),s,0,t)-integral(y(s)/sqrt(t/2-s),s,0,t/2)",
        ["y(0)=0"],
        "t",
      ),
      "a moving window that starts in the history": scalar("y(t)=t-2*t+2/3+integral(y(s)/sqrt(t-s),s,t-1,t)", [], "t", {
        history: { y: "t" },
        domain: [0, 2],
      }),
    }),
  )("solves %s", (_, problem) => expectSolved(graded, problem));

  it.each([
    [
      "a first-kind equation whose kernel vanishes at s = t",
      scalar("integral((t-s)*y(s),s,0,t)=1-cos(t)", [], "cos(t)"),
      /cannot pass/,
    ],
  ])("says why it cannot solve %s", (_, problem, reason) => {
    expect(() => solveDirectly(graded, problem)).toThrow(reason);
  });
});

describe("chebyshev-collocation", () => {
  it.each(
    Object.entries({
      "a layer of width 1e-8": scalar("1e-8*y''+y'=0", ["y(0)=0", "y(1)=1"], "1-exp(-1e8*t)"),
      "a layer at the right end": scalar("1e-6*y''-y'=0", ["y(0)=0", "y(1)=1"], "exp(1e6*(t-1))"),
      "an interior layer": scalar("1e-6*y''+t*y'=0", ["y(-1)=-1", "y(1)=1"], "erf(t/sqrt(2e-6))", { domain: [-1, 1] }),
      "thirty oscillations": scalar("y''+40000*y=0", ["y(0)=0", "y(1)=sin(200)"], "sin(200*t)"),
      "a solution with an infinite slope": scalar("y''=-t^(-1.5)/4", ["y(0)=0", "y(1)=1"], "sqrt(t)"),
      "a weakly singular Fredholm equation": scalar(
        "y(t)=1-2*(sqrt(t)+sqrt(1-t))/10+integral(y(s)/sqrt(abs(t-s)),s,0,1)/10",
        [],
        "1",
      ),
    }),
  )("solves %s", (_, problem) => expectSolved(chebyshev, problem));

  it.each([["Bratu's problem beyond its fold", scalar("y''+4*exp(y)=0", ["y(0)=0", "y(1)=0"]), /found no solution/]])(
    "says why it cannot solve %s",
    (_, problem, reason) => {
      expect(() => solveDirectly(chebyshev, problem)).toThrow(reason);
    },
  );
});
