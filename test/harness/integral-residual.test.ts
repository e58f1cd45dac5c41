import { expect, it } from "vitest";
import { Substitution } from "../../harness/kinds/ordinary/residual.ts";
import { SolutionReader } from "../../harness/kinds/ordinary/solution-reader.ts";
import { exactFaults } from "../../harness/kinds/ordinary/well-stated.ts";
import { multiplePrecision } from "../../numerics/multiple-precision.ts";
import { instantiate } from "../../problems/instance.ts";
import { parseProblem } from "../../problems/parse-problem.ts";
import { expectClose } from "../close.ts";
import { measure, pose } from "../direct.ts";

const equationOf = (integral, value, rest = {}) => ({ equations: [`y(t) = ${integral} - (${value}) + 1`], ...rest });
const [noPast, pastWithJump] = [{ history: { y: "0" } }, { history: { y: "t < -0.37 ? 3 : 1" } }];

/** Each is solved by y = 1. */
const roughIntegrals = Object.entries({
  "a jump in the kernel": equationOf("integral((t - s < 0.3 ? 1 : 2) * y(s), s, 0, t)", "t + max(t - 0.3, 0)"),
  "a kink in the kernel": equationOf("integral(abs(t - s) * y(s), s, 0, 1)", "(t^2 + (1 - t)^2) / 2"),
  "stairs in the kernel": equationOf("integral(floor(5*(s + t)) * y(s), s, 0, 1)", "2 + 5*t"),
  "a brief window in the kernel": equationOf("integral(((s - 0.41)^2 < 1e-6) * y(s), s, 0, 1)", "0.002"),
  "a narrow peak in the kernel": equationOf("integral(exp(-1e8*(s - 0.41)^2) * y(s), s, 0, 1)", "sqrt(pi) / 1e4"),
  "a singularity inside": equationOf("integral(y(s) / sqrt(abs(t - s)), s, 0, 1)", "2*sqrt(t) + 2*sqrt(1 - t)"),
  "a jump in the history": equationOf("integral(y(s), s, t - 1, t)", "1 + 2*max(0.63 - t, 0)", pastWithJump),
  "the same, read backwards": equationOf("integral(y(t - s), s, 1, 0)", "-1 - 2*max(0.63 - t, 0)", pastWithJump),
  "the left end, at t - s": equationOf("integral(y(t - s), s, 0, 1)", "t", noPast),
  "the left end, at s - 1": equationOf("integral(y(s - 1), s, 0, 1 + t)", "t", noPast),
  "the left end, met twice": equationOf("integral(y(s^2 - t), s, -1, 1)", "2 - 2*sqrt(t)", noPast),
  "the left end, at a state-dependent argument": equationOf("integral(y(t - s*y(s)), s, 0, 1)", "t", noPast),
  "a switch on the solution": equationOf("integral(s*y(s) < t, s, 0, 1)", "t"),
  "the left end, in an inner integral": equationOf(
    "integral(integral(y(r), r, -1, t - s), s, 0, 1)",
    "t^2 / 2",
    noPast,
  ),
});

const faultsOf = (problem, y) =>
  exactFaults(instantiate(parseProblem({ id: "test", domain: [0, 1], unknowns: ["y"], ...problem, exact: { y } }), {}));

it.each(roughIntegrals)("an integral over %s tells the true closed form from a near one", (_, problem) => {
  expect(faultsOf(problem, "1")).toEqual([]);
  expect(faultsOf(problem, "1 + 1e-6*t")).toHaveLength(1);
});

it.each(roughIntegrals)("an integral over %s leaves the solution no residual", async (_, problem) => {
  const { residual } = await measure({ id: "one", supports: () => true, solve: () => ({ at: () => [1] }) }, problem);
  expect(residual.undefinedAt).toBeUndefined();
  expect(residual.max).toBeLessThan(1e-12);
  expect(residual.noise ?? 0).toBeLessThan(1e-10);
});

it.each([
  ["integral(y(s/2), s, 0, 2*t)", (t) => 2 * Math.max(t - 0.3, 0)],
  ["integral(y(t - s), s, 0, t)", (t) => Math.max(t - 0.3, 0)],
])("%s is cut where its argument meets the solution's breakpoint", (integral, exact) => {
  const step = { at: (t) => [t > 0.3 ? 1 : 0], breakpoints: [0.3] };
  const substitution = new Substitution(new SolutionReader(pose({ equations: [`${integral} = 0`] }), step));
  for (const t of [0.2, 0.301, 0.599, 1]) expectClose(substitution.equations(t)[0].value, exact(t), 0, 1e-14);
});

it("places the cuts to the full precision", () => {
  const A = multiplePrecision(40);
  const rough = equationOf("integral((s^2 < 0.5) * y(t - s), s, 0, 1)", "sqrt(0.5)*3 - 2*(t + 0.37)", pastWithJump);
  const reader = new SolutionReader(pose(rough, {}, A), { at: () => [A.one] });
  expectClose(A.toNumber(new Substitution(reader).equations(A.from("0.1"))[0].value), 0, 0, 1e-36);
});
