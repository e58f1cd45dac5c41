/** One of the report's charts, picked out for a paper. */
import type { Results } from "../../harness/results.ts";
import type { ChartRequest } from "../../harness/sweep/exhibits.ts";
import { InputError } from "../../problems/input-error.ts";
import { type Chart, drawable } from "../charts/chart.ts";
import { pictureCharts } from "../charts/pictures.ts";
import {
  errorChart,
  residualChart,
  runtimeCharts,
  toleranceChart,
  workPrecisionCharts,
} from "../charts/sweep-charts.ts";
import { withPrintedMarks } from "../literature/chart-marks.ts";
import { instanceName, isSolved, type Line } from "../study.ts";
import { selectInstances } from "./selection.ts";

type Builder = (lines: readonly Line[], results: Results) => Chart | Chart[];

const pictures =
  (ofErrors: boolean): Builder =>
  (lines, { problems }) =>
    lines.length === 0
      ? []
      : pictureCharts(lines, problems[lines[0].identity.problem]).filter(
          ({ y, heat }) => ((heat?.axis ?? y).scale === "log") === ofErrors,
        );

const builders: Record<NonNullable<ChartRequest["show"]>, Builder> = {
  error: errorChart,
  residual: residualChart,
  runtime: runtimeCharts,
  "work-precision": workPrecisionCharts,
  tolerance: toleranceChart,
  solution: pictures(false),
  "pointwise-error": pictures(true),
};

export function paperChart(results: Results, request: ChartRequest): Chart {
  const { show = "error", match = "", printed = false } = request;
  const instances = selectInstances(results, request);
  if (instances.length > 1) {
    throw new InputError(
      [
        "A chart shows one problem at one set of parameters. Choose with problem and param among:",
        ...instances.slice(0, 30).map(instanceName),
      ].join("\n  "),
    );
  }
  const [instance] = instances;
  const charts = [builders[show](instance.lines.filter(isSolved), results)]
    .flat()
    .flatMap((chart) => drawable(chart) ?? []);
  if (charts.length === 0)
    throw new InputError(`The selected cases of ${instance.problem} have nothing for the chart "${show}".`);
  const matching = charts.filter(({ title }) => title.includes(match));
  const chosen =
    matching.length === 1 ? matching[0] : matching.find(({ title }) => match !== "" && title.endsWith(match));
  if (!chosen)
    throw new InputError(
      ["Choose one chart with match, by text in its title:", ...charts.map(({ title }) => title)].join("\n  "),
    );
  return printed ? (drawable(withPrintedMarks(chosen, instance, results)) ?? chosen) : chosen;
}
