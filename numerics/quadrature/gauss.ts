import type { Arithmetic } from "../arithmetic.ts";
import type { Interval } from "../interval.ts";
import { jacobiBasis } from "../polynomials/families.ts";
import { lobattoNodes, mapNodes } from "../polynomials/nodes.ts";
import { jacobiZerosAndShares, laguerreZerosAndShares, type Zero } from "../polynomials/zeros.ts";

/** A quadrature rule, its nodes ascending. */
export interface Rule<T> {
  nodes: T[];
  weights: T[];
}

/** The n-point rule for the weight (1 - x)^alpha (1 + x)^beta on [-1, 1]. */
export function gaussJacobi<T>(A: Arithmetic<T>, n: number, alpha: T, beta: T): Rule<T> {
  const zeros = jacobiZerosAndShares(A, n, alpha, beta);
  const a = A.add(alpha, A.one);
  const b = A.add(beta, A.one);
  const eulerBeta = A.mul(A.div(A.gamma(a), A.gamma(A.add(a, b))), A.gamma(b));
  return withTotalWeight(A, zeros, A.mul(A.pow(A.from(2), A.add(a, beta)), eulerBeta));
}

/** The n-point rule for the weight 1 on [-1, 1]. */
export function gaussLegendre<T>(A: Arithmetic<T>, n: number): Rule<T> {
  return withTotalWeight(A, jacobiZerosAndShares(A, n, A.zero, A.zero), A.from(2));
}

/** The n-point rule for the weight 1 on [-1, 1] that includes both ends. Its weights are 2 / (n (n - 1) P_{n-1}(x)^2). */
export function gaussLobatto<T>(A: Arithmetic<T>, n: number): Rule<T> {
  const nodes = lobattoNodes(A, n, A.zero, A.zero);
  const legendre = jacobiBasis(A, n - 1, A.zero, A.zero, [A.neg(A.one), A.one]);
  const values = nodes.map((node) => legendre.at(node, 0)[n - 1]);
  return { nodes, weights: values.map((value) => A.div(A.from(2), A.mul(A.from(n * (n - 1)), A.mul(value, value)))) };
}

/** The n-point rule for the weight x^alpha exp(-x) on the half line. */
export function gaussLaguerre<T>(A: Arithmetic<T>, n: number, alpha: T): Rule<T> {
  return withTotalWeight(A, laguerreZerosAndShares(A, n, alpha), A.gamma(A.add(alpha, A.one)));
}

/** Carries a rule from [-1, 1] to the interval. Its weight function remains that of x in [-1, 1]: only dx is scaled. */
export function onInterval<T>(A: Arithmetic<T>, rule: Rule<T>, interval: Interval<T>): Rule<T> {
  const half = A.div(A.sub(interval[1], interval[0]), A.from(2));
  return { nodes: mapNodes(A, rule.nodes, interval), weights: rule.weights.map((weight) => A.mul(weight, half)) };
}

function withTotalWeight<T>(A: Arithmetic<T>, zeros: readonly Zero<T>[], total: T): Rule<T> {
  if (!(A.compare(total, A.zero) > 0 && Number.isFinite(A.toNumber(total)))) {
    throw new RangeError("the exponent of the weight is too large: its integral overflows");
  }
  return { nodes: zeros.map(({ node }) => node), weights: zeros.map(({ share }) => A.mul(share, total)) };
}
