/** Solves the collocation equations on one mesh, from the best first iterate that works. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";

import { type Equations, findRoot, type Root } from "../integral-form/newton.ts";

import type { Discretization, Solved } from "./discretization.ts";

const limits = { steps: 60, damping: 1e-4 };

/** Every unknown on the straight line between these values at the two ends, or roughly so if its order is below 1. */
function line({ space, pieces, problem }: Discretization, left: number, right = left): number[] {
  const { mesh, modesAt, densityAt } = space;
  const slope = (right - left) / (problem.domain[1] - problem.domain[0]);
  const x = float64.zeros(space.size);
  for (const [i, order] of problem.traits.orders.entries()) {
    for (const piece of pieces.toReversed()) {
      x[(order > 0 ? modesAt : densityAt)(i, piece)] = left + slope * (mesh[piece] - mesh[0]);
      if (order > 0) x[order > 1 ? modesAt(i, piece) + 1 : densityAt(i, piece)] = slope;
    }
  }
  return x;
}

/** The polynomials of lowest degree that meet the conditions: the equations are replaced by density = 0. */
function throughConditions(system: Discretization): number[] {
  const { space, pieces, problem, resolution } = system;
  const start = line(system, 1);
  const densities = problem.unknowns.flatMap((_, i) =>
    pieces.flatMap((piece) => Array.from({ length: resolution.nodes }, (_, k) => space.densityAt(i, piece) + k)),
  );
  const linearize: Equations["linearize"] = (x) => {
    const { residual, rounding, jacobian, times } = system.linearize(x);
    let next = 0;
    const columns = times.map((t) => (t === undefined ? undefined : densities[next++]));
    return {
      residual: columns.map((column, r) => (column === undefined ? residual[r] : x[column] - start[column])),
      rounding: columns.map((column, r) => (column === undefined ? rounding[r] : 0)),
      jacobian: () => jacobian().map((row, r) => (columns[r] === undefined ? row : { first: columns[r], values: [1] })),
    };
  };
  const linear = !problem.traits.features.has("nonlinear-conditions");
  return findRoot(
    { linear, budget: system.budget, linearize, weights: (x, next) => system.weights(x, next) },
    start,
    limits,
  ).x;
}

const firstIterates = (system: Discretization): (() => number[])[] => [
  () => throughConditions(system),
  ...[0, 1, -1].map((value) => (): number[] => line(system, value)),
];

/** Every root that Newton's method reaches readily from a usual first iterate, or from a ramp of one of these heights. */
export function rootsWithinReach(system: Discretization, heights: readonly number[]): Root[] {
  const ramps = heights.flatMap((height) => [line(system, 0, height), line(system, height, 0)]);
  return [...firstIterates(system), ...ramps.map((x) => (): number[] => x)].flatMap((start) => {
    try {
      return [findRoot(system, start(), { steps: 25, damping: 0.01 })];
    } catch (failure) {
      if (failure instanceof Diverged) return [];
      throw failure;
    }
  });
}

export function solveOnMesh(system: Discretization, previous?: Solved): Root {
  if (system.linear) return findRoot(system, line(system, 0), limits);
  const starts = [...(previous ? [(): number[] => system.resampled(previous)] : []), ...firstIterates(system)];
  const failures: Diverged[] = [];
  for (const start of starts) {
    try {
      return findRoot(system, start(), limits);
    } catch (failure) {
      if (!(failure instanceof Diverged)) throw failure;
      failures.push(failure);
    }
  }
  throw failures.find(({ message }) => message.startsWith("Newton")) ?? failures[0];
}
