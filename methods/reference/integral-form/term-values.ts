/**
 * The terms of a formula, evaluated on a trial solution together with their linearization. To first order a term
 * changes by a weighted sum of changes in the channels at some points: its reads. These go on one tape, where each
 * term owns a stretch, and the chain rule scales the weights of a stretch.
 */
import type { Formula, PointTerm, Term } from "../../../problems/terms.ts";
import { channelIndex } from "./channels.ts";
import { IntegralValue } from "./integral-value.ts";
import type { Budget, Trial } from "./trial.ts";

export interface Read {
  readonly channel: number;
  readonly x: number;
  weight: number;
}

export interface Evaluation {
  readonly trial: Trial;
  readonly budget: Budget;
  tape: Read[];
}

export class TermValues {
  readonly values: number[];
  /** The size of what was added up for each value, which sets its rounding error. */
  readonly magnitudes: number[];
  /** The reads of term k are tape[starts[k]] up to tape[starts[k + 1]]. */
  readonly starts: number[];
  readonly #evaluation: Evaluation;
  readonly #terms: readonly Term[];
  readonly #channels: readonly number[];
  readonly #integrals: readonly (IntegralValue | undefined)[];

  constructor(evaluation: Evaluation, terms: readonly Term[], variables: readonly string[]) {
    this.#evaluation = evaluation;
    this.#terms = terms;
    this.values = terms.map(() => 0.5);
    this.magnitudes = terms.map(() => 0.5);
    this.starts = [0, ...terms.map(() => 0)];
    this.#channels = terms.map((term) => (term.type === "point" ? channelIndex(evaluation.trial.channels, term) : -1));
    this.#integrals = terms.map((term) =>
      term.type === "integral"
        ? new IntegralValue(
            evaluation,
            term,
            variables,
            new TermValues(evaluation, term.terms, [...variables, term.variable]),
          )
        : undefined,
    );
  }

  /** Must follow any change in what is settled, or in the mesh. */
  forget(): void {
    for (const integral of this.#integrals) integral?.forget();
  }

  evaluate(t: number, others: readonly number[]): void {
    const { tape, budget } = this.#evaluation;
    const terms = this.#terms;
    for (let k = 0; k < terms.length; k++) {
      const term = terms[k];
      this.starts[k] = tape.length;
      if (term.type === "point") this.#point(k, term, t, others);
      else this.#integral(k, [term.from, term.to], t, others);
    }
    this.starts[terms.length] = tape.length;
    budget.spend(terms.length);
  }

  #point(k: number, { argument }: PointTerm, t: number, others: readonly number[]): void {
    const { trial, tape } = this.#evaluation;
    const channel = this.#channels[k];
    const x = argument.at(t, this.values, others);
    this.values[k] = trial.read(channel, x);
    this.magnitudes[k] = Math.abs(this.values[k]) + trial.cancellation[channel];
    if (trial.isLive(channel, x)) tape.push({ channel, x, weight: 1 });
    if (argument.partials.length > 0) this.#chain(argument, trial.read(channel, x, 1), t, others);
  }

  #integral(k: number, limits: readonly Formula[], t: number, others: readonly number[]): void {
    const integral = this.#integrals[k] as IntegralValue;
    const [from, to] = limits.map(({ at }) => at(t, this.values, others));
    const { value, magnitude } = integral.between(from, to, t, others);
    this.values[k] = value;
    this.magnitudes[k] = magnitude;
    if (limits[0].partials.length > 0) this.#chain(limits[0], -integral.integrandAt(from, t, others), t, others);
    if (limits[1].partials.length > 0) this.#chain(limits[1], integral.integrandAt(to, t, others), t, others);
  }

  /** Adds the reads of the terms that a state-dependent argument or limit uses. */
  #chain({ partials }: Formula, slope: number, t: number, others: readonly number[]): void {
    const { tape } = this.#evaluation;
    for (const { term, at } of partials) {
      const factor = slope * at(t, this.values, others);
      for (let r = this.starts[term]; r < this.starts[term + 1] && Number.isFinite(factor); r++)
        tape.push({ ...tape[r], weight: factor * tape[r].weight });
    }
  }
}
