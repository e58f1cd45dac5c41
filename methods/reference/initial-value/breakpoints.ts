import { countLeading } from "../../../numerics/binary-search.ts";
import { roughPoints } from "../../../numerics/level-search.ts";
import type { MarchingForm } from "./marching-form.ts";

/** The smoothness of a point where the solution itself may jump. */
export const JUMP = -Infinity;

/**
 * The points where the history or the solution is not smooth, ascending. The smoothness of one is the number of times
 * that the highest derivatives can be differentiated before a jump shows: 0 if they jump themselves.
 */
export class Breakpoints {
  readonly times: number[];
  readonly #smoothness: number[] = [JUMP];
  readonly #form: MarchingForm;
  #searchedFrom: number;

  constructor(form: MarchingForm) {
    const [start] = form.problem.domain;
    this.#form = form;
    this.times = [start];
    this.#searchedFrom = form.roughHistory.length > 0 ? start : -Infinity;
  }

  /** `time` is the latest so far. */
  add(time: number, smoothness: number): void {
    const last = this.times.length - 1;
    if (time > this.times[last]) {
      this.times.push(time);
      this.#smoothness.push(smoothness);
    } else this.#smoothness[last] = Math.min(this.#smoothness[last], smoothness);
  }

  smoothnessAt(time: number): number {
    const index = this.countBelow(time, false);
    return this.times[index] === time ? this.#smoothness[index] : Infinity;
  }

  /** How many lie before `time`, or with `inclusive` also at it. The history is searched as far back as it is asked for. */
  countBelow(time: number, inclusive: boolean): number {
    while (time <= this.#searchedFrom && time > -Infinity) this.#searchFurtherBack();
    const { times } = this;
    return countLeading(times.length, (i) => times[i] < time || (inclusive && times[i] === time));
  }

  /** The end of the searched part is listed too, since the history may switch just there. */
  #searchFurtherBack(): void {
    const [start, end] = this.#form.problem.domain;
    const to = this.#searchedFrom;
    this.#searchedFrom = to - Math.max(start - to, (end - start) / Math.PI);
    const found = roughPoints(this.#form.roughHistory, (at) => at, [this.#searchedFrom, to]).slice(0, -1);
    this.times.unshift(...found);
    this.#smoothness.unshift(...found.map(() => JUMP));
  }
}
