/** Solves the collocation equations on one mesh, from the best first iterate that works. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { type NonlinearSystem, newton } from "../../../numerics/newton.ts";
import { type Equations, findRoot, type Root } from "../integral-form/newton.ts";
import { Budget } from "../integral-form/trial.ts";
import { Discretization, type Solved } from "./discretization.ts";

const limits = { steps: 60, damping: 1e-4 };

/** Every unknown equal to the value. */
function constant({ space, pieces, problem }: Discretization, value: number): number[] {
  const x = float64.zeros(space.size);
  for (const [i, order] of problem.traits.orders.entries())
    for (const piece of pieces) x[(order > 0 ? space.modesAt : space.densityAt)(i, piece)] = value;
  return x;
}

/** The polynomials of lowest degree that meet the conditions: the equations are replaced by density = 0. */
function throughConditions(system: Discretization): number[] {
  const { space, pieces, problem, resolution } = system;
  const start = constant(system, 1);
  const densities = problem.unknowns.flatMap((_, i) =>
    pieces.flatMap((piece) => Array.from({ length: resolution.nodes }, (_, k) => space.densityAt(i, piece) + k)),
  );
  const linearize: Equations["linearize"] = (x) => {
    const { residual, rounding, jacobian, times } = system.linearize(x);
    let next = 0;
    const columns = times.map((t) => (t === undefined ? undefined : densities[next++]));
    const unit = (column: number): number[] => float64.zeros(x.length).with(column, 1);
    return {
      residual: columns.map((column, r) => (column === undefined ? residual[r] : x[column] - start[column])),
      rounding: columns.map((column, r) => (column === undefined ? rounding[r] : 0)),
      jacobian: () => jacobian().map((row, r) => (columns[r] === undefined ? row : unit(columns[r]))),
    };
  };
  const linear = !problem.traits.features.has("nonlinear-conditions");
  return findRoot({ linear, linearize, weights: (x, next) => system.weights(x, next) }, start, limits).x;
}

/** Undamped steps from zero, on one piece of low degree. They may cross a ridge that damped ones cannot. */
function fromOnePiece(system: Discretization): number[] {
  const { problem, resolution } = system;
  const coarse = new Discretization(problem, problem.domain, { ...resolution, nodes: 6 }, new Budget());
  const equations: NonlinearSystem<number> = (x) => {
    const { residual, jacobian } = coarse.linearize(x);
    return { residual: [...residual], jacobian: jacobian() };
  };
  return system.resampled({ system: coarse, trial: coarse.trial, x: newton(float64, equations, constant(coarse, 0)) });
}

const firstIterates = (system: Discretization): (() => number[])[] => [
  () => throughConditions(system),
  ...[0, 1, -1].map((value) => (): number[] => constant(system, value)),
  () => fromOnePiece(system),
];

/** Every root that Newton's method reaches readily from some first iterate. */
export function rootsWithinReach(system: Discretization): Root[] {
  return firstIterates(system).flatMap((start) => {
    try {
      return [findRoot(system, start(), { steps: 25, damping: 0.01 })];
    } catch (failure) {
      if (failure instanceof Diverged) return [];
      throw failure;
    }
  });
}

export function solveOnMesh(system: Discretization, previous?: Solved): Root {
  if (system.linear) return findRoot(system, constant(system, 0), limits);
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
