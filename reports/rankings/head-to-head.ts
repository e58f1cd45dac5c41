/** Ranks methods that do not all take the same problems: each pair is compared on the contests that both entered. */
import type { Round } from "./contests.ts";

interface Measure {
  /** Positive if the first figure is clearly the better, negative if the second is, else 0. */
  advantage(first: number, second: number): number;
  /** What a failure counts as in a median. */
  readonly failure: number;
}

/** Errors within a factor of 2 tie. */
export const accuracy: Measure = {
  advantage: (first, second) => (Math.abs(first - second) > Math.log10(2) ? first - second : 0),
  failure: 0,
};

/** Times within 10% tie. */
export const speed: Measure = {
  advantage: (first, second) => (Math.max(first / second, second / first) > 1.1 ? second - first : 0),
  failure: Infinity,
};

export interface Placing {
  /** The mean, over its opponents, of its share of the points against each. Absent if it met none. */
  readonly score?: number;
  /** From 1. Equal scores share a rank. */
  readonly rank?: number;
  readonly opponents: number;
  /** The weighted median of its figures; of two middle ones, the worse. */
  readonly median: number;
  readonly entered: number;
  readonly failed: number;
}

/** 1 for a win, 1/2 for a tie. A failure earns nothing, even against another. */
function points(own: number | undefined, other: number | undefined, measure: Measure): number {
  if (own === undefined) return 0;
  return other === undefined ? 1 : (1 + Math.sign(measure.advantage(own, other))) / 2;
}

function medianOf(method: string, rounds: readonly Round[], { failure }: Measure): number {
  const worstFirst = rounds
    .map(({ weight, figures }) => ({ weight, figure: figures.get(method) ?? failure }))
    .sort((a, b) => (a.figure === b.figure ? 0 : (a.figure - b.figure) * (failure === 0 ? 1 : -1)));
  let left = worstFirst.reduce((sum, { weight }) => sum + weight, 0) / 2;
  for (const { weight, figure } of worstFirst) {
    left -= weight;
    if (left < 1e-9) return figure;
  }
  return failure;
}

function placingOf(method: string, all: readonly Round[], measure: Measure): Placing {
  const rounds = all.filter(({ figures }) => figures.has(method));
  const tallies = new Map<string, { won: number; played: number }>();
  for (const { weight, figures } of rounds) {
    for (const [opponent, figure] of figures) {
      if (opponent === method) continue;
      const { won, played } = tallies.get(opponent) ?? { won: 0, played: 0 };
      tallies.set(opponent, {
        won: won + weight * points(figures.get(method), figure, measure),
        played: played + weight,
      });
    }
  }
  const total = [...tallies.values()].reduce((sum, { won, played }) => sum + won / played, 0);
  return {
    ...(tallies.size > 0 && { score: total / tallies.size }),
    opponents: tallies.size,
    median: medianOf(method, rounds, measure),
    entered: rounds.length,
    failed: rounds.filter(({ figures }) => figures.get(method) === undefined).length,
  };
}

/** By method, the best first. */
export function headToHead(rounds: readonly Round[], measure: Measure): Map<string, Placing> {
  const methods = new Set(rounds.flatMap(({ figures }) => [...figures.keys()]));
  const placings = [...methods].map((method) => [method, placingOf(method, rounds, measure)] as const);
  const rankOf = (score: number): number =>
    1 + placings.filter(([, other]) => (other.score ?? 0) > score + 1e-9).length;
  return new Map(
    placings
      .map(
        ([method, placing]) =>
          [method, placing.score === undefined ? placing : { ...placing, rank: rankOf(placing.score) }] as const,
      )
      .sort(([, a], [, b]) => (a.rank ?? methods.size + 1) - (b.rank ?? methods.size + 1)),
  );
}
