/**
 * A narrow pulse could lie between the nodes of every rule, and so pass every check. It is sought in the formula.
 * rough-points.ts marks a pulse's centre for a rule that samples its ends; these edges enclose it, for one that does not.
 */
import { float64 } from "../../numerics/float64.ts";
import { type Curve, landmarks, sampleTimes } from "../../numerics/scan.ts";
import { type Compiled, compile } from "../compile.ts";
import { type Expression, involvesUnknown } from "../expression.ts";
import type { Problem } from "../problem.ts";
import { exponentsIn, switchesIn, writtenOut } from "./switches.ts";

const STRETCHES = 16;

const knownCurves = (trees: readonly Expression[], variables: readonly string[]): Compiled<number>[] =>
  trees.filter((tree) => !involvesUnknown(tree)).map((tree) => compile(float64, tree, variables));

/** The exponents in the formulas that do not depend on the solution. */
export const knownExponents = (formulas: readonly Expression[], variables: readonly string[]): Compiled<number>[] =>
  knownCurves(exponentsIn(formulas.map(writtenOut)), variables);

/** Overlapping sets of samples that cover the interval. */
const scansOf = (a: number, b: number, count: number): number[][] =>
  Array.from({ length: count }, (_, k) =>
    sampleTimes(a + ((b - a) * k) / count, Math.min(b, a + ((b - a) * (k + 1.1)) / count)),
  );

/** Points that close in on each pulse or front of exp(exponent) that is narrower than a few hundredths of the interval. */
export function edgesAroundPulses(exponent: Curve, a: number, b: number, stretches = 1): number[] {
  const centres = scansOf(a, b, stretches).flatMap((times) => landmarks(exponent, times, times.map(exponent)));
  const edges = centres.flatMap((centre, k) => {
    const height = exponent(centre);
    let width = Number.isFinite(height) ? (b - a) / 64 : 0;
    while (width > 1e-12 * (b - a) && Math.abs(exponent(centre + width) - height) > 4) width /= 2;
    const isNew = centres.slice(0, k).every((other) => Math.abs(other - centre) > width);
    const isNarrow = width > 1e-12 * (b - a) && width < (b - a) / 64;
    return isNew && isNarrow ? [-20, -4, -1, 1, 4, 20].map((share) => centre + share * width) : [];
  });
  return edges.filter((t) => t > a && t < b);
}

/** Mesh points for the pulses in the coefficients and forcing. */
export function pulseEdges({ equations, variable, domain: [a, b] }: Problem): number[] {
  const formulas = equations.formulas.map(({ expression }) => expression);
  return knownExponents(formulas, [variable]).flatMap((at) => edgesAroundPulses((t) => at(t), a, b, STRETCHES));
}

/** Ascending: the turning points of the switches' levels. A brief flip, as of (t - 1)^2 < 1e-8, holds one. */
export function turningPoints({ equations, variable, domain: [a, b] }: Problem): number[] {
  const switches = switchesIn(equations.formulas.map(({ expression }) => writtenOut(expression)));
  const levels = knownCurves(
    switches.map(({ level }) => level),
    [variable],
  );
  const points = levels.flatMap((level) =>
    scansOf(a, b, 4 * STRETCHES).flatMap((times) => {
      // Magnified, since `landmarks` passes over a curve that varies little.
      const magnified = (t: number): number => 1e30 * level(t);
      const samples = times.map(magnified);
      const isFlipped = (t: number): boolean => samples.every((sample) => Math.sign(sample) !== Math.sign(level(t)));
      return landmarks(magnified, times, samples).filter(isFlipped);
    }),
  );
  return points.sort((x, y) => x - y);
}
