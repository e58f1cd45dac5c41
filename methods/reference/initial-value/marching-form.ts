/** A problem compiled for marching: its switches held in variables, and what must be watched during a step. */
import { Unsupported } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { type Compiled, compile, evaluateConstant } from "../../../problems/compile.ts";
import { type Expression, involvesUnknown, substitute } from "../../../problems/expression.ts";
import { explicitForm } from "../../../problems/initial-value-form.ts";
import type { Problem } from "../../../problems/problem.ts";
import { type Roughness, roughnessOf } from "../../../problems/roughness/rough-points.ts";
import {
  exponentsIn,
  freezeSwitches,
  modeName,
  type Switch,
  writtenOut,
} from "../../../problems/roughness/switches.ts";
import { differentiate } from "../../../problems/symbolic/derivative.ts";
import { roundingBound } from "../../../problems/symbolic/rounding-bound.ts";
import { isAffineIn, isConstant, termsIn } from "../../../problems/symbolic/shape.ts";
import { type Formula, formula, type Term } from "../../../problems/terms.ts";
import { forcingRounding } from "../forcing-rounding.ts";

/** A function of t, the terms' values and the switches' states. */
export interface Watched {
  readonly at: Compiled<number>;
  /** Whether it can be evaluated without the solution. */
  readonly known: boolean;
}

/** A quantity that keeps the equations smooth as long as it stays between two bounds. */
export interface GuardForm extends Watched {
  /** A switch; the argument of a term; or the argument at which an integral begins or ends. */
  readonly kind: Switch["kind"] | "argument" | "limit";
  /** Of the switch or the term. */
  readonly index: number;
  /** By how many derivatives the equations smooth a jump that the argument passes. */
  readonly smoothing: number;
  readonly rounding: Compiled<number>;
  /** Present if it is slope * t + offset. */
  readonly line: { readonly slope: number; readonly offset: number } | undefined;
}

/** Derivative k of unknown i, up to its order, is component offsets[i] + k. */
export interface MarchingForm {
  readonly problem: Problem;
  readonly offsets: readonly number[];
  /** The component of each unknown's highest derivative. */
  readonly tops: readonly number[];
  readonly components: number;
  /** If so, formula i is the highest derivative of unknown i. If not, the formulas are to vanish. */
  readonly explicit: boolean;
  /** Whether the highest derivatives, delayed or not, enter nonlinearly, so that there may be several branches. */
  readonly nonlinearInSlopes: boolean;
  readonly formulas: readonly Formula[];
  readonly rounding: readonly Compiled<number>[];
  readonly forcingRounding: (t: number) => number;
  readonly terms: readonly Term[];
  /** The terms that are a component at t itself, and the indices of all others. */
  readonly present: readonly { readonly term: number; readonly component: number }[];
  readonly remote: readonly number[];
  /** Whether the solution enters an argument or a limit. */
  readonly stateDependent: boolean;
  readonly switches: number;
  readonly guards: readonly GuardForm[];
  /** How many different places the solution is read at, besides t. */
  readonly lags: number;
  readonly exponents: readonly Watched[];
  /** The remote terms that the guards and exponents need. Integrals, which are costly, are seldom among them. */
  readonly watchedRemote: readonly number[];
  readonly roughHistory: readonly Roughness[];
}

const forms = new WeakMap<Problem, MarchingForm>();

/** Like compiling, this rewrites the statement and solves nothing, so it is done once a problem. */
export function marchingForm(problem: Problem): MarchingForm {
  const form = forms.get(problem) ?? rewrite(problem);
  forms.set(problem, form);
  return form;
}

const placesOf = (term: Term): Formula[] => (term.type === "point" ? [term.argument] : [term.from, term.to]);

function rewrite(problem: Problem): MarchingForm {
  const { equations, variable, traits, statement } = problem;
  const isolated = explicitForm(problem);
  const explicit = typeof isolated !== "string";
  const stated = explicit ? isolated.map(({ rightSide }) => rightSide) : equations.formulas;
  const places = equations.terms.flatMap(placesOf);

  const switches: Switch[] = [];
  const trees = new Map(
    [...places, ...stated].map((each) => [each, freezeSwitches(writtenOut(each.expression), switches)]),
  );
  const variables = [variable, ...switches.map((_, k) => modeName(k))];
  const frozen = (each: Formula): Formula =>
    withPartials(formula(float64, trees.get(each) ?? each.expression, variables));
  const formulas = stated.map(frozen);
  const terms = equations.terms.map((term) =>
    term.type === "point"
      ? { ...term, argument: frozen(term.argument) }
      : { ...term, from: frozen(term.from), to: frozen(term.to) },
  );

  const offsets = traits.orders.map((_, i) => traits.orders.slice(0, i).reduce((sum, order) => sum + order + 1, 0));
  const tops = offsets.map((offset, i) => offset + traits.orders[i]);
  const watched = (tree: Expression): Watched => ({
    at: compile(float64, tree, variables),
    known: !involvesUnknown(tree),
  });
  const isSlope = (node: Expression): boolean => {
    const term = node.type === "term" ? terms[node.index] : undefined;
    return term?.type === "point" && term.order === traits.orders[term.unknown];
  };
  const readings = terms.flatMap((term, index) => argumentsOf(term, traits.orders).map((each) => ({ ...each, index })));
  const levels = [...switches.map(({ kind, level }, index) => ({ kind, level, index, smoothing: 0 })), ...readings];
  const exponents = exponentsIn([...trees.values()]);
  const needed = new Set(
    [
      ...levels.map(({ level }) => level),
      ...exponents,
      ...terms.flatMap(placesOf).map(({ expression }) => expression),
    ].flatMap(termsIn),
  );
  const remote = terms.flatMap((term, k) => (term.type === "point" && term.undelayed ? [] : [k]));
  return {
    problem,
    offsets,
    tops,
    components: tops[tops.length - 1] + 1,
    explicit,
    nonlinearInSlopes: !formulas.every(({ expression }) => isAffineIn(expression, isSlope)),
    formulas,
    rounding: formulas.map(({ expression }) => compile(float64, roundingBound(expression), variables)),
    forcingRounding: forcingRounding(problem),
    terms,
    present: terms.flatMap((term, k) =>
      term.type === "point" && term.undelayed ? [{ term: k, component: offsets[term.unknown] + term.order }] : [],
    ),
    remote,
    stateDependent: places.some(({ expression }) => involvesUnknown(expression)),
    switches: switches.length,
    guards: levels.map(({ kind, level, index, smoothing }) => ({
      ...watched(level),
      kind,
      index,
      smoothing,
      rounding: compile(float64, roundingBound(level), variables),
      line: lineOf(level, variable),
    })),
    lags: new Set(readings.map(({ level }) => JSON.stringify(level))).size,
    exponents: exponents.map(watched),
    watchedRemote: remote.filter((k) => needed.has(k)),
    roughHistory: roughnessOf(statement.history?.flatMap((tree) => tree ?? []) ?? [], [variable]),
  };
}

/** Difference quotients stand in where the notation has no formula for a derivative, as for gamma(y). */
function withPartials(exact: Formula): Formula {
  const { expression, at } = exact;
  try {
    return { expression, at, partials: exact.partials };
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    const quotient =
      (term: number): Compiled<number> =>
      (t, values = [], others = []) => {
        const step = 1e-8 * (Math.abs(values[term]) || 1);
        return (at(t, values.with(term, values[term] + step), others) - at(t, values, others)) / step;
      };
    return { expression, at, partials: termsIn(expression).map((term) => ({ term, expression, at: quotient(term) })) };
  }
}

interface Argument {
  readonly kind: "argument" | "limit";
  readonly level: Expression;
  readonly smoothing: number;
}

/** Where a term reads the solution. An integral is the smoother for reading it over a range, of which the ends count. */
function argumentsOf(term: Term, orders: readonly number[]): Argument[] {
  if (term.type === "point") {
    const smoothing = orders[term.unknown] - term.order;
    return term.undelayed ? [] : [{ kind: "argument", level: term.argument.expression, smoothing }];
  }
  const inner = term.terms
    .filter((each) => placesOf(each).every(({ expression }) => !involvesUnknown(expression)))
    .flatMap((each) => argumentsOf(each, orders));
  return inner.flatMap(({ level, smoothing }) =>
    placesOf(term).map(({ expression }) => ({
      kind: "limit" as const,
      level: substitute(level, new Map([[term.variable, expression]])),
      smoothing: smoothing + 1,
    })),
  );
}

function lineOf(tree: Expression, variable: string): GuardForm["line"] {
  const isVariable = (node: Expression): boolean => node.type === "variable" && node.name === variable;
  if (!isConstant(tree, [variable]) || !isAffineIn(tree, isVariable)) return undefined;
  return {
    slope: evaluateConstant(float64, differentiate(tree, variable)),
    offset: compile(float64, tree, [variable])(0),
  };
}
