// Where a @SuppressWarnings has to stand for a tool to heed it. test/jvm/suppress.test.js has the tools confirm it.
import { spanAt } from "../../syntax/lines.js";
import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";
import { declarationOf } from "../../syntax/trees.js";
import { childrenOf, treesIn } from "../../syntax/walk.js";
import type { Key } from "./keys.js";

/** These are checked for a method or a class as a whole, so an annotation on a variable in it goes unseen. */
const IGNORE_LOCALS = new Set(["this-escape", "try", "varargs"]);

/** The smallest declarations that together silence a diagnostic. None if it is outside of all. */
export function targetsOf(
  syntax: FileSyntax,
  offset: number,
  key: Key,
  message: string,
): DeclarationSyntax[] {
  // That check is about comments which describe nothing.
  const around = declarationsAround(syntax, key.name === "NotJavadoc" ? offset : describedBy(syntax, offset));
  const fields = uninitializedFields(around, message);
  if (fields) return fields;
  const target = around.find((it) => isHeeded(it, key, message) && !isPatternVariable(it, around));
  if (!target) return [];
  const { group } = target;
  return group && (offset < group.typeEnd || !group.canSplit) ? group.variables : [target];
}

/** The innermost first. */
export function declarationsAround({ declarations }: FileSyntax, offset: number): DeclarationSyntax[] {
  // Each variable of `int a, b` starts at the type, which counts as the first one's.
  const startOf = (it: DeclarationSyntax) =>
    it.group && it.group.variables[0] !== it ? it.nameStart : it.start;
  return declarations.filter((it) => startOf(it) <= offset && offset < it.end).reverse();
}

/** For an offset in a doc comment, the start of the declaration that follows. Any other stays as it is. */
function describedBy({ text, comments, declarations }: FileSyntax, offset: number): number {
  const comment = spanAt(comments, offset);
  if (!comment || !["/**", "///"].includes(text.slice(comment.start, comment.start + 3))) return offset;
  let next = offset;
  while (spanAt(comments, next) ?? /\s/.test(text.charAt(next)))
    next = spanAt(comments, next)?.end ?? next + 1;
  return declarations.some(({ start, kind }) => start === next && kind !== "local") ? next : offset;
}

/** On the fields, a suppression does not hide the next one that a constructor forgets. */
function uninitializedFields(
  around: readonly DeclarationSyntax[],
  message: string,
): DeclarationSyntax[] | undefined {
  const names = message.startsWith("initializer method does not guarantee ")
    ? [...message.matchAll(/'?([^\s']+)'? \(line \d+\)/g)].map(([, name = ""]) => name)
    : /^the constructor does not initialize fields: (.+)/.exec(message)?.[1]?.split(", ");
  const type = around.find(({ kind }) => kind === "class");
  const fields = names?.flatMap(
    (name) => type?.membersNamed(name).find(({ kind }) => kind === "field") ?? [],
  );
  return fields?.length && fields.length === names?.length ? fields : undefined;
}

function isPatternVariable(variable: DeclarationSyntax, around: readonly DeclarationSyntax[]): boolean {
  if (variable.kind !== "local" || variable.body) return false;
  const owner = around.find((it) => it.body && it !== variable);
  return [...treesIn(owner?.body, ({ start, end }) => start <= variable.start && variable.end <= end)].some(
    (tree) => {
      const isMatching = tree.kind === "InstanceOf" || tree.kind === "DeconstructionPattern";
      const patterns = tree.kind === "Case" ? tree.labels : isMatching ? childrenOf(tree) : [];
      return patterns.some((pattern) => declarationOf(pattern) === variable);
    },
  );
}

function isHeeded({ kind, flavor, type }: DeclarationSyntax, { name, tool }: Key, message: string): boolean {
  switch (kind) {
    case "class":
      return flavor !== "anonymous";
    case "module":
    case "field":
    case "method":
    case "constructor":
      return true;
    case "local":
      return (
        type !== undefined && !IGNORE_LOCALS.has(name) && (flavor !== "parameter" || tool !== "NullAway")
      );
    case "parameter":
      if (tool === "javac") return !message.startsWith("Possible heap pollution") && !IGNORE_LOCALS.has(name);
      return tool === "Checker Framework" || name === "UnusedVariable";
    default:
      return false;
  }
}
