/** The candidates that a mistyped word most likely meant, best first. */
export function nearest(word: string, candidates: Iterable<string>, most = 3): string[] {
  const typed = word.toLowerCase();
  const allowed = Math.min(3, Math.max(1, Math.floor(typed.length / 3)));
  const scored: [string, number][] = [];
  for (const candidate of new Set(candidates)) {
    const known = candidate.toLowerCase();
    if (typed.length > 2 && typed !== known && known.startsWith(typed)) scored.push([candidate, 1]);
    else if (Math.abs(known.length - typed.length) <= allowed) {
      const cost = distance(typed, known);
      if (cost <= allowed) scored.push([candidate, cost]);
    }
  }
  return scored.sort((a, b) => a[1] - b[1]).slice(0, most).map(([candidate]) => candidate);
}

/** `Did you mean "a" or "b"?`, or undefined when nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const near = nearest(word, candidates).map((candidate) => `"${candidate}"`);
  return near.length > 0 ? `Did you mean ${near.join(" or ")}?` : undefined;
}

/** Edit distance, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(change, rows[i - 1][j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}
