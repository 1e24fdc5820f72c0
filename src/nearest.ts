import { closest, distance } from "fastest-levenshtein";

export function nearest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lowered = known.map((candidate) => candidate.toLowerCase());
  return known[lowered.indexOf(closest(word.toLowerCase().slice(0, 200), lowered))];
}

/** `; did you mean x?` if something known is close enough to be a slip, or else nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const candidate = nearest(word, known);
  const isClose =
    candidate && distance(word.toLowerCase(), candidate.toLowerCase()) <= Math.max(2, word.length / 3);
  return isClose ? `; did you mean ${candidate}?` : "";
}
