import { inspect } from "node:util";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import type { Interval } from "../../numerics/interval.ts";
import { counted } from "../../problems/counted.ts";
import { ContractBreach } from "./kind.ts";

const shown = (value: unknown): string =>
  inspect(value, { depth: 1, maxArrayLength: 4, maxStringLength: 40, breakLength: Infinity });

/** Checks that `solve` returned an object with the function that its kind of problem calls for. */
export function requireFunction(solution: unknown, name: string): void {
  if (solution instanceof Promise) {
    solution.catch(() => {});
    throw new ContractBreach("solve returned a promise; it must return its solution directly");
  }
  if (
    typeof solution !== "object" ||
    solution === null ||
    Array.isArray(solution) ||
    typeof Reflect.get(solution, name) !== "function"
  ) {
    throw new ContractBreach(`solve must return an object with a function ${name}, but returned ${shown(solution)}`);
  }
}

/** A copy of what a solution's function returned, which may be a buffer that it reuses. */
export function checkedValues<T>(
  A: Arithmetic<T>,
  returned: ArrayLike<T> | undefined,
  count: number,
  what: string,
): T[] {
  if (typeof returned === "object" && returned?.length === count) {
    const values = A.zeros(count);
    let copied = 0;
    while (copied < count && A.is(returned[copied])) {
      values[copied] = returned[copied];
      copied++;
    }
    if (copied === count) return values;
  }
  const numbers = `${counted(count, "number")}${A.digits === undefined ? "" : " of problem.arithmetic"}`;
  throw new ContractBreach(
    `${what} must return an array of ${numbers}, one an unknown, but returned ${shown(returned)}`,
  );
}

/** The lists of points that a solution declares, as one. */
export function checkedPoints<T>(A: Arithmetic<T>, lists: readonly (readonly T[] | undefined)[], what: string): T[] {
  const points = lists.flatMap((list) => Array.from(list ?? []));
  if (points.every((point) => A.is(point) && Number.isFinite(A.toNumber(point)))) return points;
  throw new ContractBreach(`${what} must be arrays of finite numbers`);
}

/** Those strictly inside the interval, ascending and each once. */
export function innerBreakpoints<T>(A: Arithmetic<T>, [from, to]: Interval<T>, points: readonly T[]): T[] {
  return points
    .filter((point) => A.compare(point, from) > 0 && A.compare(point, to) < 0)
    .sort(A.compare)
    .filter((point, i, sorted) => i === 0 || A.compare(point, sorted[i - 1]) > 0);
}
