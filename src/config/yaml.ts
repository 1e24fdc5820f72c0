import { isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document, type YAMLError } from "yaml";
import { InputError, messageOf } from "../model/errors.js";
import { errorAt, LineIndex } from "../syntax/lines.js";
import type { KeyPath, Locator } from "./validate.js";

const MAX_DEPTH = 100;
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'|(?<![^\s,{[])(?:\/\/.*|\/\*[^]*?(?:\*\/|$))/g;

/** Parses YAML or JSON, and can say afterwards where each value stood. */
export function parseYaml(text: string, isNamedJson = false): { value: unknown; locate: Locator } {
  try {
    return parse(text, isNamedJson);
  } catch (error) {
    const isUnquoted =
      isNamedJson && error instanceof InputError && error.message.startsWith("YAML does not allow");
    throw isUnquoted ? new InputError("not valid JSON: a string needs double quotes", error.position) : error;
  }
}

function parse(text: string, isNamedJson: boolean): { value: unknown; locate: Locator } {
  checkDepth(text);
  // The parser does not take a lone CR for a line end. Offsets survive the swap.
  const lines = text.replace(/\r(?!\n)/g, "\n");
  const json = asJson(lines);
  const document = parseDocument(json ?? lines, {
    prettyErrors: false,
    logLevel: "error",
    uniqueKeys: false,
    merge: true,
  });
  checkPlainScalars(document, text);
  // An unknown tag is only a warning, but it swallows the value.
  const error = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (error)
    throw errorAt(
      text,
      error.pos[0],
      messageFor(error, text, json === undefined && !isNamedJson ? "YAML" : "JSON"),
    );
  checkKeys(document, text);
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
  } catch (cause) {
    const alias = /Unresolved alias.*: (.*)/.exec(messageOf(cause))?.[1];
    if (alias === undefined) throw new InputError(messageOf(cause));
    throw errorAt(text, Math.max(0, text.indexOf(`*${alias}`)), needsQuotes("*"));
  }
  checkNesting(value);
  return { value, locate: (path, isKey) => new LineIndex(text).positionOf(offsetOf(document, path, isKey)) };
}

/** If the text is a JSON object, the same with blanks for its comments, which YAML would take for values. */
function asJson(text: string): string | undefined {
  const blanked = text.replace(STRING_OR_COMMENT, (found) =>
    found.startsWith("/") ? found.replace(/./g, " ") : found,
  );
  return /^\s*\{\s*["}]/.test(blanked) ? blanked : undefined;
}

/** Finds what is legal YAML, but not what its writer meant. */
function checkPlainScalars(document: Document, text: string): void {
  visit(document, {
    Scalar(_, { type, source = "", range }) {
      if (type !== "PLAIN" || !range) return;
      const [start, end] = range;
      if (/^\p{Zs}/u.test(source) || /:[^\P{Zs} ]/u.test(source)) {
        const offset = start + text.slice(start).search(/[^\P{Zs} ]/u);
        throw errorAt(text, offset, "this is a no-break or wide space, where YAML needs a plain one");
      }
      if (/^[“”„‘’]/.test(source))
        throw errorAt(text, start, "this is a typographic quote; use a straight one");
      const cut = /^ *([,:#[\]{}])/.exec(text.slice(end))?.[1];
      if (cut && /^[\w.$]+\(/.test(source) && source.split("(").length > source.split(")").length)
        throw errorAt(text, start, `YAML ends this value at its ${cut} sign; put it in single quotes`);
    },
  });
}

/** The parser's own check compares each key with every other. */
function checkKeys(document: Document, text: string): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) throw errorAt(text, key.range?.[0] ?? 0, "this key is given twice");
        seen.add(key.value);
      }
    },
  });
}

function messageFor({ code, message, pos: [start] }: YAMLError, text: string, language: string): string {
  if (text[start] === "@")
    return "YAML does not allow a value to start with @; put it in single quotes, or drop the @";
  if (text[start] === "*" || (code === "TAG_RESOLVE_FAILED" && text[start] === "!"))
    return needsQuotes(text.charAt(start));
  if (code === "TAB_AS_INDENT" && language === "YAML") return "YAML is indented with spaces, not tabs";
  if (code === "MULTIPLE_DOCS") return "a second YAML document starts here; keep one";
  if (language === "JSON" && start >= text.trimEnd().length)
    return "not valid JSON: the text ends before every bracket is closed";
  if (language === "JSON" && (code === "MULTILINE_IMPLICIT_KEY" || code === "BLOCK_IN_FLOW"))
    return "not valid JSON: a comma is missing after this value";
  return `not valid ${language}: ${message.charAt(0).toLowerCase()}${message.slice(1)}`;
}

function needsQuotes(first: string): string {
  return `YAML does not allow a value to start with ${first}; put it in single quotes`;
}

/** The parser recurses, so absurd nesting is refused before it starts. */
function checkDepth(text: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/[[\]{}]|(?:[-?] +){100}|^ {400}/gm)) {
    depth = token.length > 1 ? Infinity : Math.max(0, depth + ("[{".includes(token) ? 1 : -1));
    if (depth > MAX_DEPTH) throw errorAt(text, index, `nested more than ${MAX_DEPTH} levels deep`);
  }
}

/** An alias, or a module's code, can make a value hold itself. */
export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_DEPTH) throw new InputError(`nested more than ${MAX_DEPTH} levels deep`);
  for (const inner of Object.values(value)) checkNesting(inner, depth + 1);
}

function offsetOf(document: Document, path: KeyPath, isKey: boolean): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const [i, key] of [undefined, ...path].entries()) {
    if (i > 0 && isSeq(node)) node = node.items[Number(key)];
    else if (i > 0 && isMap(node)) {
      const pair = node.items.find((item) => isScalar(item.key) && String(item.key.value) === key);
      node = isKey && i === path.length ? pair?.key : (pair?.value ?? pair?.key);
    }
    if (isNode(node)) offset = node.range?.[0] ?? offset;
  }
  return offset;
}
