/** A narrow pulse in a coefficient or forcing could lie between the nodes of every mesh, so it is sought in the formula. */
import { float64 } from "../../../numerics/float64.ts";
import { compile } from "../../../problems/compile.ts";
import { involvesUnknown } from "../../../problems/expression.ts";
import type { Problem } from "../../../problems/problem.ts";
import { landmarks, sampleTimes } from "../initial-value/scan.ts";
import { exponentsIn, writtenOut } from "../initial-value/switches.ts";

const STRETCHES = 16;

/** Mesh points that close in on each pulse or front narrower than a few hundredths of the domain. Ascending. */
export function pulseEdges({ equations, variable, domain: [a, b] }: Problem): number[] {
  const exponents = exponentsIn(equations.formulas.map(({ expression }) => writtenOut(expression)));
  const edges = exponents
    .filter((tree) => !involvesUnknown(tree))
    .map((tree) => compile(float64, tree, [variable]))
    .flatMap((exponent) => {
      const scans = Array.from({ length: STRETCHES }, (_, k) =>
        sampleTimes(a + ((b - a) * k) / STRETCHES, Math.min(b, a + ((b - a) * (k + 1.1)) / STRETCHES)),
      );
      const centres = scans.flatMap((times) =>
        landmarks(
          (t) => exponent(t),
          times,
          times.map((t) => exponent(t)),
        ),
      );
      return centres.flatMap((centre, k) => {
        let width = (b - a) / 64;
        while (width > 1e-10 * (b - a) && Math.abs(exponent(centre + width) - exponent(centre)) > 4) width /= 2;
        const isNew = centres.slice(0, k).every((other) => Math.abs(other - centre) > width);
        const isNarrow = width > 1e-10 * (b - a) && width < (b - a) / 64;
        return isNew && isNarrow ? [-20, -4, -1, 1, 4, 20].map((share) => centre + share * width) : [];
      });
    });
  return edges.filter((t) => t > a && t < b).sort((x, y) => x - y);
}
