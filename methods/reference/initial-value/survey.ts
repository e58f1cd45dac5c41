/** Samples of the trial piece, and the times at which something could hide between its stages. */

import { type Curve, crossing, landmarks, SAMPLES, sampleTimes } from "../../../numerics/scan.ts";
import type { GuardForm, Watched } from "./marching-form.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

export class Survey {
  times: readonly number[] = [];
  readonly #path: Trajectory;
  readonly #frame: Frame;
  /** The terms at those times. Empty if nothing that is watched needs them. */
  readonly #frames: Frame[];

  constructor(path: Trajectory) {
    const { guards, exponents } = path.form;
    const isUnknown = ({ known }: Watched): boolean => !known;
    this.#path = path;
    this.#frame = path.newFrame();
    this.#frames = [];
    if (guards.some(isUnknown) || exponents.some(isUnknown)) {
      for (let j = 0; j < SAMPLES; j++) this.#frames.push(path.newFrame());
    }
  }

  /** Samples a new trial piece, and returns the places where the equations may have a narrow pulse. */
  take(): number[] {
    const path = this.#path;
    const found: number[] = [];
    this.times = sampleTimes(path.time, path.store.end);
    for (let j = 0; j < this.#frames.length; j++) path.readAll(this.#frames[j], this.times[j], path.form.watchedRemote);
    for (const exponent of path.form.exponents) {
      found.push(...landmarks(this.curve(exponent), this.times, this.samples(exponent)));
    }
    return found;
  }

  curve({ at, known }: Watched): Curve {
    const path = this.#path;
    return (t) => at(t, known ? this.#frame.values : path.readAll(this.#frame, t, path.form.watchedRemote), path.modes);
  }

  samples({ at, known }: Watched): number[] {
    return this.times.map((t, j) => at(t, (known ? this.#frame : this.#frames[j]).values, this.#path.modes));
  }

  /** Adds the times at which a delayed term reads a piece of the past so short that the stages could miss it. */
  addEchoes(found: number[]): void {
    const { store, time, form } = this.#path;
    for (const argument of form.guards) {
      if (argument.kind !== "argument") continue;
      const { line } = argument;
      if (line) {
        const [first, last] = [line.slope * time + line.offset, line.slope * store.end + line.offset];
        const middles = this.#shortPieces(Math.min(first, last), Math.max(first, last), Math.abs(last - first));
        for (const middle of middles) found.push((middle - line.offset) / line.slope);
      } else this.#addCurvedEchoes(argument, found);
    }
  }

  #addCurvedEchoes(argument: GuardForm, found: number[]): void {
    const [curve, levels] = [this.curve(argument), this.samples(argument)];
    const range = Math.max(...levels) - Math.min(...levels);
    for (let j = 1; j < levels.length; j++) {
      const [low, high] = levels[j - 1] < levels[j] ? [j - 1, j] : [j, j - 1];
      for (const middle of this.#shortPieces(levels[low], levels[high], range)) {
        found.push(crossing((t) => curve(t) - middle, this.times[low], this.times[high]));
      }
    }
  }

  /** The middles, between two places, of the accepted pieces that are short beside the range that a step reads. */
  #shortPieces(from: number, to: number, range: number): number[] {
    const { store } = this.#path;
    const { mesh } = store;
    const middles: number[] = [];
    for (let p = store.pieceAt(from); p < store.pieces - 1 && mesh[p] < to; p++) {
      const middle = (mesh[p] + mesh[p + 1]) / 2;
      if (mesh[p + 1] - mesh[p] < range / 8 && middle >= from && middle < to) middles.push(middle);
    }
    return middles;
  }
}
