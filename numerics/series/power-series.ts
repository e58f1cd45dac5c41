import { type Algebra, type Arithmetic, type UnaryFunction, unaryFunctions } from "../arithmetic.ts";
import { Unsupported } from "../failures.ts";
import { type Expansion, expansions, mittagLefflerSeries } from "./series-functions.ts";
import { divided, product, quotient, realPower, scaled, wholePower } from "./series-recurrences.ts";

/** Truncated power series, each the array of its coefficients. What has no power series throws `Unsupported`. */
interface PowerSeries<T> extends Algebra<T[]> {
  constant(c: T): T[];
  /** The independent variable, expanded about the center. */
  variable(center: T): T[];
}

/**
 * The series known to be constant, as opposed to those that only look so once truncated. It matters where a function
 * is not smooth: with four coefficients t^4 looks like 0, but its square root does not.
 */
const trueConstants = new WeakSet<readonly unknown[]>();

/** An algebra costs more to build than a small solve, and depends on no problem. */
const algebras = new WeakMap<object, Map<number, unknown>>();

/** The algebra of power series with `length` coefficients. */
export function powerSeries<T>(A: Arithmetic<T>, length: number): PowerSeries<T> {
  if (!Number.isInteger(length) || length < 1) throw new RangeError(`a series cannot have ${length} coefficients`);
  const byLength = algebras.get(A) ?? new Map<number, unknown>();
  if (!byLength.has(length)) algebras.set(A, byLength.set(length, createAlgebra(A, length)));
  return byLength.get(length) as PowerSeries<T>;
}

function createAlgebra<T>(A: Arithmetic<T>, length: number): PowerSeries<T> {
  const field = fieldOperations(A, length);
  const { constant } = field;
  const expand = expansions(A, field);
  const functions = Object.fromEntries(
    unaryFunctions.map((name) => [name, seriesFunction(A, name, expand[name])]),
  ) as Record<UnaryFunction, (x: T[]) => T[]>;

  function constantTerm(x: T[], role: string): T {
    if (!looksConstant(A, x)) throw new Unsupported(`${role} must be constant to be expanded in a power series`);
    return x[0];
  }

  function pow(base: T[], exponent: T[]): T[] {
    if (trueConstants.has(base) && trueConstants.has(exponent)) {
      return constant(finiteValue(A, "a power", base[0], A.pow(base[0], exponent[0])));
    }
    if (!looksConstant(A, exponent)) return functions.exp(field.mul(exponent, functions.log(base)));
    const p = exponent[0];
    const n = A.toNumber(p);
    if (Number.isSafeInteger(n) && A.compare(p, A.floor(p)) === 0) {
      if (n === 0) return field.one;
      return wholePower(A, n > 0 ? base : field.div(field.one, base), Math.abs(n));
    }
    if (A.compare(base[0], A.zero) <= 0) {
      throw new Unsupported(`the power ${n} has no power series where its base is ${A.toNumber(base[0])}`);
    }
    return realPower(A, base, p);
  }

  return {
    ...field,
    ...functions,
    pow,
    zero: constant(A.zero),
    pi: constant(A.pi),
    from: (decimal) => constant(A.from(decimal)),
    variable(center) {
      const series = A.zeros(length);
      series[0] = center;
      if (length > 1) series[1] = A.one;
      return series;
    },
    compare(x, y) {
      const comparison = A.compare(constantTerm(x, "a compared value"), constantTerm(y, "a compared value"));
      if (comparison === 0 && !(trueConstants.has(x) && trueConstants.has(y))) {
        throw new Unsupported("a comparison has no power series where its two sides meet");
      }
      return comparison;
    },
    mittagLeffler(a, b, z) {
      const [first, second] = [a, b].map((x) => constantTerm(x, "a parameter of mittagLeffler"));
      if (!looksConstant(A, z)) return mittagLefflerSeries(A, first, second, z);
      return flatSeries(A, A.mittagLeffler(first, second, z[0]), [a, b, z]);
    },
    integrate(f, a, b, levels = []) {
      const [from, to] = [a, b].map((x) => constantTerm(x, "a limit of integration"));
      let varying: T[] | undefined;
      const integrand = (s: T): T => {
        const value = f(constant(s));
        if (!trueConstants.has(value)) varying = value;
        return constantTerm(value, "a definite integral");
      };
      const leading = levels.map(({ kind, at }) => ({ kind, at: (s: T): T => at(constant(s))[0] }));
      return flatSeries(A, A.integrate(integrand, from, to, leading), [a, b, varying ?? a]);
    },
  };
}

function fieldOperations<T>(
  A: Arithmetic<T>,
  length: number,
): Pick<PowerSeries<T>, "constant" | "one" | "add" | "sub" | "mul" | "div" | "neg"> {
  const minusOne = A.neg(A.one);
  const bothConstant = (x: T[], y: T[]): boolean => trueConstants.has(x) && trueConstants.has(y);
  function constant(c: T): T[] {
    const series = A.zeros(length);
    series[0] = c;
    trueConstants.add(series);
    return series;
  }
  function plusMultiple(x: T[], factor: T, y: T[]): T[] {
    const result = x.slice();
    A.addScaled(result, factor, y);
    return result;
  }
  return {
    constant,
    one: constant(A.one),
    add: (x, y) => (bothConstant(x, y) ? constant(A.add(x[0], y[0])) : plusMultiple(x, A.one, y)),
    sub: (x, y) => (bothConstant(x, y) ? constant(A.sub(x[0], y[0])) : plusMultiple(x, minusOne, y)),
    neg: (x) => (trueConstants.has(x) ? constant(A.neg(x[0])) : scaled(A, x, minusOne)),
    mul(x, y) {
      if (looksConstant(A, x)) return bothConstant(x, y) ? constant(A.mul(x[0], y[0])) : scaled(A, y, x[0]);
      return looksConstant(A, y) ? scaled(A, x, y[0]) : product(A, x, y);
    },
    div(x, y) {
      if (A.compare(y[0], A.zero) === 0) {
        throw new Unsupported("a quotient cannot be expanded in a power series where its denominator vanishes");
      }
      if (bothConstant(x, y)) return constant(A.div(x[0], y[0]));
      return looksConstant(A, y) ? divided(A, x, y[0]) : quotient(A, x, y);
    },
  };
}

function seriesFunction<T>(A: Arithmetic<T>, name: UnaryFunction, expand: Expansion<T>): (x: T[]) => T[] {
  return (x) => {
    const value = finiteValue(A, name, x[0], A[name](x[0]));
    const flat = trueConstants.has(x) || (looksConstant(A, x) && isSmoothAt(A, name, x[0]));
    return flat ? flatSeries(A, value, [x]) : expand(x, value);
  };
}

/** Whether the function, finite at x, is also smooth there. */
function isSmoothAt<T>(A: Arithmetic<T>, name: UnaryFunction, x: T): boolean {
  if (name === "sqrt" || name === "abs" || name === "sign") return A.compare(x, A.zero) !== 0;
  if (name === "asin" || name === "acos" || name === "acosh") return A.compare(A.abs(x), A.one) !== 0;
  return name !== "floor" || A.compare(x, A.floor(x)) !== 0;
}

/** Declines a pole or a point outside the real domain. An argument that has already blown up is passed on. */
function finiteValue<T>(A: Arithmetic<T>, name: string, argument: T, value: T): T {
  if (Number.isFinite(A.toNumber(value)) || !Number.isFinite(A.toNumber(argument))) return value;
  throw new Unsupported(`${name} has no power series at ${A.toNumber(argument)}, where it has no finite real value`);
}

/** The series with only a constant term: a true constant if all that it was computed from are. */
function flatSeries<T>(A: Arithmetic<T>, value: T, sources: readonly T[][]): T[] {
  const series = A.zeros(sources[0].length);
  series[0] = value;
  if (sources.every((source) => trueConstants.has(source))) trueConstants.add(series);
  return series;
}

function looksConstant<T>(A: Arithmetic<T>, x: readonly T[]): boolean {
  for (let k = 1; k < x.length; k++) if (A.compare(x[k], A.zero) !== 0) return false;
  return true;
}
