/** What a method's sample paths are compared with: the true solution on the same Brownian path, or a stand-in for it. */
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { BrownianPaths } from "../../../numerics/random/brownian-path.ts";
import { SampleMean } from "../../../numerics/random/sample-mean.ts";
import type { TreePerUnknown } from "../../../problems/definition.ts";
import { closedForm } from "../../../problems/problem.ts";
import type { StochasticProblem } from "../../../problems/stochastic/stochastic-problem.ts";
import { heunMilstein } from "../../../problems/stochastic/stochastic-reference.ts";
import type { StochasticSolution } from "../../solver.ts";

export interface PathTruth {
  /** Equal for two truths of one problem only if they give the same paths. */
  readonly key: string;
  readonly source: "exact" | "fine-run";
  /** Its own strong error at the right end, where that is known. */
  readonly accuracy: number;
  /** Of a fine run. */
  readonly steps?: number;
  on(brownian: BrownianPaths): StochasticSolution;
}

/** The truth has no finite value on some path. That is no fault of the method. */
export class TruthFailure extends Error {}

/** Runs the truth's part of the work. A breakdown in it must not be taken for the method's. */
export function asTruth<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Diverged || error instanceof Unsupported)
      throw new TruthFailure(`in the reference, ${error.message}`);
    throw error;
  }
}

export function exactTruth({ variable }: StochasticProblem, trees: TreePerUnknown): PathTruth | undefined {
  const forms = trees.flatMap((tree) => (tree ? [closedForm(float64, tree, variable)] : []));
  if (forms.length < trees.length) return undefined;
  return { key: "exact", source: "exact", accuracy: 0, on: () => ({ at: (t) => forms.map((form) => form(t)) }) };
}

const FEWEST_STEPS = 2 ** 12;
const MOST_STEPS = 2 ** 16;
/** With 16 times the steps, a truth of order 1/2 moves a method's error by 3%. */
const REFINEMENT = 16;
/** The reference is refined while its error is above this share of the solution, as when it is unstable. */
const COARSEST = 0.1;
const PILOT_PATHS = 64;

/** The steps that the reference starts from for a method of N steps: a power of two, where W is cheapest to read. */
export function referenceSteps(N: number): number {
  return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, 2 ** Math.ceil(Math.log2(REFINEMENT * N))));
}

/** The harness's own scheme, with at least so many steps. Its accuracy is its mean distance from a run of half as many. */
export function referenceTruth(problem: StochasticProblem, steps: number, seed: number): PathTruth {
  const brownian = new BrownianPaths(problem.domain, problem.unknowns.length, seed);
  const [distance, size] = [new SampleMean(), new SampleMean()];
  for (let path = 0; path < PILOT_PATHS && Number.isFinite(distance.mean); path++) {
    brownian.select(path);
    const [fine, coarse] = [steps, steps / 2].map((N) => heunMilstein(problem, N, brownian).at(problem.domain[1]));
    distance.add(Math.max(...fine.map((value, i) => Math.abs(value - coarse[i]))));
    size.add(Math.max(...fine.map(Math.abs)));
  }
  const accuracy = distance.mean;
  const settled = Number.isFinite(accuracy) && accuracy <= COARSEST * size.mean;
  if (!settled && steps < MOST_STEPS) return referenceTruth(problem, 2 * steps, seed);
  if (!Number.isFinite(accuracy))
    throw new TruthFailure(`the reference scheme has no finite value with ${steps} steps`);
  return {
    key: `reference ${steps}`,
    source: "fine-run",
    accuracy,
    steps,
    on: (path) => heunMilstein(problem, steps, path),
  };
}
