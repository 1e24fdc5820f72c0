import { readFileSync } from "node:fs";
import { parseJava } from "../../src/languages/java/parse-file.js";
import { parseKotlin } from "../../src/languages/kotlin/parse-file.js";
import { InputError } from "../../src/model/errors.js";
import { LineIndex } from "../../src/syntax/lines.js";
import { compilerOutlines } from "./compiler-outlines.js";

/** Holds our parsers against the compilers' on every source file of a folder. */
export function compareParsers(folder) {
  const result = { files: 0, rejected: 0, declarations: 0, annotations: 0, disagreements: [] };
  for (const outline of compilerOutlines(folder)) {
    const text = readFileSync(outline.path, "utf8").replace(/^\uFEFF/, "");
    const differences = differencesIn(text, outline);
    result.files++;
    result.declarations += outline.declarations.length;
    result.annotations += outline.annotations.length;
    if (differences.length === 0) {
      if (outline.error) result.rejected++;
      continue;
    }
    const lines = new LineIndex(text);
    for (const { offset, position = lines.locate(offset), message } of differences) {
      result.disagreements.push(`${outline.path}:${position.line}:${position.column}: ${message}`);
    }
  }
  return result;
}

function differencesIn(text, theirs) {
  let file;
  try {
    file = (theirs.path.endsWith(".kt") ? parseKotlin : parseJava)(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw new Error(`crashed on ${theirs.path}`, { cause: error });
    return theirs.error ? [] : [{ position: error.position, message: `only we reject it: ${error.message}` }];
  }
  if (theirs.error) {
    const { offset, message } = theirs.error;
    return [{ offset: Math.max(0, offset), message: `only the compiler rejects it: ${message}` }];
  }
  const found = factsOf(outlineOf(file));
  const expected = factsOf(theirs);
  return [
    ...surplus(found, expected, "only we see"),
    ...surplus(expected, found, "only the compiler sees"),
  ].sort((a, b) => a.offset - b.offset);
}

/** Our syntax tree in the shape of a compiler's outline. */
function outlineOf({ language, text, declarations, annotations }) {
  const isKotlin = language === "kotlin";
  return {
    annotations,
    declarations: declarations.map(({ kind, name, start, end, parent, site }) => ({
      // Whether a property has a field is not the parser's business in the Kotlin compiler.
      kind: isKotlin && kind === "field" ? "property" : kind,
      name,
      start,
      // Ours ends after a package's semicolon, since imports go there.
      end: isKotlin && kind === "package" ? text.slice(0, end).replace(/\s*;$/, "").length : end,
      parent: parent?.index ?? -1,
      annotatedAt: site.annotations.map((annotation) => annotation.start),
    })),
  };
}

function factsOf({ declarations, annotations }) {
  const label = ({ kind, name, start }) => `${kind} '${name}' ${start}`;
  return [
    ...declarations.map((declaration) => {
      const { start, end, parent, annotatedAt } = declaration;
      const nesting = parent < 0 ? "" : ` in ${label(declarations[parent])}`;
      const annotated = annotatedAt.length === 0 ? "" : `, annotated at ${annotatedAt.join(" ")}`;
      return { offset: start, fact: `${label(declaration)}-${end}${nesting}${annotated}` };
    }),
    ...annotations.map(({ name, useSite, start, end }) => ({
      offset: start,
      fact: `@${useSite ? `${useSite}:` : ""}${name} ${start}-${end}`,
    })),
  ];
}

/** Counts, so that something recorded twice is a difference too. */
function surplus(facts, others, prefix) {
  const left = new Map();
  for (const { fact } of others) left.set(fact, (left.get(fact) ?? 0) + 1);
  return facts.flatMap(({ offset, fact }) => {
    const count = left.get(fact) ?? 0;
    left.set(fact, count - 1);
    return count > 0 ? [] : [{ offset, message: `${prefix} ${fact}` }];
  });
}
