/** Results in the form that github-action-benchmark reads with `tool: customSmallerIsBetter`. */
import { epsilonOf, noiseFloor } from "../convergence.ts";
import type { Results } from "../results.ts";
import { caseName } from "../series.ts";

interface BenchmarkEntry {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  readonly range?: string;
  readonly extra?: string;
}

/** The action alerts on a ratio, so an error below its noise floor is given as the floor. */
export function benchmarkEntries({ cases }: Results): BenchmarkEntry[] {
  return cases.flatMap((each): BenchmarkEntry[] => {
    const { error, time } = each;
    const name = `${caseName(each)}${each.exactStart ? ", started from the exact solution" : ""}`;
    const floor = error ? noiseFloor(error, epsilonOf(each)) : 0;
    return [
      ...(error
        ? [
            {
              name: `${name}: error`,
              unit: "max error",
              value: Math.max(error.max, floor),
              ...(error.max < floor && { extra: "at or below this noise floor" }),
            },
          ]
        : []),
      ...(time
        ? [
            {
              name: `${name}: time`,
              unit: "s",
              value: time.median,
              range: `± ${time.spread}`,
              extra: `${time.machine}, ${time.measuredAt}`,
            },
          ]
        : []),
    ];
  });
}
