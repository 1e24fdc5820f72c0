import { readFileSync } from "node:fs";
import { parseJava } from "../../src/languages/java/parse-file.js";
import { parseKotlin } from "../../src/languages/kotlin/parse-file.js";
import { InputError } from "../../src/model/errors.js";
import { LineIndex } from "../../src/syntax/lines.js";
import { delegationIn } from "../../src/syntax/trees.js";
import { treesIn } from "../../src/syntax/walk.js";
import { compilerOutlines } from "./compiler-outlines.js";

/** Holds our parsers against the compilers' on every source file of a folder. */
export function compareParsers(folder) {
  const result = { files: 0, rejected: 0, declarations: 0, annotations: 0, code: 0, disagreements: [] };
  for (const outline of compilerOutlines(folder)) {
    const text = readFileSync(outline.path, "utf8").replace(/^\uFEFF/, "");
    const differences = differencesIn(text, outline);
    result.files++;
    result.declarations += outline.declarations.length;
    result.annotations += outline.annotations.length;
    result.code += outline.code.length;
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
  const parseOrFail = (parse) => {
    try {
      return parse();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw new Error(`crashed on ${theirs.path}`, { cause: error });
    }
  };
  const file = parseOrFail(() => (theirs.path.endsWith(".kt") ? parseKotlin : parseJava)(text));
  if (file instanceof InputError)
    return theirs.error ? [] : [{ position: file.position, message: `only we reject it: ${file.message}` }];
  if (theirs.error) {
    const { offset, message } = theirs.error;
    return [{ offset: Math.max(0, offset), message: `only the compiler rejects it: ${message}` }];
  }
  const found = factsOf(outlineOf(file));
  const expected = factsOf(theirs);
  if (file.language === "kotlin") {
    const full = parseOrFail(() => parseKotlin(text, { bodies: "parsed" }));
    if (full instanceof InputError)
      return [{ position: full.position, message: `only we reject its code: ${full.message}` }];
    const known = new Set(found.map(({ fact }) => fact));
    const others = factsOf(outlineOf(full)).filter(({ fact }) => !known.has(fact));
    found.push(...codeOf(full).map(codeFact), ...others);
    expected.push(...theirs.code.map(codeFact));
  }
  return [
    ...surplus(found, expected, "only we see"),
    ...surplus(expected, found, "only the compiler sees"),
  ].sort((a, b) => a.offset - b.offset);
}

/** Our syntax tree in the shape of a compiler's outline. */
function outlineOf({ language, text, declarations: all, annotations }) {
  const isKotlin = language === "kotlin";
  // Kotlin's local variables are compared as code.
  const isListed = ({ kind }) => !isKotlin || kind !== "local";
  const declarations = all.filter(isListed);
  const indexes = new Map(declarations.map((declaration, i) => [declaration, i]));
  const indexOf = (parent) =>
    !parent ? -1 : isListed(parent) ? indexes.get(parent) : indexOf(parent.parent);
  return {
    annotations,
    declarations: declarations.map(({ kind, name, start, end, parent, site }) => ({
      // Whether a property has a field is not the parser's business in the Kotlin compiler.
      kind: isKotlin && kind === "field" ? "property" : kind,
      name,
      start,
      // Ours ends after a package's semicolon, since imports go there.
      end: isKotlin && kind === "package" ? text.slice(0, end).replace(/\s*;$/, "").length : end,
      parent: indexOf(parent),
      annotatedAt: site.annotations.map((annotation) => annotation.start),
    })),
  };
}

const NOT_COMPARED =
  /^(?:Literal|Identifier|MemberSelect|Parenthesized|Unary|Block|Class|Function|Type|NewArray|NamedArgument|EmptyStatement|LabeledStatement|Annotation)$/;

/** The statements and expressions, without the calls in a header and the variables that no `val` declares. */
function codeOf({ declarations }) {
  const roots = declarations.flatMap(({ kind, flavor, body, headerCode }) => {
    const isCopy =
      kind === "local" || (flavor === "primary" && kind !== "parameter" && kind !== "constructor");
    const header = headerCode.flatMap((tree) => (delegationIn(tree) ? tree.arguments : tree));
    return isCopy ? [] : [body ?? [], header].flat();
  });
  return roots
    .flatMap((root) => [...treesIn(root)])
    .filter(({ kind, declaration }) =>
      kind === "Variable"
        ? declaration.modifiers.some((it) => /^va[lr]$/.test(it))
        : !NOT_COMPARED.test(kind),
    );
}

function codeFact({ kind, start, end }) {
  return { offset: start, fact: `${kind} ${start}-${end}` };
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
