/** Whether a series of cases has become less accurate. These figures are deterministic, so only rounding excuses a change. */
import {
  beforePlateau,
  type ErrorAtN,
  epsilonOf,
  errorsByN,
  fitLine,
  noiseFloor,
  observedConvergence,
} from "../convergence.ts";
import type { Case } from "../results.ts";
import type { Change } from "./change.ts";

/** A figure may grow by this factor, and by its noise, before that counts. */
const GROWTH = 1.05;
/** Where rounding makes the figure, any change in the order of operations redraws it. */
const REDRAWN = 10;
/** On top of the noise floor, since the plateau of a dense solve lies at some hundred roundings. */
const ERROR_ROUNDING = 5;
/** The equations take derivatives, which magnify rounding. */
const RESIDUAL_ROUNDING = 1e4;

interface Figure {
  readonly what: Change["what"];
  value(finished: Case): number | undefined;
  noise(finished: Case): number;
}

function errorNoise(finished: Case): number {
  return finished.error ? 2 * noiseFloor(finished.error, ERROR_ROUNDING * epsilonOf(finished)) : 0;
}

function residualNoise(finished: Case): number {
  const scale =
    finished.error?.scale ??
    Math.max(
      0,
      ...Object.values(finished.values ?? {})
        .flat()
        .map((value) => Math.abs(value ?? 0)),
    );
  return 2 * (finished.residual?.noise ?? 0) + RESIDUAL_ROUNDING * epsilonOf(finished) * scale;
}

const figures: readonly Figure[] = [
  { what: "error", value: ({ error }) => error?.max, noise: errorNoise },
  { what: "L2 error", value: ({ error }) => error?.l2, noise: errorNoise },
  { what: "mesh error", value: ({ error }) => error?.mesh, noise: errorNoise },
  { what: "residual", value: ({ residual }) => residual?.max, noise: residualNoise },
  { what: "residual of the conditions", value: ({ residual }) => residual?.conditions, noise: residualNoise },
];

/** The cases whose figures are made by rounding and not by the method: at the floor, on the plateau, or past the turn. */
function roundingCases(series: readonly Case[]): Set<Case> {
  const points = errorsByN(series);
  const plateau = points[beforePlateau(points).length]?.N ?? Infinity;
  const from = Math.min(plateau, observedConvergence(points)?.growsAfter ?? Infinity);
  return new Set(
    series.filter((each) => each.error && (Number(each.options.N) >= from || each.error.max <= errorNoise(each))),
  );
}

/** A case of the base run, and the same case of the new one. Both are `ok`. */
export type Pair = readonly [before: Case, after: Case];

/** At most one change a case: its first figure that grew, else its first that fell. `pairs` run from coarse to fine. */
export function figureChanges(pairs: readonly Pair[]): { worse: Change[]; better: Change[] } {
  const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const rounding = sides.map(roundingCases);

  /** Whether the figure on the other side is beyond what this side's allows. */
  function exceeds({ value, noise }: Figure, i: number, side: number): boolean {
    const [own, other] = [sides[side][i], sides[1 - side][i]];
    const [allowed, found] = [value(own), value(other)];
    if (allowed === undefined || found === undefined) return false;
    const neighbours = sides[side].slice(Math.max(0, i - 1), i + 2).filter((each) => rounding[side].has(each));
    const bound = rounding[side].has(own)
      ? REDRAWN * Math.max(...neighbours.map((each) => value(each) ?? 0))
      : GROWTH * allowed;
    return found > bound + Math.max(noise(own), noise(other));
  }

  const [worse, better]: Change[][] = [[], []];
  for (const [i, [before, after]] of pairs.entries()) {
    const changeOf = ({ what, value }: Figure): Change => ({
      subject: before,
      what,
      before: value(before),
      after: value(after),
    });
    const lost = figures.find(({ value }) => value(before) !== undefined && value(after) === undefined);
    const grown = figures.find((figure) => exceeds(figure, i, 0)) ?? lost;
    const fallen = figures.find((figure) => exceeds(figure, i, 1));
    if (grown) worse.push(changeOf(grown));
    else if (fallen) better.push(changeOf(fallen));
  }
  return { worse, better };
}

/** The order in each run, over those N at which neither is rounding, if it fell by more than a quarter and a tenth of itself. */
export function fallenOrder(pairs: readonly Pair[]): { before: number; after: number } | undefined {
  const usable = [0, 1].map((side) => {
    const series = pairs.map((pair) => pair[side]);
    const rounding = roundingCases(series);
    return errorsByN(series.filter((each) => !rounding.has(each)));
  });
  const [shared, sharedAfter] = usable.map((points, side): ErrorAtN[] =>
    points.filter(({ N }) => usable[1 - side].some((other) => other.N === N)),
  );
  if (shared.length < 2) return undefined;
  const [before, after] = [shared, sharedAfter].map((points) => -fitLine(points, Math.log10).slope);
  return before - after > Math.max(0.25, 0.1 * Math.abs(before)) ? { before, after } : undefined;
}
