/** The page of one paper. */
import type { Results } from "../../harness/results.ts";
import type { Phrase } from "../site/page.ts";

export function sourcePhrase(key: string, _results: Results, locator?: string): Phrase {
  return locator ? `${key} (${locator})` : key;
}
