/** One method over many problems. */
import type { Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import { classOf, type ProblemClass, problemClasses } from "../rankings/classes.ts";
import { type Attempt, groupBy, instanceName, isSolved, spread } from "../study.ts";
import { errorCaveats, remarksOn, shownError, truthText } from "../wording.ts";
import type { Chart, ChartPoint, ChartSeries } from "./chart.ts";
import { figureAxis, sizeAxis, WILD } from "./sweep-charts.ts";

const [MOST_LINES, MOST_POINTS] = [40, 16];

function relativeErrors({ instance, line }: Attempt, results: Results): (ChartPoint | null)[] {
  return spread(line.cases, MOST_POINTS).map((each) => {
    const [x, { error }] = [each.options[line.resolution ?? "N"], each];
    if (typeof x !== "number" || !error) return null;
    const { value, bound } = shownError(error.max, error);
    const note = [
      instanceName(instance),
      `against ${truthText(error)}`,
      ...remarksOn(each),
      ...errorCaveats(each, results),
    ];
    return { x, y: value / (error.scale || 1), bound, note: note.join("\n") };
  });
}

function classChart({ id, title }: ProblemClass, attempts: readonly Attempt[], results: Results): Chart {
  const shown = spread(attempts, MOST_LINES);
  const series = [...groupBy(shown, ({ line }) => line.label)].map(([label, same]): ChartSeries => {
    const points = same.flatMap((attempt) => [...relativeErrors(attempt, results), null]);
    return { label, style: same[0].line.style, draw: "joined", points };
  });
  const lines = shown.map(({ line }) => line);
  const some =
    shown.length < attempts.length ? ` ${shown.length} of ${counted(attempts.length, "line")} are shown.` : "";
  return {
    title,
    tag: id,
    x: lines[0].resolution === "N" ? sizeAxis(lines) : { label: "tolerance", scale: "log" },
    y: figureAxis("relative error", series, WILD),
    series,
    notes: [`One line for each problem and set of parameters.${some}`],
  };
}

/** For each class of problem: the error, over the size of the solution, along each sweep. */
export function convergenceCharts(attempts: readonly Attempt[], results: Results): Chart[] {
  const swept = attempts.filter(({ line }) => line.resolution && isSolved(line));
  const byClass = groupBy(swept, ({ instance }) => classOf(results.problems[instance.problem]));
  return problemClasses.flatMap((each) =>
    [...groupBy(byClass.get(each) ?? [], ({ line }) => line.resolution).values()].map((same) =>
      classChart(each, same, results),
    ),
  );
}
