/** Runs a recurrence with the functions of x held as suits the problem, and reads its sum as a solution. */
import type { FieldSolution } from "../../../harness/solver.ts";
import { Unsupported } from "../../../numerics/failures.ts";
import { distance, magnitude } from "../../../numerics/magnitudes.ts";
import type { FieldProblem } from "../../../problems/field/field-problem.ts";
import { type Derivative, isWhole } from "../../../problems/field/field-terms.ts";
import { Calculus, type Component } from "./calculus.ts";
import { powerSpace, type Space, taylorSpace } from "./spaces.ts";
import { differentiated, type Meter, mapCoefficients, numbers, type SparseSum, valueOfSum } from "./sparse-sums.ts";

/** Gives the components 0..N. It may apply the equations N times, one after another. */
type Recurrence<T> = <X>(calculus: Calculus<T, X>) => Component<T, X>[];

/** At one x: the sum of the components, or one of them, or a derivative in x, as one sum of powers of t an unknown. */
type Slice<T> = (x: T, part?: number, derivative?: Derivative<T>) => Component<T, T> | undefined;

/** In products of two powers: for the whole solution, and for one x where each has a run of its own. */
const MOST_WORK = { whole: 3e6, pointwise: 2e5 };
/** Of that, multiple precision gets a share. */
const PRECISE_SHARE = 1 / 10;
/** How many terms of an infinite series in x are tried. The next would underflow in float64. */
const SERIES_LENGTHS = [32, 48, 72, 108, 162];

function meterOf<T>({ arithmetic }: FieldProblem<T>, most: number): Meter {
  let left = arithmetic.digits === undefined ? most : most * PRECISE_SHARE;
  return (work) => {
    left -= work;
    if (left < 0) throw new Unsupported("its series has too many terms at this N");
  };
}

/** Keeps the latest few hundred values, by the text of their arguments. */
function cached<Arguments extends unknown[], Value>(
  keyOf: (...args: Arguments) => string,
  compute: (...args: Arguments) => Value,
): (...args: Arguments) => Value {
  const values = new Map<string, { value: Value }>();
  return (...args) => {
    if (values.size > 500) values.clear();
    const key = keyOf(...args);
    const entry = values.get(key) ?? { value: compute(...args) };
    values.set(key, entry);
    return entry.value;
  };
}

interface Run<T, X> {
  readonly components: readonly Component<T, X>[];
  readonly slice: Slice<T>;
}

function run<T, X>(problem: FieldProblem<T>, recurrence: Recurrence<T>, space: Space<T, X>, meter: Meter): Run<T, X> {
  const calculus = new Calculus(problem, space, meter);
  const components = recurrence(calculus);
  const total = problem.unknowns.map((_, i) => components.map((each) => each[i]).reduce(calculus.sums.add));
  const ring = numbers(problem.arithmetic);
  const slice: Slice<T> = (x, part, derivative) => {
    const sums = part === undefined ? total : components[part];
    try {
      return sums?.map((sum) =>
        mapCoefficients(ring, derivative ? calculus.inSpace(sum, derivative) : sum, (f) => space.valueAt(f, x)),
      );
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  };
  return { components, slice };
}

/** Whether two runs give each power of t in each component the same factor, where their series in x are worst. */
function agree<T>(problem: FieldProblem<T>, short: Run<T, SparseSum<T>>, long: Run<T, SparseSum<T>>): boolean {
  const { arithmetic: A, space } = problem;
  const atRightEnd = (f: SparseSum<T>): T => valueOfSum(A, f, (exponent) => A.pow(A.sub(space[1], space[0]), exponent));
  const [few, many] = [short, long].map(({ components }) => components.flat(2).map(({ coefficient }) => coefficient));
  const isClose = (f: SparseSum<T>, g: SparseSum<T>): boolean => {
    const size = atRightEnd(g.map((power) => ({ ...power, coefficient: A.abs(power.coefficient) })));
    return distance(A, atRightEnd(f), atRightEnd(g)) <= 1e3 * A.epsilon * magnitude(A, size);
  };
  return few.length === many.length && few.every((f, i) => isClose(f, many[i]));
}

/** Infinite series in x are lengthened until that changes nothing. */
function inPowers<T>(problem: FieldProblem<T>, recurrence: Recurrence<T>): Slice<T> {
  let previous: Run<T, SparseSum<T>> | undefined;
  for (const length of SERIES_LENGTHS) {
    let isCut = false;
    const terms = (): number => {
      isCut = true;
      return length;
    };
    const meter = meterOf(problem, MOST_WORK.whole);
    const latest = run(problem, recurrence, powerSpace(problem, terms, meter), meter);
    if (!isCut || (previous && agree(problem, previous, latest))) return latest.slice;
    previous = latest;
  }
  throw new Unsupported(
    `its series in ${problem.variables.space} do not converge within ${SERIES_LENGTHS.at(-1)} terms`,
  );
}

class InfiniteSeries extends Error {}

/** Undefined unless all data and coefficients are finite sums of powers of x. */
function inFinitePowers<T>(problem: FieldProblem<T>, recurrence: Recurrence<T>): Slice<T> | undefined {
  const meter = meterOf(problem, MOST_WORK.whole);
  const refuse = (): never => {
    throw new InfiniteSeries();
  };
  try {
    return run(problem, recurrence, powerSpace(problem, refuse, meter), meter).slice;
  } catch (error) {
    if (error instanceof InfiniteSeries) return undefined;
    throw error;
  }
}

function aboutEachPoint<T>(problem: FieldProblem<T>, recurrence: Recurrence<T>, N: number): Slice<T> {
  const order = Math.max(...problem.traits.spaceOrders);
  const runAt = cached(problem.arithmetic.toText, (x: T) => {
    const meter = meterOf(problem, MOST_WORK.pointwise);
    return run(problem, recurrence, taylorSpace(problem, x, (N + 1) * order + 1, meter), meter);
  });
  return (x, part, derivative) =>
    derivative && !(isWhole(derivative) && derivative.order <= order) ? undefined : runAt(x).slice(x, part, derivative);
}

/**
 * Fractional derivatives in x need sums of powers. Those are also exact where a coefficient is singular at x = 0, but
 * they would cancel on an interval that lies elsewhere. All else is expanded about each x at which it is read.
 */
function sliceOf<T>(problem: FieldProblem<T>, recurrence: Recurrence<T>, N: number): Slice<T> {
  const { arithmetic: A, traits, space } = problem;
  if (traits.features.has("space-fractional")) return inPowers(problem, recurrence);
  const finite = A.compare(space[0], A.zero) === 0 ? inFinitePowers(problem, recurrence) : undefined;
  return finite ?? aboutEachPoint(problem, recurrence, N);
}

interface SeriesSolution<T> extends FieldSolution<T> {
  /** NaN beyond the last. */
  component(n: number, x: T, t: T): T[];
}

/** Its figure `component`, at [n, x, t], is u_n(x, t). */
export function seriesSolution<T>(problem: FieldProblem<T>, N: number, recurrence: Recurrence<T>): SeriesSolution<T> {
  const { arithmetic: A, unknowns, domain } = problem;
  const slice = cached(
    (x: T, part?: number, derivative?: Derivative<T>) =>
      `${A.toText(x)} ${part} ${derivative?.order} ${derivative?.repeats}`,
    sliceOf(problem, recurrence, N),
  );
  // In multiple precision a power costs as much as a hundred products, and a grid asks for the same ones at every x.
  const powersAt = cached(A.toText, (t: T) => {
    const power = (exponent: T): T => A.pow(A.sub(t, domain[0]), exponent);
    return A.digits === undefined ? power : cached(A.toText, power);
  });
  const valuesOf = (sums: Component<T, T> | undefined, t: T): T[] => {
    const power = powersAt(t);
    return unknowns.map((_, i) => (sums ? valueOfSum(A, sums[i], power) : A.from(Number.NaN)));
  };
  const component = (n: number, x: T, t: T): T[] => valuesOf(slice(x, n), t);
  return {
    component,
    at: (x, t) => valuesOf(slice(x), t),
    derivative(x, t, derivative) {
      const sums =
        derivative.axis === "space"
          ? slice(x, undefined, derivative)
          : slice(x)?.map((sum) => differentiated(A, sum, derivative));
      return sums?.every((sum) => sum !== undefined) ? valuesOf(sums, t) : undefined;
    },
    figures: {
      component(point, unknown) {
        const [n, x = Number.NaN, t = Number.NaN] = [point].flat();
        return component(n, A.from(x), A.from(t))[unknown];
      },
    },
  };
}
