/**
 * Adomian decomposition for pantograph equations of order m (Shakeri and Dehghan 2010).
 *
 * Write u^(m) = f + F(u), with the whole forcing in f and every term of the solution in F, and let I^m integrate m
 * times from the left end. Then u_0 is the initial polynomial plus I^m f, u_(n+1) = I^m A_n, and the approximation is
 * u_0 + ... + u_N. The paper has one linear equation, where A_n = F(u_n); otherwise A_n is Adomian's polynomial.
 *
 * The paper integrates in closed form. Here the components are piecewise Chebyshev series, converged to working
 * precision, so the error is that of the method alone.
 */
import { defineSolver, type Solution } from "../../harness/solver.ts";
import { clenshaw, powerCoefficient } from "../../numerics/polynomials/chebyshev-series.ts";
import { chebyshevBasis } from "../../numerics/polynomials/families.ts";
import type { Problem } from "../../problems/problem.ts";
import { handles } from "../../problems/traits.ts";
import { componentBreakpoints } from "./adomian-breakpoints.ts";
import { resolvedPieces } from "./adomian-mesh.ts";
import { adomianForm, type Piece, pieceIndex } from "./adomian-piece.ts";
import { sumOf } from "./power-sum.ts";

export default defineSolver({
  id: "adomian",
  title: "Adomian decomposition",
  source: ["shakeri-2010"],
  limits:
    "For a linear equation the error falls factorially, but on a long domain only after the components have grown " +
    "and cancelled. For a nonlinear or neutral one the sum may well diverge.",
  options: {
    N: { type: "integer", minimum: 0, maximum: 100, default: 8, description: "The index of the last component" },
  },
  sweep: { N: [2, 3, 4, 6, 8, 12] },
  convergence: ({ traits }) => (traits.linear && !traits.features.has("neutral") ? "geometric" : undefined),
  multiplePrecision: true,
  supports: (problem) =>
    handles(problem, [
      "system",
      "nonlinear",
      "variable-coefficients",
      "higher-order",
      "proportional-delay",
      "affine-delay",
      "neutral",
      "non-smooth",
      "nonlinear-conditions",
    ]),
  solve(problem, { N }) {
    const rough = componentBreakpoints(problem, adomianForm(problem).indicators, N);
    return { ...sumOfComponents(problem, resolvedPieces(problem, rough, N)), breakpoints: rough };
  },
});

function sumOfComponents<T>({ arithmetic: A, traits }: Problem<T>, pieces: readonly Piece<T>[]): Solution<T> {
  const sums = pieces.map(({ interval, components }) => ({
    interval,
    unknowns: traits.orders.map((_, i) =>
      components[0][i].derivatives.map((_, order) =>
        components.reduce<T[]>((sum, component) => sumOf(A, sum, component[i].derivatives[order]), []),
      ),
    ),
  }));
  function derivative(t: T, order: number): T[] {
    const { interval, unknowns } = sums[pieceIndex(A, sums, t)];
    return unknowns.map((held) => {
      if (order < held.length) return clenshaw(A, held[order], interval, t);
      const highest = held[held.length - 1];
      return A.dot(highest, chebyshevBasis(A, highest.length - 1, 1, interval).at(t, order - held.length + 1));
    });
  }
  return {
    at: (t) => derivative(t, 0),
    derivative,
    figures: {
      // At the point [t, k]: the coefficient of the k-th power, where the sum is a polynomial around t.
      "power-coefficient"(point, unknown) {
        const [t, k] = typeof point === "number" ? [0, point] : point;
        const { interval, unknowns } = sums[pieceIndex(A, sums, A.from(t))];
        return powerCoefficient(A, unknowns[unknown][0], interval, k);
      },
    },
  };
}
