import { languageOf } from "../../src/files/directories.js";
import { parseSource } from "../../src/languages/dialects.js";

/** A source without the annotations whose written names `goes` accepts. Its lines keep their numbers. */
export function stripAnnotations(path, text, goes = () => true) {
  const spans = parseSource(text, languageOf(path))
    .annotations.filter(({ name }) => goes(name))
    .sort((a, b) => b.start - a.start);
  return spans.reduce(
    (rest, { start, end }) =>
      rest.slice(0, start) + rest.slice(start, end).replace(/[^\n]/g, "") + rest.slice(end).replace(/^ /, ""),
    text,
  );
}
