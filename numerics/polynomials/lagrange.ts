import type { Arithmetic } from "../arithmetic.ts";
import type { Basis } from "./basis.ts";

/**
 * The cardinal polynomials of distinct nodes, in the first barycentric form l_j(t) = w_j prod_{k != j} (t - x_k).
 * Running products from the left and from the right avoid dividing by t - x_j, so one formula holds at, near and
 * outside the nodes. At the nodes, `at` gives the rows of the differentiation matrices.
 */
export function lagrangeBasis<T>(A: Arithmetic<T>, nodes: readonly T[]): Basis<T> {
  const { sub, mul, div } = A;
  const size = nodes.length;
  const positions = nodes.map(A.toNumber);
  // In units of a quarter of the span, the products neither overflow nor underflow.
  const stretch = size > 1 ? A.from(4 / (Math.max(...positions) - Math.min(...positions))) : A.one;
  const gapsFrom = (t: T): T[] => nodes.map((node) => mul(sub(t, node), stretch));
  const denominators = nodes.map((node, j) =>
    gapsFrom(node).reduce((product, gap, k) => (k === j ? product : mul(product, gap)), A.one),
  );
  if (!denominators.every((product) => A.compare(A.abs(product), A.zero) > 0)) {
    throw new RangeError("the nodes of a Lagrange basis must be distinct");
  }
  return {
    size,
    at(t, order) {
      if (order >= size) return A.zeros(size);
      const values = productsOmittingOne(A, gapsFrom(t), order);
      let factor = A.one;
      for (let m = 1; m <= order; m++) factor = mul(factor, mul(A.from(m), stretch));
      for (let j = 0; j < size; j++) values[j] = div(mul(values[j], factor), denominators[j]);
      imposeSum(A, values, order === 0 ? A.one : A.zero);
      return values;
    },
  };
}

/** For each j, the coefficient of h^order in prod_{k != j} (gaps[k] + h). */
function productsOmittingOne<T>(A: Arithmetic<T>, gaps: readonly T[], order: number): T[] {
  const { add, mul } = A;
  const width = order + 1;
  const left = A.zeros(gaps.length * width);
  left[0] = A.one;
  for (let j = 1; j < gaps.length; j++) {
    const before = (j - 1) * width;
    left[before + width] = mul(left[before], gaps[j - 1]);
    for (let m = 1; m <= order; m++) {
      left[before + width + m] = add(mul(left[before + m], gaps[j - 1]), left[before + m - 1]);
    }
  }
  const products = A.zeros(gaps.length);
  const right = A.zeros(width);
  right[0] = A.one;
  for (let j = gaps.length - 1; j >= 0; j--) {
    for (let m = order; m >= 0; m--) {
      products[j] = add(products[j], mul(left[j * width + order - m], right[m]));
      right[m] = m === 0 ? mul(right[0], gaps[j]) : add(mul(right[m], gaps[j]), right[m - 1]);
    }
  }
  return products;
}

/** Recomputes the largest value from the known sum, so that constants are reproduced and their derivatives vanish. */
function imposeSum<T>(A: Arithmetic<T>, values: T[], sum: T): void {
  let largest = 0;
  for (let j = 1; j < values.length; j++) if (A.compare(A.abs(values[j]), A.abs(values[largest])) > 0) largest = j;
  let rest = A.zero;
  for (let j = 0; j < values.length; j++) if (j !== largest) rest = A.add(rest, values[j]);
  values[largest] = A.sub(sum, rest);
}
