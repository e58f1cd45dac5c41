/** Signs that an initial value problem has other solutions than the one that marching finds. */
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import type { Compiled } from "../../problems/compile.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";

const GUESSES = [0, ...[1, 1e-3, 0.3, 3, 10, 1e3].flatMap((size) => [size, -size])];

/** Throws if Newton's method finds a second root of nonlinear initial conditions, as of y(0)^2 = 4. */
export function requireUniqueStart(problem: Problem): void {
  if (!problem.traits.features.has("nonlinear-conditions")) return;
  const rootFrom = (guess?: readonly number[]): number[][][] => {
    try {
      return [initialValues(problem, guess)];
    } catch (failure) {
      if (failure instanceof Diverged || failure instanceof Unsupported) return [];
      throw failure;
    }
  };
  const [own] = rootFrom();
  if (!own) return;
  const root = own.flat();
  const guesses = GUESSES.flatMap((guess) => [root.map(() => guess), ...root.map((_, k) => root.with(k, guess))]);
  for (const rival of guesses.flatMap(rootFrom)) {
    for (const [i, values] of own.entries()) {
      const k = values.findIndex((value, order) => Math.abs(value - rival[i][order]) > 1e-4 * Math.abs(value) + 1e-10);
      if (k < 0) continue;
      const name = `${problem.unknowns[i]}${"'".repeat(k)}(${problem.domain[0]})`;
      const both = [values[k], rival[i][k]].map((value) => value.toPrecision(5)).join(" or ");
      throw new Diverged(`the problem has more than one solution: by its conditions, ${name} is ${both}`);
    }
  }
}

/** Whether a formula's slope in one term grows without bound as that term nears its value, as sqrt|y| does at 0. */
export function isBranchPoint(
  { term, at }: { readonly term: number; readonly at: Compiled<number> },
  t: number,
  values: readonly number[],
  others: readonly number[] = [],
): boolean {
  const value = values[term];
  const distances = value === 0 ? [1e-200, 1e-20] : [4 * Number.EPSILON * value, 1e-8 * value];
  return [1, -1].some((side) => {
    const [near, far] = distances.map((d) => Math.abs(at(t, values.with(term, value + side * d), others)));
    return near > 30 * far && near > 1e3;
  });
}
