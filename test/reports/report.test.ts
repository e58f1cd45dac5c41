import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { report } from "../../index.ts";
import { drawable, stretches } from "../../reports/charts/chart.ts";
import { fuzzyCharts } from "../../reports/charts/fuzzy.ts";
import { chartPgfplots } from "../../reports/charts/pgfplots.ts";
import { pictureCharts } from "../../reports/charts/pictures.ts";
import { scalesOf } from "../../reports/charts/scale.ts";
import { methodStyles } from "../../reports/charts/style.ts";
import { chartSvg } from "../../reports/charts/svg.ts";
import { byRangeOfN, errorChart, workPrecisionCharts } from "../../reports/charts/sweep-charts.ts";
import { escapeLatex } from "../../reports/latex-text.ts";
import { problemPage } from "../../reports/pages/problem-page.ts";
import { problemPath } from "../../reports/site/paths.ts";
import { studyOf } from "../../reports/study.ts";
import { bestCasesTable, failureCells } from "../../reports/tables/case-tables.ts";
import { tableLatex } from "../../reports/tables/latex.ts";
import { boundText, cellText, numberCell, textCell } from "../../reports/tables/table.ts";
import { HOSTILE, resultsOf, showcase, solved, timing, unsolved } from "./made-up.ts";

const results = showcase();
const study = studyOf(results);
const linesOf = (problem) => study.instances.get(problem)[0].lines;

describe("tables", () => {
  test("figures read as they should, and a bound is never rounded down", () => {
    const cells = [
      numberCell(3.059e-6),
      numberCell(0),
      numberCell(1234, "significant", { digits: 2 }),
      numberCell(-0.01, "fixed", { digits: 1 }),
      numberCell(Number.NaN),
    ];
    expect(cells.map(cellText)).toEqual(["3.06e-6", "0", "1200", "0.0", ""]);
    expect([1e-12, 1.4e-12, 9.2e-13].map(boundText)).toEqual(["< 1e-12", "< 2e-12", "< 1e-12"]);
  });

  test("LaTeX has grouped heads, bold for the best, bounds, printed digits and footnotes", () => {
    const latex = tableLatex({
      caption: "100% right",
      columns: [{ head: "a_b" }, { group: "Error", head: "max" }, { group: "Error", head: "printed" }],
      rows: [
        { cells: [textCell("x", { notes: ["why"] }), numberCell(3.059e-6, "scientific", { best: true }), null] },
        {
          cells: [
            textCell("[y]"),
            numberCell(1e-12, "scientific", { bound: true }),
            { type: "printed", text: "1.440E-012" },
          ],
        },
      ],
    });
    expect(latex).toContain(String.raw`\caption{100\% right}
\begin{tabular}{lrr}
\toprule
\multicolumn{1}{c}{} & \multicolumn{2}{c}{Error} \\
\cmidrule(lr){2-3}
a\_b & max & printed \\
\midrule
x\,\textsuperscript{a} & {\boldmath$3.06 \times 10^{-6}$} &  \\
{[}y{]} & $${"{<}"}\,10^{-12}$ & $1.440 \times 10^{-12}$ \\
\bottomrule`);
    expect(latex).toContain(String.raw`\textsuperscript{a}\,why`);
  });

  test("any text becomes one line of ASCII", () => {
    expect(escapeLatex("Gülsu ν≤1 \\~^$#&{}<> --x 中")).toBe(
      String.raw`G\"{u}lsu $\nu$$\le$1 \textbackslash{}\textasciitilde{}\textasciicircum{}\$\#\&\{\}$<$$>$ -{}-x {[}U+4E2D{]}`,
    );
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (text) => /^[ -~]*$/.test(escapeLatex(text))),
      { seed: 1 },
    );
  });

  test("the best cases show bounds and caveats, and a reference solver is not marked best by its own truth", () => {
    const { columns, rows, notes } = bestCasesTable(linesOf("../Rough"), results, "");
    const column = (head) => rows.map(({ cells }) => cells[columns.findIndex((each) => each.head === head)]);
    expect(column("max").map((cell) => [cellText(cell), cell.best, cell.notes.length])).toEqual([
      ["< 1e-12", true, 0],
      ["1.00e-9", false, 1],
      ["1.00e-3", false, 0],
    ]);
    expect(column("Time (s)")[2].notes).toEqual(["Timed in an earlier run, on 2025-12-24."]);
    expect(notes).toEqual(["Errors are measured against a reference solver."]);
  });
});

test("failures that differ in their figures alone share a row", () => {
  const messages = ["residual 1.6e+10", "residual 2e-3", "singular"];
  const cases = messages.map((message, i) => unsolved("p", "a", 4 + i, "diverged", message));
  const [line] = studyOf(resultsOf(cases)).instances.get("p")[0].lines;
  expect(failureCells(line).map((cells) => cells.map(cellText))).toEqual([
    ["diverged", "N = 4, 5", "residual 1.6e+10, at the first; the rest likewise"],
    ["diverged", "N = 6", "singular"],
  ]);
});

describe("charts", () => {
  test("an error of zero gets a row below the powers of ten, in both formats", () => {
    const chart = drawable(
      errorChart(
        linesOf("jump").filter(({ method }) => method.id === "mine"),
        results,
      ),
    );
    const { y } = scalesOf(chart);
    expect(y.ticks.map(({ text, exponent }) => exponent ?? text)).toEqual(["0", -8, -7, -6, -5, -4]);
    expect(y.position(0)).toBe(-8.5);
    expect(chartSvg(chart)).toContain("largest error: 0");
    expect(chartPgfplots(chart)).toContain("(4,1e-4) (8,1e-8) (12,3.162278e-9)");
  });

  test("degrees and step counts get separate axes", () => {
    const [few, many] = byRangeOfN(linesOf("jump")).map((lines) => errorChart(lines, results));
    expect([few.x.scale, many.x.scale]).toEqual(["linear", "log"]);
    expect(many.series.map(({ label }) => label)).toEqual(["stepper (exact start)"]);
    expect(few.series.map(({ label }) => label)).toContain("spectral-0, 40 digits");
  });

  test("each precision and machine has its own chart of times", () => {
    const mixed = resultsOf([
      solved("p", "a", 4, 1e-3, { time: timing(1) }),
      solved("p", "a", 8, 1e-6, { time: timing(2, { machine: "there" }) }),
      solved("p", "a", 8, 1e-6, { time: timing(3), digits: 30 }),
    ]);
    const charts = workPrecisionCharts(studyOf(mixed).instances.get("p")[0].lines, mixed).map(drawable);
    expect(
      charts.map(({ title, series }) => [title, series.flatMap(({ points }) => points.map(({ x }) => x))]),
    ).toEqual([
      ["Error against runtime, float64, on here", [1]],
      ["Error against runtime, float64, on there", [2]],
      ["Error against runtime, 30 digits, on here", [3]],
    ]);
  });

  test("a jump breaks the line", () => {
    const [solution] = pictureCharts(linesOf("jump"), results.problems.jump);
    const [before, after] = stretches(solution.series[0]);
    expect([before.at(-1), after[0]].map(({ x, y }) => [x, y])).toEqual([
      [0.5, Math.exp(0.5)],
      [0.5, Math.exp(0.5) + 1],
    ]);
  });

  test("the cuts of a fuzzy solution make nested bands", () => {
    const [{ charts }] = fuzzyCharts(results.problems.fuzzy.definition, study.instances.get("fuzzy"));
    const bands = charts()[0].series.filter(({ draw }) => draw === "band");
    expect(bands.map(({ points: [{ y, upper }] }) => [y, upper])).toEqual([
      [1, 3],
      [1.5, 2.5],
      [2, 2],
    ]);
  });

  test("any data give an axis with ticks and finite coordinates", () => {
    const value = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(0, 1, 1 + 1e-15));
    const axis = fc.record({ label: fc.constant("a"), scale: fc.constantFrom("linear", "log") });
    const points = fc.array(fc.record({ x: value, y: value }), { minLength: 1, maxLength: 4 });
    const holds = (x, y, data) => {
      const series = [{ label: "s", style: { colour: "#000000", marker: "up" }, draw: "joined", points: data }];
      const chart = drawable({ title: "t", x, y, series });
      if (!chart) return;
      expect(chartSvg(chart) + chartPgfplots(chart)).not.toMatch(/NaN|Infinity|undefined/);
      for (const { ticks } of Object.values(scalesOf(chart)))
        expect(new Set(ticks.map(({ position }) => position)).size).toBeGreaterThan(1);
    };
    fc.assert(fc.property(axis, axis, points, holds), { seed: 1, numRuns: 100 });
  });

  test("forty methods have forty styles, which a plugin does not disturb", () => {
    const methods = Array.from({ length: 40 }, (_, i) => ({ id: `method-${i}`, family: `family-${i % 5}` }));
    const styles = methodStyles(methods);
    expect(new Set([...styles.values()].map(({ colour, marker }) => colour + marker)).size).toBe(40);
    const withPlugin = methodStyles([{ id: "a-plugin" }, ...methods.toReversed()]);
    expect([...withPlugin]).toEqual([...styles, ["a-plugin", { colour: "#111111", marker: "star", emphasis: true }]]);
    expect(new Set([...methodStyles(methods.slice(0, 8)).values()].map(({ colour }) => colour)).size).toBe(8);
  });
});

describe("the site", () => {
  const parent = mkdtempSync(join(tmpdir(), "fdebench-report-"));
  const folder = join(parent, "site");
  const pages = (root) => readdirSync(root, { recursive: true }).filter((path) => path.endsWith(".html"));
  beforeAll(() => report(results, folder));
  afterAll(() => rmSync(parent, { recursive: true }));

  test("every link leads somewhere, users' text stays text, and nothing is written outside the folder", () => {
    expect(readdirSync(parent)).toEqual(["site"]);
    expect(pages(folder)).toHaveLength(3 + 3 + 16);
    for (const path of pages(folder)) {
      const html = readFileSync(join(folder, path), "utf8");
      expect(html).not.toMatch(/<img|NaN|undefined|Infinity|\[object/);
      for (const [, file, anchor] of html.matchAll(/(?:href|src)="(?!data:)([^"#]*)(?:#([^"]*))?"/g)) {
        const target = file ? join(folder, dirname(path), file) : join(folder, path);
        expect(existsSync(target), `${path} links to ${file}`).toBe(true);
        if (anchor) expect(readFileSync(target, "utf8")).toContain(`id="${anchor}"`);
      }
    }
    const { document } = parseHTML(readFileSync(join(folder, "problems/jump.html"), "utf8"));
    expect(document.querySelector("h1").textContent).toBe(HOSTILE);
    expect(document.querySelector("#unsolved").textContent).toContain("picky: does not handle impulses");
  });

  test("a new report removes the stale pages, and nothing else", async () => {
    const reused = join(parent, "site", "again");
    await report(resultsOf([solved("old", "a", 4, 1e-3)]), reused);
    copyFileSync(join(reused, "problems/old.html"), join(reused, "problems/my-copy.html"));
    writeFileSync(join(reused, "notes.html"), "mine");
    await report(resultsOf([solved("new", "a", 4, 1e-3)]), reused);
    expect(readdirSync(join(reused, "problems"))).toEqual(["my-copy.html", "new.html"]);
    expect(readFileSync(join(reused, "notes.html"), "utf8")).toBe("mine");
  });

  test("ids that differ only in case or punctuation get different files", () => {
    const paths = ["a-b", "A-b", "a/b", "a_b", "..", "nul"].map(problemPath);
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(6);
    for (const path of paths) expect(path).toMatch(/^problems\/[\w-]+\.html$/);
  });

  test("a page of a long sweep says what it leaves out", () => {
    const cases = Array.from({ length: 500 }, (_, q) => solved("p", "a", 4, 1e-3, { parameters: { q } }));
    const { sections } = problemPage("p", studyOf(resultsOf(cases)));
    expect(sections.filter(({ id }) => id.startsWith("set-")).map(({ title }) => title)).toEqual(
      [0, 100, 200, 299, 399, 499].map((q) => `q = ${q}`),
    );
    expect(JSON.stringify(sections[0])).toMatch(/Of 500 parameter sets, 6 are shown.*400 of 500 rows/);
  });

  test("results that name a method they do not describe are bad input", async () => {
    await expect(report({ ...results, methods: {} }, folder)).rejects.toThrow(/do not describe the method spectral-0/);
  });
});
