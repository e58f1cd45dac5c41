/**
 * Homotopy perturbation with the Sumudu transform, for fractional evolution systems (Atangana and Baleanu 2013).
 *
 * For Dt^nu u = f + F(u), the transform and its inverse come to the integral I^nu, and He's polynomials are Adomian's:
 * u_0 is the initial data plus I^nu f, and u_(n+1) = I^nu A_n. Each unknown has its own order nu.
 *
 * The error is O(t^((N + 1) nu)) for the least nu.
 */
import { defineSolver } from "../../harness/solver.ts";
import { requireForm, takesForm } from "../../numerics/failures.ts";
import { evolutionFeatures, evolutionForm } from "./evolution/evolution-form.ts";
import { seriesSolution } from "./evolution/series-solution.ts";
import { splitForcing } from "./known-functions.ts";
import { decompose } from "./recurrences.ts";

const features = [...evolutionFeatures, "nonlinear"] as const;

export default defineSolver({
  id: "sumudu-homotopy",
  title: "Sumudu homotopy perturbation",
  kind: "field",
  source: ["atangana-2013-sumudu"],
  limits:
    "With derivatives in x of a higher order than that in t, the series is in general only asymptotic for small " +
    "t: at late times the error grows with N.",
  options: { N: { type: "integer", minimum: 0, maximum: 40, default: 2, description: "The last component is u_N" } },
  sweep: { N: [1, 2, 3, 4, 5, 6] },
  convergence: "geometric",
  multiplePrecision: true,
  supports: (problem) => takesForm(evolutionForm(problem, features)),
  solve(problem, { N }) {
    const form = requireForm(evolutionForm(problem, features));
    const parts = form.map(({ rightSide }) => splitForcing(rightSide));
    return seriesSolution(problem, N, (calculus) => {
      const first = form.map((evolution, i) =>
        calculus.sums.add(
          calculus.initialPart(evolution),
          calculus.integral(calculus.known(parts[i][0]), evolution.rate.preciseOrder),
        ),
      );
      let found: readonly (typeof first)[] = [];
      const polynomials = parts.map(([, rest]) => calculus.polynomials(rest, (n) => found[n]));
      return decompose(
        {
          first,
          polynomial(components) {
            found = components;
            return polynomials.map((coefficient) => coefficient(components.length - 1));
          },
          invert: (rightSides) => rightSides.map((sum, i) => calculus.integral(sum, form[i].rate.preciseOrder)),
        },
        N,
      );
    });
  },
});
