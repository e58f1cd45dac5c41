/**
 * A narrow pulse could lie between the nodes of every rule, and so pass every check. It is sought in the formula.
 * numerics/level-search.ts marks a pulse's centre for a rule that samples its ends; these edges enclose it, for one that does not.
 */
import { float64 } from "../../numerics/float64.ts";
import { type Curve, landmarks, sampleTimes } from "../../numerics/scan.ts";
import { type Compiled, compile } from "../compile.ts";
import { type Expression, involvesUnknown, substitute } from "../expression.ts";
import type { Problem } from "../problem.ts";
import type { Term } from "../terms.ts";
import { exponentsIn, levelsIn, writtenOut } from "./switches.ts";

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

interface Pulse {
  readonly centre: number;
  /** Within this distance the exponent changes by no more than 4. */
  readonly width: number;
}

/** The pulses and fronts of exp(exponent) that are narrower than `widest`. */
function pulsesOf(exponent: Curve, scans: readonly number[][], widest: number): Pulse[] {
  const centres = scans.flatMap((times) => landmarks(exponent, times, times.map(exponent)));
  const narrowest = 64e-12 * widest;
  return centres.flatMap((centre, k) => {
    const height = exponent(centre);
    let width = Number.isFinite(height) ? widest : 0;
    while (width > narrowest && Math.abs(exponent(centre + width) - height) > 4) width /= 2;
    const isNew = centres.slice(0, k).every((other) => Math.abs(other - centre) > width);
    return isNew && width > narrowest && width < widest ? [{ centre, width }] : [];
  });
}

const edgesOf = ({ centre, width }: Pulse): number[] => [-20, -4, -1, 1, 4, 20].map((share) => centre + share * width);

/** Points that close in on each pulse or front of exp(exponent) that is narrower than a few hundredths of the interval. */
export function edgesAroundPulses(exponent: Curve, a: number, b: number, stretches = 1): number[] {
  return pulsesOf(exponent, scansOf(a, b, stretches), (b - a) / 64)
    .flatMap(edgesOf)
    .filter((t) => t > a && t < b);
}

/** The formula of the history, at the argument of each term that may read it. */
export function historyAsRead<T>({ statement, variable }: Problem<T>, terms: readonly Term<T>[]): Expression[] {
  return terms.flatMap((term) => {
    if (term.type !== "point" || term.undelayed) return [];
    const past = statement.history?.[term.unknown];
    return past ? [substitute(past, new Map([[variable, term.argument.expression]]))] : [];
  });
}

type Levels = ReturnType<typeof levelsIn>;

/** Those of the formulas and of the history that they read. An integral adds its known ones, at its limits. */
function levelsOf(problem: Problem, formulas: readonly Expression[], terms: readonly Term[]): Levels {
  const atLimits = terms.flatMap((term) =>
    term.type === "point"
      ? []
      : levelsOf(problem, [term.integrand.expression], term.terms)
          .filter(({ level }) => !involvesUnknown(level))
          .flatMap(({ kind, level }) =>
            [term.from, term.to].map(({ expression }) => ({
              kind,
              level: substitute(level, new Map([[term.variable, expression]])),
            })),
          ),
  );
  return [...levelsIn([...formulas, ...historyAsRead(problem, terms)]), ...atLimits];
}

/** The values of the equations' terms along a trial solution. */
type TermsAlong = (t: number) => readonly number[];

/** What the nodes of a mesh could pass over in a problem's equations. */
export class NarrowFeatures {
  readonly #domain: Problem["domain"];
  readonly #levels: readonly { isPulse: boolean; readsSolution: boolean; at: Compiled<number> }[];

  constructor(problem: Problem) {
    const { formulas, terms } = problem.equations;
    const trees = formulas.map(({ expression }) => expression);
    this.#domain = problem.domain;
    this.#levels = levelsOf(problem, trees, terms).map(({ kind, level }) => ({
      isPulse: kind === "pulse",
      readsSolution: involvesUnknown(level),
      at: compile(float64, level, [problem.variable]),
    }));
  }

  /** Mesh points for the pulses in the coefficients, the forcing and the history. */
  knownEdges(): number[] {
    return this.#curves(true).flatMap((exponent) => edgesAroundPulses(exponent, ...this.#domain, STRETCHES));
  }

  /** Ascending: the same for the pulses that depend on the solution and are too narrow for one piece. They may lie beyond it. */
  edgesAlong(terms: TermsAlong, from: number, to: number): number[] {
    return this.#curves(true, terms)
      .flatMap((exponent) => pulsesOf((t) => exponent(Math.min(t, to)), [sampleTimes(from, to)], (to - from) / 16))
      .flatMap(edgesOf)
      .sort((x, y) => x - y);
  }

  /** A point within each brief flip of a switch, as of (t - 1)^2 < 1e-8. */
  knownFlips(): number[] {
    const scans = scansOf(...this.#domain, 4 * STRETCHES);
    return this.#curves(false).flatMap((level) => scans.flatMap((times) => briefFlips(level, times)));
  }

  /** The same for the switches that depend on the solution. */
  flipsAlong(terms: TermsAlong, from: number, to: number): number[] {
    return this.#curves(false, terms).flatMap((level) => briefFlips(level, sampleTimes(from, to)));
  }

  /** With `terms`, the exponents or switches that read the solution; without, the others. */
  #curves(pulses: boolean, terms?: TermsAlong): Curve[] {
    return this.#levels
      .filter(({ isPulse, readsSolution }) => isPulse === pulses && readsSolution === (terms !== undefined))
      .map(
        ({ at }) =>
          (t) =>
            at(t, terms?.(t)),
      );
  }
}

/** The turning points at which the level has a sign that no sample has. */
function briefFlips(level: Curve, times: readonly number[]): number[] {
  // Magnified, since `landmarks` passes over a curve that varies little.
  const magnified = (t: number): number => 1e30 * level(t);
  const samples = times.map(magnified);
  return landmarks(magnified, times, samples).filter((t) => {
    const sign = Math.sign(level(t));
    return samples.every((sample) => Math.sign(sample) !== sign);
  });
}
