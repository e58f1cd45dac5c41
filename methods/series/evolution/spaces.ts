/** Two ways to hold a function of x, so that its derivatives are exact. */
import { Unsupported } from "../../../numerics/failures.ts";
import { powerSeries } from "../../../numerics/series/power-series.ts";
import { product, scaled } from "../../../numerics/series/series-recurrences.ts";
import { compile, evaluateConstant } from "../../../problems/compile.ts";
import { children, type Expression, mapChildren } from "../../../problems/expression.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import type { Derivative } from "../../../problems/field/field-terms.ts";
import { isConstant } from "../../../problems/symbolic/shape.ts";
import { powerRule } from "../recurrences.ts";
import { type Expander, expand } from "./expansion.ts";
import {
  differentiated,
  type Meter,
  numbers,
  type Ring,
  type SparseSum,
  sparseSums,
  valueOfSum,
} from "./sparse-sums.ts";

export interface Space<T, X> extends Ring<T, X> {
  known(tree: Expression): X;
  derivative(f: X, derivative: Derivative<T>): X | undefined;
  valueAt(f: X, x: T): T;
}

/** A product of Taylor coefficients costs about this share of one of two powers, which must also be sorted. */
const TAYLOR_WORK = 1 / 16;

/** Taylor coefficients about one point, for whole derivatives. Each derivative uses up the last coefficient. */
export function taylorSpace<T>(problem: FieldProblem<T>, center: T, length: number, meter: Meter): Space<T, T[]> {
  const A = problem.arithmetic;
  const series = powerSeries(A, length);
  return {
    one: series.one,
    add: (f, g) => f.slice(0, g.length).map((coefficient, k) => A.add(coefficient, g[k])),
    mul(f, g) {
      const common = Math.min(f.length, g.length);
      meter((TAYLOR_WORK * common * common) / 2);
      return product(A, f.slice(0, common), g.slice(0, common));
    },
    scale: (f, factor) => scaled(A, f, factor),
    isZero: (f) => f.every((coefficient) => A.compare(coefficient, A.zero) === 0),
    known: (tree) => compile(series, tree, [problem.variables.space])(series.variable(center)),
    derivative: (f, { order, preciseOrder }) =>
      f.slice(order).map((coefficient, k) => A.mul(coefficient, powerRule(A, A.from(k + order), preciseOrder))),
    valueAt: (f) => f[0],
  };
}

/**
 * Sums of powers of the distance from the left end, for fractional derivatives too. A function that is no finite sum,
 * such as exp(x), becomes as many terms of its series as `terms` says; the caller must see that they are enough.
 */
export function powerSpace<T>(problem: FieldProblem<T>, terms: () => number, meter: Meter): Space<T, SparseSum<T>> {
  const A = problem.arithmetic;
  const sums = sparseSums(A, numbers(A), meter);
  const [origin] = problem.space;
  const expander: Expander<T, T> = {
    arithmetic: A,
    sums,
    origin,
    variable: problem.variables.space,
    constant: (tree) => sums.scale(sums.one, evaluateConstant(A, tree)),
    raise: A.pow,
    otherwise: (tree) => composition(expander, tree, terms()),
  };
  return {
    ...sums,
    known: (tree) => expand(expander, tree),
    derivative: (f, derivative) => differentiated(A, f, derivative),
    valueAt: (f, x) => valueOfSum(A, f, (exponent) => A.pow(A.sub(x, origin), exponent)),
  };
}

/** f(c + w) = sum_k f_k w^k, for a function of one varying argument, where w vanishes at the left end. */
function composition<T>(expander: Expander<T, T>, tree: Expression, terms: number): SparseSum<T> {
  const { arithmetic: A, sums, variable } = expander;
  const varying = children(tree).filter((child) => !isConstant(child));
  const isFunction = varying.length === 1 && (tree.type === "call" || tree.type === "binary");
  const inner = isFunction ? expand(expander, varying[0]) : undefined;
  if (!inner?.every(({ exponent }) => A.compare(exponent, A.zero) >= 0))
    throw new Unsupported(`needs data and coefficients that are series in powers of ${variable} from the left end`);
  const rest = inner.filter(({ exponent }) => A.compare(exponent, A.zero) > 0);
  const series = powerSeries(A, terms);
  const outer = mapChildren(tree, (child) => (child === varying[0] ? { type: "variable", name: variable } : child));
  const taylor = compile(series, outer, [variable])(
    series.variable(rest.length < inner.length ? inner[0].coefficient : A.zero),
  );
  return taylor.reduceRight<SparseSum<T>>((sum, next) => sums.add(sums.mul(sum, rest), sums.scale(sums.one, next)), []);
}
