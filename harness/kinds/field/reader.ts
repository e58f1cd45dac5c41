/** Reads a solution on the harness's behalf, and puts it into formulas: it finds the derivatives that are not offered. */

import { numericalDerivative } from "../../../numerics/derivatives/numerical-derivative.ts";
import { sequentialDerivative } from "../../../numerics/derivatives/sequential-derivative.ts";
import type { Estimate } from "../../../numerics/estimate.ts";
import { Diverged } from "../../../numerics/failures.ts";
import type { Interval } from "../../../numerics/interval.ts";
import { largestMagnitude, magnitude } from "../../../numerics/magnitudes.ts";
import { pieceAround } from "../../../numerics/quadrature/panels.ts";
import { piecewiseIntegral } from "../../../numerics/quadrature/piecewise-integral.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import {
  type Axis,
  type Derivative,
  type FieldIntegralTerm,
  type FieldPointTerm,
  type FieldSystem,
  type FieldTerm,
  isWhole,
} from "../../../problems/field/field-terms.ts";
import type { FieldSolution } from "../../solver.ts";
import { checkedPoints, checkedValues, innerBreakpoints, requireFunction } from "../checked-values.ts";
import { withNoise } from "../defects.ts";
import { pointsOf, type Rectangle } from "./rectangle.ts";

/** A function of x and t, and those of its derivatives that need no numerical work. */
interface Operand<T> {
  value(x: T, t: T): Estimate<T>;
  offered?(x: T, t: T, derivative: Derivative<T>): T | undefined;
}

/** A further uncertainty of each term, which then shows in the noise of each formula. */
type Slack<T> = (term: FieldTerm<T>, value: number) => number;

export class FieldReader<T> {
  readonly problem: FieldProblem<T>;
  readonly solution: FieldSolution<T>;
  /** The unknowns, then the controls. */
  readonly names: readonly string[];
  readonly #axes: Readonly<Record<Axis, { interval: Interval<T>; breakpoints: readonly T[] }>>;
  readonly #slack: Slack<T>;

  constructor(problem: FieldProblem<T>, solution: FieldSolution<T>, slack: Slack<T> = () => 0) {
    requireFunction(solution, "at");
    const { arithmetic: A, space, domain } = problem;
    const { mesh, nodes } = solution;
    checkedPoints(A, [nodes?.x, nodes?.t], "nodes.x and nodes.t");
    const axis = (interval: Interval<T>, points?: readonly T[]): { interval: Interval<T>; breakpoints: T[] } => ({
      interval,
      breakpoints: innerBreakpoints(A, interval, checkedPoints(A, [points], "mesh.x and mesh.t")),
    });
    this.problem = problem;
    this.solution = solution;
    this.names = [...problem.unknowns, ...problem.controls];
    this.#axes = { space: axis(space, mesh?.x), time: axis(domain, mesh?.t) };
    this.#slack = slack;
  }

  at(x: T, t: T): T[] {
    return checkedValues(this.problem.arithmetic, this.solution.at(x, t), this.names.length, "at");
  }

  /** Throws `Diverged` unless every value is finite. */
  finiteAt(x: T, t: T): T[] {
    const { arithmetic: A, variables } = this.problem;
    const values = this.at(x, t);
    const bad = values.findIndex((value) => !Number.isFinite(A.toNumber(value)));
    if (bad < 0) return values;
    const [position, time] = [x, t].map((s) => Number(A.toNumber(s).toPrecision(6)));
    throw new Diverged(
      `${this.names[bad]} is not finite at ${variables.space} = ${position}, ${variables.time} = ${time}`,
    );
  }

  /** About the largest magnitude of the solution. */
  scale(rectangle: Rectangle<T>): number {
    const values = pointsOf(rectangle.measuring(9, 6)).flatMap((point) => this.at(...rectangle.place(point)));
    return largestMagnitude(values.map(this.problem.arithmetic.toNumber).filter(Number.isFinite));
  }

  /** Each formula of the system at (x, t). */
  evaluate({ terms, formulas }: FieldSystem<T>, x: T, t: T, others: readonly T[] = []): Estimate<T>[] {
    const A = this.problem.arithmetic;
    const found = terms.map((term) => this.#term(term, x, t, others));
    const values = found.map(({ value }) => value);
    const noises = found.map(({ value, noise }, k) => noise + this.#slack(terms[k], A.toNumber(value)));
    return formulas.map(({ at }) => withNoise(A, (moved) => at(x, t, moved, others), values, noises));
  }

  /** The term's derivative of its unknown at (x, t). */
  derivative(term: FieldPointTerm<T>, x: T, t: T): Estimate<T> {
    return this.#differentiate(this.#unknown(term.unknown), term, x, t);
  }

  #term(term: FieldTerm<T>, x: T, t: T, others: readonly T[]): Estimate<T> {
    if (term.type === "integral") return this.#integral(term, x, t, others);
    const operand: Operand<T> =
      term.type === "point"
        ? this.#unknown(term.unknown)
        : { value: (position, time) => this.evaluate(term.operand, position, time, others)[0] };
    return this.#differentiate(operand, term, term.position.at(x, t, [], others), term.time.at(x, t, [], others));
  }

  #integral(term: FieldIntegralTerm<T>, x: T, t: T, others: readonly T[]): Estimate<T> {
    const A = this.problem.arithmetic;
    const [from, to] = [term.from, term.to].map((limit) => limit.at(x, t, [], others));
    const width = A.sub(to, from);
    const sample = (s: T): Estimate<T> => this.evaluate(term.operand, x, t, [...others, s])[0];
    // The quadrature refines until it meets the rounding of the integrand's size. An integrand that is mostly noise
    // never gets there, so it is lifted by a constant whose rounding is a little below that noise.
    const noises = [0.19, 0.43, 0.88].map((share) => sample(A.add(from, A.mul(width, A.from(share)))).noise);
    const inherited = Math.max(0, ...noises.filter(Number.isFinite));
    const offset = A.from(inherited / (8 * A.epsilon));
    const breakpoints = term.axes.flatMap((axis) => this.#axes[axis].breakpoints);
    const { value, noise } = piecewiseIntegral(A, (s) => A.add(sample(s).value, offset), from, to, breakpoints);
    return { value: A.sub(value, A.mul(offset, width)), noise: noise + inherited * magnitude(A, width) };
  }

  #unknown(index: number): Operand<T> {
    return {
      value: (x, t) => ({ value: this.at(x, t)[index], noise: 0 }),
      offered: (x, t, derivative) => {
        const values = this.solution.derivative?.(x, t, derivative);
        if (values === undefined) return undefined;
        return checkedValues(this.problem.arithmetic, values, this.names.length, "derivative")[index];
      },
    };
  }

  #differentiate(operand: Operand<T>, derivative: Derivative<T>, x: T, t: T): Estimate<T> {
    const A = this.problem.arithmetic;
    const { axis, order, preciseOrder, repeats } = derivative;
    if (order === 0) return operand.value(x, t);
    const offered = operand.offered?.(x, t, derivative);
    if (offered !== undefined) return { value: offered, noise: 0 };

    const { interval, breakpoints } = this.#axes[axis];
    const here = axis === "space" ? x : t;
    if (Number.isNaN(A.toNumber(here))) return { value: here, noise: 0 };
    const at = (s: T, wholeOrder: number): Estimate<T> => {
      const whole = { axis, order: wholeOrder, preciseOrder: wholeOrder ? A.from(wholeOrder) : A.zero, repeats: 1 };
      return this.#differentiate(operand, whole, axis === "space" ? s : x, axis === "space" ? t : s);
    };
    return isWhole(derivative)
      ? numericalDerivative(A, (s) => at(s, 0).value, order, here, pieceAround(A, interval, breakpoints, here))
      : sequentialDerivative(A, { at, interval, breakpoints }, { order: preciseOrder, repeats }, here);
  }
}
