/** The lists of problems and of methods. */
import type { Case, ProblemRecord } from "../../harness/results.ts";
import { classOf, type ProblemClass, problemClasses } from "../rankings/classes.ts";
import type { Page } from "../site/page.ts";
import { problemPath } from "../site/paths.ts";
import { groupBy, isFailed, isOwn, type Study } from "../study.ts";
import { methodCell } from "../tables/ranking-tables.ts";
import { type Cell, numberCell, type Table, textCell } from "../tables/table.ts";
import { truthNames } from "../wording.ts";

export function filtersOf(problems: readonly ProblemRecord[]): ProblemClass[] {
  const present = new Set(problems.map(classOf));
  return problemClasses.filter((each) => present.has(each));
}

/** How many methods (or problems) have a solved case, and how many cases failed. */
function tallyCells(cases: readonly Case[], other: "method" | "problem"): Cell[] {
  const solved = new Set(cases.filter(({ status }) => status === "ok").map((each) => each[other]));
  const failed = cases.filter(isFailed).length;
  return [numberCell(solved.size, "plain"), numberCell(failed, "plain", { tone: failed > 0 ? "bad" : "muted" })];
}

export function problemsPage({ results }: Study): Page {
  const cases = groupBy(results.cases, ({ problem }) => problem);
  const table: Table = {
    caption: "The problems of this run",
    columns: ["Problem", "Title", "Class", "Truth", "Methods that solve it", "Failed cases"].map((head) => ({ head })),
    rows: Object.entries(results.problems).map(([id, record]) => {
      const own = cases.get(id) ?? [];
      const truths = new Set(own.flatMap(({ error }) => (error ? truthNames[error.truth] : [])));
      const names = [record.definition.title ?? "", classOf(record).title, [...truths].join(", ")];
      return {
        tag: classOf(record).id,
        cells: [
          textCell(id, { link: problemPath(id) }),
          ...names.map((name) => textCell(name)),
          ...tallyCells(own, "method"),
        ],
      };
    }),
  };
  const filters = filtersOf(Object.values(results.problems));
  return {
    path: "problems.html",
    title: "Problems",
    filters,
    sections: [{ id: "list", blocks: [{ type: "table", table }] }],
  };
}

export function methodsPage(study: Study): Page {
  const cases = groupBy(study.results.cases, ({ method }) => method);
  const table: Table = {
    caption: "The methods of this run",
    columns: ["Method", "Title", "Family", "Problems solved", "Failed cases"].map((head) => ({ head })),
    rows: Object.values(study.results.methods)
      .toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
      .map((method) => ({
        highlight: isOwn(method),
        cells: [
          methodCell(method.id, study),
          textCell(method.title),
          textCell(method.family ?? "yours"),
          ...tallyCells(cases.get(method.id) ?? [], "problem"),
        ],
      })),
  };
  return { path: "methods.html", title: "Methods", sections: [{ id: "list", blocks: [{ type: "table", table }] }] };
}
