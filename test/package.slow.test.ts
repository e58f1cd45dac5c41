/** The package as a new user meets it: installed in an empty folder, and used as the manual says. */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { packagePath } from "../problems/package-path.ts";
import { folderWith, runProgram } from "./command-line.ts";

const home = folderWith({ "package.json": { private: true } });
const env = { ...process.env, PATH: `${join(home, "node_modules/.bin")}${delimiter}${process.env.PATH}` };

async function shell(script, cwd, expected = 0) {
  const { status, stdout, stderr } = await runProgram("bash", ["-euo", "pipefail", "-c", script], { cwd, env });
  expect(status, `${script}\n${stdout.slice(-2000)}\n${stderr.slice(-2000)}`).toBe(expected);
  return stdout;
}

/** An empty folder that has the installed package. */
function workFolder(name) {
  const folder = join(home, name);
  mkdirSync(folder);
  symlinkSync(join(home, "node_modules"), join(folder, "node_modules"));
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

const pages = ["README.md", ...readdirSync(packagePath("docs")).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith(".md"),
);
const textOf = (page) => readFileSync(packagePath(page), "utf8");
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));

beforeAll(async () => {
  // Packing the checkout itself would rebuild dist under the other suites, so a copy of its files is packed.
  const copy = folderWith();
  await shell(
    `cp -r package.json README.md LICENSE dist docs examples problems reports schemas suites '${copy}'`,
    packagePath(),
  );
  await shell(`npm pkg delete scripts.prepare && npm pack --silent --pack-destination '${home}'`, copy);
  await shell("npm install --no-audit --no-fund --prefer-offline ./fdebench-*.tgz", home);
});

test("it runs the main job", async () => {
  const folder = workFolder("main");
  expect(await shell("fdebench run", folder)).toMatch(/Report: +results\/index\.html\n$/);
  expect(existsSync(join(folder, "results/index.html"))).toBe(true);
});

// A block whose first line is a comment with a file's name is saved under that name.
test.each(pages)("every command in %s runs", async (page) => {
  const folder = workFolder(page.replace(/\W/g, "-"));
  await shell("fdebench new method my-method.ts && fdebench new problem problem.json", folder);
  if (/fdebench new method/.test(textOf(page))) await shell("rm my-method.ts", folder);
  for (const { language, text } of blocksOf(page)) {
    const [, file] = /^\/\/ (\S+\.\w+)\n/.exec(text) ?? [];
    if (file) writeFileSync(join(folder, file), text);
    // Installing is what this file has done already, and the benchmarks belong to a checkout.
    if (language === "sh" && !/^(npm |node benchmarks)/m.test(text)) await shell(text, folder);
  }
  if (page.endsWith("adding-a-method.md"))
    expect(readFileSync(join(folder, "table.tex"), "utf8")).toMatch(/Bessel collocation.*cite\{sezer-2007\}/s);
});

test("the manual's plugins and the examples are well typed against the installed package", async () => {
  const folder = workFolder("types");
  const plugins = pages
    .flatMap(blocksOf)
    .filter(({ language, text }) => language === "ts" && text.includes("export default"));
  const examples = ["new-method.ts", "python-trapezoid.ts"].map((name) =>
    readFileSync(packagePath("examples", name), "utf8"),
  );
  for (const [i, text] of [...plugins.map((block) => block.text), ...examples].entries())
    writeFileSync(join(folder, `plugin-${i}.mts`), text);
  expect(plugins.length).toBeGreaterThan(4);
  await shell(
    `'${packagePath("node_modules/.bin/tsc")}' --noEmit --strict --skipLibCheck --module nodenext --target es2023 *.mts`,
    folder,
  );
});

test("the manual's links lead somewhere, and its page of methods is current", async () => {
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!<?http)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.filter((link) => !existsSync(packagePath(link)))).toEqual([]);
  expect(textOf("docs/methods.md")).toBe(await shell("node scripts/methods-page.js", packagePath()));
});

test("the nightly script records each night, and fails on the night that a method gets worse", async () => {
  const folder = workFolder("nightly");
  const night = async (offset, status) => {
    writeFileSync(
      join(folder, "m.js"),
      `export default { id: "m", supports: () => true, solve: () => ({ at: (t) => [Math.exp(t) + ${offset}] }) };`,
    );
    await shell(
      `bash '${packagePath(".ci/nightly")}' history out --plugin m.js --methods m --problems sezer-2007-ex2`,
      folder,
      status,
    );
    return readFileSync(join(folder, "out/summary.md"), "utf8");
  };
  expect(await night(1e-6, 0)).toContain("first run");
  expect(await night(1e-6, 0)).toContain("Passed");
  expect(await night(1e-4, 1)).toMatch(/Failed: 1 regression.*1\.000e-6 \| 1\.000e-4/s);
  expect(readdirSync(join(folder, "history"))).toHaveLength(3);
  expect(readFileSync(join(folder, "out/history.html"), "utf8")).toContain("error worse");
  expect(JSON.parse(readFileSync(join(folder, "out/benchmark.json"), "utf8"))).toHaveLength(2);
  expect(textOf(".github/workflows/nightly.yml")).toContain("bash .ci/nightly history results full");
});
