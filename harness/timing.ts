/**
 * Times the cases of a series together, in short blocks taken in turn. The engine goes on compiling and discarding code
 * for a good while, and other programs come and go: either can make one stretch of time several times too slow. In
 * turns, every case has blocks outside such a stretch, and those are the ones that count.
 */
import { Bench } from "tinybench";
import { median } from "../numerics/median.ts";
import { machineKey } from "./environment.ts";
import type { Timing } from "./results.ts";

/** Milliseconds. */
const BLOCK = 4;
const SHORTEST_SAMPLE = 0.1;
/** Timing ends when no case has gained for this long; in a new worker, for the longer time. And it ends after `LONGEST`. */
const SETTLED = 80;
const SETTLED_AT_FIRST = 400;
const LONGEST = 2000;

const FEWEST_TURNS = 3;
const FEWEST_SAMPLES = 3;
/** A block gains if it is this much quicker than the best so far, and counts if it is within this of the best of all. */
const GAIN = 1.1;
const UNDISTURBED = 1.15;

/** Keeps the engine from optimising a workload away. */
const sink: unknown[] = [];

class Stopwatch {
  readonly #work: () => unknown;
  /** Milliseconds for one call. */
  readonly #blocks: { median: number; samples: number[] }[] = [];
  #best = Infinity;

  constructor(work: () => unknown) {
    this.#work = work;
  }

  /** Says whether the block gained. Quick calls are batched, so that the clock's own cost does not count. */
  takeBlock(): boolean {
    const work = this.#work;
    const batch = Math.max(1, Math.ceil(SHORTEST_SAMPLE / Math.max(this.#best, 1e-5)));
    const repeat = (): void => {
      for (let i = 0; i < batch; i++) sink[0] = work();
    };
    const bench = new Bench({ time: BLOCK, iterations: 1, warmup: false, throws: true, retainSamples: true });
    const [{ result }] = bench.add("work", repeat, { async: false }).runSync();
    if (result.state !== "completed") throw new Error(`the timing ended as ${result.state}`);
    const block = {
      median: result.latency.p50 / batch,
      samples: (result.latency.samples ?? []).map((time) => time / batch),
    };
    const hasGained = GAIN * block.median < this.#best;
    this.#blocks.push(block);
    this.#best = Math.min(this.#best, block.median);
    return hasGained;
  }

  /** In seconds, from the undisturbed blocks. */
  figures(): Pick<Timing, "median" | "spread" | "samples"> {
    const samples: number[] = [];
    for (const block of this.#blocks.toSorted((a, b) => a.median - b.median)) {
      if (block.median <= UNDISTURBED * this.#best || samples.length < FEWEST_SAMPLES) samples.push(...block.samples);
    }
    const middle = median(samples);
    const seconds = (milliseconds: number): number => Number((milliseconds / 1000).toPrecision(4));
    return {
      median: seconds(middle),
      spread: seconds(median(samples.map((time) => Math.abs(time - middle)))),
      samples: samples.length,
    };
  }
}

/**
 * A small elimination, which a busy neighbour on the same core slows about as much as it does a solve.
 * Changing it would break the comparison with stored runs.
 */
function yardstickWork(): number {
  const size = 24;
  const rows: number[][] = [];
  for (let i = 0; i < size; i++) {
    const row = [];
    for (let j = 0; j < size; j++) row.push((i === j ? size : 0.25) + 0.5 * ((i * j) % 5));
    rows.push(row);
  }
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows.slice(k + 1)) {
      const factor = row[k] / pivot[k];
      for (let j = k; j < size; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows[size - 1][size - 1];
}

let isNewWorker = true;

/** For each workload its timing, or what it threw. `onTurn` is awaited before each block, with the workload's index. */
export async function timeTogether(
  workloads: readonly (() => unknown)[],
  onTurn: (index: number) => Promise<unknown>,
): Promise<(Timing | { thrown: unknown })[]> {
  const watches = workloads.map((work) => new Stopwatch(work));
  const yardstick = new Stopwatch(yardstickWork);
  const failures = new Map<number, unknown>();
  const settled = isNewWorker ? SETTLED_AT_FIRST : SETTLED;
  isNewWorker = false;

  const start = performance.now();
  let lastGain = start;
  const goesOn = (): boolean => performance.now() - lastGain < settled && performance.now() - start < LONGEST;
  for (let turn = 0; turn < FEWEST_TURNS || goesOn(); turn++) {
    for (const [index, watch] of watches.entries()) {
      if (failures.has(index)) continue;
      await onTurn(index);
      try {
        if (watch.takeBlock()) lastGain = performance.now();
      } catch (thrown) {
        failures.set(index, thrown);
      }
    }
    yardstick.takeBlock();
  }
  const context = {
    machine: machineKey(),
    measuredAt: new Date().toISOString(),
    yardstick: yardstick.figures().median,
  };
  return watches.map((watch, index) =>
    failures.has(index) ? { thrown: failures.get(index) } : { ...watch.figures(), ...context },
  );
}
