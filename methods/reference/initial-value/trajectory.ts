import { Diverged, OUT_OF_WORK, Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { resolution } from "../../../numerics/scan.ts";
import type { PointTerm, Term } from "../../../problems/terms.ts";
import { PiecewiseSolution, type Side } from "../../piecewise-solution.ts";
import { Breakpoints } from "./breakpoints.ts";
import type { MarchingForm } from "./marching-form.ts";
import { type IntegralMemo, MemoryIntegrals } from "./memory-integrals.ts";

/** In evaluations of a formula or their like: some seconds. A count, unlike a clock, gives the same outcome everywhere. */
const MOST_WORK = 6e7;

/** The terms at one time. */
export interface Frame {
  t: number;
  readonly values: number[];
  /** By term, what an integral keeps from one iteration to the next. Emptied when `t` changes. */
  readonly memos: (IntegralMemo | undefined)[];
}

/** The solution so far, followed by the trial piece of the step in hand, and the values of the terms along it. */
export class Trajectory {
  readonly form: MarchingForm;
  readonly store: PiecewiseSolution;
  readonly breakpoints: Breakpoints;
  readonly integrals: MemoryIntegrals;
  /** Where the accepted pieces end, and the components just after that. */
  time: number;
  readonly state: number[];
  /** The state of each switch. */
  readonly modes: number[];
  /** By term, the breakpoints that its argument is held between until it is found to cross one. */
  readonly lower: number[];
  readonly upper: number[];
  /** Set by each reading of the trial piece. */
  touchedTrial = false;
  #accepted = 0;
  #work = 0;

  constructor(form: MarchingForm, degree: number, tolerance: number) {
    this.form = form;
    this.time = form.problem.domain[0];
    this.store = new PiecewiseSolution(this.time, form.components, degree);
    this.breakpoints = new Breakpoints(form);
    this.integrals = new MemoryIntegrals(this, tolerance);
    this.state = float64.zeros(form.components);
    this.modes = float64.zeros(form.switches);
    this.lower = float64.zeros(form.terms.length).fill(-Infinity);
    this.upper = float64.zeros(form.terms.length).fill(Infinity);
  }

  /** "t = 1.5", for a message. */
  place(t = this.time): string {
    return `${this.form.problem.variable} = ${Number(t.toPrecision(7))}`;
  }

  spend(work: number): void {
    this.#work += work;
    if (this.#work < MOST_WORK) return;
    throw new Diverged(`${OUT_OF_WORK} at ${this.place()}, after ${this.#accepted} steps`);
  }

  newFrame(): Frame {
    return { t: this.time, values: float64.zeros(this.form.terms.length), memos: [] };
  }

  /** Makes room for a new trial piece, which the caller appends to the store. */
  dropTrial(): void {
    if (this.store.pieces > this.#accepted) this.store.dropLast();
  }

  /** A trial piece that stays at the present state. */
  holdUntil(end: number): void {
    const { width } = this.store;
    const series = float64.zeros(this.state.length * width);
    for (const [component, value] of this.state.entries()) series[component * width] = value;
    this.dropTrial();
    this.store.appendChebyshev(end, series);
  }

  acceptTrial(endState: readonly number[]): void {
    this.#accepted++;
    this.time = this.store.end;
    for (let c = 0; c < endState.length; c++) this.state[c] = endState[c];
  }

  /** Reads the terms at a time in the trial piece: those at t itself, and all others or the ones listed. */
  readAll(frame: Frame, t: number, remote = this.form.remote): number[] {
    const { present } = this.form;
    frame.t = t;
    if (frame.memos.length > 0) frame.memos.length = 0;
    for (let k = 0; k < present.length; k++) {
      frame.values[present[k].term] = this.store.valueOn(this.#accepted, t, present[k].component);
    }
    this.readRemote(frame, remote);
    return frame.values;
  }

  /** Reads the delayed terms and the integrals. The others must be in the frame already. */
  readRemote({ t, values, memos }: Frame, remote = this.form.remote): void {
    const { terms } = this.form;
    for (let r = 0; r < remote.length; r++) {
      const k = remote[r];
      const term = terms[k];
      if (term.type === "point") values[k] = this.held(k, term, term.argument.at(t, values, this.modes), term.order);
      else {
        const limits = [term.from.at(t, values, this.modes), term.to.at(t, values, this.modes)] as const;
        memos[k] = this.integrals.evaluate({ term, t, others: [], limits }, memos[k]);
        values[k] = memos[k].value;
      }
    }
    this.spend(terms.length);
  }

  /** A derivative of the unknown of term k, on the side of each breakpoint that the term is held to. */
  held(k: number, { unknown }: PointTerm, argument: number, order: number): number {
    const lower = this.lower[k];
    const upper = this.upper[k];
    const { problem, roughHistory } = this.form;
    if (upper > problem.domain[0]) {
      return argument <= lower
        ? this.read(unknown, order, lower, "right")
        : this.read(unknown, order, Math.min(argument, upper), "left");
    }
    const margin = roughHistory.length > 0 ? Math.min(resolution(lower) / 2, (upper - lower) / 2) : 0;
    return this.#history(unknown, order, Math.max(lower + margin, Math.min(argument, upper - margin)));
  }

  /** The values of further terms, such as those of an integrand. */
  readTerms(terms: readonly Term[], t: number, others: readonly number[], values: number[]): number[] {
    for (let k = 0; k < terms.length; k++) {
      const term = terms[k];
      if (term.type === "point") {
        values[k] = this.read(term.unknown, term.order, term.argument.at(t, values, others), "left");
      } else {
        const limits = [term.from.at(t, values, others), term.to.at(t, values, others)] as const;
        values[k] = this.integrals.evaluate({ term, t, others, limits }).value;
      }
    }
    return values;
  }

  /** Beyond the trial piece the value at its end stands in, since an iterate's argument may overshoot. */
  read(unknown: number, order: number, t: number, side: Side): number {
    const { offsets, tops, problem } = this.form;
    const start = problem.domain[0];
    if (t < start && (problem.history[unknown] || t < start - resolution(start))) {
      return this.#history(unknown, order, t);
    }
    if (t >= this.time) this.touchedTrial = true;
    const wanted = offsets[unknown] + order;
    const component = Math.min(wanted, tops[unknown]);
    return this.store.value(Math.min(t, this.store.end), component, wanted - component, side);
  }

  #history(unknown: number, order: number, t: number): number {
    const { history, unknowns } = this.form.problem;
    const past = history[unknown];
    if (past) return past(t, order);
    throw new Unsupported(`near ${this.place()}, ${unknowns[unknown]} is read before the domain, and has no history`);
  }
}
