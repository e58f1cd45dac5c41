import { join } from "node:path";
import { writeWhole } from "../../harness/output-file.ts";
import { removeStalePages, writeAssets } from "./folder.ts";
import type { Page } from "./page.ts";
import { pageHtml, type Shell } from "./render.ts";

/** Writes the pages in place of any earlier site in the folder, and returns the path of the first page. */
export function writeSite(folder: string, pages: Iterable<Page>, shell: Shell): string {
  const written = new Set<string>();
  writeAssets(folder);
  for (const page of pages) {
    writeWhole(join(folder, page.path), pageHtml(page, shell));
    written.add(page.path);
  }
  removeStalePages(folder, written);
  return join(folder, "index.html");
}
