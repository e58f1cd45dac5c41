/**
 * Chooses the pieces on which Adomian's components are held. No argument lies ahead, so the pieces are made from left
 * to right. Each ends at the next rough point at the latest, and is halved until every component is resolved on it.
 */
import type { Arithmetic } from "../../numerics/arithmetic.ts";
import { Diverged, Unsupported } from "../../numerics/failures.ts";
import { float64 } from "../../numerics/float64.ts";
import type { Interval } from "../../numerics/interval.ts";
import { largest, magnitude } from "../../numerics/magnitudes.ts";
import { chebyshevGrid, clenshaw, interpolate } from "../../numerics/polynomials/chebyshev-series.ts";
import { compile } from "../../problems/compile.ts";
import { initialValues } from "../../problems/initial-value-form.ts";
import type { Problem } from "../../problems/problem.ts";
import { adomianForm, type Part, type Piece, PieceBuilder } from "./adomian-piece.ts";

/** Beside those that the rough points call for. */
const MOST_ATTEMPTS = 2000;
/** A tail of so many roundings is converged. One that has stopped falling may be larger: that is the samples' noise. */
const CONVERGED = 4;
const NOISE = 1000;
/** A piece is rounded relative to its largest value, so growth within it costs its left part that factor. */
const MOST_GROWTH = 32;
/** On a piece below this share of the domain, growth is that of a start from zero or a jump, and is let pass. */
const SHORT = 1 / 64;
/** The known functions are also checked at so many points of the domain, for a spike between the nodes. */
const SURVEY_POINTS = 256;

/** The largest magnitudes met so far: of each unknown's highest derivative in any component, and of each known function. */
interface Scales {
  readonly unknowns: readonly number[];
  readonly known: readonly number[];
}

export function resolvedPieces<T>(problem: Problem<T>, rough: readonly T[], N: number): Piece<T>[] {
  const { arithmetic: A, domain, variable } = problem;
  const length = A.sub(domain[1], domain[0]);
  const pieces: Piece<T>[] = [];
  let scales = initialScales(problem);
  let [left, width, attempts] = [domain[0], length, 0];
  for (const stop of [...rough, domain[1]]) {
    while (A.compare(left, stop) < 0) {
      const reaches = A.compare(A.mul(width, A.from(1.25)), A.sub(stop, left)) >= 0;
      const interval: Interval<T> = [left, reaches ? stop : A.add(left, width)];
      const tried = A.sub(interval[1], left);
      if (++attempts > MOST_ATTEMPTS + rough.length || isUnresolvable(problem, interval)) {
        const place = `${variable} = ${Number(A.toNumber(left).toPrecision(6))}`;
        throw new Unsupported(`cannot hold its components to working precision beyond ${place}`);
      }
      const isShort = A.toNumber(tried) <= SHORT * A.toNumber(length);
      const { piece, grown } = attempt(new PieceBuilder(problem, pieces, interval), N, scales, isShort);
      if (piece || isShort) scales = grown;
      if (piece) {
        pieces.push(piece);
        left = interval[1];
      }
      if (!piece) width = A.div(tried, A.from(2));
      else if (!reaches) width = A.mul(tried, A.from(1.5));
    }
  }
  return pieces;
}

/** What the initial values imply for the highest derivative: u^(k)(a) / length^(m - k). */
function initialScales<T>(problem: Problem<T>): Scales {
  const { arithmetic: A, domain } = problem;
  const length = A.toNumber(A.sub(domain[1], domain[0]));
  return {
    unknowns: initialValues(problem).map((values) =>
      Math.max(...values.map((value, k) => magnitude(A, value) / length ** (values.length - k))),
    ),
    known: adomianForm(problem).known.map(() => 0),
  };
}

/** Whether the ends are neighbours in the arithmetic; at 0, whether the piece is too short to matter in any power. */
function isUnresolvable<T>({ arithmetic: A, domain }: Problem<T>, [left, right]: Interval<T>): boolean {
  const nearest = Math.max(magnitude(A, left), A.epsilon ** 3 * A.toNumber(A.sub(domain[1], domain[0])));
  return A.toNumber(A.sub(right, left)) <= 4 * A.epsilon * nearest;
}

/** The piece if it is good enough, and the scales with this piece counted. */
function attempt<T>(
  builder: PieceBuilder<T>,
  N: number,
  scales: Scales,
  isShort: boolean,
): { piece?: Piece<T>; grown: Scales } {
  const A = builder.problem.arithmetic;
  const known = builder.known.map((values, j) => Math.max(scales.known[j], largest(A, values)));
  if (skipsPiece(builder) || missesSpike(builder, known)) return { grown: { ...scales, known } };

  const piece = builder.build(N);
  const parts = scales.unknowns.map((_, i) => piece.components.map((component) => component[i]));
  const size = (i: number, nodes?: number): number =>
    Math.max(scales.unknowns[i], ...parts[i].map(({ samples }) => largest(A, samples, 0, nodes)));
  const unknowns = parts.map((_, i) => size(i));
  if (!unknowns.every(Number.isFinite)) {
    if (isShort) throw new Diverged("a component has no finite value");
    return { grown: scales };
  }
  const isGood = parts.every(
    (each, i) =>
      (isShort || unknowns[i] <= MOST_GROWTH * size(i, 1)) && each.every((part) => isResolved(A, part, unknowns[i])),
  );
  return { piece: isGood ? piece : undefined, grown: { unknowns, known } };
}

function isResolved<T>(A: Arithmetic<T>, { tail, beforeTail }: Part<T>, scale: number): boolean {
  return tail <= (beforeTail <= 3 * tail ? NOISE : CONVERGED) * A.epsilon * scale;
}

/** Whether a delayed argument steps over a whole earlier piece from one node to the next, and so misses its detail. */
function skipsPiece<T>({ places }: PieceBuilder<T>): boolean {
  return places.some((each) => each.some(({ piece }, l) => l > 0 && piece > each[l - 1].piece + 1));
}

/** Whether a known function departs from its interpolant at a point of the survey. Float64 is enough to tell. */
function missesSpike<T>({ problem, interval, known }: PieceBuilder<T>, scales: readonly number[]): boolean {
  const { arithmetic: A, domain, variable } = problem;
  const ends: Interval<number> = [A.toNumber(interval[0]), A.toNumber(interval[1])];
  const start = A.toNumber(domain[0]);
  const step = (A.toNumber(domain[1]) - start) / SURVEY_POINTS;
  // The points are offset by the golden section, to keep them off the round numbers at which functions jump.
  const first = start + step * (Math.ceil((ends[0] - start) / step - 0.382) + 0.382);
  const tolerance = Math.max(1e-10, NOISE * A.epsilon);
  return adomianForm(problem).known.some((tree, j) => {
    const f = compile(float64, tree, [variable]);
    const coefficients = interpolate(float64, chebyshevGrid(float64, known[j].length), known[j].map(A.toNumber));
    for (let t = first; t < ends[1]; t += step) {
      if (Math.abs(clenshaw(float64, coefficients, ends, t) - f(t)) > tolerance * scales[j]) return true;
    }
    return false;
  });
}
