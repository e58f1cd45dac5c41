/**
 * Brownian motion that can be read at any time, in any order, by Lévy's construction: W at the middle of a dyadic
 * interval is the mean of W at its ends plus a normal variate that belongs to that point alone. So W(t) depends on
 * the seed, the path's number and t, and on nothing that was asked before.
 */
import type { Interval } from "../interval.ts";
import { normalAt, streamKey } from "./normal.ts";

/** One outcome of the noise: an independent standard Brownian motion for each unknown, zero at the left end. */
export interface BrownianPath {
  /** W(t) of one unknown (by default the first), for any t in the domain. */
  at(t: number, unknown?: number): number;
}

/** A time is rounded to the nearest of 2^30 ticks of the interval. */
const DEPTH = 30;
const TICKS = 2 ** DEPTH;
/** Values on the grid of 2^12 steps are remembered. A time off that grid costs up to 18 variates. */
const GRID_DEPTH = 12;
const GRID_STEPS = 2 ** GRID_DEPTH;
const BELOW_GRID = DEPTH - GRID_DEPTH;

class BrownianMotion {
  #key: Int32Array = new Int32Array(2);
  /** Drawn level by level as needed: so far, at the multiples of `#stride`. */
  readonly #grid = new Float64Array(GRID_STEPS + 1);
  #stride = GRID_STEPS;
  /** The standard deviation of a middle, given W at 2^k ticks to either side. */
  readonly #spreads: Float64Array;
  readonly #length: number;

  constructor(length: number) {
    this.#length = length;
    this.#spreads = Float64Array.from({ length: DEPTH }, (_, k) => Math.sqrt(length * 2 ** (k - DEPTH - 1)));
  }

  restart(key: Int32Array): void {
    this.#key = key;
    this.#stride = GRID_STEPS;
    this.#grid[GRID_STEPS] = Math.sqrt(this.#length) * normalAt(key, TICKS);
  }

  atTick(tick: number): number {
    return (tick & ((this.#stride << BELOW_GRID) - 1)) === 0 ? this.#grid[tick >> BELOW_GRID] : this.#draw(tick);
  }

  #draw(tick: number): number {
    if (this.#stride === 1) return this.#bridge(tick >> BELOW_GRID, tick);
    const [grid, key] = [this.#grid, this.#key];
    const reach = this.#stride >> 1;
    const spread = this.#spreads[31 - Math.clz32(reach) + BELOW_GRID];
    for (let node = reach; node < GRID_STEPS; node += 2 * reach) {
      grid[node] = 0.5 * (grid[node - reach] + grid[node + reach]) + spread * normalAt(key, node << BELOW_GRID);
    }
    this.#stride = reach;
    return this.atTick(tick);
  }

  /** Halves the grid step after `node` until the tick is the middle. */
  #bridge(node: number, tick: number): number {
    let left = this.#grid[node];
    let right = this.#grid[node + 1];
    for (let k = BELOW_GRID - 1; ; k--) {
      const middle = ((tick >> k) | 1) << k;
      const value = 0.5 * (left + right) + this.#spreads[k] * normalAt(this.#key, middle);
      if (middle === tick) return value;
      if (middle < tick) left = value;
      else right = value;
    }
  }
}

/** The paths of one seed, one at a time, in the memory of one. It starts as path 0. */
export class BrownianPaths implements BrownianPath {
  readonly #interval: Interval<number>;
  readonly #start: number;
  readonly #ticksPerUnit: number;
  readonly #seed: number;
  readonly #motions: readonly BrownianMotion[];

  constructor(interval: Interval<number>, unknowns: number, seed: number) {
    const length = interval[1] - interval[0];
    this.#interval = interval;
    this.#start = interval[0];
    this.#ticksPerUnit = TICKS / length;
    this.#seed = seed;
    this.#motions = Array.from({ length: unknowns }, () => new BrownianMotion(length));
    this.select(0);
  }

  /** From now on, `at` reads the path of this number. */
  select(path: number): void {
    for (const [unknown, motion] of this.#motions.entries()) motion.restart(streamKey(this.#seed, path, unknown));
  }

  at(t: number, unknown = 0): number {
    const motion = this.#motions[unknown];
    const position = (t - this.#start) * this.#ticksPerUnit + 0.5;
    if (!(position >= 0 && position < TICKS + 1 && motion)) this.#refuse(t, unknown);
    return motion.atTick(position | 0);
  }

  #refuse(t: number, unknown: number): never {
    const range = `t in [${this.#interval.join(", ")}] and unknowns 0 to ${this.#motions.length - 1}`;
    throw new RangeError(`the Brownian path was read at t = ${t} for unknown ${unknown}; it has ${range}`);
  }
}
