/** A comparison as plain text, and as Markdown for a job summary. */
import type { Change } from "../harness/regression/change.ts";
import type { Comparison } from "../harness/regression/compare.ts";
import { caseName } from "../harness/series.ts";
import { counted } from "../problems/counted.ts";
import { markdownText } from "../reports/markdown-text.ts";
import { alignedColumns, duration, scientific } from "./text.ts";

/** A job summary has a size limit, and JSON has them all. */
const LISTED = 100;

function row({ subject, what, before, after, factor, message }: Change): string[] {
  const shown = (value: number | string | undefined): string => {
    if (typeof value !== "number") return value ?? "none";
    return what === "time" ? duration(value) : what === "order" ? value.toFixed(2) : scientific(value);
  };
  const remark =
    factor === undefined
      ? (message ?? "")
      : factor > 1
        ? `${factor} times as slow`
        : `${(1 / factor).toPrecision(3)} times as fast`;
  return [
    subject ? caseName(subject) : "all methods alike, perhaps through the machine",
    what,
    shown(before),
    shown(after),
    remark.replace(/\s+/g, " "),
  ];
}

function sections({
  regressions,
  slower,
  improvements,
  faster,
}: Comparison): { title: string; rows: string[][]; rest: string[] }[] {
  return Object.entries({ Regressions: regressions, Slower: slower, Improvements: improvements, Faster: faster })
    .filter(([, changes]) => changes.length > 0)
    .map(([name, changes]) => ({
      title: `${name} (${changes.length})`,
      rows: [["case", "what", "before", "after", "remark"], ...changes.slice(0, LISTED).map(row)],
      rest: changes.length > LISTED ? [`And ${changes.length - LISTED} more, which --json lists.`] : [],
    }));
}

function verdict({ passed, compared, added, regressions, slower }: Comparison): string {
  const found = `${counted(regressions.length, "regression")}, ${counted(slower.length, "slowdown")}`;
  return `${passed ? "Passed" : "Failed"}: ${found} in ${counted(compared, "case")}${added > 0 ? `; ${added} more are new` : ""}.`;
}

export function comparisonText(comparison: Comparison): string {
  const blocks = sections(comparison).map(({ title, rows, rest }) => [title, alignedColumns(rows), ...rest].join("\n"));
  return [...blocks, [...comparison.notes, verdict(comparison)].join("\n")].join("\n\n");
}

export function comparisonMarkdown(comparison: Comparison): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(markdownText).join(" | ")} |`;
  const blocks = sections(comparison).flatMap(({ title, rows: [head, ...body], rest }) => [
    `### ${title}`,
    [line(head), `|${" --- |".repeat(head.length)}`, ...body.map(line)].join("\n"),
    ...rest,
  ]);
  return [`## ${verdict(comparison)}`, ...comparison.notes.map(markdownText), ...blocks].join("\n\n");
}
