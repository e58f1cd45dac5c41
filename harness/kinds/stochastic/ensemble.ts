/** Runs a method and a truth over the same Brownian paths, and keeps running means of how they differ. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { BrownianPaths } from "../../../numerics/random/brownian-path.ts";
import { SampleMean } from "../../../numerics/random/sample-mean.ts";
import type { StochasticProblem } from "../../../problems/stochastic/stochastic-problem.ts";
import type { Sampling } from "../../sampling.ts";
import type { StochasticSolution } from "../../solver.ts";
import { checkedValues, requireFunction } from "../checked-values.ts";
import { asTruth, type PathTruth } from "./truth.ts";

type PathSolver = (brownian: BrownianPaths) => StochasticSolution;

/** Means over the paths, for one unknown at one time. */
export class Moments {
  readonly squaredError = new SampleMean();
  readonly absoluteError = new SampleMean();
  readonly signedError = new SampleMean();
  readonly trueSize = new SampleMean();

  add(value: number, truth: number): void {
    const error = value - truth;
    this.squaredError.add(error * error);
    this.absoluteError.add(Math.abs(error));
    this.signedError.add(error);
    this.trueSize.add(Math.abs(truth));
  }
}

/** How many values of the truth are kept for the next case: 4 MiB, however many paths there are. */
const REMEMBERED_VALUES = 2 ** 19;

export class Ensemble {
  readonly #problem: StochasticProblem;
  /** The truth costs far more than a coarse solve, and the cases of a sweep share it. One row a path, from path 0. */
  #remembered: { readonly key: string; readonly rows: Float64Array; paths: number } | undefined;

  constructor(problem: StochasticProblem) {
    this.#problem = problem;
  }

  brownian(seed: number): BrownianPaths {
    return new BrownianPaths(this.#problem.domain, this.#problem.unknowns.length, seed);
  }

  /** One row a point. Throws `Diverged` for a value that is not finite. */
  read(solution: StochasticSolution, points: readonly number[], path: number): number[][] {
    const { unknowns, variable } = this.#problem;
    requireFunction(solution, "at");
    return points.map((t) => {
      const values = checkedValues(float64, solution.at(t), unknowns.length, "at");
      // Beyond 1e75 the variance of a squared error would overflow.
      const wild = values.findIndex((value) => !(Math.abs(value) < 1e75));
      if (wild < 0) return values;
      const what = Number.isNaN(values[wild]) ? "not a number" : values[wild].toExponential(0);
      throw new Diverged(
        `${unknowns[wild]} is ${what} at ${variable} = ${Number(t.toPrecision(6))} on path ${path + 1}`,
      );
    });
  }

  /** As `read`, for the path that `brownian` is at; but a failure is a `TruthFailure`. */
  readTruth(truth: PathTruth, brownian: BrownianPaths, points: readonly number[], path: number): number[][] {
    return asTruth(() => this.read(truth.on(brownian), points, path));
  }

  /** One row a point, one entry an unknown. */
  compare(solve: PathSolver, truth: PathTruth, points: readonly number[], sampling: Required<Sampling>): Moments[][] {
    const size = this.#problem.unknowns.length;
    const width = points.length * size;
    const key = `${truth.key} ${sampling.seed} ${points}`;
    if (this.#remembered?.key !== key) this.#remembered = { key, rows: new Float64Array(REMEMBERED_VALUES), paths: 0 };
    const remembered = this.#remembered;
    const brownian = this.brownian(sampling.seed);
    const truthOn = (path: number): ArrayLike<number> => {
      if (path < remembered.paths) return remembered.rows.subarray(path * width);
      const row = this.readTruth(truth, brownian, points, path).flat();
      if ((path + 1) * width <= REMEMBERED_VALUES) remembered.rows.set(row, remembered.paths++ * width);
      return row;
    };

    const moments = points.map(() => Array.from({ length: size }, () => new Moments()));
    for (let path = 0; path < sampling.paths; path++) {
      brownian.select(path);
      const values = this.read(solve(brownian), points, path);
      const known = truthOn(path);
      for (let p = 0; p < points.length; p++) {
        for (let i = 0; i < size; i++) moments[p][i].add(values[p][i], known[p * size + i]);
      }
    }
    return moments;
  }
}
