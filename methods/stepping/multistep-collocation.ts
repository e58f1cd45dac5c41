/**
 * Multistep collocation for Volterra equations of the second kind with a vanishing delay (Khaleel, Darania, Pishbin and
 * Malek Bagomghaleh 2024).
 *
 * On each step the solution is the polynomial of degree M + R - 1 that passes through the last R mesh values and
 * satisfies the equation at M nodes; the order is M + R. R = 0 is classical one-step collocation, whose pieces do not
 * join. The first R pieces come from one-step collocation at the nodes j/(M + R), or, as in the paper's tables, from the
 * exact solution.
 *
 * Keep the last node at 1. Otherwise each mesh value is extrapolated from the earlier ones, which can be unstable.
 */
import { defineSolver, type Solution } from "../../harness/solver.ts";
import { float64 } from "../../numerics/float64.ts";
import { UniformMesh } from "../../numerics/uniform-mesh.ts";
import { explicitForm } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { handles } from "../../problems/traits.ts";
import { stepsOption } from "../steps-option.ts";
import { type Ansatz, CollocationMarch } from "./collocation-march.ts";
import { integralFault, MOST_STEPS_WITH_MEMORY } from "./integral-rule.ts";
import { fixedMeshFeatures, lagOffMesh } from "./mesh-fit.ts";
import { interpolatingPowers, timesFactor } from "./powers.ts";

/** A piece through these mesh values, the newest first: at v = 0, -1, -2, ... */
function through(values: readonly number[]): Ansatz {
  const nodes = values.map((_, r) => -r);
  return { known: interpolatingPowers(nodes, values), factor: nodes.reduce<number[]>(timesFactor, [1]) };
}

/** A piece that is tied to nothing. Newton's method starts from the constant `guess`. */
const free = (guess: number): Ansatz => ({ known: [guess], factor: [1] });

/** The right sides at the left end with every term zero, which for a Volterra equation is the solution there. */
function firstGuess(problem: Problem): number[] {
  const explicit = explicitForm(problem);
  const terms = float64.zeros(problem.equations.terms.length);
  return problem.unknowns.map((_, i) => {
    const value = typeof explicit === "string" ? 0 : explicit[i].rightSide.at(problem.domain[0], terms);
    return Number.isFinite(value) ? value : 0;
  });
}

export default defineSolver({
  id: "multistep-collocation",
  title: "Multistep collocation",
  source: ["khaleel-2024"],
  options: {
    N: stepsOption(32, MOST_STEPS_WITH_MEMORY),
    R: { type: "integer", minimum: 0, maximum: 6, default: 3, description: "The earlier mesh values in each piece" },
    nodes: {
      type: "array",
      items: { type: "number", exclusiveMinimum: 0, maximum: 1 },
      minItems: 1,
      maxItems: 8,
      uniqueItems: true,
      default: [0.7, 1],
      description: "Where in a step the equation holds",
    },
    start: { enum: ["collocation", "exact"], default: "collocation", description: "The source of the first R pieces" },
  },
  sweep: { N: [8, 16, 32, 64, 128, 256] },
  convergence: (_, { R, nodes }) => (R === 0 || nodes.includes(1) ? nodes.length + R : undefined),
  startsFromExact: ({ R, start }) => start === "exact" && R > 0,
  supports(problem, { N, R }) {
    if (problem.traits.order > 0) return "solves integral equations, with no derivatives";
    const handled = handles(problem, [...fixedMeshFeatures, "algebraic", "integral"]);
    if (handled !== true) return handled;
    if (typeof explicitForm(problem) === "string") return "needs equations of the second kind, y(t) = ...";
    if (N <= R) return `needs more steps than the R = ${R} that start it`;
    return integralFault(problem) ?? lagOffMesh(problem.equations.terms, new UniformMesh(problem.domain, N)) ?? true;
  },
  solve(problem, { N, R, nodes }, exact): Solution {
    const mesh = new UniformMesh(problem.domain, N);
    const width = nodes.length + R;
    const startNodes = Array.from({ length: width }, (_, j) => (j + 1) / width);
    const march = new CollocationMarch(problem, mesh, width - 1);
    if (exact) march.startFrom(exact, R);
    const meshValue = (n: number, unknown: number): number => march.past(n - 1, mesh.time(n), unknown, 0);
    for (let n = march.pieces.pieces; n < N; n++) {
      const latest = n === 0 ? firstGuess(problem) : problem.unknowns.map((_, i) => meshValue(n, i));
      if (R === 0 || n < R) march.advance(latest.map(free), R === 0 ? nodes : startNodes);
      else
        march.advance(
          latest.map((_, i) => through(Array.from({ length: R }, (_, r) => meshValue(n - r, i)))),
          nodes,
        );
    }
    const computed = march.pieces.solution();
    const isGiven = (t: number): boolean => exact !== undefined && t <= mesh.time(R);
    return {
      at: (t) => (exact && isGiven(t) ? exact(t) : computed.at(t)),
      derivative: (t, order) => (isGiven(t) ? undefined : computed.derivative?.(t, order)),
      // No step ends at the left end, so the method has no mesh value there.
      mesh: mesh.points().slice(1),
    };
  },
});
