/** The Laguerre coefficients of a forcing, in the ways that the papers find them. */
import { gaussLaguerre, type Rule } from "../../numerics/quadrature/gauss.ts";
import type { LaguerreSpace } from "./laguerre-space.ts";
import { halfLineIntegrals } from "./line-integral.ts";
import { definedThroughout, projectByRule } from "./orthogonal-space.ts";

/** By the true integrals, or by a rule of N + 1 points, which amounts to interpolating there. */
export function forcingCoefficients<T>(space: LaguerreSpace<T>, f: (t: T) => T, how: "exact" | "gauss" | "radau"): T[] {
  if (how === "exact") return space.project(f);
  const { arithmetic: A, degree, alpha } = space;
  const rule = how === "gauss" ? gaussLaguerre(A, degree + 1, alpha) : radauRule(space);
  const defined = definedThroughout(A, f);
  return projectByRule(A, space, rule, (x) => [defined(space.place(x))])[0];
}

/** The node 0 and the Gauss nodes for alpha + 1. The weight at 0 is (alpha + 1) Gamma(alpha + 1)^2 N! / Gamma(N + alpha + 2). */
function radauRule<T>({ arithmetic: A, degree, alpha, norms }: LaguerreSpace<T>): Rule<T> {
  const above = A.add(alpha, A.one);
  const { nodes, weights } = gaussLaguerre(A, degree, above);
  const first = A.div(A.mul(above, A.mul(norms[0], norms[0])), A.mul(norms[degree], A.add(above, A.from(degree))));
  return { nodes: [A.zero, ...nodes], weights: [first, ...weights.map((weight, k) => A.div(weight, nodes[k]))] };
}

/**
 * The true coefficients of J^nu f, in a space with beta = 1. Exchanging the two integrals moves J^nu off f and onto the
 * weighted polynomials, as exp(-x) K_j(x) = integral over v > 0 of v^(nu-1) (w L_j)(x + v) / Gamma(nu). These obey
 * (j + 1) K_{j+1} = (2j + 1 + alpha - nu - x) K_j - (j + alpha) (1 - nu / j) K_{j-1}, so f is integrated only once.
 */
export function integratedForcing<T>(space: LaguerreSpace<T>, f: (t: T) => T, nu: T): T[] {
  const { arithmetic: A, degree, alpha } = space;
  const { add, sub, mul, div, from } = A;
  const moments = shiftedMoments(space, nu);
  const factor = div(A.one, A.gamma(nu));
  const steps = Array.from({ length: degree - 1 }, (_, k) => ({
    own: add(sub(alpha, nu), from(2 * k + 3)),
    previous: mul(add(alpha, from(k + 1)), sub(A.one, div(nu, from(k + 1)))),
    divisor: from(k + 2),
  }));
  return space.projectThrough(f, (x) => {
    const [zeroth, first] = moments(x);
    const values = [zeroth, sub(mul(add(alpha, A.one), zeroth), first)];
    for (const [k, { own, previous, divisor }] of steps.entries()) {
      values.push(div(sub(mul(sub(own, x), values[k + 1]), mul(previous, values[k])), divisor));
    }
    return { factor, values };
  });
}

/** The integrals over v > 0 of v^(nu-1) exp(-v) times (x + v)^alpha and (x + v)^(alpha+1). */
function shiftedMoments<T>({ arithmetic: A, alpha }: LaguerreSpace<T>, nu: T): (x: T) => T[] {
  const below = A.sub(nu, A.one);
  const powers = (sum: T): T[] => {
    const power = A.pow(sum, alpha);
    return [power, A.mul(power, sum)];
  };
  if (A.compare(A.floor(alpha), alpha) !== 0) {
    const weight = (v: T): T => A.mul(A.pow(v, below), A.exp(A.neg(v)));
    return (x) =>
      halfLineIntegrals(A, (v) => ({ factor: weight(v), values: powers(A.add(x, v)) }), "the fractional kernel");
  }
  const { nodes, weights } = gaussLaguerre(A, Math.ceil(A.toNumber(alpha) / 2) + 1, below);
  return (x) => {
    const sums = A.zeros(2);
    for (const [k, v] of nodes.entries()) A.addScaled(sums, weights[k], powers(A.add(x, v)));
    return sums;
  };
}
