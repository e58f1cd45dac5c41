// Collocation in the truncated Bessel functions J_n(t) = sum_k (-1)^k (t/2)^(2k+n) / (k! (k+n)!), with 2k + n <= N.
import { collocate, collocationFeatures, defineSolver, equispacedNodes, handles, polynomialBasis } from "fdebench";

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The coefficient of t^power in J_n. */
function bessel(n: number, power: number): number {
  const k = (power - n) / 2;
  return Number.isInteger(k) && k >= 0 ? (-1) ** k / (factorial(k) * factorial(k + n) * 2 ** power) : 0;
}

export default defineSolver({
  id: "bessel-collocation",
  title: "Bessel collocation",
  options: { N: { type: "integer", minimum: 1, maximum: 60, default: 8 } },
  convergence: "geometric",
  supports: (problem) => handles(problem, collocationFeatures),
  solve(problem, { N }) {
    const { arithmetic, domain } = problem;
    const degrees = [...Array(N + 1).keys()];
    const coefficients = degrees.map((n) => degrees.map((power) => bessel(n, power)));
    const nodes = equispacedNodes(arithmetic, N + 1, domain);
    return collocate(problem, { basis: polynomialBasis(arithmetic, coefficients), nodes });
  },
});
