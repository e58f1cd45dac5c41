/** What a solver's error control cannot see inside the integrals of a solution that it has finished. */
import type { Solution } from "../../harness/solver.ts";
import { Diverged } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { roughPoints } from "../../numerics/level-search.ts";
import type { Curve } from "../../numerics/scan.ts";
import { type Compiled, compile } from "../../problems/compile.ts";
import { involvesUnknown } from "../../problems/expression.ts";
import type { Problem } from "../../problems/problem.ts";
import { edgesAroundPulses } from "../../problems/roughness/pulses.ts";
import { stateSwitchesOf } from "../../problems/roughness/rough-points.ts";
import { exponentsIn, writtenOut } from "../../problems/roughness/switches.ts";
import type { IntegralTerm, Term } from "../../problems/terms.ts";
import { placeText } from "./integral-form/accuracy.ts";
import { isBranchPoint } from "./uniqueness.ts";

/** The solution, unless an integrand shows that it cannot be trusted. */
export function withIntegrandsChecked(problem: Problem, solution: Solution): Solution {
  for (const term of problem.equations.terms) {
    if (term.type !== "integral") continue;
    const rest = restAtBranchPoint(problem, term, solution);
    if (rest !== undefined)
      throw new Diverged(
        `an integrand has an infinite slope in the solution at ${placeText(problem, rest)}, so there may be many solutions`,
      );
    const pulse = missedPulse(problem, term, solution);
    if (pulse !== undefined)
      throw new Diverged(
        `a short integral passes a narrow pulse in the solution near ${placeText(problem, pulse)}, between the nodes`,
      );
  }
  return solution;
}

/** The values of the terms. NaN for an integral or a fractional derivative. */
function termsAt(terms: readonly Term[], solution: Solution, t: number, others: readonly number[]): number[] {
  const values: number[] = [];
  for (const term of terms) {
    const isOffered = term.type === "point" && Number.isInteger(term.order);
    const value = isOffered
      ? solution.derivative?.(term.argument.at(t, values, others), term.order)?.[term.unknown]
      : NaN;
    values.push(value ?? NaN);
  }
  return values;
}

/** y = integral of sqrt|y| may leave 0 at any time. Only an integral that reaches the present counts. */
function restAtBranchPoint({ domain: [a, b] }: Problem, term: IntegralTerm, solution: Solution): number | undefined {
  const branches = (t: number): boolean => {
    // Just inside, since a kernel may be singular at t.
    const s = t - 1e-6 * (b - a);
    if (![term.from, term.to].some(({ at, partials }) => partials.length === 0 && at(t) >= s)) return false;
    const values = termsAt(term.terms, solution, t, [s]);
    return term.integrand.partials.some((partial) => isBranchPoint(partial, t, values, [s]));
  };
  const times = [0.0011, 0.13, 0.37, 0.61, 0.97].map((share) => a + share * (b - a));
  return times.find((t) => branches(t) && branches(a + 0.9 * (t - a)));
}

/**
 * A long window turns a pulse of its integrand into a front, which no step misses. A short one leaves it a pulse.
 * A switch that flips and flips back within one piece makes a pulse too.
 */
function missedPulse({ variable, equations }: Problem, term: IntegralTerm, solution: Solution): number | undefined {
  const { from, to, integrand } = term;
  const { mesh = [] } = solution;
  const variables = [variable, term.variable];
  const switches = stateSwitchesOf([integrand.expression], variables);
  const exponents = exponentsIn([writtenOut(integrand.expression)])
    .filter(involvesUnknown)
    .map((tree) => compile(float64, tree, variables));
  if (switches.length + exponents.length === 0) return undefined;
  const windowAt = (t: number): { middle: number; width: number } => {
    const values = termsAt(equations.terms, solution, t, []);
    const [low, high] = [from.at(t, values), to.at(t, values)];
    return { middle: (low + high) / 2, width: Math.abs(high - low) };
  };
  const inMidWindow =
    (at: Compiled<number>): Curve =>
    (t) => {
      const s = [windowAt(t).middle];
      return at(t, termsAt(term.terms, solution, t, s), s);
    };
  for (let p = 1; p < mesh.length; p++) {
    const [start, end] = [mesh[p - 1], mesh[p]];
    if (!(windowAt(end).width < (end - start) / 8)) continue;
    const flips = switches.map((each) => roughPoints([each], inMidWindow, [start, end]).slice(1, -1));
    const edges = exponents.flatMap((at) => edgesAroundPulses(inMidWindow(at), start, end));
    const missed = edges.at(0) ?? flips.find((times) => times.length > 1)?.[0];
    if (missed !== undefined) return missed;
  }
  return undefined;
}
