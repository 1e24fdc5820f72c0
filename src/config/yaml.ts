import { isMap, isNode, isScalar, isSeq, parseDocument, type Document, type YAMLError } from "yaml";
import { InputError, messageOf } from "../model/errors.js";
import { errorAt, LineIndex } from "../syntax/lines.js";
import type { KeyPath, Locator } from "./validate.js";

const MAX_DEPTH = 100;

/** Parses YAML or JSON, and can say afterwards where each value stood. */
export function parseYaml(text: string): { value: unknown; locate: Locator } {
  checkDepth(text);
  const document = parseDocument(text, { prettyErrors: false, logLevel: "silent" });
  const [error] = document.errors;
  if (error) throw errorAt(text, error.pos[0], messageFor(error, text));
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 1000 });
  } catch (cause) {
    const alias = /Unresolved alias.*: (.*)/.exec(messageOf(cause))?.[1];
    if (alias === undefined) throw new InputError(messageOf(cause));
    throw errorAt(text, Math.max(0, text.indexOf(`*${alias}`)), needsQuotes("*"));
  }
  checkNesting(value, 0);
  return { value, locate: (path, isKey) => new LineIndex(text).positionOf(offsetOf(document, path, isKey)) };
}

function messageFor({ code, message, pos: [start] }: YAMLError, text: string): string {
  if (text[start] === "@")
    return "YAML does not allow a value to start with @; put it in single quotes, or drop the @";
  if (text[start] === "*" || (code === "TAG_RESOLVE_FAILED" && text[start] === "!"))
    return needsQuotes(text.charAt(start));
  if (code === "TAB_AS_INDENT") return "YAML is indented with spaces, not tabs";
  if (code === "DUPLICATE_KEY") return "this key is given twice";
  return `not valid YAML: ${message.charAt(0).toLowerCase()}${message.slice(1)}`;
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

/** An alias can make a value hold itself. */
function checkNesting(value: unknown, depth: number): void {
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
