/** Eigenvalues and their errors, by index. */
import type { ProblemRecord, Spectrum } from "../../harness/results.ts";
import { resolutionText, shownError } from "../wording.ts";
import type { Axis, Chart, ChartSeries } from "./chart.ts";
import type { Pictured } from "./pictures.ts";

function byIndex({ line: { label, style }, shown, picture }: Pictured<Spectrum>, of: "values" | "errors"): ChartSeries {
  const points = picture[of].map((y, i) => {
    if (y === null) return null;
    const { value, bound } = of === "errors" && shown.error ? shownError(y, shown.error) : { value: y, bound: false };
    return { x: i + 1, y: value, bound, note: resolutionText(shown) };
  });
  return { label, style, draw: "joined", points };
}

export function spectrumCharts(pictured: readonly Pictured<Spectrum>[], { definition }: ProblemRecord): Chart[] {
  const { eigenvalue = "eigenvalue" } = definition;
  const x: Axis = { label: "index k", scale: "linear", counts: true };
  const setting = pictured.some(({ shown }) => shown.error) ? "most accurate" : "finest";
  return [
    {
      title: `Positive eigenvalues ${eigenvalue}`,
      x,
      y: { label: eigenvalue, scale: "linear" },
      series: pictured.map((each) => byIndex(each, "values")),
      notes: [`Each method at its ${setting} setting, as far as it finds them.`],
    },
    {
      title: `Error of ${eigenvalue} by index`,
      x,
      y: { label: "absolute error", scale: "log" },
      series: pictured.map((each) => byIndex(each, "errors")),
      notes: [
        `The maximum error is that of the first ${pictured[0].picture.measured}. A skipped or spurious eigenvalue shows as a step up.`,
      ],
      shows: { quantity: "abs-error", unknown: eigenvalue },
    },
  ];
}
