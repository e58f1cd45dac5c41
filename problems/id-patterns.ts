import { InputError } from "./input-error.ts";
import { didYouMean } from "./suggestion.ts";

/** `*` stands for any characters and `?` for one. Going back only to the last star keeps the time quadratic. */
function matchesGlob(pattern: string, id: string): boolean {
  let [p, i, star, resume] = [0, 0, -1, 0];
  while (i < id.length) {
    if (pattern[p] === "*") [star, resume] = [p++, i];
    else if (pattern[p] === "?" || pattern[p] === id[i]) [p, i] = [p + 1, i + 1];
    else if (star >= 0) [p, i] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

export function isGlob(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

function noMatch(pattern: string, ids: readonly string[], what: string): InputError {
  if (!isGlob(pattern)) return new InputError(`There is no ${what} "${pattern}".${didYouMean(pattern, ids)}`);
  const [stem] = pattern.split(/[*?]/);
  const mended = ids.map((id) => id.slice(0, stem.length) + pattern.slice(stem.length));
  const working = [...new Set(mended)].filter((glob) => ids.some((id) => matchesGlob(glob, id)));
  const suggestion = didYouMean(pattern, working) || didYouMean(pattern.replace(/[*?]/g, ""), ids);
  return new InputError(`No ${what} matches "${pattern}".${suggestion}`);
}

/** The ids that the patterns name, each once, in the patterns' order. `what` is a noun such as "method". */
export function matchIds(patterns: readonly string[], ids: readonly string[], what: string): string[] {
  const matches = patterns.flatMap((pattern) => {
    const found = ids.filter((id) => matchesGlob(pattern, id));
    if (found.length === 0) throw noMatch(pattern, ids, what);
    return found;
  });
  return [...new Set(matches)];
}
