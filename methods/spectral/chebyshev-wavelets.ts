/**
 * Collocation in third- and fourth-kind Chebyshev wavelets, for multipoint boundary value problems of order m
 * (Abd-Elhameed, Doha and Youssri 2013, who have m = 2).
 *
 * In each of 2^k equal cells y = sum_{j=0..N} c_j B_j, where B is V or W shifted to the cell; the wavelets differ from
 * these by a constant factor. The equation holds at the N + 1 - m smallest zeros of B_(N+1), and the conditions are
 * appended. With several cells the paper takes the zeros of one global polynomial and joins no cell to the next, so its
 * system is singular. Here each cell has its own nodes, and the derivatives below order m are continuous.
 *
 * A nonlinear system has several roots, and the paper names no start. From zero, Newton's method finds a spurious one
 * in its Example 6 once N > 2, so it starts from the solution of degree m, and from zero only if that fails.
 */
import { defineSolver } from "../../harness/solver.ts";
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Diverged } from "../../numerics/failures.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import type { Basis } from "../../numerics/polynomials/basis.ts";
import { chebyshevBasis } from "../../numerics/polynomials/families.ts";
import { equispacedNodes, mapNodes } from "../../numerics/polynomials/nodes.ts";
import type { Problem } from "../../problems/problem.ts";
import { handles } from "../../problems/traits.ts";
import { collocationFeatures, rowsPerEquation } from "./collocation.ts";
import { degreeOption, degreeSweep } from "./degree-option.ts";
import {
  conditionConstraints,
  type Expansion,
  equationAt,
  linearConstraint,
  solveConstraints,
} from "./weighted-residual.ts";

const scalar = collocationFeatures.filter((feature) => feature !== "system");

export default defineSolver({
  id: "chebyshev-wavelets",
  title: "Chebyshev wavelets",
  source: ["abd-elhameed-2013"],
  limits:
    "An argument outside the domain extrapolates the polynomial, and rounding then wins from about N = 14. One " +
    "polynomial cannot follow a kink.",
  options: {
    N: { ...degreeOption, description: "The degree of the polynomial in each cell" },
    kind: { enum: [3, 4], default: 3, description: "The kind of Chebyshev polynomial" },
    k: {
      type: "integer",
      minimum: 0,
      maximum: 9,
      default: 0,
      description:
        "There are 2^k cells. For k > 0 the paper's system is singular, so this is a repair and not the published " +
        "method: it collocates in each cell and joins the cells smoothly",
    },
  },
  sweep: { N: degreeSweep },
  convergence: "geometric",
  multiplePrecision: true,
  supports(problem, { N, k }) {
    const most = degreeOption.maximum + 1;
    if (2 ** k * (N + 1) > most) return `needs 2^k (N + 1) of at most ${most}, since it solves one dense system`;
    const isJoinable = k === 0 || problem.conditions.formulas.length === problem.traits.order;
    const handled = handles(problem, scalar);
    return handled === true ? isJoinable || "needs as many conditions as the order to join its cells" : handled;
  },
  solve(problem, { N, kind, k }) {
    const scheme = { N, kind, cells: 2 ** k };
    if (problem.traits.linear) return collocateInCells(problem, scheme);
    try {
      const lowest = { N: Math.min(N, problem.conditions.formulas.length), kind, cells: 1 };
      return collocateInCells(problem, scheme, collocateInCells(problem, lowest));
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
      return collocateInCells(problem, scheme);
    }
  },
});

/** The zeros of V_n or W_n, ascending: the cosines of the odd or of the even multiples of pi/(2n + 1). */
function zeros<T>(A: Arithmetic<T>, n: number, kind: 3 | 4): T[] {
  const step = A.div(A.pi, A.from(2 * n + 1));
  return Array.from({ length: n }, (_, i) => A.cos(A.mul(step, A.from(2 * (n - i) - (kind === 3 ? 1 : 0)))));
}

interface Scheme {
  readonly N: number;
  readonly kind: 3 | 4;
  readonly cells: number;
}

/** Newton's method starts from the guess, or else from zero. */
function collocateInCells<T>(problem: Problem<T>, { N, kind, cells }: Scheme, guess?: Expansion<T>): Expansion<T> {
  const { arithmetic: A, domain, traits } = problem;
  const ends = equispacedNodes(A, cells + 1, domain);
  const joints = ends.slice(1, -1);
  const local = ends.slice(1).map((end, i) => chebyshevBasis(A, N, kind, [ends[i], end]));
  const unitNodes = zeros(A, N + 1, kind);
  const nodes = local.map((_, i) => mapNodes(A, unitNodes, [ends[i], ends[i + 1]]));
  const size = cells * (N + 1);
  function rowIn(cell: number, t: T, order: number): T[] {
    const row = A.zeros(size);
    A.addScaled(row, A.one, local[cell].at(t, order), 0, cell * (N + 1));
    return row;
  }
  const cellOf = (t: T): number => joints.findLastIndex((joint) => A.compare(joint, t) < 0) + 1;
  const basis: Basis<T> = cells === 1 ? local[0] : { size, at: (t, order) => rowIn(cellOf(t), t, order) };

  const [rows] = rowsPerEquation(problem, N + 1);
  const equations = nodes.flatMap((each) => each.slice(0, rows).map((t) => equationAt(problem, { basis }, 0, t)));
  const continuity = joints.flatMap((joint, cell) =>
    Array.from({ length: traits.order }, (_, order) => {
      const jump = rowIn(cell + 1, joint, order);
      A.addScaled(jump, A.neg(A.one), rowIn(cell, joint, order));
      return linearConstraint(A, jump, A.zero);
    }),
  );
  const start =
    guess &&
    ((): T[] =>
      nodes.flatMap((each, cell) =>
        solveLinear(
          A,
          each.map((t) => local[cell].at(t, 0)),
          each.map((t) => guess.at(t)[0]),
        ),
      ));
  const constraints = [...equations, ...continuity, ...conditionConstraints(problem, { basis })];
  return { ...solveConstraints(problem, basis, constraints, start), breakpoints: joints };
}
