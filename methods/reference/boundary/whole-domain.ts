/** Adaptive collocation on all pieces at once, for problems in which the solution at t depends on what lies ahead. */
import type { Solution } from "../../../harness/solver.ts";
import { Diverged, Unsupported } from "../../../numerics/failures.ts";
import type { Problem } from "../../../problems/problem.ts";
import { ascending, placeText, withBreakpoints } from "../integral-form/accuracy.ts";
import { crossChecked, type Resolution } from "../integral-form/cross-check.ts";
import { missedEchoes } from "../integral-form/echoes.ts";
import { Events } from "../integral-form/events.ts";
import { requireInitialValuesAttained } from "../integral-form/left-end.ts";
import type { Root } from "../integral-form/newton.ts";
import { Budget } from "../integral-form/trial.ts";
import { withIntegrandsChecked } from "../integrand-checks.ts";
import { Discretization, type Solved } from "./discretization.ts";
import { solveOnMesh } from "./first-iterates.ts";
import { notIsolated, requireUnique } from "./isolation.ts";
import { breakpointsOf, excesses, refined, staggered } from "./mesh.ts";

/** A matrix is full if the problem has integrals or fractional derivatives, and otherwise mostly a band. */
const MOST_NUMBERS = { full: 2500, banded: 30000 };
const MOST_ROUNDS = 60;

interface Answer extends Solved {
  readonly breakpoints: readonly number[];
}

export function solveOnWholeDomain(problem: Problem, tolerance: number): Solution {
  const budget = new Budget();
  const solution = crossChecked<Answer>(tolerance, (resolution, previous) => {
    const answer = adapt(problem, resolution, budget, previous);
    if (answer.trial.strayRead)
      throw new Unsupported(`needs ${answer.trial.strayRead}, which is neither in the domain nor in a history`);
    if (!previous) requireUnique(answer);
    if (problem.traits.features.has("fractional")) requireInitialValuesAttained(answer.trial);
    return answer;
  });
  return withIntegrandsChecked(problem, solution);
}

function firstMesh(problem: Problem, events: Events, breakpoints: readonly number[]): number[] {
  const { domain, traits } = problem;
  const graded = traits.features.has("fractional") ? [0.09, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4] : [];
  const points = [0.23, 0.48, 0.76, ...graded].map((share) => domain[0] + share * (domain[1] - domain[0]));
  return withBreakpoints(breakpoints, [...points, ...events.narrow.knownEdges()], domain);
}

const halved = (mesh: readonly number[]): number[] =>
  ascending([...mesh, ...mesh.slice(1).map((to, p) => (mesh[p] + to) / 2)]);

/** Refines until every piece is resolved, or until the mesh may grow no more: the cross-check then has the last word. */
function adapt(problem: Problem, resolution: Resolution, budget: Budget, previous?: Answer): Answer {
  const events = new Events(problem);
  let breakpoints = previous?.breakpoints ?? breakpointsOf(problem, events);
  let mesh = previous ? staggered(previous.system.space.mesh, breakpoints) : firstMesh(problem, events, breakpoints);
  const isFull = problem.traits.features.has("fractional") || problem.traits.features.has("integral");
  let latest = previous;
  let worst = { error: Number.POSITIVE_INFINITY, place: mesh[0] };
  for (let round = 0, failures = 0; round < MOST_ROUNDS; round++) {
    const system = new Discretization(problem, mesh, resolution, budget);
    if (system.space.size > (isFull ? MOST_NUMBERS.full : MOST_NUMBERS.banded)) break;
    const root = attempt(system, latest, ++failures > 2);
    if (!root) {
      mesh = halved(mesh);
      continue;
    }
    failures--;
    const trial = system.install(root.x);
    const excess = excesses(system, root, resolution.tolerance);
    const most = Math.max(...excess);
    worst = { error: most * resolution.tolerance, place: mesh[excess.indexOf(most)] };
    if (
      round > 0 &&
      worst.error > 1e-6 &&
      Math.max(...system.sizes(root.noise)) > 1e-4 * Math.max(...system.sizes(root.x))
    )
      throw notIsolated("rounding errors alone change its solution");
    let next = refined(system, excess, breakpoints);
    if (events.dependOnSolution && worst.error < 1e-2) {
      breakpoints = breakpointsOf(problem, new Events(problem), (t) => system.equations.termValues(t));
      next = withBreakpoints(breakpoints, next, problem.domain);
    }
    if (next.length === mesh.length) next = withBreakpoints(next, hiddenPulses(system, events), problem.domain);
    latest = { system, x: root.x, trial, breakpoints };
    if (next.length === mesh.length) return latest;
    mesh = next;
  }
  if (latest && latest !== previous && worst.error < 1e-8) return latest;
  throw new Diverged(
    `the solution is not resolved by ${mesh.length - 1} pieces: the relative error is about ${worst.error.toExponential(0)} near ${placeText(problem, worst.place)}`,
  );
}

/** Mesh points for the pulses that the installed solution runs through unseen. */
function hiddenPulses(
  { space: { mesh }, equations, problem, trial, resolution }: Discretization,
  { narrow }: Events,
): number[] {
  const [a, b] = problem.domain;
  const terms = (t: number): number[] => equations.termValues(t);
  // The scans overlap, so that a pulse at a mesh point is inside one of them.
  return mesh
    .slice(1)
    .flatMap((to, p) => [
      ...narrow.edgesAlong(terms, mesh[p], Math.min(b, to + 0.1 * (to - mesh[p]))),
      ...missedEchoes(trial, equations, [mesh[p], to], resolution.tolerance),
    ])
    .filter((t) => t > a && t < b);
}

/** Undefined if Newton's method fails and a finer mesh may help. */
function attempt(system: Discretization, latest: Solved | undefined, isLastChance: boolean): Root | undefined {
  try {
    return solveOnMesh(system, latest);
  } catch (failure) {
    if (!(failure instanceof Diverged)) throw failure;
    if (system.linear) throw failure.message.includes("singular") ? notIsolated(failure.message) : failure;
    system.budget.check(() => `with ${system.pieces.length} pieces`);
    if (!isLastChance) return undefined;
    throw new Diverged(
      `found no solution from any first iterate, on up to ${system.pieces.length} pieces: ${failure.message}`,
    );
  }
}
