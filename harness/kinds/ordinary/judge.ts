import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { Unsupported } from "../../../numerics/failures.ts";
import type { Interval } from "../../../numerics/interval.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { Probe } from "../../../problems/probe.ts";
import { compileProblem, type Problem } from "../../../problems/problem.ts";
import type { ErrorFigures, Measurements, Reading } from "../../results.ts";
import type { Solution } from "../../solver.ts";
import type { Request } from "../../task.ts";
import { comparedWith } from "../compared-with.ts";
import {
  type ErrorNorms,
  errorFigures,
  errorNorms,
  includingMesh,
  sampleTruth,
  type Truth,
  type TruthSample,
} from "../error.ts";
import { intervalOf, measuringGrid, placer, roundPoints } from "../grid.ts";
import type { Entrant, Judge } from "../kind.ts";
import { readProbe } from "../probes.ts";
import { defectsAt, explainGaps, type Subject, valuesAt } from "../subject.ts";
import { referenceTruth, solverTruth } from "../tabulated-truth.ts";
import { derivativeFaults } from "./audit.ts";
import { curves } from "./picture.ts";
import { residualFigures, residualGrid, Substitution } from "./residual.ts";
import { SolutionReader } from "./solution-reader.ts";
import { closedFormSolution, closedFormTruth } from "./truth.ts";

/**
 * A fractional or integral equation has a solution that may start like t^alpha, and its error may peak within a
 * thousandth of the domain. So its grid has 20 more points, down to a millionth of the domain from the left end.
 */
export function errorGrid<T>({ arithmetic: A, domain, traits: { features } }: Problem<T>): number[] {
  const [left, right] = intervalOf(A, domain);
  const [, ...rest] = measuringGrid([left, right], 1001);
  const count = features.has("fractional") || features.has("integral") ? 20 : 0;
  return [left, ...Array.from({ length: count }, (_, i) => left + (right - left) * 10 ** (0.15 * i - 6)), ...rest];
}

export const tenths = (interval: Interval<number>): number[] => roundPoints(interval, 11);

/** The truth, and its values at the points that errors are taken over. */
interface SampledTruth<T> {
  readonly truth: Truth<T> | undefined;
  readonly sample: TruthSample<T>;
}

export class OrdinaryJudge<T> implements Judge<"ordinary", T> {
  readonly problem: Problem<T>;
  readonly #instance: Instance;
  readonly #interval: Interval<number>;
  readonly #place: (point: number) => T;
  #grids: { error: number[]; places: T[]; residual: T[] } | undefined;
  #stated: SampledTruth<T> | undefined;

  constructor(instance: Instance, arithmetic: Arithmetic<T>) {
    this.problem = compileProblem(arithmetic, instance.statement);
    this.#instance = instance;
    this.#interval = intervalOf(arithmetic, this.problem.domain);
    this.#place = placer(arithmetic, this.problem.domain);
  }

  workload(entrant: Entrant<"ordinary", T>): () => unknown {
    const points = measuringGrid(this.#interval, 20).map(this.#place);
    const given = this.#givenTo(entrant);
    return () => {
      const solution = entrant.solve(given);
      return solution.atEach?.(points) ?? points.map((t) => solution.at(t)[0]);
    };
  }

  assess(entrant: Entrant<"ordinary", T>, request: Request): Measurements {
    const reader = new SolutionReader(this.problem, entrant.solve(this.#givenTo(entrant)));
    const at = request.at?.map(Number) ?? tenths(this.#interval);
    const subject = this.#subject(reader);
    const estimate = estimateOf(reader.solution);
    const { note } = reader.solution;
    if (request.valuesOnly) return { ...estimate, ...messageOf([note]), ...valuesAt(subject, at) };
    if (request.probesOnly) return { readings: this.#readings(subject, request) };

    const error = this.#grids?.error ?? errorGrid(this.problem);
    this.#grids ??= { error, places: error.map(this.#place), residual: residualGrid(this.problem).map(this.#place) };
    const onGrid = reader.finiteAtEach(this.#grids.places);
    const sampled = this.#sampledTruth(request, this.#grids.error);
    const { truth, sample } = sampled;
    const figures = {
      error: this.#error(reader, sampled, onGrid),
      residual: residualFigures(reader, this.#grids.residual),
    };
    const drawn = [
      ...this.#grids.error.filter((_, i) => i % 5 === 0),
      ...(truth?.source === "reference" ? sample.points.map(Number) : []),
    ];
    return {
      ...figures,
      ...estimate,
      ...messageOf([note, truthNote(request, note), explainGaps(figures, request).message]),
      ...valuesAt(subject, at),
      ...defectsAt(subject, at, truth),
      ...(request.audit && { derivativeFaults: derivativeFaults(reader) }),
      ...(request.picture && { picture: curves(reader, truth, drawn) }),
      ...(request.probes && { readings: this.#readings(subject, request) }),
    };
  }

  #readings(subject: Subject<T>, request: Request): Reading[] {
    const grid = errorGrid(this.problem);
    const { exact } = this.#instance;
    // A closed form may be costly, and most probes need it at a few points only.
    const { truth, sample } = exact
      ? { truth: closedFormTruth(this.problem, exact), sample: { points: grid } }
      : this.#sampledTruth(request, grid);
    return (request.probes ?? []).map((probe) =>
      readProbe(probe, subject, this.#truthFor(probe, truth), probe.against ? grid : sample.points),
    );
  }

  #givenTo({ startsFromExact }: Entrant<"ordinary", T>): ((t: T) => T[]) | undefined {
    if (!startsFromExact) return undefined;
    const exact = this.#instance.exact && closedFormSolution(this.problem, this.#instance.exact);
    if (!exact) throw new Unsupported("starts from the exact solution, and this problem has none");
    return exact.at;
  }

  /** The closed form, else the problem's reference values, else what a reference solver found. */
  #sampledTruth(request: Request, grid: readonly number[]): SampledTruth<T> {
    const { arithmetic: A, unknowns } = this.problem;
    const { exact, reference } = this.#instance;
    if (exact && !this.#stated) {
      const truth = closedFormTruth(this.problem, exact);
      this.#stated = { truth, sample: sampleTruth(truth, grid) };
    } else if (reference.length > 0 && !this.#stated) {
      const truth = referenceTruth(A, unknowns, reference);
      const inside = truth.points
        .map(Number)
        .filter((point) => point >= this.#interval[0] && point <= this.#interval[1]);
      this.#stated = {
        truth,
        sample: sampleTruth(
          truth,
          inside.sort((a, b) => a - b),
        ),
      };
    }
    if (this.#stated) return this.#stated;
    const truth = typeof request.truth === "object" ? solverTruth(A, unknowns, request.truth) : undefined;
    return { truth, sample: sampleTruth(truth, grid) };
  }

  #truthFor({ against }: Probe, truth: Truth<T> | undefined): Truth<T> | undefined {
    if (against === undefined) return truth;
    const trees = comparedWith(this.#instance, against);
    return trees && closedFormTruth(this.problem, trees);
  }

  #error(
    reader: SolutionReader<T>,
    { truth, sample }: SampledTruth<T>,
    onGrid: readonly T[][],
  ): ErrorFigures | undefined {
    if (!truth) return undefined;
    const { arithmetic: A, unknowns } = this.problem;
    const finiteAt = (points: readonly number[]): T[][] => reader.finiteAtEach(points.map(this.#place));
    const normsOf = (values: readonly T[][], known: TruthSample<T>): [string, ErrorNorms][] =>
      unknowns.map((name, i) => [name, errorNorms(A, values, known, i)]);
    const figures = errorFigures(
      A,
      truth,
      normsOf(truth.source === "reference" ? finiteAt(sample.points.map(Number)) : onGrid, sample),
    );
    if (!figures || !reader.solution.mesh || truth.source !== "exact") return figures;
    const mesh = Array.from(reader.solution.mesh, A.toNumber).filter(
      (point) => point >= this.#interval[0] && point <= this.#interval[1],
    );
    const onMesh = errorFigures(A, truth, normsOf(finiteAt(mesh), sampleTruth(truth, mesh)));
    return onMesh ? includingMesh(figures, onMesh) : figures;
  }

  #subject(reader: SolutionReader<T>): Subject<T> {
    const { arithmetic, unknowns } = this.problem;
    const { coefficients, figures, mesh = [] } = reader.solution;
    const substitution = new Substitution(reader);
    return {
      arithmetic,
      names: unknowns,
      coefficients,
      figures,
      at: (point) => reader.at(this.#place(Number(point))),
      defects: (point) => substitution.equations(this.#place(Number(point))),
      pointsOver: (over) =>
        over === "mesh" ? Array.from(mesh, arithmetic.toNumber) : roundPoints(this.#interval, over),
    };
  }
}

function estimateOf<T>({ errorEstimate }: Solution<T>): Measurements {
  return Number.isFinite(errorEstimate) ? { errorEstimate } : {};
}

function truthNote({ truth }: Request, own: string | undefined): string | undefined {
  return typeof truth === "object" && truth.note && truth.note !== own ? `of the truth: ${truth.note}` : undefined;
}

/** A plugin's note may be anything, so only text is kept. */
function messageOf(parts: readonly unknown[]): Measurements {
  const message = parts.filter((part) => part && typeof part === "string").join("; ");
  return message ? { message } : {};
}
