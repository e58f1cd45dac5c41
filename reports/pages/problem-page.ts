/** The page of one problem. */
import type { ProblemRecord, Results } from "../../harness/results.ts";
import { counted } from "../../problems/counted.ts";
import type { ProblemDefinition } from "../../problems/definition.ts";
import { typeset } from "../../problems/notation/typeset.ts";
import { featureNames } from "../../problems/traits.ts";
import { fuzzyCharts } from "../charts/fuzzy.ts";
import { printedTablesOfProblem } from "../literature/sections.ts";
import { classOf } from "../rankings/classes.ts";
import { type Block, listed, type Page, paragraph, type Section, type Text } from "../site/page.ts";
import { problemPath } from "../site/paths.ts";
import { type Instance, isFailed, mostAccurate, type Study, spread } from "../study.ts";
import { caseCells, caseColumns, lineCell, remarksCell } from "../tables/case-tables.ts";
import { numberCell, type Row, textCell, withoutEmptyColumns } from "../tables/table.ts";
import { assignmentsText, isSelfJudged, truthNotes } from "../wording.ts";
import { instanceParts } from "./instance-sections.ts";
import { limitedRows } from "./limits.ts";
import { sourcePhrase } from "./paper-page.ts";

/** How many parameter sets get their charts: all of a dozen, else a few. */
function shownInstances(instances: readonly Instance[]): readonly Instance[] {
  return spread(instances, instances.length <= 12 ? 12 : 6);
}

function statement(definition: ProblemDefinition, instances: readonly Instance[]): Block {
  const tex = typeset(definition);
  const defaults = Object.entries(definition.parameters ?? {});
  const isAtDefaults = instances.every(({ parameters }) =>
    defaults.every(([name, value]) => parameters[name] === value),
  );
  return {
    type: "formulas",
    groups: [
      ["Minimise", tex.cost ? [tex.cost] : []],
      [tex.equations.length > 1 ? "Equations" : "Equation", tex.equations],
      ["Where", tex.defines],
      ["Conditions", tex.conditions],
      ["History", tex.history],
      ["Impulses", tex.impulses],
      ["Domain", [tex.domain]],
      [isAtDefaults ? "Parameters" : "Defaults", tex.parameters.length > 0 ? [tex.parameters.join(", \\quad ")] : []],
      ["Exact solution", tex.exact],
      ["Surrogate", tex.surrogate],
    ],
  };
}

function traitsText({ order, features }: ProblemRecord): string {
  return [
    `order ${Number(order.toPrecision(6))}`,
    ...features.flatMap((feature) => (feature === "higher-order" ? [] : featureNames[feature])),
  ].join("; ");
}

function facts(record: ProblemRecord, instances: readonly Instance[], results: Results): Block {
  const { sources = [], notes, reference = [], locator } = record.definition;
  const cited = sources.map(({ paper, locator }) => sourcePhrase(paper, results, locator));
  const shared = Object.entries(instances[0]?.parameters ?? {}).filter(([name, value]) =>
    instances.every(({ parameters }) => parameters[name] === value),
  );
  const changed = shared.filter(([name, value]) => record.definition.parameters?.[name] !== value);
  const all: [string, Text][] = [
    ["Run with", assignmentsText(Object.fromEntries(changed))],
    ["Traits", traitsText(record)],
    ["Source", cited.length > 0 ? listed(cited) : (locator ?? "")],
    [
      "Notes",
      [notes, ...sources.map((source) => source.notes && `${source.paper}: ${source.notes}`)].filter(Boolean).join(" "),
    ],
    ["Reference values", [...new Set(reference.flatMap(({ how }) => how ?? []))].join("; ")],
  ];
  return { type: "facts", facts: all.filter(([, value]) => value.length > 0) };
}

function parameterRow({ label, lines }: Instance, link: string | undefined, results: Results): Row {
  const cases = lines.flatMap((line) => line.cases);
  const best = mostAccurate(cases.filter((each) => !isSelfJudged(each, results)));
  const line = best && lines.find((each) => each.cases.includes(best));
  const failed = cases.filter(isFailed).length;
  const figures =
    best && line
      ? [lineCell(line), ...caseCells(best, results), remarksCell(best)]
      : [null, ...caseColumns.map(() => null), null];
  return {
    cells: [textCell(label, { link }), failed > 0 ? numberCell(failed, "plain", { tone: "bad" }) : null, ...figures],
  };
}

function parameterSections(id: string, instances: readonly Instance[], results: Results): Section[] {
  const shown = shownInstances(instances);
  const link = (instance: Instance): string | undefined =>
    shown.includes(instance) ? `${problemPath(id)}#set-${shown.indexOf(instance) + 1}` : undefined;
  const summary = limitedRows(instances, (listedInstances) =>
    withoutEmptyColumns({
      caption: `${id}: the most accurate case at each set of parameters`,
      columns: [
        { head: "Parameters" },
        { head: "Failed cases" },
        { head: "Method" },
        ...caseColumns,
        { head: "Remarks" },
      ],
      rows: listedInstances.map((instance) => parameterRow(instance, link(instance), results)),
      notes: truthNotes(listedInstances.flatMap(({ lines }) => lines.flatMap(({ cases }) => cases))),
    }),
  );
  const notice = `Of ${counted(instances.length, "parameter set")}, ${shown.length} are shown in full, evenly spread; all are in the results file.`;
  const bands = spread(fuzzyCharts(results.problems[id].definition, instances), 6).flatMap(
    ({ label, charts }): Block[] => [
      ...(label ? [{ type: "heading", text: label } as const] : []),
      { type: "charts", charts: charts() },
    ],
  );
  return [
    {
      id: "parameters",
      title: "Parameter sets",
      blocks: [...(shown.length < instances.length ? [paragraph(notice, "warning")] : []), summary],
    },
    { id: "band", title: "Fuzzy solution", blocks: bands },
    ...shown.map((instance, i) => ({
      id: `set-${i + 1}`,
      title: instance.label,
      blocks: instanceParts(instance, results).flatMap(({ blocks }) => blocks),
    })),
  ];
}

export function problemPage(id: string, { results, instances: all }: Study): Page {
  const record = results.problems[id];
  const instances = all.get(id) ?? [];
  const { id: classId, title: classTitle } = classOf(record);
  return {
    path: problemPath(id),
    title: record.definition.title ?? id,
    kicker: [{ text: classTitle, link: `index.html#${classId}` }, " · ", { text: id, code: true }],
    lead: [statement(record.definition, instances), facts(record, instances, results)],
    sections: [
      ...(instances.length === 1 ? instanceParts(instances[0], results) : parameterSections(id, instances, results)),
      printedTablesOfProblem(results, id),
    ],
  };
}
