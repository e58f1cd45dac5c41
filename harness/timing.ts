import { Bench } from "tinybench";
import { machineKey } from "./environment.ts";
import type { Timing } from "./results.ts";

/** Milliseconds. */
const BUDGET = 20;
const WARM_UP_ROUND = 5;
const SHORTEST_SAMPLE = 0.1;
/** A call this long is compiled while it runs, so the solve that was measured has warmed it up. */
const SELF_WARMING = 100;

const FEWEST_SAMPLES = 3;
const MOST_ROUNDS = 40;

/** Keeps the engine from optimising a workload away. */
export let lastResult: unknown;

function millisecondsPerCall(work: () => unknown, duration: number): number {
  const start = performance.now();
  let [calls, elapsed] = [0, 0];
  while (elapsed < duration) {
    lastResult = work();
    calls++;
    elapsed = performance.now() - start;
  }
  return elapsed / calls;
}

/** Runs the work until `patience` rounds in a row bring no gain, and returns the best time for one call. */
function warmUp(work: () => unknown, patience: number): number {
  let best = Infinity;
  for (let round = 0, idle = 0; idle < patience && round < MOST_ROUNDS; round++) {
    const time = millisecondsPerCall(work, WARM_UP_ROUND);
    if (time > SELF_WARMING) return time;
    idle = time < 0.9 * best ? 0 : idle + 1;
    best = Math.min(best, time);
  }
  return best;
}

/** Median and spread in seconds. Quick calls are batched, so that the clock's own cost does not count. */
function sample(work: () => unknown, patience: number, budget: number): Pick<Timing, "median" | "spread" | "samples"> {
  const batch = Math.ceil(SHORTEST_SAMPLE / warmUp(work, patience));
  const bench = new Bench({ time: budget, iterations: FEWEST_SAMPLES, warmup: false, throws: true });
  const repeat = (): void => {
    for (let i = 0; i < batch; i++) lastResult = work();
  };
  const [{ result }] = bench.add("work", repeat, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`the timing ended as ${result.state}`);
  const seconds = (milliseconds: number): number => Number((milliseconds / batch / 1000).toPrecision(4));
  return {
    median: seconds(result.latency.p50),
    spread: seconds(result.latency.mad),
    samples: result.latency.samplesCount,
  };
}

/** Fixed arithmetic with some allocation, as a small solve has. Changing it would break the comparison with stored runs. */
function yardstickWork(): number {
  let total = 0;
  for (let row = 1; row <= 40; row++) {
    const values = [];
    for (let i = 1; i <= 40; i++) values.push(Math.sqrt(row + i) / i);
    for (const value of values) total += value * value;
  }
  return total;
}

let isFirstTiming = true;

/** `isNew` says that this code has not been timed on this problem yet, and needs longer to be optimised. */
export function time(work: () => unknown, isNew: boolean): Timing {
  const patience = isFirstTiming ? 20 : isNew ? 5 : 2;
  const figures = sample(work, patience, BUDGET);
  const yardstick = sample(yardstickWork, isFirstTiming ? 5 : 1, BUDGET / 10).median;
  isFirstTiming = false;
  return { ...figures, machine: machineKey(), measuredAt: new Date().toISOString(), yardstick };
}
