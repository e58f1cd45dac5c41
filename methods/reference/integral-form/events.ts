/**
 * Where a solution loses smoothness: a switch in an equation flips, or an argument passes an earlier such point.
 * These are found on a trial solution, after the fact; the guards of ../initial-value hold each switch fixed during a step.
 */

import { countLeading } from "../../../numerics/binary-search.ts";
import { float64 } from "../../../numerics/float64.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import { type Expression, involvesUnknown, substitute } from "../../../problems/expression.ts";
import type { Problem } from "../../../problems/problem.ts";
import { historyAsRead, NarrowFeatures } from "../../../problems/roughness/pulses.ts";
import { switchStates } from "../../../problems/roughness/switches.ts";
import { isConstant } from "../../../problems/symbolic/shape.ts";
import type { Term } from "../../../problems/terms.ts";
import { ascending, coincidence } from "./accuracy.ts";

const SAMPLES = 32;

/** The last point before the first change of state that sampling finds between the two points. */
function firstChange(states: (x: number) => readonly number[], from: number, to: number): number | undefined {
  if (!(from < to)) return undefined;
  const initial = states(from);
  const changed = (x: number): boolean => states(x).some((state, k) => state !== initial[k] && !Number.isNaN(state));
  for (let k = 1, low = from; k <= SAMPLES; k++) {
    let high = k === SAMPLES ? to : from + ((to - from) * k) / SAMPLES;
    if (changed(high)) {
      for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
        if (changed(middle)) high = middle;
        else low = middle;
      }
      return low;
    }
    low = high;
  }
  return undefined;
}

interface Source {
  readonly expression: Expression;
  /** Present for an argument: how much smoother the solution is where it passes a breakpoint than at that point. */
  readonly gain?: number;
}

interface Watch {
  readonly at: Compiled<number>;
  readonly gain?: number;
  readonly readsSolution: boolean;
}

function sourcesOf(problem: Problem, terms: readonly Term[], formulas: readonly Expression[]): Source[] {
  const smoothing = Math.min(...problem.traits.orders);
  const ofTerm = (term: Term): Source[] => {
    if (term.type === "point") {
      if (term.undelayed) return [];
      const { expression } = term.argument;
      const inPast = historyAsRead(problem, [term]).flatMap(switchStates);
      const switches = [...switchStates(expression), ...inPast].map((state) => ({ expression: state }));
      return [{ expression, gain: Math.max(0, smoothing - term.order) }, ...switches];
    }
    const inside = sourcesOf(problem, term.terms, [term.integrand.expression]).filter(
      ({ expression }) => !involvesUnknown(expression),
    );
    return [term.from.expression, term.to.expression].flatMap((limit) => [
      ...switchStates(limit).map((expression) => ({ expression })),
      ...inside.map(({ expression, gain }) => ({
        expression: substitute(expression, new Map([[term.variable, limit]])),
        gain: gain === undefined ? gain : gain + 0.5,
      })),
    ]);
  };
  return [...formulas.flatMap(switchStates).map((expression) => ({ expression })), ...terms.flatMap(ofTerm)];
}

/** A point at which the solution has this many derivatives is left to the error control. */
const SMOOTH_ENOUGH = 6;
const MOST_INHERITED = 300;

export class Events {
  readonly narrow: NarrowFeatures;
  readonly #domain: Problem["domain"];
  readonly #watches: readonly Watch[];
  /** Ascending. The solution goes like (t - at)^smoothness there, or is smoother. */
  readonly #breakpoints: { at: number; smoothness: number }[];
  readonly #leastOrder: number;
  /** Points that sampling must not pass over. */
  readonly #probes: readonly number[];

  constructor(problem: Problem) {
    const { equations, variable, domain, impulses, traits } = problem;
    const formulas = equations.formulas.map(({ expression }) => expression);
    this.#domain = domain;
    this.narrow = new NarrowFeatures(problem);
    this.#probes = this.narrow.knownFlips();
    this.#leastOrder = Math.min(...traits.orders);
    this.#watches = sourcesOf(problem, equations.terms, formulas)
      .filter(({ expression }) => !isConstant(expression) && expression.type !== "variable")
      .map(({ expression, gain }) => ({
        at: compile(float64, expression, [variable]),
        gain,
        readsSolution: involvesUnknown(expression),
      }));
    const instants = impulses.map(({ at }) => at).filter((at) => at > domain[0] && at < domain[1]);
    this.#breakpoints = [domain[0], ...instants].map((at) => ({ at, smoothness: 0 }));
  }

  get breakpoints(): number[] {
    return this.#breakpoints.map(({ at }) => at);
  }

  /** Whether some event can be found only from the solution. */
  get dependOnSolution(): boolean {
    return this.#watches.some(({ readsSolution }) => readsSolution);
  }

  /** The first event strictly inside the interval. Without `termValues`, among those known before solving. */
  first(from: number, to: number, termValues?: (t: number) => readonly number[]): number | undefined {
    if (this.#watches.length === 0) return undefined;
    const margin = coincidence(to, this.#domain);
    const probes = [
      ...this.#probes,
      ...(termValues ? this.narrow.flipsAlong(termValues, from + margin, to - margin) : []),
    ];
    const ends = ascending([...probes.filter((probe) => from < probe && probe < to - margin), to - margin]);
    let found: number | undefined;
    for (const end of ends) found ??= firstChange((t) => this.#states(t, termValues), from + margin, end);
    // One event may hide a narrow pair of others, as abs does in abs(t - 1) < 1e-4.
    return found === undefined ? undefined : (this.first(from, found, termValues) ?? found);
  }

  /** Records t as a breakpoint if an event falls on it. Returns whether it is one. */
  notice(t: number, termValues?: (t: number) => readonly number[]): boolean {
    const points = this.#breakpoints;
    const margin = coincidence(t, this.#domain);
    if (points.some(({ at }) => Math.abs(at - t) <= margin)) return true;
    const [before, after] = [t - margin, t + margin].map((x) => this.#states(x, termValues));
    const causes = this.#watches.map(({ gain }, k) => {
      if (before[k] === after[k] || Number.isNaN(before[k] + after[k])) return Number.POSITIVE_INFINITY;
      return gain === undefined ? this.#leastOrder : gain + points[Math.min(before[k], after[k])].smoothness;
    });
    const smoothness = Math.min(...causes);
    if (smoothness <= this.#leastOrder || (smoothness < SMOOTH_ENOUGH && points.length < MOST_INHERITED))
      points.splice(this.#passed(t), 0, { at: t, smoothness });
    return Number.isFinite(smoothness);
  }

  #states(t: number, termValues?: (t: number) => readonly number[]): number[] {
    const values = this.dependOnSolution ? termValues?.(t) : undefined;
    return this.#watches.map(({ at, gain, readsSolution }) => {
      if (readsSolution && !values) return 0;
      const value = at(t, values);
      return gain === undefined ? value : this.#passed(value);
    });
  }

  /** How many breakpoints lie at or before x. */
  #passed(x: number): number {
    return countLeading(this.#breakpoints.length, (i) => this.#breakpoints[i].at <= x);
  }
}
