/** Performance profiles, after Dolan and Moré: the share of a class that each method solves to a given standard. */
import type { Round } from "../rankings/contests.ts";
import type { League, Ranking } from "../rankings/leagues.ts";
import { type Study, spread } from "../study.ts";
import type { Axis, Chart, ChartPoint, ChartSeries } from "./chart.ts";

const MOST_STEPS = 120;
const share: Axis = { label: "share of the problems (%)", scale: "linear", from: 0, to: 100 };

/** The figures of a method where it succeeded, ascending, each with the percentage of the class that it stands for. */
function successes(rounds: readonly Round[], method: string): { figure: number; percent: number }[] {
  const total = rounds.reduce((sum, { weight }) => sum + weight, 0);
  return rounds
    .flatMap(({ weight, figures }) => {
      const figure = figures.get(method);
      return figure === undefined ? [] : [{ figure, percent: (100 * weight) / total }];
    })
    .sort((a, b) => a.figure - b.figure);
}

/** A staircase from `start` to `end` that rises (or with `sign` -1, falls) at each success. */
function staircase(steps: ReturnType<typeof successes>, sign: 1 | -1, [start, end]: readonly number[]): ChartPoint[] {
  let height = sign > 0 ? 0 : steps.reduce((sum, { percent }) => sum + percent, 0);
  const corners = new Map([[start, height]]);
  for (const { figure, percent } of steps) {
    height += sign * percent;
    corners.set(figure, height);
  }
  corners.set(end, height);
  return spread([...corners], MOST_STEPS).map(([x, y]) => ({ x, y: Math.abs(Number(y.toFixed(6))) }));
}

function profiles(
  { rounds, placings }: Ranking,
  { styles }: Study,
  sign: 1 | -1,
  ends: readonly number[],
): ChartSeries[] {
  return [...styles]
    .filter(([method]) => placings.has(method))
    .map(([label, style]) => ({
      label,
      style,
      draw: "steps",
      points: staircase(successes(rounds, label), sign, ends),
    }));
}

function largestFigure({ rounds }: Ranking): number {
  return rounds.reduce((most, { figures }) => Math.max(most, ...[...figures.values()].map((figure) => figure ?? 0)), 1);
}

export function accuracyProfile({ accuracy }: League, study: Study): Chart {
  const end = Math.ceil(largestFigure(accuracy));
  return {
    title: "Problems solved to so many digits",
    x: { label: "correct digits", scale: "linear", counts: true },
    y: share,
    series: profiles(accuracy, study, -1, [0, end]),
  };
}

export function speedProfile({ speed, target }: League, study: Study): Chart {
  const end = 10 ** Math.ceil(Math.log10(1.05 * largestFigure(speed)));
  return {
    title: `Problems solved to 1e-${target} within a factor of the fastest`,
    x: { label: "time over that of the fastest method", scale: "log" },
    y: share,
    series: profiles(speed, study, 1, [1, end]),
  };
}
