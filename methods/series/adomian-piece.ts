/** Adomian's components on one piece of the domain, given those on the pieces before it. */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { countLeading } from "../../numerics/binary-search.ts";
import { requireForm, Unsupported } from "../../numerics/failures.ts";
import type { Interval } from "../../numerics/interval.ts";
import { largest } from "../../numerics/magnitudes.ts";
import {
  antiderivative,
  type ChebyshevGrid,
  chebyshevGrid,
  chebyshevRow,
  chopped,
  clenshaw,
  interpolate,
} from "../../numerics/polynomials/chebyshev-series.ts";
import { mapNodes } from "../../numerics/polynomials/nodes.ts";
import { compile } from "../../problems/compile.ts";
import { explicitForm, initialValues } from "../../problems/initial-value-form.ts";
import { oncePerProblem } from "../../problems/once-per-problem.ts";
import type { Problem } from "../../problems/problem.ts";
import { switchStates } from "../../problems/roughness/switches.ts";
import { termsIn } from "../../problems/symbolic/shape.ts";
import { pointTerms } from "../../problems/terms.ts";
import { separateKnown, splitForcing } from "./known-functions.ts";
import { coefficientOf, decompose } from "./recurrences.ts";

/** One unknown of one component. */
export interface Part<T> {
  /** The Chebyshev coefficients of its derivatives, from order 0 to the highest. */
  readonly derivatives: readonly T[][];
  /** The highest derivative at the nodes. */
  readonly samples: readonly T[];
  /** The largest coefficient of that derivative in the last quarter, and in the quarter before. */
  readonly tail: number;
  readonly beforeTail: number;
}

export interface Piece<T> {
  readonly interval: Interval<T>;
  /** components[n][i] is unknown i of u_n. */
  readonly components: readonly (readonly Part<T>[])[];
}

/** u_i^(m) = forcings[i] + operators[i], over the equations' terms followed by the known functions. */
export const adomianForm = oncePerProblem((problem) => {
  const explicit = requireForm(explicitForm(problem));
  const termCount = problem.equations.terms.length;
  const parts = explicit.map(({ rightSide }) => splitForcing(rightSide.expression));
  const trees = [...parts.map(([forcing]) => forcing), ...parts.map(([, rest]) => rest)];
  const { known, formulas } = separateKnown(trees, termCount);
  const operators = formulas.slice(parts.length);
  const used = [...new Set(operators.flatMap(termsIn))].filter((index) => index < termCount);
  if (operators.flatMap(switchStates).some((indicator) => termsIn(indicator).some((index) => index < termCount))) {
    throw new Unsupported("Adomian's polynomials do not exist where the equation switches on the solution");
  }
  return {
    known,
    forcings: formulas.slice(0, parts.length),
    operators,
    used,
    indicators: known.flatMap(switchStates),
  };
});

/** Enough nodes for a function such as exp(t) on [0, 1] to need only one piece. */
const gridFor = <T>(A: Arithmetic<T>): ChebyshevGrid<T> => chebyshevGrid(A, 4 * Math.ceil((A.digits ?? 16) / 4) + 16);

/** The piece that holds t: at a joint the left one, and outside the pieces the nearest. */
export function pieceIndex<T>(A: Arithmetic<T>, pieces: readonly { readonly interval: Interval<T> }[], t: T): number {
  return countLeading(pieces.length - 1, (i) => A.compare(pieces[i].interval[1], t) < 0);
}

/** The nodes of a new piece, and all that the recurrence needs to know at them. */
export class PieceBuilder<T> {
  /** known[j][l] is known function j at node l. */
  readonly known: readonly T[][];
  /** For each term that is used, and each node: the piece that its argument falls in, and the polynomials there. */
  readonly places: readonly (readonly { readonly piece: number; readonly row: T[] }[])[];
  readonly problem: Problem<T>;
  readonly #earlier: readonly Piece<T>[];
  readonly interval: Interval<T>;
  readonly #nodes: readonly T[];

  constructor(problem: Problem<T>, earlier: readonly Piece<T>[], interval: Interval<T>) {
    const { arithmetic: A, variable, equations, traits } = problem;
    const { known, used } = adomianForm(problem);
    const nodes = mapNodes(A, gridFor(A).nodes, interval);
    const terms = pointTerms(equations.terms);
    const pieces = [...earlier, { interval }];
    this.problem = problem;
    this.#earlier = earlier;
    this.interval = interval;
    this.#nodes = nodes;
    this.known = known.map((tree) => compile(A, tree, [variable])).map((f) => nodes.map((t) => f(t)));
    this.places = used.map((j) =>
      nodes.map((t) => {
        const argument = terms[j].argument.at(t);
        const piece = terms[j].undelayed ? earlier.length : pieceIndex(A, pieces, argument);
        return { piece, row: chebyshevRow(A, nodes.length + traits.order, pieces[piece].interval, argument) };
      }),
    );
  }

  /** The components u_0 .. u_N. */
  build(N: number): Piece<T> {
    const { arithmetic: A, equations, traits } = this.problem;
    const { forcings, operators } = adomianForm(this.problem);
    const termCount = equations.terms.length;
    const values = this.#nodes.map((_, l) => [...A.zeros(termCount), ...this.known.map((f) => f[l])]);
    const atNodes = (f: (t: T, values: T[]) => T): T[] => values.map((each) => f(A.zero, each));
    const linear = traits.linear ? operators.map((operator) => compile(A, operator, [])) : undefined;
    // For a nonlinear equation: at each node each term is a series in p, which gains a coefficient at each step.
    const series = linear ? [] : values.map((each) => each.map((value, j) => (j < termCount ? A.zeros(N) : value)));

    const polynomial = (components: readonly Part<T>[][]): T[][] => {
      const n = components.length - 1;
      this.#readTerms(components, (l, j, value) => {
        const term = series[l]?.[j];
        if (Array.isArray(term)) term[n] = value;
        else values[l][j] = value;
      });
      return linear?.map(atNodes) ?? operators.map((operator) => series.map(coefficientOf(A, operator, n)));
    };
    const invert = (rightSides: T[][], n: number): Part<T>[] =>
      rightSides.map((samples, unknown) => this.#integrate(samples, this.#startOf(n, unknown)));
    const forcing = forcings.map((tree) => atNodes(compile(A, tree, [])));
    return { interval: this.interval, components: decompose({ first: invert(forcing, 0), polynomial, invert }, N) };
  }

  /** Hands over the value of each term of the newest component at each node. */
  #readTerms(components: readonly Part<T>[][], receive: (node: number, term: number, value: T) => void): void {
    const { arithmetic: A, equations } = this.problem;
    const terms = pointTerms(equations.terms);
    const n = components.length - 1;
    for (const [k, j] of adomianForm(this.problem).used.entries()) {
      const { unknown, order } = terms[j];
      this.places[k].forEach(({ piece, row }, l) => {
        const component = (piece < this.#earlier.length ? this.#earlier[piece].components : components)[n];
        receive(l, j, A.dot(component[unknown].derivatives[order], row));
      });
    }
  }

  /** The derivatives below the highest at the left end of the piece. */
  #startOf(n: number, unknown: number): T[] {
    const { arithmetic: A, traits } = this.problem;
    const previous = this.#earlier.at(-1);
    if (!previous) return n === 0 ? initialValues(this.problem)[unknown] : A.zeros(traits.orders[unknown]);
    const lower = previous.components[n][unknown].derivatives.slice(0, -1);
    return lower.map((coefficients) => clenshaw(A, coefficients, previous.interval, previous.interval[1]));
  }

  #integrate(samples: T[], start: readonly T[]): Part<T> {
    const A = this.problem.arithmetic;
    const coefficients = interpolate(A, gridFor(A), samples);
    const quarter = samples.length / 4;
    const tail = largest(A, coefficients, 3 * quarter);
    const derivatives = [chopped(A, coefficients, Math.max(2 * tail, A.epsilon * largest(A, samples)))];
    for (const value of start.toReversed())
      derivatives.unshift(antiderivative(A, derivatives[0], this.interval, value));
    return { derivatives, samples, tail, beforeTail: largest(A, coefficients, 2 * quarter, 3 * quarter) };
  }
}
