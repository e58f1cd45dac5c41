import type { Arithmetic } from "../arithmetic.ts";
import type { Interval } from "../interval.ts";
import { jacobiZerosAndShares } from "./zeros.ts";

/** The zeros of P_n^(alpha, beta) in (-1, 1), ascending. */
export function jacobiZeros<T>(A: Arithmetic<T>, n: number, alpha: T, beta: T): T[] {
  return jacobiZerosAndShares(A, n, alpha, beta).map(({ node }) => node);
}

/** The Jacobi-Gauss-Lobatto nodes: -1, the zeros of P_{count-2}^(alpha+1, beta+1), and 1. */
export function lobattoNodes<T>(A: Arithmetic<T>, count: number, alpha: T, beta: T): T[] {
  if (count < 2) throw new RangeError(`Lobatto nodes include both ends, so there cannot be ${count}`);
  return [A.neg(A.one), ...jacobiZeros(A, count - 2, A.add(alpha, A.one), A.add(beta, A.one)), A.one];
}

/** The Legendre-Gauss-Radau nodes that include the right end: the zeros of P_{count-1}^(1, 0), and 1. */
export function radauNodes<T>(A: Arithmetic<T>, count: number): T[] {
  return [...jacobiZeros(A, count - 1, A.one, A.zero), A.one];
}

/** Equally spaced nodes, both ends included. A single node is the left end. */
export function equispacedNodes<T>(A: Arithmetic<T>, count: number, [from, to]: Interval<T>): T[] {
  const width = A.sub(to, from);
  const nodes = A.zeros(count);
  for (let i = 0; i < count; i++) {
    nodes[i] = i === 0 ? from : i === count - 1 ? to : A.add(from, A.div(A.mul(width, A.from(i)), A.from(count - 1)));
  }
  return nodes;
}

/** Carries nodes from [-1, 1] to the interval. Each is measured from the nearer end, so the ends map exactly. */
export function mapNodes<T>(A: Arithmetic<T>, nodes: readonly T[], [from, to]: Interval<T>): T[] {
  const half = A.div(A.sub(to, from), A.from(2));
  return nodes.map((x) =>
    A.compare(x, A.zero) <= 0 ? A.add(from, A.mul(half, A.add(A.one, x))) : A.sub(to, A.mul(half, A.sub(A.one, x))),
  );
}
