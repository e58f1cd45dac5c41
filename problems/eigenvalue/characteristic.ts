/** The characteristic function of a Sturm-Liouville problem, by shooting. Its zeros in lambda are the eigenvalues. */
import type { Algebra } from "../../numerics/arithmetic.ts";
import { float64 } from "../../numerics/float64.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import { type State, TaylorShooting } from "../../numerics/series/taylor-shooting.ts";
import { compile } from "../compile.ts";
import type { EndCondition, SturmLiouville } from "./sturm-liouville.ts";

export interface Characteristic<T> {
  readonly value: T;
  /** (y, y') from the left end to the right, turning by less than pi from each to the next. */
  readonly path: readonly State<T>[];
}

export interface CharacteristicFunction<T> {
  at(lambda: T): Characteristic<T>;
  /** The value and its derivative by lambda, at twice the cost. */
  withSlope(lambda: T): { value: T; byLambda: T };
}

export function allowedState<T>(A: Algebra<T>, { constant, slope }: EndCondition<T>, lambda: T): State<T> {
  return [A.add(constant[0], A.mul(lambda, slope[0])), A.add(constant[1], A.mul(lambda, slope[1]))];
}

export function wronskian<T>(A: Algebra<T>, u: State<T>, v: State<T>): T {
  return A.sub(A.mul(u[0], v[1]), A.mul(u[1], v[0]));
}

/** The Wronskian of the solution that meets the left condition with the state that the right condition allows. */
export function characteristicFunction<T>(form: SturmLiouville<T>): CharacteristicFunction<T> {
  const { arithmetic: A, variable, potential, weight, drift } = form;
  const [left, right] = form.ends;
  const shooting = new TaylorShooting(
    A,
    (algebra, t) => [potential, weight, drift].map((tree) => compile(algebra, tree, [variable])(t)),
    form.domain,
  );
  return {
    at(lambda) {
      const path = shooting.path(lambda, { state: allowedState(A, left, lambda) }).map(({ state }) => state);
      return { path, value: wronskian(A, path[path.length - 1], allowedState(A, right, lambda)) };
    },
    withSlope(lambda) {
      const shots = shooting.path(lambda, { state: allowedState(A, left, lambda), byLambda: left.slope });
      const { state, byLambda = left.slope } = shots[shots.length - 1];
      const target = allowedState(A, right, lambda);
      return {
        value: wronskian(A, state, target),
        byLambda: A.add(wronskian(A, byLambda, target), wronskian(A, state, right.slope)),
      };
    },
  };
}

/** The potential, the weight and the drift at many points of the domain. */
export function sampledCoefficients<T>(form: SturmLiouville<T>): number[][] {
  const [from, to] = form.domain.map(form.arithmetic.toNumber);
  const points = equispacedNodes(float64, 257, [from, to]);
  return [form.potential, form.weight, form.drift].map((tree) => {
    const at = compile(float64, tree, [form.variable]);
    return points.map((t) => at(t));
  });
}

/** How far rounding in the shooting may move an eigenvalue near lambda. One closer to 0 than that counts as 0. */
export function roundingOfLambda<T>(form: SturmLiouville<T>): (lambda: number) => number {
  const { arithmetic: A, domain } = form;
  const [potential, weight, drift] = sampledCoefficients(form);
  const stiffness = (Math.PI / A.toNumber(A.sub(domain[1], domain[0]))) ** 2;
  const scale = Math.max(...weight.map((w, i) => (stiffness + Math.abs(potential[i]) + drift[i] ** 2) / Math.abs(w)));
  return (lambda) => 16 * A.epsilon * (scale + Math.abs(lambda));
}
