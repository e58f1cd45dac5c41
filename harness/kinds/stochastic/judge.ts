import type { Instance } from "../../../problems/instance.ts";
import type { Probe } from "../../../problems/probe.ts";
import { samplePathFeatures } from "../../../problems/stochastic/sample-path.ts";
import {
  compileStochasticProblem,
  isNoiseless,
  type StochasticProblem,
} from "../../../problems/stochastic/stochastic-problem.ts";
import { handles } from "../../../problems/traits.ts";
import { canonicalJson } from "../../hash.ts";
import type { Measurements, Reading, SamplePaths } from "../../results.ts";
import { completeSampling, type Sampling } from "../../sampling.ts";
import type { Request } from "../../task.ts";
import { columns, noReading } from "../columns.ts";
import { roundPoints } from "../grid.ts";
import type { Entrant, Judge } from "../kind.ts";
import { tenths } from "../ordinary/judge.ts";
import { Ensemble, type Moments } from "./ensemble.ts";
import { errorFigures, positiveFigure, sampledQuantities } from "./error.ts";
import { Replay } from "./replay.ts";
import { asTruth, exactTruth, type PathTruth, referenceSteps, referenceTruth, TruthFailure } from "./truth.ts";

type StochasticEntrant = Omit<Entrant<"stochastic", number>, "startsFromExact">;

/** One case: a method, and the paths to run it on. */
interface Trial extends Required<Sampling> {
  readonly entrant: StochasticEntrant;
}

const DRAWN_PATHS = 3;

export class StochasticJudge implements Judge<"stochastic", number> {
  readonly problem: StochasticProblem;
  readonly #ensemble: Ensemble;
  readonly #noiseless: boolean;
  readonly #exact: PathTruth | undefined;
  readonly #references = new Map<string, PathTruth>();

  constructor({ statement, exact }: Instance) {
    this.problem = compileStochasticProblem(statement);
    this.#ensemble = new Ensemble(this.problem);
    this.#noiseless = isNoiseless(statement);
    this.#exact = this.#noiseless && exact ? exactTruth(this.problem, exact) : undefined;
  }

  workload(entrant: StochasticEntrant): () => unknown {
    const points = roundPoints(this.problem.domain, 20);
    const brownian = new Replay(this.#ensemble.brownian(completeSampling({}).seed));
    return () => {
      brownian.rewind();
      const solution = entrant.solve(brownian);
      return points.map((t) => solution.at(t)[0]);
    };
  }

  /** The values are those of the seed's first path; the errors are means over all paths. */
  assess(entrant: StochasticEntrant, request: Request): Measurements {
    const { paths, seed } = completeSampling(request);
    // With no noise all paths are alike, and two give an interval of no width.
    const trial = { entrant, seed, paths: this.#noiseless ? 2 : paths };
    const at = request.at?.map(Number) ?? tenths(this.problem.domain);
    const solution = entrant.solve(this.#ensemble.brownian(seed));
    const values = this.#ensemble.read(solution, at, 0);
    const { errorEstimate } = solution;
    const onePath = {
      at,
      values: columns(this.problem.unknowns, values),
      ...(Number.isFinite(errorEstimate) && { errorEstimate }),
    };
    if (request.valuesOnly) return onePath;
    const readings = request.probes && { readings: this.#readAll(request.probes, trial) };
    if (request.probesOnly) return { ...readings };
    return { ...this.#against(trial, request, { at, values }), ...onePath, ...readings };
  }

  /** All that needs the truth, or why there is none. `values` are those of the first path. */
  #against(trial: Trial, request: Request, { at, values }: { at: number[]; values: number[][] }): Measurements {
    if (typeof request.truth === "string" && !this.#exact) return { message: `no error: ${request.truth}` };
    try {
      const truth = this.#truthFor(trial);
      const known = this.#ensemble.readTruth(truth, this.#ensemble.brownian(trial.seed), at, 0);
      const distances = values.map((row, p) => row.map((value, i) => Math.abs(value - known[p][i])));
      return {
        ...this.#errorsOver(trial, truth, request.picture === true),
        truth: columns(this.problem.unknowns, known),
        errors: columns(this.problem.unknowns, distances),
      };
    } catch (error) {
      if (!(error instanceof TruthFailure)) throw error;
      return { message: `no error: ${error.message}` };
    }
  }

  /** Never the method's own fine run: a wrong method would converge to that. */
  #truthFor({ entrant: { options }, seed }: Trial): PathTruth {
    if (this.#exact) return this.#exact;
    const handled = handles(this.problem, samplePathFeatures);
    if (handled !== true) throw new TruthFailure(`the reference scheme ${handled}`);
    const steps = referenceSteps(typeof options.N === "number" && options.N > 0 ? options.N : 1);
    const key = `${steps} ${seed}`;
    const truth = this.#references.get(key) ?? asTruth(() => referenceTruth(this.problem, steps, seed));
    this.#references.set(key, truth);
    return truth;
  }

  #compare(trial: Trial, truth: PathTruth, points: readonly number[]): Moments[][] {
    return this.#ensemble.compare((brownian) => trial.entrant.solve(brownian), truth, points, trial);
  }

  #errorsOver(trial: Trial, truth: PathTruth, pictured: boolean): Measurements {
    const { domain, unknowns } = this.problem;
    const points = pictured ? roundPoints(domain, 33).slice(1) : [domain[1]];
    const moments = this.#compare(trial, truth, points);
    const error = errorFigures(unknowns, moments[points.length - 1], truth);
    if (!pictured) return { error };
    const figures = moments.map((row) => row.map(({ absoluteError }) => positiveFigure(absoluteError)));
    const [mean, low, high] = [
      figures.map((row) => row.map(({ value }) => value)),
      figures.map((row) => row.map(({ interval }) => interval?.[0])),
      figures.map((row) => row.map(({ interval }) => interval?.[1])),
    ].map((rows) => columns(unknowns, rows, 3));
    return { error, picture: { ...this.#samplePaths(trial, truth), strongError: { at: points, mean, low, high } } };
  }

  #samplePaths({ entrant, paths, seed }: Trial, truth: PathTruth): Omit<SamplePaths, "strongError"> {
    const at = roundPoints(this.problem.domain, 257);
    const brownian = this.#ensemble.brownian(seed);
    const drawn = Array.from({ length: this.#noiseless ? 1 : Math.min(paths, DRAWN_PATHS) }, (_, path) => {
      brownian.select(path);
      return {
        values: columns(this.problem.unknowns, this.#ensemble.read(entrant.solve(brownian), at, path), 5),
        truth: columns(this.problem.unknowns, this.#ensemble.readTruth(truth, brownian, at, path), 5),
      };
    });
    return { type: "paths", at, paths: drawn };
  }

  /** A table asks for one figure several times, as itself and in ratios, and each reading runs every path. */
  #readAll(probes: readonly Probe[], trial: Trial): Reading[] {
    const known = new Map<string, Reading>();
    return probes.map((probe) => {
      const reading = known.get(canonicalJson(probe)) ?? this.#read(probe, trial);
      known.set(canonicalJson(probe), reading);
      return reading;
    });
  }

  #read({ quantity, unknown: name, at = [this.problem.domain[1]], fineRun }: Probe, trial: Trial): Reading {
    const [, figureOf] = Object.entries(sampledQuantities).find(([known]) => known === quantity) ?? [];
    if (!figureOf) return noReading(`a stochastic problem has no ${quantity}`);
    const unknown = name === undefined ? 0 : this.problem.unknowns.indexOf(name);
    if (unknown < 0) return noReading(`the problem has no unknown ${name}`);
    try {
      const truth = fineRun === undefined ? this.#truthFor(trial) : ownFineRun(trial.entrant, fineRun);
      const figures = this.#compare(trial, truth, at.map(Number)).map((row) => figureOf(row[unknown]));
      return {
        values: figures.map(({ value }) => value),
        ...(trial.paths > 1 && { standardErrors: figures.map(({ standardError = 0 }) => standardError) }),
      };
    } catch (error) {
      if (!(error instanceof TruthFailure)) throw error;
      return noReading(error.message);
    }
  }
}

/** The same method with more steps, as papers take for their tables. */
function ownFineRun(entrant: StochasticEntrant, N: number): PathTruth {
  return {
    key: canonicalJson([entrant.id, { ...entrant.options, N }]),
    source: "fine-run",
    accuracy: 0,
    steps: N,
    on: (brownian) => entrant.solve(brownian, { N }),
  };
}
