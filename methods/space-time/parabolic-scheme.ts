/**
 * Two difference schemes for u_t + D_t^alpha u - a u_xx + delta u = f (doi 10.1155/2013/828764): a first difference and
 * the L1 formula in time, the second difference in space. Both take a, f and delta u from the old level, as the paper's
 * equations (11) and (46) do, and differ in the level of u_xx. The error is O(tau + h^2).
 */
import type { FieldSolution } from "../../harness/solver.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import { equispacedNodes } from "../../numerics/polynomials/nodes.ts";
import type { FieldProblem } from "../../problems/field/field-problem.ts";
import { handles } from "../../problems/traits.ts";
import { dirichletData, firstObjection, isDirichlet } from "./dirichlet.ts";
import { gridSolution } from "./grid-solution.ts";
import { differenceSpectrum, type L1Formula, l1Formula } from "./l1-formula.ts";
import { type ParabolicEquation, parabolicForm } from "./parabolic-form.ts";

const { zeros, addScaled } = float64;

/** The memory costs N^2 M operations. */
export const MOST_STEPS = 10_000;
const MOST_CELLS = 1_000_000;
export const intervalsOption = { type: "integer", minimum: 2, maximum: 1000 } as const;

export function supportsParabolic(problem: FieldProblem): true | string {
  return firstObjection(
    () => handles(problem, ["system", "variable-coefficients", "fractional", "non-smooth", "boundary-values"]),
    () => isDirichlet(problem),
    () => parabolicForm(problem),
  );
}

/** An equation with the difference formula of each of its derivatives in time. */
interface Discretised extends ParabolicEquation {
  readonly formulas: readonly L1Formula[];
}

function discretise(problem: FieldProblem, N: number): Discretised[] {
  const step = (problem.domain[1] - problem.domain[0]) / N;
  return parabolicForm(problem).map((equation) => ({
    ...equation,
    formulas: equation.inTime.map(({ order }) => l1Formula(order, step, N)),
  }));
}

/** An equation's coefficients at one point, divided by that of the newest increment in time. */
interface Frozen {
  readonly inTime: readonly number[];
  readonly diffusion: number;
  readonly values: readonly number[];
  readonly source: number;
  /** What the alternating mode leaves for diffusion at the old level: the formulas' capacity less delta. */
  readonly allowance: number;
}

function freeze(equation: Discretised, x: number, t: number): Frozen {
  const { formulas, unknown } = equation;
  const raw = equation.inTime.map(({ coefficient }) => coefficient(x, t));
  const lead = raw.reduce((sum, value, k) => sum + value * formulas[k].weights[0], 0);
  const inTime = raw.map((value) => value / lead);
  const diffusion = -equation.curvature(x, t) / lead;
  if (lead === 0 || diffusion < 0 || inTime.some((value) => value < 0))
    throw new Unsupported(
      `the equation is not parabolic at (${Number(x.toPrecision(4))}, ${Number(t.toPrecision(4))})`,
    );
  const values = equation.values.map(({ coefficient }) => coefficient(x, t) / lead);
  // Gershgorin's bound, for a coupled system.
  const decay = values.reduce(
    (sum, value, k) => sum + (equation.values[k].unknown === unknown ? value : Math.abs(value)),
    0,
  );
  const capacity = inTime.reduce((sum, value, k) => sum + value * formulas[k].capacity, 0);
  return { inTime, diffusion, values, source: -equation.rest(x, t) / lead, allowance: capacity - decay };
}

/** The most intervals on which N explicit steps are stable, with a margin for the coefficients between the samples. */
export function finestStableGrid(problem: FieldProblem, N: number): number {
  const { space, domain } = problem;
  const positions = equispacedNodes(float64, 42, space).slice(1, -1);
  const times = equispacedNodes(float64, Math.min(N, 40) + 1, domain).slice(0, -1);
  const widthsSquared = discretise(problem, N).flatMap((equation) =>
    positions.flatMap((x) =>
      times.map((t) => {
        const { diffusion, allowance } = freeze(equation, x, t);
        return (4 * diffusion) / (0.9 * Math.max(allowance, 0));
      }),
    ),
  );
  const width = Math.sqrt(widthsSquared.reduce((most, each) => Math.max(most, each || 0), 0));
  return Math.min(
    intervalsOption.maximum,
    Math.floor(MOST_CELLS / N),
    Math.max(intervalsOption.minimum, Math.floor((space[1] - space[0]) / width)),
  );
}

interface Scheme {
  readonly N: number;
  readonly M: number;
  readonly implicit: boolean;
}

export function solveParabolic(problem: FieldProblem, { N, M, implicit }: Scheme): FieldSolution {
  if (N * M > MOST_CELLS) throw new Unsupported(`keeps every level, so N M must not exceed ${MOST_CELLS}`);
  const x = equispacedNodes(float64, M + 1, problem.space);
  const t = equispacedNodes(float64, N + 1, problem.domain);
  const width = (x[M] - x[0]) / M;
  const { least, greatest } = differenceSpectrum(M, width);
  const equations = discretise(problem, N);
  const data = dirichletData(problem);
  /** By unknown, level and node. */
  const levels = data.map(({ initial }) => [x.map((position) => initial(position))]);
  const increments: number[][][] = data.map(() => []);

  function nextLevel(equation: Discretised, k: number): number[] {
    const { unknown } = equation;
    const old = levels[unknown][k];
    const memories = equation.formulas.map((formula) => memory(formula, increments[unknown], M + 1));
    const [next, coupling] = [zeros(M + 1), zeros(M + 1)];
    for (let l = 1; l < M; l++) {
      const { inTime, diffusion, values, source, allowance } = freeze(equation, x[l], t[k]);
      if (diffusion * (implicit ? -least : greatest) > allowance) throw unstable({ N, M, implicit }, t[k]);
      next[l] = old[l] + source;
      for (let j = 0; j < inTime.length; j++) next[l] -= inTime[j] * memories[j][l];
      for (let j = 0; j < values.length; j++) next[l] -= values[j] * levels[equation.values[j].unknown][k][l];
      coupling[l] = diffusion / width ** 2;
      if (!implicit) next[l] += coupling[l] * (old[l + 1] - 2 * old[l] + old[l - 1]);
    }
    next[0] = data[unknown].left(t[k + 1]);
    next[M] = data[unknown].right(t[k + 1]);
    return implicit ? diffuseImplicitly(next, coupling) : next;
  }

  for (let k = 0; k < N; k++) {
    for (const equation of equations) {
      const own = levels[equation.unknown];
      own.push(nextLevel(equation, k));
      increments[equation.unknown].push(own[k + 1].map((value, l) => value - own[k][l]));
    }
  }
  return gridSolution({ x, t }, levels);
}

/** The part of the L1 sum that is known before the step. */
function memory({ weights }: L1Formula, increments: readonly number[][], size: number): number[] {
  const sum = zeros(size);
  const last = Math.min(increments.length, weights.length - 1);
  for (let j = 1; j <= last; j++) addScaled(sum, weights[j], increments[increments.length - j]);
  return sum;
}

/** Solves v_l - r_l (v_{l+1} - 2 v_l + v_{l-1}) = values_l in place, by Thomas's algorithm. The ends stay. */
function diffuseImplicitly(values: number[], r: readonly number[]): number[] {
  const ratios = zeros(values.length);
  for (let l = 1; l < values.length - 1; l++) {
    const pivot = 1 + r[l] * (2 - ratios[l - 1]);
    ratios[l] = r[l] / pivot;
    values[l] = (values[l] + r[l] * values[l - 1]) / pivot;
  }
  for (let l = values.length - 2; l > 0; l--) values[l] += ratios[l] * values[l + 1];
  return values;
}

/** Thrown before any growth shows: a short unstable run looks like a result. */
function unstable({ N, M, implicit }: Scheme, t: number): Diverged {
  const remedy = implicit ? "delta u is taken at the old level, so raise N" : "raise N or lower M";
  return new Diverged(
    `N = ${N}, M = ${M} is unstable: the step limit is exceeded at t = ${Number(t.toPrecision(4))}; ${remedy}`,
  );
}
