import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../problems/package-path.ts";

const layers = ["numerics", "problems", "harness", "reports", "cli"];

const sources = [...layers, "methods"].flatMap((folder) =>
  readdirSync(packagePath(folder), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => ({ path: join(folder, file), text: readFileSync(packagePath(folder, file), "utf8") })),
);
const imports = [...sources, { path: "index.ts", text: readFileSync(packagePath("index.ts"), "utf8") }].flatMap(
  ({ path, text }) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) => ({
      from: path,
      to: join(dirname(path), target),
    })),
);
const folderOf = (path) => path.split(sep)[0];
const methods = sources
  .filter(({ path, text }) => folderOf(path) === "methods" && /^export default /m.test(text))
  .map(({ path }) => path);

test("imports run one way: cli, reports, harness, problems, numerics", () => {
  const layered = imports.filter(({ from }) => layers.includes(folderOf(from)));
  expect(layered.length).toBeGreaterThan(100);
  const isAllowed = ({ from, to }) => layers.slice(0, layers.indexOf(folderOf(from)) + 1).includes(folderOf(to));
  expect(layered.filter((each) => !isAllowed(each))).toEqual([]);
});

test("a method sees no more of the harness than the Solver contract, and not the catalogue", () => {
  const isAllowed = (to) =>
    to === join("harness", "solver.ts") ||
    (["methods", "problems", "numerics"].includes(folderOf(to)) && !/catalogue|paper|instance/.test(to));
  expect(imports.filter(({ from, to }) => folderOf(from) === "methods" && !isAllowed(to))).toEqual([]);
});

test("nothing imports a method", () => {
  expect(methods.length).toBeGreaterThan(3);
  expect(imports.filter(({ to }) => methods.includes(to))).toEqual([]);
});
