/** From means over the paths to the figures that results hold. */
import type { SampleMean } from "../../../numerics/random/sample-mean.ts";
import type { ErrorFigures, SampledFigure } from "../../results.ts";
import type { Moments } from "./ensemble.ts";
import type { PathTruth } from "./truth.ts";

/** The mean of samples that are never negative. They are skewed, so the interval is symmetric in the logarithm. */
export function positiveFigure({ mean, margin, standardError }: SampleMean): SampledFigure {
  if (Number.isNaN(margin)) return { value: mean };
  const factor = mean > 0 ? Math.exp(margin / mean) : 1;
  return { value: mean, standardError, interval: [mean / factor, mean * factor] };
}

/** The magnitude of a mean. Its interval reaches 0 if the mean cannot be told from 0. */
function magnitudeFigure({ mean, margin, standardError }: SampleMean): SampledFigure {
  const value = Math.abs(mean);
  if (Number.isNaN(margin)) return { value };
  return { value, standardError, interval: [Math.max(0, value - margin), value + margin] };
}

/** By the name that a probe asks for. */
export const sampledQuantities = {
  mse: ({ squaredError }: Moments): SampledFigure => positiveFigure(squaredError),
  "strong-error": ({ absoluteError }: Moments): SampledFigure => positiveFigure(absoluteError),
  "weak-error": ({ signedError }: Moments): SampledFigure => magnitudeFigure(signedError),
};

/** `atEnd` has one entry an unknown. Each figure is that of the unknown for which it is largest. */
export function errorFigures(unknowns: readonly string[], atEnd: readonly Moments[], truth: PathTruth): ErrorFigures {
  const worst = (quantity: keyof typeof sampledQuantities): SampledFigure =>
    atEnd.map(sampledQuantities[quantity]).reduce((a, b) => (b.value > a.value ? b : a));
  const strong = worst("strong-error");
  const scale = Math.max(...atEnd.map(({ trueSize }) => trueSize.mean));
  return {
    max: strong.value,
    strong,
    meanSquare: worst("mse"),
    weak: worst("weak-error"),
    ...(unknowns.length > 1 && {
      byUnknown: Object.fromEntries(unknowns.map((name, i) => [name, atEnd[i].absoluteError.mean])),
    }),
    truth: truth.source,
    ...(truth.steps !== undefined && { truthSteps: truth.steps }),
    accuracy: Math.max(truth.accuracy, Number.EPSILON * scale),
    scale,
    points: 1,
  };
}
