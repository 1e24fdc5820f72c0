import type { BoundDeclaration } from "../../bind/declaration.js";
import { BoundType } from "../../bind/type-use.js";
import type { CodeStep, Step } from "../scene.js";
import { DeclarationSyntax } from "../../syntax/nodes.js";
import { declarationOf, delegationIn, statementsOf } from "../../syntax/trees.js";
import { childrenOf } from "../../syntax/walk.js";
import {
  codeOf,
  keyOf,
  nameOfTree,
  TREE_KINDS,
  treesOfKind,
  typeOfExpression,
  type Located,
} from "./code.js";
import { unplaced } from "./unplaced.js";

// The steps of a location that lead into Java code.

export function isCodeStep(step: Step): step is CodeStep {
  return step.kind === "local" || step.kind === "catch" || step.kind in TREE_KINDS;
}

export function bySourceIndex(code: readonly Located[], step: Extract<CodeStep, { index: number }>): Located {
  const { kind, name, index } = step;
  const all = treesOfKind(code, kind === "local" ? ["Variable"] : TREE_KINDS[kind]);
  const found = all.filter((it) => name === undefined || nameOfTree(it) === name)[index];
  return found ?? unplaced(`there is no ${kind} ${name ? `${name} ` : ""}*${index}`);
}

/** What a step means by the tree that it found: a variable, a cast's type, or the tree itself. */
export function meaningOf(found: Located, step: CodeStep): BoundDeclaration | BoundType | Located {
  const { owner, tree } = found;
  if ("declaration" in tree) return owner.file.bind(tree.declaration);
  if (step.kind !== "typecast") return found;
  const type = typeOfExpression(found);
  if (!(type instanceof BoundType) || type.written.kind !== "intersection") return type;
  return type.parts[step.part ?? 0] ?? unplaced(`the cast has no type ${step.part}`);
}

export function codeOfLambda({ owner, tree }: Located): Located[] {
  return (tree.kind === "LambdaExpression" ? childrenOf(tree) : [tree]).map((inner) => ({
    owner,
    tree: inner,
  }));
}

export function lambdaParameterOf({ owner, tree }: Located, index: number): BoundDeclaration {
  const parameter = tree.kind === "LambdaExpression" ? declarationOf(tree.parameters[index]) : undefined;
  return owner.file.bind(parameter ?? unplaced(`the lambda has no parameter ${index}`));
}

export function typeArgumentOf(located: Located, index: number): BoundType {
  const argument = "typeArguments" in located.tree ? located.tree.typeArguments[index]?.type : undefined;
  if (!argument) unplaced(`the source does not write type argument ${index} out`);
  return new BoundType(located.owner, argument, `${keyOf(located)}<${index}>`);
}

/** The fields and blocks whose code runs when the class, or an instance, is set up. */
export function initializersOf({ syntax, file }: BoundDeclaration, isStatic: boolean): DeclarationSyntax[] {
  return syntax.members.filter((member) =>
    member.kind === "initializer"
      ? member.modifiers.includes("static") === isStatic
      : member.kind === "field" && file.bind(member).modifiers.has("static") === isStatic,
  );
}

/** The source that a compiled method's bytecode comes from. `own` is the code that its declaration has. */
export function compiledCodeOf(type: BoundDeclaration, name: string, own: readonly Located[]): Located[] {
  const { file, syntax } = type;
  const host = /^lambda\$(.*)\$\d+$/.exec(name)?.[1];
  if (host !== undefined) {
    // javac 8 calls the host of a lambda in a lambda `null`, and a serializable lambda has a hash in its name.
    const hosts = (member: DeclarationSyntax) =>
      host === "null" ||
      [host, host.replace(/\$[\da-f]+$/, "")].some((it) =>
        it === "new" || it === "static" ? member.kind !== "method" : member.name === it,
      );
    return codeOf(file, syntax.members.filter(hosts));
  }
  const delegates = statementsOf(own[0]?.tree).some((statement) => delegationIn(statement) === "this");
  return name === "<init>" && !delegates ? [...codeOf(file, initializersOf(type, false)), ...own] : [...own];
}
