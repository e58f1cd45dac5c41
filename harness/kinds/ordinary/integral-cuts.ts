/** Where an integrand stops being smooth. A quadrature rule can pass over such a point and still seem to converge. */

import { Diverged } from "../../../numerics/failures.ts";
import type { Interval } from "../../../numerics/interval.ts";
import { crossings, roughPoints, wholeNumbers } from "../../../numerics/level-search.ts";
import { equispacedNodes } from "../../../numerics/polynomials/nodes.ts";
import type { Curve } from "../../../numerics/scan.ts";
import { type Compiled, compile } from "../../../problems/compile.ts";
import { dependsOn, type Expression, involvesUnknown, substitute } from "../../../problems/expression.ts";
import type { Problem } from "../../../problems/problem.ts";
import { edgesAroundPulses, knownExponents } from "../../../problems/roughness/pulses.ts";
import { type Roughness, roughnessOf } from "../../../problems/roughness/rough-points.ts";
import { switchesIn, switchStates, writtenOut } from "../../../problems/roughness/switches.ts";
import type { IntegralTerm, Term } from "../../../problems/terms.ts";
import type { SolutionReader } from "./solution-reader.ts";

const SAMPLES = 33;

/** The integrand is not smooth where this passes zero, a whole number, or an edge of the solution's pieces. */
interface Level<T> {
  readonly passes: "zero" | "whole" | "edge";
  readonly at: Compiled<T>;
  readonly readsSolution: boolean;
}

interface Causes<T> {
  readonly levels: readonly Level<T>[];
  /** Whether the solution is read at the integral's own variable, which needs no search. */
  readonly readsAtVariable: boolean;
  /** What is known without the solution, in float64. */
  readonly switches: readonly Roughness[];
  readonly exponents: readonly Compiled<number>[];
}

/** The integrand and the history as it reads it; and the arguments. An inner integral adds its own, at its limits. */
function treesOf<T>(problem: Problem<T>, term: IntegralTerm<T>): { formulas: Expression[]; args: Expression[] } {
  const [formulas, args]: Expression[][] = [[term.integrand.expression], []];
  for (const inner of term.terms) {
    if (inner.type === "point") {
      const past = problem.statement.history?.[inner.unknown];
      if (past) formulas.push(substitute(past, new Map([[problem.variable, inner.argument.expression]])));
      args.push(inner.argument.expression);
      continue;
    }
    const inside = treesOf(problem, inner);
    for (const { expression: limit } of [inner.from, inner.to]) {
      const atLimit = (tree: Expression): Expression[] =>
        involvesUnknown(tree) ? [] : [substitute(tree, new Map([[inner.variable, limit]]))];
      formulas.push(limit, ...inside.formulas.flatMap(switchStates).flatMap(atLimit));
      args.push(...inside.args.flatMap(atLimit));
    }
  }
  return { formulas: [...formulas, ...args], args };
}

function causesOf<T>(problem: Problem<T>, term: IntegralTerm<T>, variables: readonly string[]): Causes<T> {
  const { formulas, args } = treesOf(problem, term);
  const levelOf = (passes: Level<T>["passes"], tree: Expression): Level<T>[] => {
    const readsSolution = involvesUnknown(tree);
    const varies = readsSolution || dependsOn(tree, term.variable);
    return varies ? [{ passes, at: compile(problem.arithmetic, tree, variables), readsSolution }] : [];
  };
  const isVariable = (tree: Expression): boolean => tree.type === "variable" && tree.name === term.variable;
  return {
    levels: [
      ...switchesIn(formulas.map(writtenOut)).flatMap(({ kind, level }) =>
        levelOf(kind === "stair" ? "whole" : "zero", level),
      ),
      ...args.flatMap((tree) => (isVariable(tree) ? [] : levelOf("edge", tree))),
    ],
    readsAtVariable: args.some(isVariable),
    switches: roughnessOf(formulas, variables).filter(({ kind }) => kind !== "pulse"),
    exponents: knownExponents(formulas, variables),
  };
}

/** An integral at one time. `others` holds the variables of the integrals around it. */
interface Integral<T> {
  readonly term: IntegralTerm<T>;
  readonly t: T;
  readonly others: readonly T[];
  /** The limits, ascending. */
  readonly interval: Interval<T>;
  /** The values of the integrand's terms. */
  termsAt(s: T): T[];
}

export class IntegralCuts<T> {
  readonly #reader: SolutionReader<T>;
  readonly #causes = new Map<Term<T>, Causes<T>>();

  constructor(reader: SolutionReader<T>) {
    const { equations, conditions, impulses, variable } = reader.problem;
    this.#reader = reader;
    for (const { terms } of [equations, conditions, ...impulses.map(({ jumps }) => jumps)])
      this.#study(terms, [variable]);
  }

  /** At its `switches` the integrand may even be singular, as |t - s|^(-1/2) is. Undefined if there are too many. */
  of(integral: Integral<T>): { switches: T[]; breakpoints: T[] } | undefined {
    try {
      return this.#search(integral);
    } catch (error) {
      if (error instanceof Diverged) return undefined;
      throw error;
    }
  }

  #study(terms: readonly Term<T>[], outer: readonly string[]): void {
    for (const term of terms) {
      if (term.type !== "integral") continue;
      this.#causes.set(term, causesOf(this.#reader.problem, term, [...outer, term.variable]));
      this.#study(term.terms, [...outer, term.variable]);
    }
  }

  #search({ term, t, others, interval, termsAt }: Integral<T>): { switches: T[]; breakpoints: T[] } {
    const { arithmetic: A, domain } = this.#reader.problem;
    const { levels = [], readsAtVariable, switches = [], exponents = [] } = this.#causes.get(term) ?? {};
    const edges = [domain[0], ...this.#reader.breakpoints];
    const [from, to] = interval.map(A.toNumber);
    const along =
      (at: Compiled<number>): Curve =>
      (s) =>
        at(A.toNumber(t), [], [...others.map(A.toNumber), s]);

    // The search in float64 sees even a brief flip. A sample between each two of its finds then brackets them all.
    const rough = roughPoints(switches, along, [from, to]);
    const between = rough.slice(1).map((point, i) => A.from((rough[i] + point) / 2));
    const samples = [...equispacedNodes(A, SAMPLES, interval), ...between].sort(A.compare);
    const passed = ({ passes, at, readsSolution }: Level<T>): T[] =>
      crossings(
        A,
        (s) => at(t, readsSolution ? termsAt(s) : [], [...others, s]),
        samples,
        (low, high) => (passes === "whole" ? wholeNumbers(A, low, high) : passes === "edge" ? edges : [A.zero]),
      );
    const pulses = exponents.flatMap((at) => edgesAroundPulses(along(at), from, to));
    return {
      switches: levels.filter(({ passes }) => passes !== "edge").flatMap(passed),
      breakpoints: [
        ...(readsAtVariable ? edges : []),
        ...levels.filter(({ passes }) => passes === "edge").flatMap(passed),
        ...pulses.map((s) => A.from(s)),
      ],
    };
  }
}
