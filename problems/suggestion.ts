/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** How far a typed word is from a candidate; infinite if it is no plausible slip or abbreviation. */
function remoteness(typed: string, candidate: string): number {
  const allowed = Math.min(3, Math.floor(Math.max(typed.length, candidate.length) / 3));
  const distance = Math.abs(typed.length - candidate.length) > allowed ? Infinity : editDistance(typed, candidate);
  if (distance <= allowed) return distance;
  const [short, long] = typed.length < candidate.length ? [typed, candidate] : [candidate, typed];
  return short.length >= 4 && long.includes(short) ? long.length - short.length + 3 : Infinity;
}

/** A suffix for a message, such as ` Did you mean "domain"?`, or "" if no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let suffix = "";
  let least = Infinity;
  for (const candidate of candidates) {
    const distance = remoteness(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [suffix, least] = [` Did you mean "${candidate}"?`, distance];
  }
  return suffix;
}
