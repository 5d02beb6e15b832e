const LONGEST_NAME = 64;

/** The known name that is fewest edits away, if it is near enough to be what was meant. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, LONGEST_NAME).toLowerCase();
  const ranked = known.map((candidate) => ({ candidate, edits: editsBetween(typed, candidate.toLowerCase()) }));
  const [best] = ranked.sort((a, b) => a.edits - b.edits);
  return best && best.edits <= Math.max(2, typed.length / 2) ? best.candidate : undefined;
}

/** Levenshtein's distance. */
function editsBetween(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}
