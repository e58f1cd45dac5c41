/** Signs that neighbouring solutions part faster than a step can show. A stiffly accurate method would damp them. */
import { Diverged } from "../../../numerics/failures.ts";
import { float64 } from "../../../numerics/float64.ts";
import { factorize } from "../../../numerics/linear-system.ts";
import type { Frame, Trajectory } from "./trajectory.ts";

/** The growth of a perturbation over one step that collocation still follows. */
const MOST_GROWTH = Math.exp(4);

/** Whether the equations, linearised in their undelayed terms, have a mode that grows too much in a step of length h. */
export function outgrowsStep(path: Trajectory, frame: Frame, h: number): boolean {
  const jacobian = firstOrderJacobian(path, frame);
  const size = jacobian.length;
  const radii = jacobian.map((row) => h * row.reduce((sum, entry) => sum + Math.abs(entry), 0));
  const gershgorin = jacobian.map((row, i) => radii[i] + h * (row[i] - Math.abs(row[i])));
  const norm = Math.max(...radii);
  if (!(Math.max(...gershgorin) > Math.log(MOST_GROWTH) && norm < Infinity)) return false;

  // exp(h J) - I by scaling and squaring. Its trace shows the eigenvalues whatever the scales of the components.
  const squarings = Math.ceil((4 / 3) * Math.log2(norm)) + 2;
  const scaled = jacobian.map((row) => row.map((entry) => (entry * h) / 2 ** squarings));
  let excess = linearPlusSquare(scaled, 1, 0.5);
  for (let k = 0; k < squarings; k++) {
    path.spend(size ** 3 / 50);
    excess = linearPlusSquare(excess, 2, 1);
    if (Math.abs(excess.reduce((trace, row, i) => trace + row[i] + 1, 0)) > MOST_GROWTH + size) return true;
  }
  return false;
}

/**
 * Whether steps have shrunk to nearly nothing while perturbations still grow noticeably in each. So they do when
 * y' = |y|^(2/3) passes zero, where it could also rest for a while.
 */
export function leavesBranchPoint(path: Trajectory, frame: Frame, h: number): boolean {
  return h < 1e-12 * Math.abs(path.time) && outgrowsStep(path, frame, 20 * h);
}

/** a M + b M^2. */
function linearPlusSquare(matrix: readonly number[][], a: number, b: number): number[][] {
  return matrix.map((row) => {
    const result = row.map((entry) => a * entry);
    for (let k = 0; k < row.length; k++) if (row[k] !== 0) float64.addScaled(result, b * row[k], matrix[k]);
    return result;
  });
}

/** Over the components below the highest derivatives. Empty if the equations cannot be solved for those. */
function firstOrderJacobian({ form, modes }: Trajectory, { t, values }: Frame): number[][] {
  const { formulas, terms, offsets, tops, explicit, components } = form;
  const slopes = formulas.map(({ partials }) => {
    const row = float64.zeros(components);
    for (const { term: k, at } of partials) {
      const term = terms[k];
      if (term.type === "point" && term.undelayed) row[offsets[term.unknown] + term.order] += at(t, values, modes);
    }
    return row;
  });
  const states = slopes[0].flatMap((_, c) => (tops.includes(c) ? [] : [c]));
  let columns = states.map((c) => slopes.map((row) => row[c]));
  try {
    const leading = explicit
      ? undefined
      : factorize(
          float64,
          slopes.map((row) => tops.map((top) => -row[top])),
        );
    if (leading) columns = columns.map((column) => leading.solve(column));
  } catch (error) {
    if (error instanceof Diverged) return [];
    throw error;
  }
  return states.map((c) => {
    const unknown = tops.indexOf(c + 1);
    return states.map((other, k) => (unknown >= 0 ? columns[k][unknown] : Number(other === c + 1)));
  });
}

/**
 * Whether the lag of a neutral term vanishes at the start while its coefficient is 1 or more. Then, as in
 * y'(t) = 2 y'(t/2), any multiple of some power of t can be added to a solution.
 */
export function neutralTermDominates({ form, modes }: Trajectory, { t, values }: Frame): boolean {
  const { formulas, terms, problem, explicit } = form;
  const [start] = problem.domain;
  const coefficients = (formula: (typeof formulas)[number], undelayed: boolean): number =>
    formula.partials.reduce((sum, { term: k, at }) => {
      const term = terms[k];
      if (term.type !== "point" || term.undelayed !== undelayed) return sum;
      const argument = term.argument.at(t, values, modes);
      const counts = term.order === problem.traits.orders[term.unknown] && argument > start;
      return counts && (undelayed || argument < t) ? sum + at(t, values, modes) : sum;
    }, 0);
  const leading = explicit ? 1 : Math.abs(coefficients(formulas[0], true));
  return formulas.length === 1 && leading > 0 && Math.abs(coefficients(formulas[0], false)) > leading * (1 + 1e-6);
}
