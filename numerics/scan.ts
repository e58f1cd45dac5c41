/** Searches along one variable: where a function leaves its bounds, and where it may hide a pulse between samples. */

export type Curve = (t: number) => number;

/** Where an interval is sampled. The points next to the ends give the slopes there, so that every turn is bracketed. */
const FRACTIONS = [0, 1e-5, 0.04, 0.15, 0.31, 0.5, 0.69, 0.85, 0.96, 1 - 1e-5, 1];
export const SAMPLES = FRACTIONS.length;

/** An exponent that varies by less than this over the samples hides nothing between them. */
const GENTLE = 2.5;
/** How far an exponent has moved, on the flank of a pulse, from its value at the centre. */
const FLANK = 0.7;

/** Times closer than this are one and the same. */
export const resolution = (t: number): number => 16 * Number.EPSILON * Math.abs(t);

export function sampleTimes(from: number, to: number): number[] {
  return FRACTIONS.map((fraction) => (fraction === 1 ? to : from + fraction * (to - from)));
}

/** Given f(inside) <= 0 < f(outside), the last point with f <= 0. Regula falsi, with every third step a bisection. */
export function crossing(f: Curve, inside: number, outside: number): number {
  let [low, high] = [f(inside), f(outside)];
  for (let i = 0; i < 300 && low !== 0; i++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    const secant = inside + (outside - inside) * (low / (low - high));
    const t = i % 3 < 2 && (secant - inside) * (secant - outside) < 0 ? secant : middle;
    const value = f(t);
    if (value <= 0) {
      [inside, low, high] = [t, value, high / 2];
    } else {
      [outside, high] = [t, value];
      if (i % 3 === 1) low /= 2;
    }
  }
  return inside;
}

/** A local maximum, by golden section, given that f at `best` is no lower than at either end. */
function summit(f: Curve, from: number, best: number, to: number): number {
  let height = f(best);
  for (let i = 0; i < 48; i++) {
    const t = best + 0.381966 * (to - best > best - from ? to - best : from - best);
    const value = f(t);
    if (value > height) {
      if (t > best) from = best;
      else to = best;
      [best, height] = [t, value];
    } else if (t > best) to = t;
    else from = t;
  }
  return best;
}

function spread(samples: readonly number[]): number {
  let [least, most] = [Infinity, -Infinity];
  for (const sample of samples) {
    if (sample < least) least = sample;
    if (sample > most) most = sample;
  }
  return most - least;
}

/**
 * Where `excess` first turns positive on its way above `slack`, even if only between samples, and a later point that
 * is so far `outside`. The time is times[0] if the excess is nowhere negative before.
 */
export function firstExit(
  excess: Curve,
  times: readonly number[],
  samples: readonly number[],
  slack: number,
): { time: number; outside: number } | undefined {
  const reach = spread(samples);
  let inside = samples[0] < 0 ? times[0] : undefined;
  for (let j = 1; j < times.length; j++) {
    const sample = samples[j];
    let outside = sample > slack ? times[j] : undefined;
    if (sample <= slack && sample > samples[j - 1] && sample >= samples[j + 1] && sample + reach > slack) {
      const top = summit(excess, times[j - 1], times[j], times[j + 1]);
      if (excess(top) > slack) outside = top;
    }
    if (outside !== undefined) {
      inside ??= briefStay(excess, [times[0], outside], slack);
      return { time: inside === undefined ? times[0] : crossing(excess, inside, outside), outside };
    }
    if (sample < 0) inside = times[j];
  }
  return undefined;
}

/** A point that is well inside, for a curve that starts on its bound and has left again by `to`. */
function briefStay(excess: Curve, [from, to]: readonly [number, number], slack: number): number | undefined {
  const shortest = Math.max(resolution(from), resolution(to - from));
  for (let length = (to - from) / 3; length > shortest; length /= 3) {
    if (excess(from + length) < -slack) return from + length;
  }
  return undefined;
}

/**
 * The zeros and turning points of an exponent that varies strongly, since a narrow pulse or front can only lie at those.
 * With each come its flanks: a pulse such as t exp(-t^2) vanishes at its very centre.
 */
export function landmarks(exponent: Curve, times: readonly number[], samples: readonly number[]): number[] {
  const found: number[] = [];
  if (!(spread(samples) > GENTLE)) return found;
  const add = (centre: number, ...neighbours: number[]): void => {
    const height = exponent(centre);
    const beyondFlank = (t: number): number => Math.abs(exponent(t) - height) - FLANK;
    found.push(centre);
    for (const neighbour of Number.isFinite(height) ? neighbours : []) {
      if (beyondFlank(neighbour) > GENTLE) found.push(crossing(beyondFlank, centre, neighbour));
    }
  };
  for (let j = 1; j < times.length; j++) {
    const sign = Math.sign(samples[j] - samples[j - 1]);
    const rising = (t: number): number => sign * exponent(t);
    const [before, here, after] = [times[j - 1], times[j], times[j + 1]];
    if (samples[j - 1] * samples[j] <= 0) add(crossing(rising, before, here), before, here);
    if (sign !== 0 && sign * (samples[j] - samples[j + 1]) >= 0)
      add(summit(rising, before, here, after), before, after);
  }
  return found;
}
