/** From results to the tables that a paper would print: one for each problem and parameter set. */
import type { Results } from "../../harness/results.ts";
import { pointQuantities, resolutionQuantities, type TableRequest } from "../../harness/sweep/exhibits.ts";
import { parsePoints } from "../../harness/sweep/values.ts";
import { InputError } from "../../problems/input-error.ts";
import { didYouMean } from "../../problems/suggestion.ts";
import type { Instance } from "../study.ts";
import type { Table } from "../tables/table.ts";
import { assignmentsText } from "../wording.ts";
import { FLOAT64_DIGITS, pointHeads, sheetByPoint } from "./by-point.ts";
import { figureHead, sheetByResolution } from "./by-resolution.ts";
import { type CitedColumn, citedColumns } from "./cited-columns.ts";
import { selectInstances } from "./selection.ts";
import { type Sheet, tableFrom } from "./sheet.ts";

export interface PaperTable extends Table {
  /** Tells it from the other tables of one request. */
  readonly subject: string;
}

type Quantity = NonNullable<TableRequest["quantity"]>;

function quantityOf({ quantity, rows, at }: TableRequest): Quantity {
  const isByPoint =
    rows === undefined ? at !== undefined || pointQuantities.some((each) => each === quantity) : rows === "points";
  const allowed: readonly Quantity[] = isByPoint ? pointQuantities : resolutionQuantities;
  if (!isByPoint && at !== undefined) throw new InputError("A table with N down has no points, so it takes no at.");
  if (quantity === undefined || allowed.includes(quantity)) return quantity ?? allowed[0];
  throw new InputError(
    `A table with ${isByPoint ? "points" : "N"} down shows one of ${allowed.join(", ")}, and not ${quantity}.`,
  );
}

function unknownsOf({ lines, problem }: Instance, { unknown }: TableRequest): string[] {
  const names = Object.keys(lines.flatMap(({ cases }) => cases).find(({ values }) => values)?.values ?? {});
  if (unknown === undefined || names.length === 0) return names;
  if (!names.includes(unknown))
    throw new InputError(`${problem} has no unknown "${unknown}".${didYouMean(unknown, names)}`);
  return [unknown];
}

interface Draft {
  readonly sheet: Sheet;
  readonly what: string;
  /** Of a system. */
  readonly unknown?: string;
}

/** `choose` picks among the columns that the papers have for a table. */
function draftsOf(
  instance: Instance,
  results: Results,
  request: TableRequest,
  choose: (offered: CitedColumn[]) => CitedColumn[],
): Draft[] {
  const quantity = quantityOf(request);
  const unknowns = unknownsOf(instance, request);
  const isSystem = unknownsOf(instance, {}).length > 1;
  const byPoint = pointQuantities.find((each) => each === quantity);
  if (byPoint) {
    const at = request.at === undefined ? undefined : parsePoints(request.at);
    return unknowns.map((unknown) => {
      const cited = choose(
        citedColumns(instance, results, byPoint, "at").filter(({ figures }) => figures[0].unknown === unknown),
      );
      const sheet = sheetByPoint(instance, results, { ...request, quantity: byPoint, unknown, at, cited });
      return {
        sheet,
        what: `${pointHeads[byPoint]}${instance.lines[0].identity.paths === undefined ? "" : " on the first path"}`,
        unknown: isSystem ? unknown : undefined,
      };
    });
  }
  const byN = resolutionQuantities.find((each) => each === quantity) ?? "max-error";
  if (isSystem && request.unknown !== undefined && byN !== "max-error")
    throw new InputError(`The results have ${byN} only for all unknowns together.`);
  // The papers print their norms for one unknown at a time.
  const isLike = ({ figures: [{ unknown, coordinates }] }: CitedColumn): boolean =>
    (!isSystem || unknown === request.unknown) && (coordinates.over === "mesh") === (byN === "mesh-error");
  const printedAs = byN === "mesh-error" ? "max-error" : byN === "mean-square-error" ? "mse" : byN;
  const cited = choose(citedColumns(instance, results, printedAs, "N").filter(isLike));
  const significant = request.significant && Math.min(request.significant, FLOAT64_DIGITS);
  return [
    {
      sheet: sheetByResolution(instance, results, { ...request, quantity: byN, significant, cited }),
      what: figureHead(byN, instance.lines[0]),
      unknown: isSystem ? request.unknown : undefined,
    },
  ];
}

function captioned(
  { sheet, what, unknown }: Draft,
  { problem, parameters, lines }: Instance,
  { problems }: Results,
): PaperTable {
  const { paths, seed } = lines[0].identity;
  const setting = assignmentsText({ ...parameters, ...(paths !== undefined && { paths, seed }) });
  const subject = [problem, setting, unknown].filter(Boolean).join(", ");
  const { title } = problems[problem].definition;
  const caption = `${title ? `${title} (${problem})` : problem}${setting && `, ${setting}`}: ${what}${unknown ? ` of ${unknown}` : ""}.`;
  return { ...tableFrom(sheet, caption), subject };
}

export function paperTables(results: Results, request: TableRequest): PaperTable[] {
  const { cited: patterns = [], caption, label } = request;
  const fits = (name: string, pattern: string): boolean =>
    pattern === "all" || name.toLowerCase().includes(pattern.toLowerCase());
  const offered = new Set<string>();
  const choose = (columns: CitedColumn[]): CitedColumn[] => {
    for (const { name } of columns) offered.add(name);
    return columns.filter(({ name }) => patterns.some((pattern) => fits(name, pattern)));
  };
  const all = selectInstances(results, request).flatMap((instance) =>
    draftsOf(instance, results, request, choose).map((draft) => captioned(draft, instance, results)),
  );
  const stray = patterns.find((pattern) => pattern !== "all" && ![...offered].some((name) => fits(name, pattern)));
  if (stray !== undefined) {
    throw new InputError(
      `No paper's column of ${quantityOf(request)} matches "${stray}". ${offered.size > 0 ? ["There are:", ...offered].join("\n  ") : "The papers print none for this selection."}`,
    );
  }
  const tables = all.filter(({ columns }) => columns.some(({ group }) => group !== undefined));
  if (tables.length === 0) throw new InputError(`The selected cases have no ${quantityOf(request)}.`);
  const isOne = tables.length === 1;
  return tables.map((table, i) => ({
    ...table,
    ...(caption !== undefined && { caption: isOne ? caption : `${caption} (${table.subject})` }),
    label:
      label === undefined
        ? `tab:${quantityOf(request)}-${table.subject.replace(/[^\w.-]+/g, "-")}`
        : isOne
          ? label
          : `${label}-${i + 1}`,
  }));
}
