import { BoundType } from "../bind/type-use.js";
import type { ClassFile, Code } from "../formats/class-file/class-file.js";
import { instructionsOf, type Instruction } from "../formats/class-file/instructions.js";
import type { CodeStep, ExpressionKind } from "../formats/scene.js";
import { part, partList, type Tree } from "../syntax/nodes.js";
import { TREE_KINDS, treesOfKind, writtenTypeOf, type Located } from "./code.js";
import { typeFit } from "./signatures.js";
import { unplaced } from "./unplaced.js";

/** A method as it was compiled, to which bytecode offsets refer. */
export interface Compiled {
  readonly file: ClassFile;
  readonly code: Code;
  /** Whether it is a lambda's body, which may be any of those in the source that is searched. */
  readonly isLambda: boolean;
}

const OPERATIONS: Readonly<Record<ExpressionKind, readonly Instruction["kind"][]>> = {
  typecast: ["checkcast"],
  instanceof: ["instanceof"],
  new: ["new", "newarray"],
  call: ["invoke"],
  reference: ["invokedynamic"],
  lambda: ["invokedynamic"],
};
const NOT_A_FUNCTION = /^(?:makeConcat|typeSwitch|enumSwitch)/;

/**
 * Finds the source of an instruction or a variable. The source may have moved since it was compiled, so
 * the order among those of the same type or name decides. Lines decide only where the compiler added or
 * dropped some, and if they cannot either, nothing is guessed.
 */
export function atOffset(code: readonly Located[], step: CodeStep, compiled: Compiled): Located {
  const enters = (tree: Tree) => compiled.isLambda || tree.kind !== "LambdaExpression";
  const find = (kinds: readonly string[]) => treesOfKind(code, kinds, enters);
  const lineAt = (offset: number) =>
    compiled.code.lineNumbers
      .filter(({ start }) => start <= offset)
      .sort((a, b) => a.start - b.start)
      .at(-1)?.line;
  if ("range" in step) {
    const { slot, start } = step.range;
    const variables = compiled.code.localVariables.toSorted((a, b) => a.start - b.start);
    if (variables.length === 0) unplaced("its class has no table of local variables; compile it with -g");
    const variable =
      variables.find(
        (it) => it.slot === slot && it.start <= start && start < it.start + Math.max(1, it.length),
      ) ?? unplaced(`no variable lives in slot ${slot} at offset ${start}`);
    const namesakes = variables.filter(({ name }) => name === variable.name);
    const candidates = treesOfKind(code, ["Variable"]).filter(
      ({ tree }) => tree.declaration?.name === variable.name,
    );
    return choose(
      candidates,
      namesakes,
      variable,
      lineAt(Math.max(0, start - 1)),
      `variable ${variable.name}`,
    );
  }
  if (step.kind === "catch") {
    const handlers = compiled.code.exceptionHandlers;
    const { catchType = "", handler = 0 } = handlers[step.handlerIndex] ?? {};
    const starts = [
      ...new Set(handlers.filter((it) => it.catchType === catchType).map((it) => it.handler)),
    ].sort((a, b) => a - b);
    const parameters = find(["Catch"]).flatMap(({ owner, tree }) => ({
      owner,
      tree: part(tree, "parameter") ?? tree,
    }));
    const catches = ({ owner, tree }: Located) => {
      const type = tree.declaration && owner.file.bind(tree.declaration).type;
      return (type?.written.kind === "union" ? type.parts : type ? [type] : []).some(
        (it) => typeFit(it, catchType) > 0,
      );
    };
    return choose(parameters.filter(catches), starts, handler, lineAt(handler), `catch of ${catchType}`);
  }
  if (!("offset" in step)) return unplaced("it has no offset");

  const { kind, offset } = step;
  const isFunction = kind === "lambda" || kind === "reference";
  const trees = find(isFunction ? [...TREE_KINDS.lambda, ...TREE_KINDS.reference] : TREE_KINDS[kind]).sort(
    byEvaluation,
  );
  const all = instructionsOf(compiled.file, compiled.code).filter(
    (it) => OPERATIONS[kind].includes(it.kind) && !(isFunction && NOT_A_FUNCTION.test(it.name)),
  );
  const produces = (located: Located, instruction: Instruction) =>
    isFunction || isSourceOf(located, instruction, kind);
  // javac records an array creation or a call by where its operands start, and a cast even if it compiles to nothing.
  const instruction = all.find(
    (it) =>
      (kind === "typecast" ? it.offset === offset : it.offset >= offset) &&
      trees.some((tree) => produces(tree, it)),
  );
  if (!instruction)
    return choose(
      kind === "typecast" ? trees : [],
      [],
      undefined,
      lineAt(offset),
      `${kind} at offset ${offset}`,
    );
  const alike = all.filter(
    (it) => isFunction || (it.kind === instruction.kind && it.name === instruction.name),
  );
  return choose(
    trees.filter((tree) => produces(tree, instruction)),
    alike,
    instruction,
    instruction.line,
    `${kind} at offset ${offset}`,
  );
}

function isSourceOf({ owner, tree }: Located, { kind, name }: Instruction, wanted: ExpressionKind): boolean {
  if (wanted === "call")
    return partList(tree, "typeArgument").length > 0 && part(tree, "methodSelect")?.text === name;
  if (wanted === "new" && (kind === "newarray") !== (tree.kind === "NewArray")) return false;
  const written = writtenTypeOf(tree);
  if (part(tree, "classBody")) return /\$\d+$/.test(name);
  if (!written) return tree.kind === "NewArray" || name.endsWith(owner.parent?.name ?? "");
  const type = new BoundType(owner, written, "");
  return (written.kind === "intersection" ? type.parts : [type]).some((it) => typeFit(it, name) > 0);
}

/** `new` is emitted before its arguments, and everything else after its operands. */
function byEvaluation({ tree: a }: Located, { tree: b }: Located): number {
  const position = (tree: Tree) =>
    tree.kind === "NewClass" || tree.parts.initializer ? tree.start : tree.end;
  return position(a) - position(b) || b.start - a.start;
}

function choose<T>(
  candidates: readonly Located[],
  compiled: readonly T[],
  which: T | undefined,
  line: number | undefined,
  what: string,
): Located {
  const inOrder =
    which !== undefined && candidates.length === compiled.length
      ? candidates[compiled.indexOf(which)]
      : undefined;
  if (inOrder) return inOrder;
  const isOnLine = ({ owner, tree }: Located) =>
    line !== undefined &&
    owner.file.lines.lineOf(tree.start) <= line &&
    line <= owner.file.lines.lineOf(tree.end);
  const [only, other] = candidates.length > 1 ? candidates.filter(isOnLine) : candidates;
  if (only && !other) return only;
  return unplaced(
    candidates.length === 0
      ? `the source has no ${what}`
      : `the source has several places that the ${what} could be`,
  );
}
