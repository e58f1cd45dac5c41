import type { Algebra, Arithmetic, UnaryFunction } from "../arithmetic.ts";
import { Unsupported } from "../failures.ts";
import { byChainRule, composition, exponential, realPower, scaled, sineAndCosine } from "./series-recurrences.ts";

type Operations<T> = Pick<Algebra<T[]>, "one" | "add" | "sub" | "mul" | "div" | "neg">;

/** How to expand f(x), given the finite number f(x_0). */
export type Expansion<T> = (x: T[], value: T) => T[];

/** Each function of a series that is not constant. */
export function expansions<T>(A: Arithmetic<T>, S: Operations<T>): Record<UnaryFunction, Expansion<T>> {
  const { one, add, sub, mul, div, neg } = S;
  const circular = (x: T[]): [T[], T[]] => sineAndCosine(A, x, false);
  const hyperbolic = (x: T[]): [T[], T[]] => sineAndCosine(A, x, true);
  const square = (x: T[]): T[] => mul(x, x);
  const inverse = (x: T[]): T[] => div(one, x);
  const oneMinusSquare = (x: T[]): T[] => mul(sub(one, x), add(one, x));
  const root = (x: T[], exponent: number): T[] => {
    if (A.compare(x[0], A.zero) === 0) throw new Unsupported("a square root has no power series where it vanishes");
    return realPower(A, x, A.from(exponent));
  };
  const gaussian = (x: T[]): T[] => {
    const exponent = neg(square(x));
    return exponential(A, exponent, A.div(A.mul(A.from(2), A.exp(exponent[0])), A.sqrt(A.pi)));
  };
  const withDerivative =
    (derivative: (x: T[]) => T[]): Expansion<T> =>
    (x, value) =>
      byChainRule(A, x, value, derivative(x));
  const declined = (name: string) => (): never => {
    throw new Unsupported(`${name} is expanded in a power series only when its argument is constant`);
  };
  return {
    sqrt: (x) => root(x, 0.5),
    exp: (x, value) => exponential(A, x, value),
    log: withDerivative(inverse),
    log10: withDerivative((x) => inverse(scaled(A, x, A.log(A.from(10))))),
    sin: (x) => circular(x)[0],
    cos: (x) => circular(x)[1],
    tan: (x) => div(...circular(x)),
    sec: (x) => inverse(circular(x)[1]),
    csc: (x) => inverse(circular(x)[0]),
    cot: withDerivative((x) => neg(square(inverse(circular(x)[0])))),
    asin: withDerivative((x) => root(oneMinusSquare(x), -0.5)),
    acos: withDerivative((x) => neg(root(oneMinusSquare(x), -0.5))),
    atan: withDerivative((x) => inverse(add(one, square(x)))),
    sinh: (x) => hyperbolic(x)[0],
    cosh: (x) => hyperbolic(x)[1],
    tanh: withDerivative((x) => square(inverse(hyperbolic(x)[1]))),
    sech: (x) => inverse(hyperbolic(x)[1]),
    csch: (x) => inverse(hyperbolic(x)[0]),
    coth: withDerivative((x) => neg(square(inverse(hyperbolic(x)[0])))),
    asinh: withDerivative((x) => root(add(one, square(x)), -0.5)),
    acosh: withDerivative((x) => root(neg(oneMinusSquare(x)), -0.5)),
    atanh: withDerivative((x) => inverse(oneMinusSquare(x))),
    erf: withDerivative(gaussian),
    erfc: withDerivative((x) => neg(gaussian(x))),
    abs: declined("abs"),
    sign: declined("sign"),
    floor: declined("floor"),
    gamma: declined("gamma"),
  };
}

/** E_{a,b}(z) for a series z. */
export function mittagLefflerSeries<T>(A: Arithmetic<T>, a: T, b: T, z: readonly T[]): T[] {
  const known: T[] = [];
  const coefficient = (k: number): T => {
    known[k] ??= reciprocalGamma(A, A.add(A.mul(a, A.from(k)), b));
    return known[k];
  };
  const atOrigin = A.compare(z[0], A.zero) === 0;
  const outer = z.map((_, k) => (atOrigin ? coefficient(k) : recentered(A, coefficient, z[0], k)));
  return composition(A, z, outer);
}

function reciprocalGamma<T>(A: Arithmetic<T>, x: T): T {
  const isPole = A.compare(x, A.zero) <= 0 && A.compare(x, A.floor(x)) === 0;
  return isPole ? A.zero : A.div(A.one, A.gamma(x));
}

/** The k-th Taylor coefficient at the center, sum_j binomial(j + k, k) c_{j+k} center^j, unless it loses three digits. */
function recentered<T>(A: Arithmetic<T>, coefficient: (k: number) => T, center: T, k: number): T {
  let sum = A.zero;
  let magnitude = 0;
  let factor = A.one;
  for (let j = 0; j < 2000; j++) {
    const term = A.mul(factor, coefficient(j + k));
    const size = Math.abs(A.toNumber(term));
    sum = A.add(sum, term);
    magnitude += size;
    if (size > 0 && size < (A.epsilon * magnitude) / 100) {
      if (magnitude < 1000 * Math.abs(A.toNumber(sum))) return sum;
      break;
    }
    factor = A.div(A.mul(A.mul(factor, center), A.from(j + k + 1)), A.from(j + 1));
  }
  throw new Unsupported(`mittagLeffler cannot be expanded accurately about ${A.toNumber(center)}`);
}
