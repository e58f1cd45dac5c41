import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { matches } from "../../harness/literature/matching.ts";
import { printedFigures, Real } from "../../harness/literature/printed-figure.ts";
import { reproducePapers } from "../../harness/literature/reproduce.ts";
import { readResults } from "../../harness/results-file.ts";
import { run } from "../../harness/run.ts";
import { findProblem } from "../../problems/catalogue.ts";
import { checkJson } from "../../problems/files/index.ts";
import { packagePath } from "../../problems/package-path.ts";
import type { Column, Paper, PrintedTable } from "../../problems/paper.ts";
import { checkedPaper, checkedPapers } from "../../problems/paper-catalogue.ts";
import { expectClose } from "../close.ts";

/** Whether the first figure of a column matches. */
function agrees(column: string[], computed: number | string, quantity = "value") {
  const cells = column.map((printed, row) => ({
    row,
    column: 0,
    printed,
    findings: [],
    coordinates: { where: { x: "2*q" } },
  }));
  return matches(printedFigures(cells, { q: 0.25 })[0], { value: new Real(computed) }, quantity);
}

describe("the matching rule", () => {
  test.each([
    [["1.221402"], 1.2214027, 1.2214031, "value"],
    [["0.999999"], 1 + 2e-16, 1.0000002, "value"],
    [["1.440e-12"], 1.45e-12, 1.46e-12, "abs-error"],
    [["1.440e-12"], 1.4409e-12, 1.45e-12, "coefficient"],
    [["4.40"], 4.44, 4.45, "order"],
    [["0.00", "2.22e-16"], 1e-19, 1e-16, "abs-error"],
    [["0", "0"], 1e-15, 1e-9, "abs-error"],
    [["1", "0.900316998"], 1 + 5e-10, 1 + 5e-9, "value"],
    [["2", "-1"], 2 + 1e-14, 2.000001, "coefficient"],
    [["1/3", "0.5"], 1 / 3, 0.333333, "coefficient"],
    [["0", "1/1000000"], 1e-20, 1e-14, "coefficient"],
    [["q/2 + x"], 0.625, 0.626, "coefficient"],
    [["0.4828692021748484698568637"], "0.48286920217484846985686377", "0.4828692021748484698568639", "value"],
  ])("%j admits %s and not %s", (column, near, far, quantity) => {
    expect([agrees(column, near, quantity), agrees(column, far, quantity)]).toEqual([true, false]);
  });
});

const paperWith = (...tables: Partial<PrintedTable>[]): Paper => ({
  key: "made-up",
  citation: { authors: [], title: "A test", year: 2000 },
  transcription: "Made up.",
  tables: tables.map((table) => ({
    locator: "Table 1",
    problem: "sezer-2007-ex2",
    method: "taylor-matrix",
    columns: [],
    ...table,
  })),
});

describe("a paper's file", () => {
  test("every shipped one is valid, and names problems of the catalogue", () => {
    const papers = checkedPapers();
    expect(new Set(papers.map(({ key }) => key)).size).toBe(papers.length);
    for (const { key, tables = [] } of papers) {
      expect(checkedPapers([key])[0].key).toBe(key);
      for (const { problem } of tables) expect(findProblem(problem).origin).toMatch(/^catalogue/);
    }
  });

  test.each<[object, RegExp]>([
    [{ printed: ["1"] }, /1 figures for 2 rows/],
    [{ computed: [1, 2] }, /unknown key "computed"/],
    [{ printed: ["1", null], findings: [{ kind: "erratum", rows: [1], note: "x" }] }, /row 1 holds no figure/],
    [{ quantity: "order", versus: "previous" }, /no previous row/],
  ])("%j is refused", (change, message) => {
    const columns = [{ quantity: "value", printed: ["1", "2"], ...change }];
    const paper = paperWith({ rows: { options: { N: [2, 4] } }, columns });
    expect(() => checkedPaper(checkJson(paper, "paper", "test"))).toThrow(message);
  });
});

// The solution is exp(t), and the method gives its Taylor polynomial: 2.5, 8/3 and 65/24 at t = 1 for N = 2, 3 and 4.
test("reproduce judges each cell, and holds a finding to its evidence", async () => {
  const slip = (printed: string, evidence: object): Column => ({
    printed: [printed],
    findings: [{ kind: "erratum", rows: [0], note: "A slip.", ...evidence }],
  });
  const findings = {
    quantity: "value",
    at: 1,
    options: { N: 2 },
    columns: [
      slip("2.500", {}),
      slip("2.550", { bound: 0.1 }),
      slip("2.550", { bound: 0.01 }),
      slip("2.667", { reproducedBy: { options: { N: 3 } } }),
      slip("2.667", { reproducedBy: { options: { N: 4 } } }),
      { ...slip("2.667", {}), quantity: "unheard-of" },
      { printed: ["2.667"] },
      { cited: "Another method", printed: ["7"] },
      { quantity: "exact-value", digits: 30, printed: ["2.7182818284590452353602"] },
    ],
  };
  const combined = {
    at: 1,
    of: "abs-error",
    rows: { options: { N: [2, 4] } },
    columns: [
      { quantity: "order", versus: "previous", printed: [null, "4.456"] },
      { quantity: "error-ratio", versus: "previous", printed: [null, "21.94"] },
      { quantity: "error-ratio-inverse", versus: "next", printed: ["21.94", null] },
      { quantity: "consecutive-error", of: "value", versus: { N: 3 }, printed: ["1/6", "1/24"] },
    ],
  } as const;
  const [{ cells, counts }] = (await reproducePapers([paperWith(findings, combined)], { jobs: 1 })).papers;
  expect(cells.map(({ verdict }) => verdict)).toEqual([
    ...["match", "erratum", "mismatch", "erratum", "mismatch", "mismatch", "mismatch", "match"],
    ...Array(5).fill("match"),
  ]);
  expect(counts).toMatchObject({ match: 7, erratum: 2, mismatch: 4 });
  expect(cells[2].note).toMatch(/5\.0e-2 is above 0\.01/);
  expect(cells[5]).toMatchObject({ computed: null, note: expect.stringMatching(/gives no unheard-of/) });
  expectClose(Number(cells[3].reproduced), 8 / 3, 1e-14);
  expectClose(Number(cells[8].computed), Math.log2((Math.E - 2.5) / (Math.E - 65 / 24)), 1e-12);
});

test("the reproduce command prints every cell, and writes its pages", () => {
  const out = mkdtempSync(join(tmpdir(), "reproduce-"));
  const args = [packagePath("dist", "cli", "main.js"), "reproduce", "gulsu-2011", "zhu-2013", "--json", "--out", out];
  const { papers } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" }));
  const page = readFileSync(join(out, "papers", "gulsu-2011.html"), "utf8");
  rmSync(out, { recursive: true });
  expect(papers.map(({ key, cells }) => [key, cells.length])).toEqual([
    ["gulsu-2011", 154],
    ["zhu-2013", 0],
  ]);
  const slip = papers[0].cells.find(({ printed }) => printed === "1.349508");
  expect(slip).toMatchObject({
    table: "Table 1",
    method: "hermite-collocation",
    quantity: "value",
    verdict: "erratum",
  });
  expectClose(slip.computed, Math.exp(0.3), 1e-4);
  expect(page).toContain(slip.note);
});

describe("a run against the literature", () => {
  const folder = mkdtempSync(join(tmpdir(), "literature-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };

  test("evaluates a plugin at the paper's points, parameters and N, apart from the run's cases", async () => {
    const plugin = file(
      "offset.js",
      `export default { id: "offset", options: { N: { type: "integer", maximum: 12, default: 4 } },
        supports: () => true, solve: (problem, { N }) => ({ at: (t) => [Math.exp(-t) + t / N] }) };`,
    );
    const options = { problems: ["sezer-2007-ex3"], methods: ["offset"], plugins: [plugin], set: { N: 3 } };
    await run({ ...options, timing: false, jobs: 1, out: folder });
    const { cases, papers = {}, printedTables = [] } = readResults(folder);
    expect(cases).toHaveLength(1);
    expect(papers["sezer-2007"].citation.year).toBe(2007);
    const [{ table, plugins }] = printedTables.filter(({ paper }) => paper === "sezer-2007");
    expect(plugins.map(({ coordinates }) => [coordinates.parameters?.q, coordinates.options?.N])).toEqual([
      [1, 6],
      [1, 13],
      [0.2, 6],
      [0.2, 13],
    ]);
    for (const [row, t] of (table.rows?.at ?? []).entries())
      expectClose(Number(plugins[0].computed[row]), Number(t) / 6, 1e-12);
    expect(plugins[1].computed[0]).toMatch(/cannot take N = 13: it must be at most 12/);
  });

  test("finds tables under an alias, and none for a user's problem that borrows an id", async () => {
    const { sources, ...definition } = findProblem("sezer-2007-ex3").definition;
    const problems = ["sezer-2007-ex2", file("own.json", JSON.stringify(definition))];
    const { printedTables = [] } = await run({ problems, methods: ["taylor-matrix"], set: { N: 3 }, timing: false });
    expect(new Set(printedTables.map(({ problem }) => problem))).toEqual(new Set(["sezer-2007-ex2"]));
    expect(printedTables.map(({ table }) => table.problem)).toContain("sezer-2008-ex2");
  });
});
