/** A printed table with the user's plugins as more columns, and the best figure of each row marked. */
import { canonicalJson } from "../../harness/hash.ts";
import { isDefect } from "../../harness/literature/quantities.ts";
import type { ComparedTable, PluginColumn } from "../../harness/results.ts";
import type { ProblemDefinition } from "../../problems/definition.ts";
import type { Column, Coordinates } from "../../problems/paper.ts";
import { groupBy } from "../study.ts";
import { type Cell, type Table, textCell } from "../tables/table.ts";
import { partCaption, partsOf } from "./continuation.ts";
import { printedCell, writtenLike } from "./figure-cells.ts";
import { columnNotes, type Heading, headingsOf, layOut, type Strip, tableOf } from "./layout.ts";
import { findingNames } from "./wording.ts";

interface Entry {
  readonly cell: Cell;
  /** The figure, if it may be called the best. */
  readonly contender?: number;
}

type FilledColumn = Heading & { readonly entries: readonly Entry[] };

/** Figures as close as this are not told apart, as when a printed figure is judged. */
const TIE = 1.01;
const PLUGIN_SHADE = 0.22;

function printedEntries({ printed, findings = [] }: Column): Entry[] {
  return printed.map((figure, row) => {
    if (figure === null) return { cell: null };
    const own = findings.filter(({ rows }) => rows.includes(row));
    const cell = printedCell(figure, { notes: own.map(({ kind, note }) => `${findingNames[kind]}. ${note}`) });
    const isUsable = Number.isFinite(Number(figure)) && own.every(({ kind }) => kind !== "erratum");
    return { cell, contender: isUsable ? Math.abs(Number(figure)) : undefined };
  });
}

/** A failure is "status: cause". */
function failureCell(failure: string): Cell {
  const [, status = "none", cause = failure] = /^(\w+): (.*)$/s.exec(failure) ?? [];
  return textCell(status === "unsupported" ? "declined" : status, {
    notes: [cause],
    tone: ["unsupported", "none"].includes(status) ? "muted" : "bad",
  });
}

/** `model` is a printed figure of the same quantity, whose notation a value follows. */
function pluginEntries({ coordinates, computed }: PluginColumn, model: string): Entry[] {
  return computed.map((figure) => {
    if (typeof figure !== "number") return { cell: figure === null ? null : failureCell(figure) };
    const text = writtenLike(isDefect(coordinates.quantity ?? "") ? "1.000e0" : model, figure, 0);
    return { cell: { type: "printed", text, shade: PLUGIN_SHADE }, contender: figure };
  });
}

/** Columns with one key measure the same thing, whatever their methods. Maxima over any fixed grid are alike. */
function measureKey({ method, options, digits, over, ...measure }: Coordinates): string {
  return canonicalJson({ ...measure, isOnMesh: over === "mesh" });
}

function markBest(columns: readonly FilledColumn[]): Cell[][] {
  return columns.map(({ coordinates, entries }) => {
    // Which of two Monte Carlo figures is the smaller may be chance.
    const isRanked = isDefect(coordinates.quantity ?? "") && coordinates.paths === undefined;
    const like = columns.filter((other) => measureKey(other.coordinates) === measureKey(coordinates));
    return entries.map(({ cell, contender }, row) => {
      if (!cell || contender === undefined || !isRanked) return cell;
      const field = like.flatMap((other) => other.entries[row].contender ?? []);
      const bar = TIE * Math.min(...field);
      return contender <= bar && field.some((figure) => figure > bar) ? { ...cell, best: true } : cell;
    });
  });
}

/** A plugin's column follows the last one for the same unknown and parameters. */
function withPlugins({ table }: ComparedTable, plugins: readonly PluginColumn[]): FilledColumn[] {
  const headings = headingsOf(table);
  const columns: FilledColumn[] = headings.map((each, i) => ({ ...each, entries: printedEntries(table.columns[i]) }));
  const block = ({ unknown, parameters }: Coordinates): string => canonicalJson({ unknown, parameters });
  for (const plugin of plugins) {
    const { coordinates, exactStart } = plugin;
    const like = table.columns.filter((_, i) => headings[i].coordinates.quantity === coordinates.quantity);
    const figures = like.flatMap(({ printed }) => printed.filter((figure) => figure !== null));
    const decimals = (figure: string): number => /\.(\d*)$/.exec(figure)?.[1].length ?? 0;
    const [model = "1"] = figures.toSorted((a, b) => decimals(b) - decimals(a));
    const after = columns.findLastIndex((column) => block(column.coordinates) === block(coordinates));
    const note = exactStart && "It took its start values from the exact solution.";
    columns.splice(after + 1, 0, { coordinates, note, entries: pluginEntries(plugin, model) });
  }
  return columns;
}

/** By method: the one reason why it has no figure anywhere in the table. That is said once, in place of its columns. */
function absentPlugins(plugins: readonly PluginColumn[]): Map<string | undefined, string> {
  const absent = new Map<string | undefined, string>();
  for (const method of new Set(plugins.map(({ coordinates }) => coordinates.method))) {
    const own = plugins.filter(({ coordinates }) => coordinates.method === method);
    const [first, ...others] = new Set(own.flatMap(({ computed }) => computed.filter((figure) => figure !== null)));
    if (typeof first === "string" && others.length === 0) absent.set(method, first);
  }
  return absent;
}

/** The indices of the columns of each part. Like figures stay together, and values beside the exact ones. */
function comparedParts(columns: readonly Heading[], strips: readonly Strip[], stubs: readonly Strip[]): number[][] {
  const keyOf = ({ coordinates }: Heading): string =>
    measureKey({ ...coordinates, quantity: coordinates.quantity?.replace("exact-", "") });
  const groups = [...groupBy(columns.keys(), (i) => keyOf(columns[i])).values()];
  const blocks = groups.map((group) => group.map((i) => strips[i]));
  return partsOf(blocks, stubs).map((part) => part.flatMap((block) => groups[block]).sort((a, b) => a - b));
}

export function comparedTables(compared: ComparedTable, problem: ProblemDefinition, title: string): Table[] {
  const { table, plugins } = compared;
  const absent = absentPlugins(plugins);
  const present = plugins.filter(({ coordinates }) => !absent.has(coordinates.method));
  const columns = withPlugins(compared, present);
  const { caption, stubs, heads } = layOut(table, problem, columns);
  const strips = markBest(columns).map((cells, i) => ({ ...heads[i], cells }));
  const remarks = [
    ...(table.note ? [table.note] : []),
    ...[...absent].map(([method, reason]) => `${method} has no figures here (${reason.replace(/\.$/, "")}).`),
  ];
  return comparedParts(columns, strips, stubs).map((part, i) =>
    tableOf(
      table,
      partCaption(title, i, caption),
      [...stubs, ...part.map((column) => strips[column])],
      [...(i === 0 ? remarks : []), ...columnNotes(part, columns, heads)],
    ),
  );
}
