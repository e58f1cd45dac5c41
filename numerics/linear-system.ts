import type { Arithmetic } from "./arithmetic.ts";
import { Diverged } from "./failures.ts";

export interface Factorization<T> {
  solve(rhs: readonly T[]): T[];
}

/**
 * LU with partial pivoting, after each row is divided by its largest entry. Overwrites the matrix.
 * Only a zero or non-finite pivot is a failure: collocation matrices are routinely ill-conditioned, yet useful.
 */
export function factorize<T>(A: Arithmetic<T>, matrix: T[][]): Factorization<T> {
  const size = matrix.length;
  if (matrix.some((row) => row.length !== size)) throw new RangeError(`a matrix of ${size} rows is not square`);
  const scales = A.zeros(size);
  for (let i = 0; i < size; i++) scales[i] = equilibrate(A, matrix[i]);
  const origins = matrix.map((_, i) => i);
  for (let k = 0; k < size; k++) {
    const p = pivotRow(A, matrix, k);
    [matrix[k], matrix[p]] = [matrix[p], matrix[k]];
    [origins[k], origins[p]] = [origins[p], origins[k]];
    eliminateBelow(A, matrix, k);
  }
  return {
    solve(rhs) {
      if (rhs.length !== size) throw new RangeError(`${rhs.length} right-hand sides for ${size} equations`);
      // Both sweeps take whole-row products: the entries not yet found are absent or zero.
      const forward: T[] = [];
      for (let i = 0; i < size; i++) {
        forward.push(A.sub(A.div(rhs[origins[i]], scales[origins[i]]), A.dot(forward, matrix[i])));
      }
      const x = A.zeros(size);
      for (let i = size - 1; i >= 0; i--) x[i] = A.div(A.sub(forward[i], A.dot(x, matrix[i])), matrix[i][i]);
      return x;
    },
  };
}

/** The x with matrix x = rhs. Overwrites the matrix. */
export function solveLinear<T>(A: Arithmetic<T>, matrix: T[][], rhs: readonly T[]): T[] {
  return factorize(A, matrix).solve(rhs);
}

/** Divides the row by its largest magnitude, and returns that. */
function equilibrate<T>(A: Arithmetic<T>, row: T[]): T {
  let largest = A.zero;
  for (let j = 0; j < row.length; j++) {
    const magnitude = A.abs(row[j]);
    const comparison = A.compare(magnitude, largest);
    if (Number.isNaN(comparison)) throw notFinite();
    if (comparison > 0) largest = magnitude;
  }
  checkPivot(A, largest);
  for (let j = 0; j < row.length; j++) row[j] = A.div(row[j], largest);
  return largest;
}

function pivotRow<T>(A: Arithmetic<T>, matrix: T[][], k: number): number {
  let best = k;
  let largest = A.abs(matrix[k][k]);
  for (let i = k + 1; i < matrix.length; i++) {
    const magnitude = A.abs(matrix[i][k]);
    if (A.compare(magnitude, largest) > 0) {
      best = i;
      largest = magnitude;
    }
  }
  checkPivot(A, largest);
  return best;
}

function eliminateBelow<T>(A: Arithmetic<T>, matrix: T[][], k: number): void {
  const pivot = matrix[k];
  for (let i = k + 1; i < matrix.length; i++) {
    const row = matrix[i];
    if (A.compare(row[k], A.zero) === 0) continue;
    row[k] = A.div(row[k], pivot[k]);
    A.addScaled(row, A.neg(row[k]), pivot, k + 1);
  }
}

function checkPivot<T>(A: Arithmetic<T>, pivot: T): void {
  if (A.compare(pivot, A.zero) === 0) throw new Diverged("the matrix is singular");
  // x - x tells infinity from a multiple-precision number that is merely beyond float64.
  if (A.compare(A.sub(pivot, pivot), A.zero) !== 0) throw notFinite();
}

function notFinite(): Diverged {
  return new Diverged("the matrix has an entry that is not finite");
}
