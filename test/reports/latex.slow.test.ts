import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fdebench, folderWith, runProgram } from "../command-line.ts";

const TITLE = "50% of a_1 & #2 \\ {b} ~ ^ $ <α>";

const suite = {
  plugins: ["mine.js"],
  sweeps: [
    {
      problems: ["odd.json", "sezer-2007-ex2", "sezer-2007-ex5"],
      methods: ["mine", "taylor-matrix", "legendre-pseudospectral"],
      set: { N: [4, 8, 12] },
    },
    { problems: ["wang-2023-ex1"], methods: ["piecewise-collocation"], set: { N: [6, 12, 24] } },
    { problems: ["baker-2000-lag-ex1"], methods: ["euler-maruyama"], set: { N: [8, 16] }, paths: 50 },
    { problems: ["atangana-2013-parabolic-ex1"], methods: ["parabolic-implicit"], set: { N: [8, 16] } },
  ],
  tables: [
    { file: "odd.tex", problem: "odd", label: "tab:odd_%#", time: false },
    { file: "points.tex", problem: "sezer-2007-ex2", rows: "points", set: { N: 8 }, cited: ["Shadia"] },
    { file: "values.tex", problem: "atangana-*", quantity: "value", significant: 6 },
    { file: "strong.tex", problem: "baker-*", quantity: "mean-square-error" },
  ],
  figures: [
    { file: "error.tex", problem: "sezer-2007-ex2" },
    { file: "zeros.tex", problem: "sezer-2007-ex5" },
    { file: "work.tex", problem: "odd", show: "work-precision" },
    { file: "marks.tex", problem: "sezer-2007-ex2", show: "pointwise-error", printed: true },
    { file: "jumps.tex", problem: "wang-2023-ex1", show: "solution" },
    { file: "bands.tex", problem: "baker-*" },
    { file: "heat.tex", problem: "atangana-*", show: "pointwise-error", match: "parabolic-implicit" },
  ],
};

test("one command makes a paper's tables and figures, and TeX compiles them with every title as text", async () => {
  const folder = folderWith({
    "suite.json": suite,
    "odd.json": {
      title: TITLE,
      domain: [0, 1],
      unknowns: ["y"],
      equations: ["y'(t) = y(t)"],
      conditions: ["y(0) = 1"],
      exact: { y: "exp(t)" },
    },
    "mine.js": `export default { id: "mine", title: ${JSON.stringify(TITLE)}, options: { N: { type: "integer" } }, supports: () => true, solve: (_, { N }) => ({ at: (t) => [Math.exp(t) + 1 / N] }) };`,
  });
  expect(await fdebench("run suite.json --out paper", folder)).toMatchObject({ status: 0 });

  const cwd = join(folder, "paper");
  const inputs = [...suite.tables, ...suite.figures].map(({ file }) => `\\input{${file}}\n\n`).join("");
  const preamble =
    "\\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{lmodern,booktabs,pgfplots}\\pgfplotsset{compat=1.16}";
  writeFileSync(
    join(cwd, "main.tex"),
    `${preamble}\\begin{document}\n${inputs}\\bibliographystyle{plain}\\bibliography{references}\\end{document}`,
  );
  const latex = ["pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "main"]];
  for (const [program, args] of [latex, ["bibtex", ["main"]], latex, latex]) {
    const { status, stdout } = await runProgram(program, args, { cwd });
    expect(status, stdout.slice(-2000)).toBe(0);
  }
  expect(existsSync(join(cwd, "main.pdf"))).toBe(true);
  expect(readFileSync(join(cwd, "main.log"), "utf8")).not.toMatch(/undefined|multiply defined/i);
  const { stdout: text } = await runProgram("pdftotext", ["-layout", "main.pdf", "-"], { cwd });
  expect(text.replace(/\s+/g, " ")).toContain("50% of a_1 & #2 \\ {b} ~ ^ $ <α> (odd): max error.");
  expect(text).toMatch(/Taylor method for numerical\s+solution/);
});
