/** The site's files on disk. */
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { writeWhole, writing } from "../../harness/output-file.ts";
import { packagePath } from "../../problems/package-path.ts";
import { PAGE_FOLDERS } from "./paths.ts";

/** Each page names itself in its head. So a page that a report wrote is told from any other file, even a copy of it. */
export const signature = (path: string): string => `<meta name="fdebench-page" content="${path}">`;

function isOwnPage(folder: string, path: string): boolean {
  const head = Buffer.alloc(512);
  const file = openSync(join(folder, path), "r");
  try {
    return head.toString("utf8", 0, readSync(file, head)).includes(signature(path));
  } finally {
    closeSync(file);
  }
}

/** Deletes the pages that an earlier report wrote and this one did not. */
export function removeStalePages(folder: string, current: ReadonlySet<string>): void {
  for (const place of ["", ...PAGE_FOLDERS.map((name) => `${name}/`)]) {
    if (!existsSync(join(folder, place))) continue;
    for (const entry of readdirSync(join(folder, place), { withFileTypes: true })) {
      const path = place + entry.name;
      if (!entry.isFile() || !path.endsWith(".html") || current.has(path)) continue;
      writing(join(folder, path), () => isOwnPage(folder, path) && rmSync(join(folder, path)));
    }
  }
}

/** Temml's style sheet for MathML, with its small font inside it. */
function mathStyles(): string {
  const { resolve } = createRequire(import.meta.url);
  const sheet = resolve("temml/dist/Temml-Local.css");
  const font = readFileSync(join(sheet, "../Temml.woff2"), "base64");
  return readFileSync(sheet, "utf8").replace("url('Temml.woff2')", `url(data:font/woff2;base64,${font})`);
}

export function writeAssets(folder: string): void {
  const names = readdirSync(packagePath("reports", "assets")).sort();
  const joined = (extension: string): string[] =>
    names
      .filter((name) => name.endsWith(extension))
      .map((name) => readFileSync(packagePath("reports", "assets", name), "utf8"));
  writeWhole(join(folder, "assets", "fdebench.css"), [mathStyles(), ...joined(".css")]);
  writeWhole(join(folder, "assets", "fdebench.js"), joined(".js"));
}
