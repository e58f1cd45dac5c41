import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import type { Estimate } from "../../../numerics/estimate.ts";
import { Unsupported } from "../../../numerics/failures.ts";
import { distance } from "../../../numerics/magnitudes.ts";
import type { Point } from "../../../problems/definition.ts";
import { compileFieldProblem, type FieldProblem } from "../../../problems/field/field-problem.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { Probe } from "../../../problems/probe.ts";
import type { CostFigures, ErrorFigures, Measurements, Reading } from "../../results.ts";
import type { FieldSolution } from "../../solver.ts";
import type { Request } from "../../task.ts";
import { noReading } from "../columns.ts";
import { comparedWith } from "../compared-with.ts";
import { errorFigures, errorNorms, includingMesh, sampleTruth, type Truth, type TruthSample } from "../error.ts";
import type { Entrant, Judge } from "../kind.ts";
import { readProbe } from "../probes.ts";
import { defectsAt, explainGaps, type Subject, valuesAt } from "../subject.ts";
import { referenceTruth } from "../tabulated-truth.ts";
import { derivativeFaults } from "./audit.ts";
import { costAt } from "./cost.ts";
import { surfaces } from "./picture.ts";
import { FieldReader } from "./reader.ts";
import { pointsOf, Rectangle } from "./rectangle.ts";
import { residualFigures } from "./residual.ts";
import { closedFormSolution, closedFormTruth } from "./truth.ts";

export class FieldJudge<T> implements Judge<"field", T> {
  readonly problem: FieldProblem<T>;
  readonly #instance: Instance;
  readonly #rectangle: Rectangle<T>;
  readonly #exact: FieldSolution<T> | undefined;
  readonly #truth: Truth<T> | undefined;
  /** Those that errors are taken over: the error grid, or the places of the reference values. */
  readonly #errorPoints: readonly Point[];
  #sample: TruthSample<T> | undefined;
  #leastCost: Estimate<T> | undefined;

  constructor(instance: Instance, A: Arithmetic<T>) {
    const { statement, exact, reference } = instance;
    this.problem = compileFieldProblem(A, statement);
    this.#instance = instance;
    this.#rectangle = new Rectangle(this.problem);
    this.#exact = exact && closedFormSolution(this.problem, exact);
    const table =
      !exact && reference.length > 0
        ? referenceTruth(A, [...statement.unknowns, ...statement.controls], reference)
        : undefined;
    this.#truth = exact ? closedFormTruth(this.problem, this.#rectangle, exact) : table;
    this.#errorPoints =
      table?.points.filter((point) => this.#rectangle.holds(point)) ?? pointsOf(this.#rectangle.errorGrid);
  }

  workload(entrant: Entrant<"field", T>): () => unknown {
    const points = pointsOf(this.#rectangle.measuring(5, 4)).map((point) => this.#rectangle.place(point));
    const given = this.#givenTo(entrant);
    return () => {
      const solution = entrant.solve(given);
      return points.map(([x, t]) => solution.at(x, t)[0]);
    };
  }

  assess(entrant: Entrant<"field", T>, request: Request): Measurements {
    const reader = new FieldReader(this.problem, entrant.solve(this.#givenTo(entrant)));
    const subject = this.#subject(reader);
    const { x, t } = this.#rectangle.equallySpaced(5, 2);
    const at = request.at ?? pointsOf({ x, t: t.slice(1) });
    if (request.valuesOnly) return valuesAt(subject, at);

    const figures = {
      error: this.#error(reader, subject),
      residual: residualFigures(reader, this.#rectangle),
      ...(this.problem.cost && { cost: this.#cost(reader.solution) }),
    };
    return {
      ...figures,
      ...explainGaps(figures, request),
      ...valuesAt(subject, at),
      ...defectsAt(subject, at, this.#truth),
      ...(request.audit && { derivativeFaults: derivativeFaults(reader, this.#rectangle) }),
      ...(request.picture && { picture: surfaces(subject, this.#truth, this.#rectangle.errorGrid) }),
      ...(request.probes && { readings: request.probes.map((probe) => this.#read(probe, subject, figures.cost)) }),
    };
  }

  #givenTo({ startsFromExact }: Entrant<"field", T>): FieldSolution<T> | undefined {
    if (startsFromExact && !this.#exact) throw new Unsupported("reads the exact solution, and this problem has none");
    return startsFromExact ? this.#exact : undefined;
  }

  #subject(reader: FieldReader<T>): Subject<T> {
    const { arithmetic, equations } = this.problem;
    const { mesh, nodes, figures } = reader.solution;
    const rectangle = this.#rectangle;
    const [x, t] = [mesh?.x ?? nodes?.x, mesh?.t ?? nodes?.t].map((line = []) => Array.from(line, arithmetic.toNumber));
    return {
      arithmetic,
      names: reader.names,
      figures,
      at: (point) => reader.at(...rectangle.place(point)),
      defects: (point) => reader.evaluate(equations, ...rectangle.place(point)),
      pointsOver: (over) =>
        over === "mesh"
          ? pointsOf({ x, t }).filter((point) => rectangle.holds(point))
          : pointsOf(rectangle.equallySpaced(over, over)),
    };
  }

  #error(reader: FieldReader<T>, subject: Subject<T>): ErrorFigures | undefined {
    const A = this.problem.arithmetic;
    const truth = this.#truth;
    const finiteAt = (points: readonly Point[]): T[][] =>
      points.map((point) => reader.finiteAt(...this.#rectangle.place(point)));
    // With or without a truth, a solution that is not finite on the grid has diverged.
    const onGrid = finiteAt(pointsOf(this.#rectangle.errorGrid));
    if (!truth) return undefined;
    const over = (sample: TruthSample<T>, values = finiteAt(sample.points)): ErrorFigures | undefined =>
      errorFigures(
        A,
        truth,
        reader.names.map((name, i) => [name, errorNorms(A, values, sample, i)]),
      );
    this.#sample ??= sampleTruth(truth, this.#errorPoints);
    if (truth.source !== "exact") return over(this.#sample);
    const [figures, onMesh] = [over(this.#sample, onGrid), over(sampleTruth(truth, subject.pointsOver("mesh")))];
    return figures && onMesh ? includingMesh(figures, onMesh) : figures;
  }

  #cost(solution: FieldSolution<T>): CostFigures | undefined {
    const A = this.problem.arithmetic;
    this.#leastCost ??= this.#exact && costAt(this.problem, this.#rectangle, this.#exact);
    const [own, least] = [costAt(this.problem, this.#rectangle, solution), this.#leastCost];
    if (!own) return undefined;
    const value = A.toNumber(own.value);
    if (!least) return { value, noise: own.noise };
    return { value, error: distance(A, own.value, least.value), noise: own.noise + least.noise };
  }

  #read(probe: Probe, subject: Subject<T>, cost: CostFigures | undefined): Reading {
    if (probe.quantity === "cost" || probe.quantity === "cost-error") {
      const figure = probe.quantity === "cost" ? cost?.value : cost?.error;
      return figure === undefined ? noReading(`the ${probe.quantity} is not known`) : { values: [figure] };
    }
    if (probe.against === undefined) return readProbe(probe, subject, this.#truth, this.#errorPoints);
    const trees = comparedWith(this.#instance, probe.against);
    const truth = trees && closedFormTruth(this.problem, this.#rectangle, trees);
    return readProbe(probe, subject, truth, pointsOf(this.#rectangle.errorGrid));
  }
}
