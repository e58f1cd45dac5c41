/** What `reproduce --out` writes. */
import { join } from "node:path";
import type { Reproduction } from "../../harness/literature/reproduce.ts";
import { writeWhole } from "../../harness/output-file.ts";
import { writeSite } from "../site/write.ts";
import { machineText } from "../wording.ts";
import { reproductionPages } from "./reproduction-pages.ts";

/** Writes reproduction.json and the pages into the folder, and returns the path of the first page. */
export function writeReproduction(reproduction: Reproduction, folder: string): string {
  const { environment } = reproduction;
  const { fdebench, date } = environment;
  writeWhole(join(folder, "reproduction.json"), `${JSON.stringify(reproduction)}\n`);
  return writeSite(folder, reproductionPages(reproduction), {
    title: "Printed tables, recomputed",
    navigation: [{ text: "Papers", link: "index.html" }],
    footer: [`Recomputed by fdebench ${fdebench} on ${date.slice(0, 10)}. ${machineText(environment)}.`],
  });
}
