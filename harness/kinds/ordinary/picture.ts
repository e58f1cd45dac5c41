import type { Curves } from "../../results.ts";
import { columns } from "../columns.ts";
import { distances, type Truth } from "../error.ts";
import { placer } from "../grid.ts";
import type { SolutionReader } from "./solution-reader.ts";

/** The solution, the truth and the error at `points`, with both limits at each impulse. */
export function curves<T>(reader: SolutionReader<T>, truth: Truth<T> | undefined, points: readonly number[]): Curves {
  const { arithmetic: A, domain, impulses, unknowns } = reader.problem;
  const place = placer(A, domain);
  const jumps = impulses.filter(({ at }) => A.compare(at, domain[1]) < 0).map(({ at }) => A.toNumber(at));
  const hair = 1e-13 * A.toNumber(A.sub(domain[1], domain[0]));
  const samples = [...new Set([...points, ...jumps])]
    .sort((a, b) => a - b)
    .flatMap((point) => {
      const sample = { point, values: reader.at(place(point)), known: truth?.at(point), isLimit: false };
      if (!jumps.includes(point)) return [sample];
      return [
        sample,
        { point, values: reader.rightLimit(place(point)), known: truth?.at(point + hair), isLimit: true },
      ];
    });
  const known = samples.map((sample) =>
    sample.known?.map((value) => (value === undefined ? undefined : A.toNumber(value))),
  );
  const errors = samples.map((sample) => (sample.isLimit ? undefined : distances(A, sample.values, sample.known)));
  return {
    type: "curves",
    at: samples.map(({ point }) => Number(point.toPrecision(8))),
    values: columns(
      unknowns,
      samples.map(({ values }) => values.map(A.toNumber)),
      8,
    ),
    ...(truth && { truth: columns(unknowns, known, 8), errors: columns(unknowns, errors, 3) }),
  };
}
