import { describe, expect, test } from "vitest";
import { withPrintedMarks } from "../../reports/literature/chart-marks.ts";
import { comparedTables } from "../../reports/literature/compared-table.ts";
import { writtenLike } from "../../reports/literature/figure-cells.ts";
import { judgedTables } from "../../reports/literature/judged-table.ts";
import { cellText } from "../../reports/tables/table.ts";

const definition = { id: "p", domain: [0, 1], unknowns: ["u", "v"], equations: [], parameters: { q: 0.5 } };
const shared = { locator: "Table 1", problem: "p", method: "theirs", quantity: "abs-error" };
const erratum = (row: number) => [{ kind: "erratum", rows: [row], note: "A slip." }];
const heads = ({ columns }) => columns.map(({ group = "", head }) => `${group}|${head}`.replaceAll("\u00a0", " "));
const texts = ({ rows }) => rows.map(({ cells }) => cells.map((cell) => cellText(cell) + (cell?.best ? "*" : "")));

test.each([
  ["1.440e-12", 1.43961e-12, "1.4396e-12"],
  ["0.664691", 0.6646910008, "0.6646910"],
  ["0.000291", 3.2e-9, "3.20e-9"],
  ["0", 4.4e-16, "4.40e-16"],
  ["0.48286920217484846985", 0.4828692021748485, "0.4828692021748485"],
  ["-1/6", -1 / 6, "-0.1666666667"],
  ["0.48286920217484846985", "0.482869202174848469856863", "0.482869202174848469857"],
])("beside %s, %s is written %s", (printed, computed, text) => {
  expect(writtenLike(printed, computed, 1)).toBe(text);
});

describe("a plugin in a printed table", () => {
  const table = {
    ...shared,
    rows: { at: [0.5, 1] },
    columns: [
      { cited: "Splines (Someone 1990)", printed: ["3e-4", "2.00e-5"] },
      { options: { N: 4 }, printed: ["1e-9", "2.01e-5"], findings: erratum(0) },
      { options: { N: 4 }, quantity: "residual", printed: ["1e-20", null] },
    ],
  };
  const plugin = (method: string, computed: unknown[]) => ({
    coordinates: { method, options: { N: 4 }, quantity: "abs-error" },
    computed,
  });
  const plugins = [plugin("mine", [1e-4, 7e-5]), plugin("shy", ["unsupported: no", "unsupported: no"])];
  const [shown] = comparedTables({ paper: "x", problem: "p", table, plugins }, definition, "Table 1");

  test("is one more column; the best of like figures is marked, with its ties, and never an erratum", () => {
    expect(heads(shown)).toEqual([
      "|t",
      "cited|Splines, error",
      "theirs|N = 4, error",
      "theirs|N = 4, residual",
      "mine|N = 4, error",
    ]);
    expect(texts(shown)).toEqual([
      ["0.5", "3e-4", "1e-9", "1e-20", "1.000e-4*"],
      ["1", "2.00e-5*", "2.01e-5*", "", "7.000e-5"],
    ]);
    expect(shown.rows[0].cells[2]?.notes).toEqual(["Apparent erratum. A slip."]);
  });

  test("says once why it has no figures", () => {
    expect(shown.notes).toEqual(["shy has no figures here (unsupported: no).", "Splines: Someone 1990."]);
  });
});

test("cited methods of one name keep their sources, and maxima over different grids are ranked together", () => {
  const columns = [
    { cited: "Kernels (A 2009)", printed: ["9e-6"] },
    { cited: "Kernels (B 2012)", printed: ["4e-5"] },
    { over: 11, printed: ["2e-9"] },
  ];
  const table = { ...shared, quantity: "max-error", columns };
  const [shown] = comparedTables({ paper: "x", problem: "p", table, plugins: [] }, definition, "Table 1");
  expect(heads(shown)).toEqual(["cited|Kernels (A 2009)", "cited|Kernels (B 2012)", "theirs|over 11 points"]);
  expect(texts(shown)).toEqual([["9e-6", "4e-5", "2e-9*"]]);
});

test("a recomputed table has N down, and is continued where it is too wide", () => {
  const columns = [1, 2, 3, 4, 5, 6].map((q) => ({ parameters: { q }, printed: ["1.00e-3"] }));
  const table = { ...shared, quantity: "max-error", rows: { options: { N: [8] } }, columns };
  const cells = columns.map((_, i) => ({ place: [0, i, 0], printed: "1.00e-3", computed: i + 1, verdict: "mismatch" }));
  const parts = judgedTables(table, definition, cells);
  expect(parts.map(({ caption }) => caption)).toEqual([
    "Table 1: maximum error, theirs",
    "Table 1, continued: maximum error, theirs",
  ]);
  expect(heads(parts[1]).slice(0, 4)).toEqual(["|N", "q = 4|printed", "q = 4|computed", "q = 4|verdict"]);
  expect(texts(parts[1])[0].slice(0, 4)).toEqual(["8", "1.00e-3", "4.000e0", "mismatch"]);
});

describe("marks in charts", () => {
  function marks(shows: object, table: object) {
    const chart = { shows, series: [{ points: [{ x: 8, y: 1 }] }] };
    const printedTables = [{ paper: "x", problem: "p", table: { ...shared, ...table } }];
    const results = { problems: { p: { kind: "ordinary", definition } }, printedTables };
    const { series } = withPrintedMarks(chart, { problem: "p", parameters: { q: 0.5 }, lines: [] }, results);
    return series.slice(1).map(({ points }) => points.map(({ x, y }) => [x, y]));
  }

  test("a maximum is over all unknowns, at the chart's parameters, from the truth and with no erratum", () => {
    const columns = [
      { unknown: "u", printed: ["1e-2", "1e-4", "1e-6"] },
      { unknown: "v", printed: ["3e-2", "9e-1", null], findings: erratum(1) },
      ...[{ parameters: { q: 1 } }, { against: "surrogate" }, { over: "mesh" }].map((unlike) => ({
        ...unlike,
        unknown: "v",
        printed: ["5", "5", "5"],
      })),
    ];
    const table = { quantity: "max-error", rows: { options: { N: [4, 8, 12] } }, columns };
    expect(marks({ quantity: "max-error" }, table)).toEqual([[[4, 3e-2]]]);
  });

  test("pointwise errors are those of the chart's unknown, at a method's largest N", () => {
    const columns = [
      { unknown: "v", cited: "Splines", printed: ["1e-1"] },
      { unknown: "v", options: { N: 8 }, printed: ["1e-4"] },
      { unknown: "v", options: { N: 4 }, printed: ["1e-2"] },
      { options: { N: 16 }, printed: ["1e-8"] },
    ];
    expect(marks({ quantity: "abs-error", unknown: "v" }, { at: 0.5, columns })).toEqual([[[0.5, 0.1]], [[0.5, 1e-4]]]);
  });
});
