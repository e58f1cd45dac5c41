/** Signs that an initial value problem has other solutions than the one that marching finds. */
import type { Solution } from "../../harness/solver.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import type { Compiled } from "../../problems/compile.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import type { IntegralTerm } from "../../problems/terms.ts";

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

/** The solution, unless it rests where an integrand has an infinite slope in it: y = integral of sqrt|y| may leave 0 at any time. */
export function requireNoRestAtBranchPoint(problem: Problem, solution: Solution): Solution {
  const [a, b] = problem.domain;
  for (const term of problem.equations.terms) {
    if (term.type !== "integral") continue;
    const times = [0.0011, 0.13, 0.37, 0.61, 0.97].map((share) => a + share * (b - a));
    const t = times.find((time) =>
      [1, 0.9].every((share) => branchesAt(term, solution, a + share * (time - a), 1e-6 * (b - a))),
    );
    if (t === undefined) continue;
    throw new Diverged(
      `an integrand has an infinite slope in the solution at ${problem.variable} = ${t.toPrecision(3)}, so there may be many solutions`,
    );
  }
  return solution;
}

/** Only an integral that reaches the present counts. Its integrand is taken a `gap` inside, since a kernel may be singular at t. */
function branchesAt({ from, to, terms, integrand }: IntegralTerm, solution: Solution, t: number, gap: number): boolean {
  const s = t - gap;
  const reachesPresent = [from, to].some(({ at, partials }) => partials.length === 0 && at(t) >= s);
  const values: number[] = [];
  for (const term of terms) {
    if (!reachesPresent || term.type !== "point" || !Number.isInteger(term.order)) return false;
    values.push(solution.derivative?.(term.argument.at(t, values, [s]), term.order)?.[term.unknown] ?? Number.NaN);
  }
  return integrand.partials.some((partial) => isBranchPoint(partial, t, values, [s]));
}
