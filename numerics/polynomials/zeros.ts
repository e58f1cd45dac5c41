import type { Arithmetic } from "../arithmetic.ts";
import { Diverged } from "../failures.ts";
import { magnitude } from "../magnitudes.ts";

/** A zero of an orthogonal polynomial, and its share of the total Gauss weight. */
export interface Zero<T> {
  readonly node: T;
  readonly share: T;
}

/**
 * The zeros of P_n^(alpha, beta), ascending. Each is found as its distance from the nearer end of [-1, 1],
 * which keeps the small weights there relatively accurate.
 */
export function jacobiZerosAndShares<T>(A: Arithmetic<T>, n: number, alpha: T, beta: T): Zero<T>[] {
  checkArguments(A, n, [alpha, beta]);
  const chain = jacobiChain(A, n, alpha, beta);
  const guesses = approximateZeros(chain.map(A.toNumber));
  const symmetric = A.compare(alpha, beta) === 0;
  const count = symmetric ? Math.ceil(n / 2) : guesses.filter((guess) => guess < 1).length;
  const left = refine(A, chain, guesses.slice(0, count));
  if (symmetric && n % 2 === 1) left[count - 1] = { node: A.one, share: left[count - 1].share };
  const mirrored = guesses.slice(count).map((guess) => 2 - guess);
  const right = symmetric ? left.slice(0, n - count).reverse() : refine(A, jacobiChain(A, n, beta, alpha), mirrored);
  return [
    ...left.map(({ node, share }) => ({ node: A.sub(node, A.one), share })),
    ...right.map(({ node, share }) => ({ node: A.sub(A.one, node), share })),
  ];
}

/** The zeros of L_n^(alpha), ascending. */
export function laguerreZerosAndShares<T>(A: Arithmetic<T>, n: number, alpha: T): Zero<T>[] {
  checkArguments(A, n, [alpha]);
  const chain = [A.zero];
  for (let k = 1; k <= n; k++) chain.push(A.add(alpha, A.from(k)), A.from(k));
  return refine(A, chain, approximateZeros(chain.map(A.toNumber)));
}

function checkArguments<T>(A: Arithmetic<T>, n: number, exponents: readonly T[]): void {
  if (!Number.isInteger(n) || n < 0) throw new RangeError(`there is no polynomial of degree ${n}`);
  for (const exponent of exponents) {
    if (!(A.compare(exponent, A.neg(A.one)) > 0)) {
      throw new RangeError(`the exponent of a weight must exceed -1, but is ${A.toText(exponent)}`);
    }
  }
}

/**
 * The chain z_0 = 0, z_1 .. z_2n of the weight u^beta (2 - u)^alpha. A weight on u > 0 has the monic recurrence
 * p_{k+1} = (u - z_{2k} - z_{2k+1}) p_k - z_{2k-1} z_{2k} p_{k-1}, and its chain fixes even tiny zeros to all digits.
 */
function jacobiChain<T>(A: Arithmetic<T>, n: number, alpha: T, beta: T): T[] {
  const { add, mul, div, from } = A;
  const sumPlusTwo = add(add(alpha, A.one), add(beta, A.one));
  const sumPlus = (k: number): T => add(sumPlusTwo, from(k - 2));
  const chain = [A.zero];
  for (let k = 1; k <= n; k++) {
    const ratio = k === 1 ? A.one : div(sumPlus(k), sumPlus(2 * k - 1));
    chain.push(
      div(mul(mul(from(2), add(beta, from(k))), ratio), sumPlus(2 * k)),
      div(mul(from(2 * k), add(alpha, from(k))), mul(sumPlus(2 * k), sumPlus(2 * k + 1))),
    );
  }
  return chain;
}

/** The eigenvalues of the chain's Jacobi matrix in float64, ascending: QR steps without square roots, Wilkinson's shift. */
function approximateZeros(chain: readonly number[]): number[] {
  const n = (chain.length - 1) / 2;
  const diagonal = Array.from({ length: n }, (_, k) => chain[2 * k] + chain[2 * k + 1]);
  const squares = Array.from({ length: n }, (_, k) => chain[2 * k + 1] * chain[2 * k + 2]);
  for (let last = n - 1; last > 0; last--) {
    const negligible = (Number.EPSILON * (diagonal[last] + diagonal[last - 1])) ** 2;
    for (let sweep = 0; sweep < 60 && squares[last - 1] > negligible; sweep++) sweepQr(diagonal, squares, last);
  }
  return diagonal.sort((a, b) => a - b);
}

/** One step on rows 0 .. last of a symmetric tridiagonal matrix, given the squares of its off-diagonal. */
function sweepQr(diagonal: number[], squares: number[], last: number): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const radius = Math.sqrt(half * half + squares[last - 1]);
  const shift = diagonal[last] - squares[last - 1] / (half < 0 ? half - radius : half + radius);
  let cosineSquared = 1;
  let sineSquared = 0;
  let gamma = diagonal[0] - shift;
  let pivotSquared = gamma * gamma;
  for (let i = 0; i < last; i++) {
    const square = squares[i];
    const lengthSquared = pivotSquared + square;
    if (i > 0) squares[i - 1] = sineSquared * lengthSquared;
    const previousCosine = cosineSquared;
    const previousGamma = gamma;
    cosineSquared = pivotSquared / lengthSquared;
    sineSquared = square / lengthSquared;
    gamma = cosineSquared * (diagonal[i + 1] - shift) - sineSquared * previousGamma;
    diagonal[i] = previousGamma + diagonal[i + 1] - gamma;
    pivotSquared = cosineSquared === 0 ? previousCosine * square : (gamma * gamma) / cosineSquared;
  }
  squares[last - 1] = sineSquared * pivotSquared;
  diagonal[last] = shift + gamma;
}

/** Newton's method from each guess. A step below sqrt(epsilon) leaves only rounding; the next one finds the weight. */
function refine<T>(A: Arithmetic<T>, chain: readonly T[], guesses: readonly number[]): Zero<T>[] {
  const roots = chain.map((z) => A.sqrt(z));
  const tolerance = Math.sqrt(A.epsilon) / chain.length;
  return guesses.map((guess) => {
    let node = A.from(guess);
    let converged = false;
    for (let steps = 0; steps < 20; steps++) {
      const { correction, share } = evaluateOrthonormal(A, roots, node);
      node = A.sub(node, correction);
      if (converged) return { node, share };
      converged = magnitude(A, A.div(correction, node)) <= tolerance;
    }
    throw new Diverged(`no zero of the orthogonal polynomial was found near ${guess}`);
  });
}

/**
 * Newton's correction p_n / p_n' and the Christoffel function 1 / sum_{k<n} p_k^2 at u, from r = sqrt(z) and
 * r_{2k+1} q_k = p_k - r_{2k} q_{k-1},  r_{2k+2} p_{k+1} = u q_k - r_{2k+1} p_k.
 */
function evaluateOrthonormal<T>(A: Arithmetic<T>, roots: readonly T[], u: T): { correction: T; share: T } {
  const { add, sub, mul, div } = A;
  let p = A.one;
  let q = A.zero;
  let previous = A.zero;
  let squares = A.zero;
  let unit = A.one;
  for (let k = 0; k + 2 < roots.length; k += 2) {
    // Laguerre polynomials grow like exp(u/2), beyond float64.
    if (k % 16 === 14 && A.toNumber(squares) > 1e100) {
      const shrink = div(A.one, A.sqrt(squares));
      [p, q, unit, squares] = [mul(p, shrink), mul(q, shrink), mul(unit, shrink), A.one];
    }
    squares = add(squares, mul(p, p));
    previous = p;
    q = div(sub(p, mul(roots[k], q)), roots[k + 1]);
    p = div(sub(mul(u, q), mul(roots[k + 1], p)), roots[k + 2]);
  }
  // Christoffel-Darboux: squares = r_{2n-1} r_{2n} (p_n' p_{n-1} - p_{n-1}' p_n), and p_n vanishes at the zero.
  const coupling = mul(roots[roots.length - 2], roots[roots.length - 1]);
  return { correction: div(mul(mul(p, previous), coupling), squares), share: mul(div(unit, squares), unit) };
}
