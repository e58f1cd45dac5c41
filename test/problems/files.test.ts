import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import temml from "temml";
import { afterAll, describe, expect, test } from "vitest";
import { catalogueDefinitions, findProblem, findProblems, isCatalogued } from "../../problems/catalogue.ts";
import { readJsonFile } from "../../problems/files/json-file.ts";
import { schemaFaults } from "../../problems/files/schema.ts";
import { matchIds } from "../../problems/id-patterns.ts";
import { limits } from "../../problems/limits.ts";
import { typeset } from "../../problems/notation/typeset.ts";
import { packagePath } from "../../problems/package-path.ts";
import { readProblem } from "../../problems/parse-problem.ts";

const folder = mkdtempSync(join(tmpdir(), "fdebench-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content, name = "mine.json") {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const clean = `{
  "title": "Gülsu’s equation",
  "domain": [0, 1],
  "unknowns": ["y"],
  "equations": ["y’(t) = –2·y(t/2)"],
  "conditions": ["y(0) = 1"]
}`;

describe("reading a file", () => {
  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(clean, "utf16le")],
    ["Windows-1252", Buffer.from(clean.replaceAll("’", "\x92").replace("–", "\x96"), "latin1")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["comments and trailing commas", `// mine\n${clean.replace("1]", "1, /* end */]").replace("\n}", ",\n}")}`],
    ["keys for editors", clean.replace("{", '{ "$schema": "problem.schema.json", "formatVersion": 1,')],
  ])("with %s gives the same problem", (_, content) => {
    const expected = readProblem(saved(clean));
    expect(expected.definition).toMatchObject({ id: "mine", title: "Gülsu’s equation" });
    expect(readProblem(saved(content))).toEqual(expected);
  });

  test.each([
    ['"domain"', '"domian"', 'mine.json:3:3: unknown key "domian". Did you mean "domain"?'],
    ['"conditions"', '"domain"', 'mine.json:6:3: duplicate key "domain", first given on line 3'],
    ['"domain": [0, 1],', "", 'lacks the key "domain"'],
    ["[0, 1]", "[0, true]", "mine.json:3:17: domain[1] must be a number or text in quotes, not true"],
    ["[0, 1]", "[0, 1e999]", "mine.json:3:17: domain[1] must be a number"],
    ["[0, 1]", "[0, 1/3]", "mine.json:3:18:"],
    ["[0, 1],", "[0, 1]", 'mine.json:4:3: a "," is missing'],
    ['["y"]', "['y']", "straight double quotes"],
    ["y(0) = 1", "y(0) = 1 + h", 'mine.json:6:30: "h" is not defined'],
    ["y(0) = 1", "y(0) = \\u03c0 + h", 'mine.json:6:35: "h" is not defined'],
    ['"domain"', '"define": { "α": "1 + h" }, "domain"', 'mine.json:3:25: "h" is not defined'],
    ["[0, 1]", "[".repeat(100_000), "brackets nest deeper"],
    [clean, " \n", "the file is empty"],
  ])("places fault %#", (from, to, message) => {
    expect(() => readProblem(saved(clean.replace(from, to)))).toThrow(message);
  });

  test("refuses a stray byte in UTF-8 rather than garble the rest", () => {
    const mixed = Buffer.concat([Buffer.from(clean), Buffer.from(" // \xe9", "latin1")]);
    expect(() => readProblem(saved(mixed))).toThrow("mine.json:7:6: this character is not UTF-8");
  });

  test("names a missing file and a folder", () => {
    expect(() => readProblem(join(folder, "none.json"))).toThrow("none.json: there is no such file");
    expect(() => readProblem(folder)).toThrow("this is a folder");
  });

  test("takes a large file only when asked to", () => {
    const path = saved(clean + " ".repeat(limits.maxFileBytes));
    expect(() => readProblem(path)).toThrow("larger than the limit of 4 MB");
    expect(readJsonFile(path, "problem", 2 * limits.maxFileBytes).value).toEqual(JSON.parse(clean));
  });

  test("words the faults of options plainly", () => {
    const properties = {
      N: { type: "integer", minimum: 1 },
      nodes: { enum: ["uniform", "gauss"] },
      center: { anyOf: [{ type: "number" }, { type: "string" }] },
    };
    const schema = { type: "object", additionalProperties: false, properties };
    expect(schemaFaults(schema, { N: 8, center: 0 })).toEqual([]);
    expect(schemaFaults(schema, { N: 0, nodes: "gaus", center: [], centre: 1 })).toEqual([
      'unknown key "centre". Did you mean "center"?',
      "N must be at least 1, not 0.",
      'nodes must be one of "uniform", "gauss", not "gaus". Did you mean "gauss"?',
      "center must be a number or text in quotes, not a list.",
    ]);
  });
});

describe("the catalogue", () => {
  const ids = (patterns) => findProblems(patterns, folder).map(({ definition }) => definition.id);

  test("has valid files, each named by its id, and no id twice", () => {
    const names = readdirSync(packagePath("problems", "catalogue")).flatMap((file) => {
      const path = packagePath("problems", "catalogue", file);
      const { id, sources = [] } = readProblem(path).definition;
      expect([`${id}.json`, JSON.parse(readFileSync(path, "utf8")).id]).toEqual([file, id]);
      return [...new Set([id, ...sources.map((source) => source.id)])];
    });
    expect(new Set(names).size).toBe(names.length);
    expect(ids(["*"]).toSorted()).toEqual(
      catalogueDefinitions()
        .map(({ id }) => id)
        .toSorted(),
    );
  });

  test("is typeset in TeX that renders", () => {
    for (const definition of catalogueDefinitions()) {
      const lines = Object.values(typeset(definition)).flat().filter(Boolean);
      expect(temml.renderToString(lines.join(" \\quad "), { throwOnError: true })).toContain("<math");
    }
  });

  test("finds a shared problem by any of its ids, once", () => {
    expect(ids(["jafari-2021-ex1", "sezer-2008-*", "sezer-2007-ex2"])).toEqual([
      "sezer-2007-ex2",
      "sezer-2007-ex4",
      "sezer-2008-ex3",
    ]);
  });

  test("gives a source its own domain and defaults", () => {
    expect(findProblem("sezer-2008-ex3").definition).toMatchObject({ domain: [-1, 1], parameters: { q: 0.9 } });
    expect(findProblem("sezer-2007-ex3").definition).toMatchObject({ domain: [0, 1], parameters: { q: 0.2 } });
  });

  test("holds both readings of a history that the paper ignores", () => {
    expect(findProblem("sezer-2007-ex6").statement.history).toBeDefined();
    expect(findProblem("sezer-2007-ex6-continued").statement.history).toBeUndefined();
  });

  test("keeps a user's file apart from the entry of the same id", () => {
    const path = saved(clean, "sezer-2007-ex2.json");
    expect([findProblem(path), findProblem("sezer-2007-ex2")].map(isCatalogued)).toEqual([false, true]);
    expect(ids(["sezer-2007-ex2.json", "./sezer*.json", path])).toEqual(["sezer-2007-ex2"]);
    expect(() => ids([path, "sezer-2007-ex2"])).toThrow('Two different problems have the id "sezer-2007-ex2"');
  });

  test("suggests what a misspelt id or glob meant", () => {
    expect(() => findProblem("seser-2007-ex2")).toThrow('Did you mean "sezer-2007-ex2"?');
    expect(() => ids(["seser-2007-*"])).toThrow('No problem matches "seser-2007-*". Did you mean "sezer-2007-*"?');
  });

  test("matches globs literally but for * and ?", () => {
    expect(matchIds(["a.?", "*c", "a.b"], ["a.b", "axb", "abc"], "method")).toEqual(["a.b", "abc"]);
    expect(() => matchIds([`${"*a".repeat(40)}b`], ["a".repeat(80)], "method")).toThrow("No method matches");
  });
});
