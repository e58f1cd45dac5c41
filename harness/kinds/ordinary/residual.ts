/** A solution put into the equations, the conditions and the impulses. */
import { type Estimate, times, total, unknown } from "../../../numerics/estimate.ts";
import { edgesOf } from "../../../numerics/quadrature/panels.ts";
import { piecewiseIntegral } from "../../../numerics/quadrature/piecewise-integral.ts";
import type { Problem } from "../../../problems/problem.ts";
import type { IntegralTerm, PointTerm, Term, TermSystem } from "../../../problems/terms.ts";
import type { Feature } from "../../../problems/traits.ts";
import type { ResidualFigures } from "../../results.ts";
import { fromNoisySamples, summariseDefects, withNoise } from "../defects.ts";
import { intervalOf, measuringGrid } from "../grid.ts";
import { IntegralCuts } from "./integral-cuts.ts";
import type { SolutionReader } from "./solution-reader.ts";

/** With these, a term may be singular at the left end or jump at either, so the residual is taken just inside. */
const ROUGH_AT_ENDS: readonly Feature[] = ["fractional", "integral", "history", "impulses", "non-smooth"];

/** Fewer points where each costs a quadrature. */
export function residualGrid<T>({ arithmetic: A, domain, traits: { features } }: Problem<T>): number[] {
  const [left, right] = intervalOf(A, domain);
  const isCostly = features.has("fractional") || features.has("integral");
  const grid = measuringGrid([left, right], isCostly ? 41 : 201);
  if (!ROUGH_AT_ENDS.some((feature) => features.has(feature))) return grid;
  // A solution that starts like t^alpha is hardest to get right near the left end.
  const start = isCostly ? [1e-4, 1e-3, 1e-2].map((fraction) => left + fraction * (right - left)) : [];
  return [...start, ...grid.slice(1, -1), right - 1e-9 * (right - left)];
}

export class Substitution<T> {
  readonly #reader: SolutionReader<T>;
  readonly #cuts: IntegralCuts<T>;
  readonly #slack: ((value: number) => number) | undefined;

  /** `slack` is a further uncertainty of each term, which then shows in the noise of each formula. */
  constructor(reader: SolutionReader<T>, slack?: (value: number) => number) {
    this.#reader = reader;
    this.#cuts = new IntegralCuts(reader);
    this.#slack = slack;
  }

  equations(t: T): Estimate<T>[] {
    return this.#evaluate(this.#reader.problem.equations, t, []);
  }

  conditions(): Estimate<T>[] {
    const { conditions, domain } = this.#reader.problem;
    return this.#evaluate(conditions, domain[0], []);
  }

  /** For each impulse before the right end and each unknown: the solution's jump less the prescribed one. */
  impulses(): Estimate<T>[] {
    const { arithmetic: A, impulses, domain } = this.#reader.problem;
    return impulses
      .filter(({ at }) => A.compare(at, domain[1]) < 0)
      .flatMap(({ at, jumps }) => {
        const [before, after] = [this.#reader.at(at), this.#reader.rightLimit(at)];
        return this.#evaluate(jumps, at, []).map(({ value, noise }, i) => ({
          value: A.sub(A.sub(after[i], before[i]), value),
          noise: noise + (this.#slack?.(A.toNumber(after[i])) ?? 0),
        }));
      });
  }

  #evaluate({ terms, formulas }: TermSystem<T>, t: T, others: readonly T[]): Estimate<T>[] {
    const A = this.#reader.problem.arithmetic;
    const { values, noises } = this.#read(terms, t, others);
    return formulas.map(({ at }) => withNoise(A, (moved) => at(t, moved, others), values, noises));
  }

  #read(terms: readonly Term<T>[], t: T, others: readonly T[]): { values: T[]; noises: number[] } {
    const A = this.#reader.problem.arithmetic;
    const values = A.zeros(terms.length);
    const noises: number[] = [];
    for (let k = 0; k < terms.length; k++) {
      const term = terms[k];
      const { value, noise } =
        term.type === "point"
          ? this.#point(term, term.argument.at(t, values, others))
          : this.#integral(term, t, values, others);
      values[k] = value;
      noises.push(noise + (this.#slack?.(A.toNumber(value)) ?? 0));
    }
    return { values, noises };
  }

  #point(term: PointTerm<T>, argument: T): Estimate<T> {
    const { arithmetic: A, history, domain } = this.#reader.problem;
    const place = A.compare(argument, domain[0]);
    if (Number.isNaN(place)) return { value: argument, noise: 0 };
    const past = history[term.unknown];
    // A fractional derivative is taken from the left end, and has no value before it.
    if (place < 0 && !Number.isInteger(term.order)) return { value: A.from(NaN), noise: 0 };
    return place < 0 && past
      ? { value: past(argument, term.order), noise: 0 }
      : this.#reader.derivative(term, argument);
  }

  #integral(term: IntegralTerm<T>, t: T, values: readonly T[], others: readonly T[]): Estimate<T> {
    const A = this.#reader.problem.arithmetic;
    const [from, to] = [term.from.at(t, values, others), term.to.at(t, values, others)];
    const length = A.toNumber(A.sub(to, from));
    const interval = length < 0 ? ([to, from] as const) : ([from, to] as const);
    const termsAt = (s: T): T[] => this.#read(term.terms, t, [...others, s]).values;
    const cuts = Number.isFinite(length) && this.#cuts.of({ term, t, others, interval, termsAt });
    if (!cuts) return unknown(A);
    const edges = edgesOf(A, interval, cuts.switches);
    const overPieces = (f: (s: T) => T): Estimate<T> =>
      total(
        A,
        edges.slice(1).map((edge, i) => piecewiseIntegral(A, f, edges[i], edge, cuts.breakpoints)),
      );
    const inner = { terms: term.terms, formulas: [term.integrand] };
    const ascending = fromNoisySamples(
      (s) => this.#evaluate(inner, t, [...others, s])[0],
      overPieces,
      Math.abs(length),
    );
    return length < 0 ? times(A, ascending, A.neg(A.one)) : ascending;
  }
}

/** Undefined if the equations have no finite value anywhere. `grid` is the problem's residual grid. */
export function residualFigures<T>(reader: SolutionReader<T>, grid: readonly T[]): ResidualFigures | undefined {
  const substitution = new Substitution(reader);
  return summariseDefects(
    reader.problem.arithmetic,
    grid.map((t) => substitution.equations(t)),
    [...substitution.conditions(), ...substitution.impulses()],
  );
}
