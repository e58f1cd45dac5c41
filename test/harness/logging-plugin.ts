/** A plugin that logs each solve, and hangs at N = 3 for as long as a file named `hang` lies beside it. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../command-line.ts";

export const growth = {
  domain: [0, 1],
  unknowns: ["y"],
  equations: ["y'(t) = y(t)"],
  conditions: ["y(0) = 1"],
  exact: { y: "exp(t)" },
};

export function folderWithLoggingPlugin(others = {}) {
  return folderWith({
    "p.json": growth,
    "scale.ts": "export const scale = 1;",
    "m.ts": `import { appendFileSync, existsSync } from "node:fs";
      import { defineSolver } from "fdebench";
      import { scale } from "./scale.ts";
      const beside = (name) => new URL(name, import.meta.url);
      export default defineSolver({
        id: "m", options: { N: { type: "integer", default: 1 } }, supports: () => true,
        solve(problem, { N }) {
          appendFileSync(beside("solves"), N + " ");
          while (N === 3 && existsSync(beside("hang")));
          if (N === 4 && existsSync(beside("fail"))) throw new Error("not today");
          return { at: (t) => [Math.exp(t) + (scale * t) / N] };
        },
      });`,
    ...others,
  });
}

export function solvesIn(folder) {
  return existsSync(join(folder, "solves"))
    ? readFileSync(join(folder, "solves"), "utf8").trim().split(" ").map(Number)
    : [];
}
