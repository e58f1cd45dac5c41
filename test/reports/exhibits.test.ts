import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { run } from "../../harness/run.ts";
import { chartText, tableText, writeExhibits } from "../../reports/exhibits/exhibits.ts";
import { tablesCsv } from "../../reports/tables/csv.ts";
import { numberCell, textCell } from "../../reports/tables/table.ts";
import { expectClose } from "../close.ts";
import { folderWith } from "../command-line.ts";

let results = {};
const csv = (request) =>
  tableText(results, "csv", { problem: "sezer-2007-ex2", ...request })
    .text.trim()
    .split("\n");

beforeAll(async () => {
  const folder = folderWith({
    "m.js": `export default {
      id: "m", title: "Mine & yours", options: { N: { type: "integer" } }, supports: (problem) => problem.unknowns.length === 1,
      solve(_, { N }) { if (N === 16) throw new Error("too fine"); return { at: (t) => [Math.exp(t) + t / N ** 3] }; },
    };`,
  });
  const problems = ["sezer-2007-ex2", "sezer-2007-ex3"];
  results = await run({
    plugins: [join(folder, "m.js")],
    problems,
    methods: ["m", "taylor-matrix"],
    set: { N: [2, 8, 12, 16] },
    timing: false,
  });
});

describe("tables", () => {
  test("N down: the order comes from the real ratio of N, and a failure is no number", () => {
    expect(csv({ methods: ["m"], significant: 4 })).toEqual([
      "N,Mine & yours: max error,Mine & yours: order,notes",
      "2,1.250e-1,,",
      "8,1.953e-3,3.00,",
      "12,5.787e-4,3.00,",
      "16,error,,Mine & yours: max error: Error: too fine (m.js:3)",
    ]);
  });

  test("points down, with a cited column as printed, under an alias of the problem", () => {
    const lines = csv({
      problem: "jafari-2021-ex1",
      methods: ["taylor-matrix"],
      rows: "points",
      set: { N: 8 },
      cited: ["Shadia"],
      significant: 4,
    });
    expect(lines.slice(0, 3)).toEqual([
      't,"Spline, m = 3, h = 0.001 (printed)",Taylor matrix: N = 8',
      "0.2,1.37e-11,1.440e-12",
      "0.4,3.27e-11,7.524e-10",
    ]);
  });

  test("values stand beside the exact ones, and a relative error is over them", () => {
    expect(csv({ methods: ["m"], quantity: "value", set: { N: 2 }, at: "1", significant: 6 })[1]).toBe(
      "1,2.71828,2.84328",
    );
    expect(csv({ methods: ["m"], quantity: "rel-error", set: { N: 2 }, at: "1" })[1]).toBe(
      `1,${(0.125 / Math.E).toExponential(2)}`,
    );
  });

  test("LaTeX has the best in bold, a label, and keys that the bibliography defines", () => {
    const request = {
      problem: "sezer-2007-ex2",
      at: "0.2,0.4",
      set: { N: 8 },
      cited: ["Shadia"],
      caption: "100% of a_1",
      label: "tab:one",
    };
    const { text, bibliography } = tableText(results, "latex", request);
    expect(text).toContain("\\caption{100\\% of a\\_1}\n\\label{tab:one}");
    expect(text.match(/boldmath\$[^$]*/g)).toEqual([
      "boldmath$1.44 \\times 10^{-12}",
      "boldmath$3.27 \\times 10^{-11}",
    ]);
    expect(new Set(text.match(/(?<=\\cite\{)[^}]*/g))).toEqual(new Set(bibliography.match(/(?<=@article\{)[^,]*/g)));
    expect(bibliography).toContain("pages = {217--225}");
  });

  test("several problems are one CSV, and several Markdown tables", () => {
    const lines = csv({ problem: "*", methods: ["taylor-matrix"] });
    expect([lines.length, lines[0].split(",")[0], lines[5]]).toEqual([
      9,
      "problem",
      expect.stringMatching(/^"sezer-2007-ex3, q = 0.2",2,/),
    ]);
    expect(tableText(results, "markdown", {}).text.match(/^\| N \|/gm)).toHaveLength(2);
  });

  test("text that a spreadsheet would run stays text, and a negative number stays a number", () => {
    const cells = [
      ...["=1+1", "+x", "-x", "@x", 'a "b", c'].map((text) => textCell(text)),
      numberCell(-1, "plain"),
      { type: "printed", text: "-1/6" },
    ];
    const text = tablesCsv([
      { caption: "", subject: "", columns: cells.map((_, i) => ({ head: i === 0 ? "=h" : "h" })), rows: [{ cells }] },
    ]);
    expect(text).toBe(`'=h,h,h (2),h (3),h (4),h (5),h (6)\n'=1+1,'+x,'-x,'@x,"a ""b"", c",-1,'-1/6\n`);
  });

  test.each([
    [{ at: "0.25" }, /no values of sezer-2007-ex2 at 0\.25\. Run again with --at 0\.25/],
    [{ set: { N: 9 } }, /no case with N = 9\. They have 2, 8, 12, 16/],
    [{ rows: "points", cited: ["Splnie"] }, /matches "Splnie"\. There are:\n {2}sezer-2007 Table 2: Spline/],
    [{ rows: "N", quantity: "value" }, /N down shows one of max-error/],
    [{ quantity: "mesh-error", methods: ["taylor-matrix"] }, /have no mesh-error/],
    [{ unknown: "u" }, /no unknown "u"/],
  ])("%j is refused", (request, message) => expect(() => csv(request)).toThrow(message));
});

describe("figures", () => {
  test("an SVG stands alone, with its legend", () => {
    const svg = parseHTML(chartText(results, "svg", { problem: "sezer-2007-ex2" })).document.querySelector("svg");
    expect(svg.getAttribute("xmlns")).toBe("http://www.w3.org/2000/svg");
    expect(svg.textContent).toContain("taylor-matrix");
  });

  test("a chart of several problems, or of what was not measured, is refused", () => {
    expect(() => chartText(results, "svg", {})).toThrow(/Choose with problem and param among:\n {2}sezer-2007-ex2/);
    expect(() => chartText(results, "svg", { problem: "sezer-2007-ex2", show: "runtime" })).toThrow(
      /nothing for the chart "runtime"/,
    );
  });
});

test("a suite's tables and figures are written with their bibliography", () => {
  const folder = folderWith();
  const exhibits = {
    tables: [{ file: "t/one.tex" }, { file: "one.csv" }],
    figures: [{ file: "f.tex", problem: "sezer-2007-ex3", show: "solution" }],
  };
  const starts = writeExhibits(results, exhibits, folder).map((path) => readFileSync(path, "utf8").slice(0, 22));
  expect(starts).toEqual([
    "% \\usepackage{booktabs",
    "problem,N,Mine & yours",
    "% \\usepackage{pgfplots",
    "@article{sezer-2007,\n ",
  ]);
  expect(() => writeExhibits(results, { tables: [{ file: "x.md", problem: "none" }] }, folder)).toThrow(
    /The suite's x\.md: There is no problem/,
  );
});

test("a stochastic table names the strong error with its interval, and says that points are of one path", async () => {
  const sampled = await run({
    problems: ["baker-2000-lag-ex1"],
    methods: ["euler-maruyama"],
    set: { N: 8 },
    paths: 30,
    timing: false,
  });
  const { value, interval } = sampled.cases[0].error.strong;
  const [heads, row] = tableText(sampled, "csv", {})
    .text.split("\n")
    .map((line) => line.split(","));
  expect(heads.slice(1, 3)).toEqual(["Euler-Maruyama: strong error", "Euler-Maruyama: 95% from"]);
  expectClose(Number(row[1]), value, 0.01);
  expect(row.slice(2, 4)).toEqual(interval.map((end) => end.toExponential(1)));
  const { text } = tableText(sampled, "markdown", { rows: "points" });
  expect([text.includes("absolute error on the first path"), text.includes("over 30 paths")]).toEqual([true, false]);
});
