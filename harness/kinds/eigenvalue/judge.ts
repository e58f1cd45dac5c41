/** The method's k-th eigenvalue is held against the true k-th, so one that is skipped or spurious shifts all after it. */
import type { Arithmetic } from "../../../numerics/arithmetic.ts";
import { Diverged } from "../../../numerics/failures.ts";
import type { Point } from "../../../problems/definition.ts";
import { compileEigenvalueProblem, type EigenvalueProblem } from "../../../problems/eigenvalue/eigenvalue-problem.ts";
import type { Instance } from "../../../problems/instance.ts";
import type { Probe } from "../../../problems/probe.ts";
import type { Measurements, Reading, Spectrum } from "../../results.ts";
import type { EigenvalueSolution } from "../../solver.ts";
import type { Request } from "../../task.ts";
import { requireFunction } from "../checked-values.ts";
import { finiteOrNull, noReading } from "../columns.ts";
import { summariseDefects } from "../defects.ts";
import { distances, errorFigures, errorNorms, sampleTruth, type Truth } from "../error.ts";
import { ContractBreach, type Entrant, type Judge } from "../kind.ts";
import { readProbe } from "../probes.ts";
import { defectsAt, explainGaps, type Subject, valuesAt } from "../subject.ts";
import { referenceTruth, solverTruth } from "../tabulated-truth.ts";
import { newtonCorrection } from "./residual.ts";

export const DRAWN_INDICES: readonly number[] = Array.from({ length: 12 }, (_, i) => i + 1);
/** Those that the error and the residual are taken over, and that are timed, whatever the method and N. */
const MEASURED_INDICES = DRAWN_INDICES.slice(0, 4);

export class EigenvalueJudge<T> implements Judge<"eigenvalue", T> {
  readonly problem: EigenvalueProblem<T>;
  readonly #reference: Truth<T> | undefined;
  readonly #correction: ReturnType<typeof newtonCorrection<T>>;

  constructor({ statement, reference }: Instance, A: Arithmetic<T>) {
    this.problem = compileEigenvalueProblem(A, statement);
    this.#reference = reference.length > 0 ? referenceTruth(A, [this.problem.eigenvalue], reference) : undefined;
    this.#correction = newtonCorrection(this.problem);
  }

  workload(entrant: Entrant<"eigenvalue", T>): () => unknown {
    return () => {
      const solution = entrant.solve(undefined);
      return MEASURED_INDICES.map((k) => solution.eigenvalue(k));
    };
  }

  assess(entrant: Entrant<"eigenvalue", T>, request: Request): Measurements {
    const { arithmetic: A, eigenvalue } = this.problem;
    const solution = entrant.solve(undefined);
    const subject = this.#subject(solution);
    if (!isFound(subject, 1)) throw new Diverged("the method finds no eigenvalue");
    const at = request.at ?? MEASURED_INDICES;
    // An estimate may cover just the eigenvalues that have been asked for, so it is read after them.
    const values = { ...valuesAt(subject, at), ...estimateOf(solution) };
    if (request.valuesOnly) return values;

    const solved = typeof request.truth === "object" ? solverTruth(A, [eigenvalue], request.truth) : undefined;
    const truth = this.#reference ?? solved;
    const readings = request.probes && { readings: request.probes.map((probe) => read(probe, subject, truth)) };
    if (request.probesOnly) return { ...readings };
    return {
      ...this.#figures(subject, truth, request),
      ...values,
      ...defectsAt(subject, at, truth),
      ...(request.picture && { picture: spectrum(subject, truth) }),
      ...readings,
    };
  }

  /** An eigenvalue that the method does not find reads as NaN. */
  #subject(solution: EigenvalueSolution<T>): Subject<T> {
    requireFunction(solution, "eigenvalue");
    const { arithmetic: A, eigenvalue } = this.problem;
    const correction = this.#correction;
    const known = new Map<Point, T>();
    const at = (k: Point): T[] => {
      const value = known.get(k) ?? checkedEigenvalue(A, solution, Number(k));
      known.set(k, value);
      return [value];
    };
    const subject: Subject<T> = {
      arithmetic: A,
      names: [eigenvalue],
      figures: solution.figures,
      at,
      defects: (k) => (typeof correction === "string" || !isFound(subject, k) ? [] : at(k).map(correction)),
      pointsOver: (over) => (over === "mesh" ? [] : Array.from({ length: over }, (_, i) => i + 1)),
    };
    return subject;
  }

  #figures(subject: Subject<T>, truth: Truth<T> | undefined, request: Request): Measurements {
    const A = subject.arithmetic;
    const found = MEASURED_INDICES.filter((k) => isFound(subject, k));
    const norms = errorNorms(A, found.map(subject.at), sampleTruth(truth, found), 0);
    if (found.length < MEASURED_INDICES.length) {
      const worst = norms.points > 0 ? `, which are off by up to ${norms.max.toExponential(2)}` : "";
      const shortfall = `they are taken over ${MEASURED_INDICES.length} eigenvalues, and the method finds ${found.length}`;
      return { message: `no error or residual: ${shortfall}${worst}` };
    }
    const withL2 = truth && errorFigures(A, truth, [[subject.names[0], norms]]);
    const error = withL2 && (({ l2: _, ...rest }) => rest)(withL2);
    if (typeof this.#correction === "string") {
      const gaps = [explainGaps({ error, residual: { max: 0 } }, request).message ?? []].flat();
      return { error, message: [...gaps, `no residual: the harness's shooting ${this.#correction}`].join("; ") };
    }
    const figures = { error, residual: summariseDefects(A, found.map(subject.defects), []) };
    return { ...figures, ...explainGaps(figures, request) };
  }
}

function checkedEigenvalue<T>(A: Arithmetic<T>, solution: EigenvalueSolution<T>, k: number): T {
  const value = solution.eigenvalue(k);
  if (value === undefined) return A.from(Number.NaN);
  if (!A.is(value)) {
    const number = A.digits === undefined ? "a number" : "a number of problem.arithmetic";
    throw new ContractBreach(`eigenvalue(${k}) must return ${number}, or undefined if the method finds none`);
  }
  if (!Number.isFinite(A.toNumber(value))) throw new Diverged(`eigenvalue ${k} is ${A.toNumber(value)}`);
  return value;
}

function isFound<T>({ arithmetic: A, at }: Subject<T>, k: Point): boolean {
  return !Number.isNaN(A.toNumber(at(k)[0]));
}

function estimateOf<T>({ errorEstimate }: EigenvalueSolution<T>): Measurements {
  return Number.isFinite(errorEstimate) ? { errorEstimate } : {};
}

function read<T>(probe: Probe, subject: Subject<T>, truth: Truth<T> | undefined): Reading {
  if (probe.quantity === "l2-error") return noReading("eigenvalues have no L2 error");
  return readProbe(probe, subject, truth, MEASURED_INDICES);
}

function spectrum<T>(subject: Subject<T>, truth: Truth<T> | undefined): Spectrum {
  const A = subject.arithmetic;
  return {
    type: "spectrum",
    values: DRAWN_INDICES.map((k) => finiteOrNull(A.toNumber(subject.at(k)[0]))),
    errors: DRAWN_INDICES.map((k) => finiteOrNull(distances(A, subject.at(k), truth?.at(k))[0])),
    measured: MEASURED_INDICES.length,
  };
}
