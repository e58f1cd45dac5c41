/** What users stored with the first release must open whole in every later one. These fixtures are never edited. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, readResults, report, run, table, validate } from "../index.ts";
import { packagePath } from "../problems/package-path.ts";
import { folderWith } from "./command-line.ts";

const fixture = (name) => packagePath("test/fixtures/format-1", name);

test("the problem is valid", () => {
  expect(validate([fixture("problem.json")])).toMatchObject([
    { faults: [], problem: { definition: { id: "kept-problem" } } },
  ]);
});

test("the results open whole, and give their report and table", async () => {
  const results = readResults(fixture("results.json"));
  expect(results).toMatchObject(JSON.parse(readFileSync(fixture("results.json"), "utf8")));
  const site = folderWith();
  await report(results, site);
  expect(readFileSync(join(site, "problems/kept-problem.html"), "utf8")).toContain("A problem file of format 1");
  expect((await table(results, "latex", results.exhibits.tables[0])).text).toContain("3.06 \\times 10^{-6}");
});

test("the suite and its plugin run, and give the stored cases with no worse figures", async () => {
  const stored = readResults(fixture("results.json"));
  const { regressions, compared } = compare(stored, await run({ suite: fixture("suite.json"), timing: false }));
  expect([regressions, compared]).toEqual([[], stored.cases.length]);
});
