/** Tells a solution from one of many: y'' + pi^2 y = 0 with y(0) = y(1) = 0 gives y = 0 on every mesh. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { largestMagnitude } from "../../../numerics/magnitudes.ts";
import { equispacedNodes } from "../../../numerics/polynomials/nodes.ts";
import { ascending, placeText } from "../integral-form/accuracy.ts";
import { startsFromValues } from "../integral-form/channels.ts";
import { withScatteredSigns } from "../integral-form/newton.ts";
import { factorizeRagged } from "../integral-form/ragged-matrix.ts";
import { Discretization, type Solved } from "./discretization.ts";
import { rootsWithinReach } from "./first-iterates.ts";
import { excesses } from "./mesh.ts";

/** Beyond this condition number float64 cannot tell the linearized problem from a singular one. */
const SINGULAR = 1e10;
const RESPONSE_TOLERANCE = 1e-11;

export const notIsolated = (evidence: string): Diverged =>
  new Diverged(`the problem is singular or resonant, with no solution or many: ${evidence}`);

/**
 * The response z of the linearized problem to an arbitrary smooth forcing is all but a null function, if there is one.
 * Once the mesh resolves it, this measures how much z magnifies a relative change in each term of its equations,
 * and throws if that is too much.
 */
function regularResponse(solved: Solved): Solved {
  const { problem, resolution, space, budget } = solved.system;
  const [a, b] = problem.domain;
  for (let mesh = space.mesh; ; ) {
    const system = mesh === space.mesh ? solved.system : new Discretization(problem, mesh, resolution, budget);
    const { jacobian, times } = system.linearize(mesh === space.mesh ? solved.x : system.resampled(solved));
    const matrix = jacobian();
    const { solve } = factorizeRagged(matrix, budget);
    const count = problem.unknowns.length;
    let equation = 0;
    const response = solve(
      times.map((t) => (t === undefined ? 0 : Math.exp(((1.3 + 0.4 * (equation++ % count)) * (t - a)) / (b - a)))),
    );
    const terms = matrix.map(({ first, values }) =>
      values.reduce((sum, entry, j) => sum + Math.abs(entry * response[first + j]), 0),
    );
    const change = solve(withScatteredSigns(terms));
    const condition = Math.max(...system.sizes(change)) / Math.max(...system.sizes(response));
    if (!(condition < SINGULAR)) throw notIsolated(`its condition number is ${condition.toExponential(0)} or more`);
    const noise = change.map((entry) => Number.EPSILON * entry);
    const cuts = excesses(system, { x: response, noise }, RESPONSE_TOLERANCE).flatMap((excess, p) =>
      excess > 1 && mesh[p + 1] - mesh[p] > (b - a) / 20 ? [(mesh[p] + mesh[p + 1]) / 2] : [],
    );
    if (cuts.length === 0) return { system, x: response, trial: system.trial };
    mesh = ascending([...mesh, ...cuts]);
  }
}

/** Searching costs several solves, so it is left out on fine meshes. */
const LARGEST_SEARCH = 400;
/** Most quadratic problems have a second solution far away. One this many times larger is taken not to be meant. */
const FAR = 20;

/** Throws unless the solution is isolated and, as far as a search can tell, the only one. */
export function requireUnique(solved: Solved): void {
  const { problem, space, linear } = solved.system;
  const response = regularResponse(solved);
  if (linear || space.size > LARGEST_SEARCH || startsFromValues(problem)) return;
  // Under a maximum principle this is the stable solution, like Bratu's lower one, and no other is sought far from it.
  const multiples = keepsItsSign(response) ? [] : [-10, 10];
  solved.system.install(solved.x);
  requireNoRival(solved, multiples);
}

function keepsItsSign({ system, x }: Solved): boolean {
  const trial = system.install(x);
  const points = equispacedNodes(float64, 33, system.problem.domain);
  return system
    .sizes(x)
    .every((size, i) => [-1, 1].some((sign) => points.every((t) => sign * trial.read(i, t) > -1e-6 * size)));
}

/** Throws if a usual first iterate, or one that is these multiples of the solution in size, leads to a different solution. */
function requireNoRival(
  { system: { problem, resolution, space, budget }, trial }: Solved,
  multiples: readonly number[],
): void {
  const system = new Discretization(problem, space.mesh, resolution, budget);
  const own = largestMagnitude(space.mesh.flatMap((t) => problem.unknowns.map((_, i) => trial.read(i, t))));
  const points = equispacedNodes(float64, 12, problem.domain);
  const roots = rootsWithinReach(
    system,
    multiples.map((factor) => factor * own),
  );
  for (const root of roots.filter((each) => Math.max(...excesses(system, each, 1e-5)) <= 1)) {
    const rival = system.install(root.x);
    const size = Math.max(...system.sizes(root.x), 1e-6);
    if (size > FAR * own) continue;
    for (const [i, name] of problem.unknowns.entries()) {
      const t = points.find((at) => Math.abs(rival.read(i, at) - trial.read(i, at)) > 0.01 * size);
      if (t === undefined) continue;
      const values = [trial, rival].map((each) => each.read(i, t).toPrecision(5)).join(" or ");
      throw new Diverged(`the problem has more than one solution: at ${placeText(problem, t)}, ${name} is ${values}`);
    }
  }
}
