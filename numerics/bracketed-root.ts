import type { Arithmetic } from "./arithmetic.ts";
import type { Interval } from "./interval.ts";
import { distance, magnitude } from "./magnitudes.ts";

/**
 * A zero of f, which has opposite signs at the ends, to a relative tolerance. Regula falsi in its Illinois form; every
 * fourth step bisects unless the three before it have halved the bracket.
 */
export function bracketedRoot<T>(A: Arithmetic<T>, f: (x: T) => T, ends: Interval<T>, tolerance = 0): T {
  const two = A.from(2);
  const signOf = (value: T): number => Math.sign(A.compare(value, A.zero));
  const relative = Math.max(tolerance, 2 * A.epsilon);
  let [old, latest] = ends.map((x) => ({ x, value: f(x) }));
  let [weight, earlierWidth] = [old.value, distance(A, old.x, latest.x)];
  for (let step = 1; signOf(old.value) * signOf(latest.value) < 0; step++) {
    const [gap, width] = [A.sub(old.x, latest.x), distance(A, old.x, latest.x)];
    const resolution = relative * Math.max(magnitude(A, old.x), magnitude(A, latest.x), Number.MIN_VALUE / A.epsilon);
    if (width <= resolution) break;
    const isSlow = step % 4 === 0 && width > earlierWidth / 2;
    if (step % 4 === 0) earlierWidth = width;
    // A move of at least half the resolution lands beyond a zero that is all but found, and closes the bracket.
    const [secant, least] = [A.div(latest.value, A.sub(latest.value, weight)), A.from(resolution / width / 2)];
    const share = isSlow ? A.div(A.one, two) : A.compare(secant, least) > 0 ? secant : least;
    const x = A.add(latest.x, A.mul(share, gap));
    const value = f(x);
    if (signOf(value) === signOf(latest.value)) weight = A.div(weight, two);
    else [old, weight] = [latest, latest.value];
    latest = { x, value };
  }
  return A.compare(A.abs(old.value), A.abs(latest.value)) < 0 ? old.x : latest.x;
}
