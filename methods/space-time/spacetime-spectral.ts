/**
 * A Galerkin spectral method in space and time for the optimal control of time-fractional diffusion, with the cost
 * minimised by conjugate gradients (doi 10.1186/s13662-015-0489-4).
 *
 * The paper states no quadrature. Its tables come out with `timeRule=paper`, which builds the loads from the exact
 * solution and so does not solve an unknown problem; the default integrates the problem's own data.
 */
import { defineSolver, type FieldSolution } from "../../harness/solver.ts";
import { Diverged } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { handles } from "../../problems/traits.ts";
import { firstObjection, isDirichlet } from "./dirichlet.ts";
import { exactLoads, type Loads, paperLoads } from "./galerkin-loads.ts";
import { GalerkinSpace } from "./galerkin-space.ts";
import { type TrackingProblem, trackingProblem } from "./tracking-problem.ts";

const { addScaled } = float64;
const MOST_ITERATIONS = 2000;

/** One dense factorisation has (M - 1)(N + 1) rows. */
const degree = { type: "integer", maximum: 40 } as const;

interface Optimum {
  readonly state: number[];
  readonly control: number[];
  readonly iterations: number;
}

/** Conjugate gradients from q = 0. The gradient is penalty q + gain z, at one state and one adjoint solve a step. */
function minimise(
  space: GalerkinSpace,
  problem: TrackingProblem,
  { source, target }: Loads,
  tolerance: number,
): Optimum {
  const { gain, tracking, penalty } = problem;
  const stateOf = space.stateSolver(problem);
  // The adjoint equation is the state equation with time reversed.
  const gradientOf = (q: readonly number[], mismatch: readonly number[]): number[] =>
    space.reversed(stateOf(space.reversed(mismatch))).map((z, k) => penalty * q[k] + gain * tracking * z);

  const control = source.map(() => 0);
  const gradient = gradientOf(
    control,
    stateOf(source).map((u, k) => u - target[k]),
  );
  let direction = [...gradient];
  let size = space.product(gradient, gradient);
  if (!Number.isFinite(size)) throw new Diverged("the source or the target has no finite value");
  let iterations = 0;
  for (const enough = tolerance ** 2 * size; size > enough; iterations++) {
    if (iterations === MOST_ITERATIONS)
      throw new Diverged(`conjugate gradients did not converge in ${iterations} steps`);
    const change = gradientOf(direction, stateOf(direction.map((d) => gain * d)));
    const step = size / space.product(direction, change);
    addScaled(control, -step, direction);
    addScaled(gradient, -step, change);
    const previous = size;
    size = space.product(gradient, gradient);
    direction = gradient.map((g, k) => g + (size / previous) * direction[k]);
  }
  return { state: stateOf(source.map((f, k) => f + gain * control[k])), control, iterations };
}

/** The J of the paper's tables: the Lobatto sum of the cost, but with the weights squared in its tracking term. */
function printedCost(space: GalerkinSpace, problem: TrackingProblem, loads: Loads, solution: FieldSolution): number {
  const target = space.solution([loads.target]);
  let sum = 0;
  for (const [i, x] of space.inner.entries()) {
    for (const [n, t] of space.inTime.nodes.entries()) {
      const weight = space.inSpace.weights[i + 1] * space.inTime.weights[n];
      const [u, q] = Array.from(solution.at(x, t));
      sum += problem.tracking * (weight * (u - target.at(x, t)[0])) ** 2 + problem.penalty * weight * q ** 2;
    }
  }
  return sum / 2;
}

export default defineSolver({
  id: "spacetime-spectral",
  title: "Space-time spectral optimal control",
  kind: "field",
  source: ["ye-xu-2015"],
  options: {
    N: { ...degree, minimum: 1, default: 10, description: "The degree in time" },
    M: { ...degree, minimum: 2, default: 20, description: "The degree in space" },
    timeRule: {
      enum: ["exact", "paper"],
      default: "exact",
      description: "Exact integrals of the data, or the rule behind the paper's tables, which reads the exact solution",
    },
    gradientTolerance: {
      type: "number",
      exclusiveMinimum: 0,
      maximum: 1,
      default: 1e-15,
      description: "The fall in the gradient's norm at which conjugate gradients stop",
    },
  },
  sweep: { N: [2, 4, 6, 8, 10, 12, 16] },
  convergence: "geometric",
  startsFromExact: ({ timeRule }) => timeRule === "paper",
  supports: (problem) =>
    firstObjection(
      () => handles(problem, ["fractional", "boundary-values", "control"]),
      () => isDirichlet(problem),
      () => trackingProblem(problem),
    ),
  solve(posed, options, exact): FieldSolution {
    const problem = trackingProblem(posed);
    const space = new GalerkinSpace(posed, problem.order, options);
    const loads = exact ? paperLoads(space, problem, posed.domain, exact) : exactLoads(space, problem, posed.domain);
    const { state, control, iterations } = minimise(space, problem, loads, options.gradientTolerance);
    const solution = space.solution([state, control]);
    const costOf = (each: FieldSolution): number => printedCost(space, problem, loads, each);
    return {
      ...solution,
      figures: {
        iterations: () => iterations,
        ...(exact && { "squared-weight-cost-error": () => Math.abs(costOf(solution) - costOf(exact)) }),
      },
    };
  },
});
