import { BoundType } from "../../bind/type-use.js";
import type { ClassFile, Code } from "../../libraries/class-file/class-file.js";
import { instructionsOf, type Instruction } from "../../libraries/class-file/instructions.js";
import { operationsFrom } from "../../libraries/class-file/operands.js";
import type { CodeStep, ExpressionKind, MethodStep } from "../scene.js";
import { declarationOf, withoutParentheses, type Tree } from "../../syntax/trees.js";
import {
  calledName,
  TREE_KINDS,
  treesOfKind,
  typeOfExpression,
  writtenTypeOf,
  type Located,
} from "./code.js";
import { typeFit } from "./signatures.js";
import { attempt, unplaced } from "./unplaced.js";

/** A method as it was compiled, to which bytecode offsets refer. */
export interface Compiled {
  readonly file: ClassFile;
  readonly code: Code;
}

const FUNCTIONS = [...TREE_KINDS.lambda, ...TREE_KINDS.reference];
const NOT_A_FUNCTION = /^(?:makeConcat|typeSwitch|enumSwitch)/;

/**
 * Finds the source of a compiled method's instructions and variables. The source may have moved since it was
 * compiled, so the order among those of the same type or name decides. Lines decide only where the compiler
 * added or dropped some. Each answer is all that remain possible.
 */
export class OffsetFinder {
  private readonly instructions: readonly Instruction[];

  /** With `isLambda`, the method is a lambda's body, which may be any of those in the source. */
  constructor(
    private readonly source: readonly Located[],
    private readonly compiled: Compiled,
    private readonly isLambda: boolean,
  ) {
    this.instructions = instructionsOf(compiled.file, compiled.code);
  }

  find(step: CodeStep): (Located | BoundType)[] {
    if ("range" in step) return this.variables(step.range.slot, step.range.start);
    if (step.kind === "catch") return this.caughtTypes(step.handlerIndex);
    return "offset" in step ? this.expressions(step.kind, step.offset) : [];
  }

  /** The lambdas that the method may be the body of. It takes what they capture before their own parameters. */
  lambdas({ parameters }: MethodStep): Located[] {
    const fits = ({ owner, tree }: Located) =>
      tree.kind === "LambdaExpression" &&
      tree.parameters.map(declarationOf).every((declaration, i, { length }) => {
        const type = declaration && owner.file.bind(declaration).type;
        return type && typeFit(type, parameters[parameters.length - length + i] ?? "") > 0;
      });
    return onLine(this.trees(TREE_KINDS.lambda).filter(fits), this.lineAt(0));
  }

  private variables(slot: number, start: number): Located[] {
    const all = this.compiled.code.localVariables.toSorted((a, b) => a.start - b.start);
    if (all.length === 0) unplaced("its class has no table of local variables; compile it with -g");
    const variable =
      all.find((it) => it.slot === slot && it.start <= start && start < it.start + Math.max(1, it.length)) ??
      unplaced(`no variable lives in slot ${slot} at offset ${start}`);
    const isNamesake = ({ tree }: Located) => declarationOf(tree)?.name === variable.name;
    const namesakes = all.filter(({ name }) => name === variable.name);
    return choose(this.trees(["Variable"]).filter(isNamesake), namesakes, variable, this.lineAt(start - 1));
  }

  private caughtTypes(index: number): BoundType[] {
    const handlers = this.compiled.code.exceptionHandlers;
    const { catchType = "", handler = 0 } = handlers[index] ?? {};
    const starts = new Set(handlers.filter((it) => it.catchType === catchType).map((it) => it.handler));
    const caught = ({ owner, tree }: Located) => {
      const type = tree.kind === "Variable" ? owner.file.bind(tree.declaration).type : undefined;
      const alternatives = type?.written.kind === "union" ? type.parts : type ? [type] : [];
      return alternatives.filter((it) => typeFit(it, catchType) > 0);
    };
    const parameters = this.trees(["Catch"])
      .map(({ owner, tree }) => ({ owner, tree: tree.kind === "Catch" ? tree.parameter : tree }))
      .filter((parameter) => caught(parameter).length > 0);
    const inOrder = [...starts].sort((a, b) => a - b);
    return choose(parameters, inOrder, handler, this.lineAt(handler)).flatMap(caught);
  }

  private expressions(kind: ExpressionKind, offset: number): Located[] {
    const { file, code } = this.compiled;
    const sourcesAt = (offsets: readonly number[], ...kinds: Instruction["kind"][]) =>
      this.instructions
        .filter((it) => offsets.includes(it.offset) && kinds.includes(it.kind))
        .flatMap((it) => this.sourcesOf(it));
    const started = () => operationsFrom(file, code, offset);
    switch (kind) {
      case "typecast":
        return this.casts(sourcesAt([offset], "checkcast"), offset);
      case "instanceof":
        return sourcesAt([offset], "instanceof");
      case "new": {
        const exact = sourcesAt([offset], "new", "newarray");
        return exact.length > 0 ? exact : sourcesAt(started(), "newarray");
      }
      case "call": {
        // Where erasure puts a cast after the call, javac points at the cast.
        const index = this.instructions.findIndex((it) => it.offset === offset && it.kind === "checkcast");
        const before = this.instructions[index - 1];
        if (before) return sourcesAt([before.offset], "invoke");
        return [...sourcesAt([offset], "new"), ...sourcesAt([offset, ...started()], "invoke")];
      }
      default: {
        // A bound reference starts at its receiver, and a lambda at what it captures.
        const next = this.instructions.find((it) => it.offset >= offset && isFunction(it));
        return next ? this.sourcesOf(next) : [];
      }
    }
  }

  /** A cast that compiles to nothing is recorded where the next instruction starts, which may be another cast. */
  private casts(checked: readonly Located[], offset: number): Located[] {
    const casts = this.trees(TREE_KINDS.typecast);
    const checks = this.instructions.filter(({ kind }) => kind === "checkcast");
    const unchecked = casts.filter((cast) => !checks.some((check) => isSourceOf(cast, check)));
    const isOperand = ({ tree }: Located) => checked.some((it) => operandOf(it.tree) === tree);
    if (checked.length > 0) return [...checked, ...unchecked.filter(isOperand)];
    const onItsLine = onLine(casts, this.lineAt(offset - 1));
    const likely = onItsLine.filter(({ tree }) => unchecked.some((it) => it.tree === tree));
    return likely.length > 0 ? likely : onItsLine;
  }

  private sourcesOf(instruction: Instruction): Located[] {
    const { kind, name, line } = instruction;
    const isAlike = (it: Instruction) =>
      kind === "invokedynamic" ? isFunction(it) : it.kind === kind && it.name === name;
    const trees = this.trees(SOURCE_KINDS[kind]).filter((it) => isSourceOf(it, instruction));
    return choose(trees.sort(byEvaluation), this.instructions.filter(isAlike), instruction, line);
  }

  private trees(kinds: readonly string[]): Located[] {
    return treesOfKind(this.source, kinds, (tree) => this.isLambda || tree.kind !== "LambdaExpression");
  }

  private lineAt(offset: number): number | undefined {
    const lines = this.compiled.code.lineNumbers.toSorted((a, b) => a.start - b.start);
    return lines.findLast(({ start }) => start <= Math.max(0, offset))?.line;
  }
}

const SOURCE_KINDS: Readonly<Record<Instruction["kind"], readonly string[]>> = {
  checkcast: TREE_KINDS.typecast,
  instanceof: TREE_KINDS.instanceof,
  new: ["NewClass"],
  newarray: ["NewArray"],
  invoke: TREE_KINDS.call,
  invokedynamic: FUNCTIONS,
};

function isFunction({ kind, name }: Instruction): boolean {
  return kind === "invokedynamic" && !NOT_A_FUNCTION.test(name);
}

function isSourceOf(located: Located, { kind, name }: Instruction): boolean {
  const { owner, tree } = located;
  if (kind === "invokedynamic") return true;
  if (kind === "invoke") return calledName(tree) === name;
  if (tree.kind === "NewClass" && tree.classBody) return /\$\d+$/.test(name);
  const written = writtenTypeOf(tree);
  const type = written ? new BoundType(owner, written, "") : attempt(() => typeOfExpression(located));
  // An enum constant creates its enum, and an initialiser of unknown type may create any array.
  if (!(type instanceof BoundType)) return kind === "newarray" || name.endsWith(owner.parent?.name ?? "");
  return (type.written.kind === "intersection" ? type.parts : [type]).some((it) => typeFit(it, name) > 0);
}

function operandOf(cast: Tree): Tree | undefined {
  return cast.kind === "TypeCast" ? withoutParentheses(cast.expression) : undefined;
}

/** `new` is emitted before its arguments, and everything else after its operands. */
function byEvaluation({ tree: a }: Located, { tree: b }: Located): number {
  const position = (tree: Tree) =>
    tree.kind === "NewClass" || (tree.kind === "NewArray" && tree.initializers) ? tree.start : tree.end;
  return position(a) - position(b) || b.start - a.start;
}

function choose<T>(
  candidates: Located[],
  compiled: readonly T[],
  which: T,
  line: number | undefined,
): Located[] {
  const inOrder = candidates.length === compiled.length ? candidates[compiled.indexOf(which)] : undefined;
  return inOrder ? [inOrder] : onLine(candidates, line);
}

/** Where none is on the line, the source has moved, and the line says nothing. */
function onLine(candidates: Located[], line = 0): Located[] {
  const found = candidates.filter(
    ({ owner: { file }, tree }) =>
      file.lines.lineOf(tree.start) <= line && line <= file.lines.lineOf(tree.end),
  );
  return found.length > 0 ? found : candidates;
}
