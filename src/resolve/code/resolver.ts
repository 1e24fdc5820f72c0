import { NONE, type DeclarationSyntax } from "../../syntax/nodes.js";
import { declarationOf, identifierTree, isCall, isName, type Tree, type TreeOf } from "../../syntax/trees.js";
import type { FileScope } from "../scope.js";
import { enclosingClass } from "../source-type.js";
import type { ClassSymbol, Member, Source } from "../symbols/class-symbol.js";
import { typeIn, type Found } from "../symbols/lookup.js";
import { declaredTypeOf, isVar, sourceSymbol } from "../symbols/source-symbol.js";
import { asSupertype } from "../symbols/subtyping.js";
import { BOXES, captured, UNKNOWN, type Type } from "../symbols/types.js";
import { classNamed } from "../symbols/written-types.js";
import { Bindings } from "./bindings.js";
import { Calls } from "./calls.js";
import { typeOfExpression } from "./expressions.js";
import { notesOnCall, notesOnName, type Candidates } from "./notes.js";
import type { Application } from "./overloads.js";

export type At = DeclarationSyntax;
export type CallTree = TreeOf<"MethodInvocation" | "NewClass">;
export type Name = TreeOf<"Identifier" | "MemberSelect">;

/** What a name in code stands for. */
export type Meaning =
  | { readonly kind: "variable"; readonly declaration: DeclarationSyntax }
  /** In Kotlin, a Java getter that is used as a property is a `field` too. */
  | { readonly kind: "field"; readonly member: Member; readonly site: Type | undefined }
  /** `this`, the length of an array, or Kotlin's `it`. */
  | { readonly kind: "value"; readonly type: Type }
  | { readonly kind: "class"; readonly symbol: ClassSymbol }
  | { readonly kind: "package"; readonly name: string };

const isPublic = ({ access }: Member) => access === "public";

/** Deeper than this, an expression's type is unknown. It keeps a long chain from overflowing the stack. */
const MAX_DEPTH = 150;
let depth = 0;

/**
 * Resolves the code of one file on demand. Each answer is right or unknown, given that the code compiles. `at` is the
 * declaration whose code a tree is.
 */
export abstract class Resolver {
  readonly bindings: Bindings;
  readonly calls = new Calls(this);
  private readonly notes = new Map<Tree | DeclarationSyntax, { type: Type | null }>();
  private readonly around = new Map<DeclarationSyntax, readonly ClassSymbol[]>();

  constructor(readonly scope: FileScope) {
    this.bindings = new Bindings(scope.dialect.hasProperties);
  }

  protected abstract findMeaning(tree: Name, at: At): Meaning | undefined;
  /** Nothing where they cannot be told before the choice. */
  protected abstract findCandidates(tree: CallTree, at: At): Candidates | undefined;
  protected abstract findCallee(tree: CallTree, at: At): Application | undefined;

  meaningOf(tree: Tree, at: At): Meaning | undefined {
    if (!isName(tree)) return undefined;
    const notes = notesOnName(tree);
    if (notes.meaning === null && this.descends(at)) {
      notes.meaning = undefined;
      try {
        notes.meaning = this.findMeaning(tree, at);
      } finally {
        depth--;
      }
    }
    return notes.meaning ?? undefined;
  }

  calleeOf(tree: CallTree, at: At): Application | undefined {
    const notes = notesOnCall(tree);
    if (notes.callee === null && this.descends(at)) {
      notes.callee = undefined;
      try {
        notes.callee = this.findCallee(tree, at);
      } finally {
        depth--;
      }
    }
    return notes.callee ?? undefined;
  }

  /** The callee, unless it is plain without choosing an overload that it fails a test. */
  calleeIf(tree: CallTree, at: At, test: (member: Member) => boolean): Application | undefined {
    const rivals = this.rivalsOf(tree, at);
    return !rivals || rivals.members.some(test) ? this.calleeOf(tree, at) : undefined;
  }

  /** What a call gives, if all that it may mean give the same and that has no type arguments. */
  commonResultOf(tree: CallTree, at: At): Type | undefined {
    const rivals = tree.kind === "NewClass" ? undefined : this.rivalsOf(tree, at);
    const type = rivals?.isComplete && rivals.members.length > 1 ? rivals.members[0]?.type : undefined;
    const isPlain = type?.kind === "primitive" || (type?.kind === "class" && type === type.symbol.rawType);
    return isPlain && rivals?.members.every((it) => it.type === type) ? type : undefined;
  }

  /** The members among which a call has yet to choose. */
  private rivalsOf(tree: CallTree, at: At): Found | undefined {
    const notes = notesOnCall(tree);
    if (notes.callee !== null) return undefined;
    if (notes.candidates === null && this.descends(at)) {
      notes.candidates = undefined;
      try {
        notes.candidates = this.findCandidates(tree, at);
      } finally {
        depth--;
      }
    }
    return notes.candidates?.found;
  }

  typeOf(tree: Tree, at: At): Type {
    const notes = isCall(tree) ? notesOnCall(tree) : isName(tree) ? notesOnName(tree) : this.notesOn(tree);
    if (notes.type === null && this.descends(at)) {
      notes.type = UNKNOWN;
      try {
        notes.type = this.findType(tree, at);
      } finally {
        depth--;
      }
    }
    return notes.type ?? UNKNOWN;
  }

  protected findType(tree: Tree, at: At): Type {
    return typeOfExpression(this, tree, at);
  }

  /** The parser takes the `a.b` of `a.b::c` for a type. This gives `a` and `a.b` as the names that they may be. */
  namesIn(tree: TreeOf<"Type">, at: At): Name[] {
    const { type, start } = tree;
    const names: Name[] = [];
    if (type.kind !== "named" || type.segments.some((it) => it.arguments.length > 0)) return names;
    for (const { name, site } of type.segments) {
      const [expression, end] = [names.at(-1), site.anchor + name.length];
      names.push(
        expression
          ? { kind: "MemberSelect", start, end, expression, name, notes: undefined }
          : identifierTree(start, end, name),
      );
    }
    this.bindings.ensure(at);
    if (names[0]) notesOnName(names[0]).variable = this.bindings.qualifiers.get(tree);
    return names;
  }

  typeMeant(meaning: Meaning | undefined): Type {
    if (meaning?.kind === "variable") return this.typeOfVariable(meaning.declaration);
    if (meaning?.kind === "field") return typeIn(meaning.member.type, meaning.member, meaning.site);
    return meaning?.kind === "value" ? meaning.type : UNKNOWN;
  }

  /** The declaration that gets the value where a field is assigned to. */
  assignedBy({ member }: Meaning & { kind: "field" }): Source | undefined {
    return member.source;
  }

  typeOfVariable(variable: DeclarationSyntax): Type {
    const notes = this.notesOn(variable);
    if (notes.type === null && this.descends(variable)) {
      notes.type = UNKNOWN;
      try {
        notes.type = this.findVariableType(variable);
      } finally {
        depth--;
      }
    }
    return notes.type ?? UNKNOWN;
  }

  private findVariableType(variable: DeclarationSyntax): Type {
    const { type, body, kind } = variable;
    if (kind !== "local" || body || (type && !isVar(this.scope, type)))
      return declaredTypeOf({ scope: this.scope, declaration: variable });
    const parent = this.bindings.suppliers.get(variable);
    if (parent?.kind === "EnhancedForLoop") return this.elementOf(this.typeOf(parent.expression, variable));
    if (parent?.kind !== "LambdaExpression") return UNKNOWN;
    const index = parent.parameters.findIndex((it) => declarationOf(it) === variable);
    return this.lambdaParameterTypes(parent, variable.parent ?? variable)[index] ?? UNKNOWN;
  }

  protected lambdaParameterTypes(lambda: Tree, at: At): readonly Type[] {
    return this.calls.functionWanted(lambda, at)?.parameters ?? [];
  }

  /** Of an array or an `Iterable`. */
  elementOf(type: Type): Type {
    if (type.kind === "array") return type.element;
    const iterable = asSupertype(captured(type), "java.lang.Iterable");
    return iterable ? (iterable.arguments[0] ?? this.classNamed("java.lang.Object")) : UNKNOWN;
  }

  classNamed(name: string): Type {
    return classNamed(this.scope, name);
  }

  readonly boxed = this.box.bind(this);

  private box(type: Type): Type {
    const box = type.kind === "primitive" && BOXES.get(type.name);
    return box ? this.classNamed(box) : type;
  }

  /** The classes around a declaration, from the inside out. */
  classesAround(at: At | undefined): readonly ClassSymbol[] {
    const type = enclosingClass(at);
    if (!type) return NONE;
    let classes = this.around.get(type);
    if (!classes)
      this.around.set(
        type,
        (classes = [sourceSymbol(this.scope.typeOf(type)), ...this.classesAround(type.parent)]),
      );
    return classes;
  }

  /** Without the members that the code at `at` cannot reach (JLS 6.6). */
  accessible(found: Found, at: At): Found {
    if (found.members.every(isPublic)) return found;
    return { members: found.members.filter((it) => this.isAccessible(it, at)), isComplete: found.isComplete };
  }

  private isAccessible({ access, owner, source }: Member, at: At): boolean {
    const { syntax, path } = this.scope;
    if (access === "public") return true;
    if (access === "private") return (owner?.source ?? source)?.scope.path === path;
    if (owner?.packageName === syntax.packageName) return true;
    return access === "protected" && !!owner && this.classesAround(at).some((it) => it.extends(owner));
  }

  private notesOn(key: Tree | DeclarationSyntax): { type: Type | null } {
    let notes = this.notes.get(key);
    if (!notes) this.notes.set(key, (notes = { type: null }));
    return notes;
  }

  /** Starts to work out an answer, unless too many are under way. Meanwhile it counts as unknown, so that a cycle ends. */
  private descends(at: At): boolean {
    if (depth >= MAX_DEPTH) return false;
    this.bindings.ensure(at);
    depth++;
    return true;
  }
}
