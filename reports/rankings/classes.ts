/** The classes of problem. Each problem is in one: the first whose test it passes. */
import type { ProblemRecord } from "../../harness/results.ts";
import type { Feature } from "../../problems/traits.ts";

export interface ProblemClass {
  readonly id: string;
  readonly title: string;
}

type Test = (problem: ProblemRecord) => boolean;

const having =
  (...wanted: Feature[]): Test =>
  ({ features }) =>
    wanted.some((feature) => features.includes(feature));
const isPantograph = having("proportional-delay", "affine-delay");

const tests: readonly (readonly [id: string, title: string, test: Test])[] = [
  ["stochastic", "Stochastic", ({ kind }) => kind === "stochastic"],
  ["space-and-time", "Space and time", ({ kind }) => kind === "field"],
  ["eigenvalue", "Eigenvalue", ({ kind }) => kind === "eigenvalue"],
  ["control", "Optimal control", ({ definition }) => definition.minimize !== undefined],
  ["fuzzy", "Fuzzy", ({ definition }) => definition.fuzzy !== undefined],
  ["impulsive", "Impulsive", having("impulses")],
  ["fractional", "Fractional", having("fractional")],
  ["integral", "Integral", having("integral")],
  ["boundary-value", "Boundary value", having("boundary-conditions")],
  ["delay", "Delay", having("constant-delay", "varying-delay", "state-dependent-delay")],
  ["nonlinear-pantograph", "Nonlinear pantograph", (problem) => isPantograph(problem) && having("nonlinear")(problem)],
  ["linear-pantograph", "Linear pantograph", isPantograph],
];

const tested = tests.map(([id, title, test]) => ({ id, title, test }));
const ordinary: ProblemClass = { id: "ordinary", title: "Ordinary" };

/** In the order in which they are shown. */
export const problemClasses: readonly ProblemClass[] = [...tested.toReversed(), ordinary];

export function classOf(problem: ProblemRecord): ProblemClass {
  return tested.find(({ test }) => test(problem)) ?? ordinary;
}
