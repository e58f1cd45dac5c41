import type { BrownianPath } from "../../../numerics/random/brownian-path.ts";

/**
 * A Brownian path that repeats its answers to a repeated sequence of questions. Drawing W is the harness's work, and
 * costs more off the dyadic grid than on it; replayed, it is no part of a method's time.
 */
export class Replay implements BrownianPath {
  readonly #path: BrownianPath;
  /** Time, unknown and W of each question in turn. */
  readonly #log: number[] = [];
  #next = 0;

  constructor(path: BrownianPath) {
    this.#path = path;
  }

  rewind(): void {
    this.#next = 0;
  }

  at(t: number, unknown = 0): number {
    const log = this.#log;
    const k = this.#next;
    this.#next += 3;
    if (k >= log.length || log[k] !== t || log[k + 1] !== unknown) {
      log[k] = t;
      log[k + 1] = unknown;
      log[k + 2] = this.#path.at(t, unknown);
    }
    return log[k + 2];
  }
}
