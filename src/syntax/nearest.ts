import { closest, distance } from "fastest-levenshtein";

export function nearest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lowered = known.map((candidate) => candidate.toLowerCase());
  return known[lowered.indexOf(closest(word.toLowerCase().slice(0, 200), lowered))];
}

/** The nearest known word, if it is close enough for the other to be a slip. */
export function closeTo(
  word: string,
  known: readonly string[],
  limit = Math.max(2, word.length / 3),
): string | undefined {
  const candidate = nearest(word, known);
  return candidate && distance(word.toLowerCase(), candidate.toLowerCase()) <= limit ? candidate : undefined;
}

/** `; did you mean x?` if something known is close enough to be a slip, or else nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const candidate = closeTo(word, known);
  return candidate ? `; did you mean ${candidate}?` : "";
}
