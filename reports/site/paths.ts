/** Where each page lives, from the site's root. */
import { hashOf } from "../../harness/hash.ts";

export const PAGE_FOLDERS = ["problems", "methods", "papers", "history"] as const;

/** The id if it is a harmless name on every file system. Any other is cut down, and kept distinct by its hash. */
function safeName(id: string): string {
  if (/^[a-z0-9][a-z0-9-]{0,79}$/.test(id) && !/^(con|prn|aux|nul|com\d|lpt\d)$/.test(id)) return id;
  const words = id.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return `${words.join("-").slice(0, 60)}_${hashOf(id).slice(0, 10)}`;
}

export const problemPath = (id: string): string => `problems/${safeName(id)}.html`;
export const methodPath = (id: string): string => `methods/${safeName(id)}.html`;
export const historyPath = (problem: string): string => `history/${safeName(problem)}.html`;
export const paperPath = (key: string): string => `papers/${safeName(key)}.html`;
