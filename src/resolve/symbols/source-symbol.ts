import { Attachment } from "../../model/attachment.js";
import { NONE, type DeclarationSyntax, type TypeSyntax } from "../../syntax/nodes.js";
import { codeOf } from "../code/code.js";
import type { FileScope } from "../scope.js";
import type { SourceType } from "../source-type.js";
import {
  ClassSymbol,
  CONSTRUCTOR,
  type Access,
  type Member,
  type Parameter,
  type Source,
} from "./class-symbol.js";
import { impliedMembers } from "./implied-members.js";
import { isOpaqueToLombok, lombokMembers } from "./lombok.js";
import {
  OBJECT,
  UNKNOWN,
  VOID,
  withArguments,
  withUnknownArguments,
  type ClassType,
  type Type,
  type TypeVariable,
} from "./types.js";
import { classNamed, symbolMeant, typeWritten, variableOf } from "./written-types.js";

const symbols = new Attachment<SourceType, ClassSymbol>();
const members = new Attachment<FileScope, (Member | undefined)[]>();

export function sourceSymbol(type: SourceType): ClassSymbol {
  let symbol = symbols.get(type);
  if (!symbol) {
    const { scope, declaration } = type;
    const source = { scope, declaration };
    const self: ClassSymbol = new ClassSymbol(
      type.name,
      scope.syntax.packageName,
      type,
      {
        typeParameters: () => declaration.typeParameters.map((it) => variableOf(scope, it)),
        supertypes: () => supertypesOf(type, self),
        members: () => {
          const written = declaration.members.filter(isMember).map((it) => memberOf(scope, it));
          const generated = written.concat(lombokMembers(self, source, written));
          return generated.concat(impliedMembers(self, source, generated));
        },
        isComplete: () => !isOpaqueToLombok(source),
      },
      source,
    );
    symbols.set(type, (symbol = self));
  }
  return symbol;
}

export function isMember({ kind }: DeclarationSyntax): boolean {
  return kind === "field" || kind === "property" || kind === "method" || kind === "constructor";
}

export function memberOf(scope: FileScope, declaration: DeclarationSyntax): Member {
  let known = members.get(scope);
  if (!known) members.set(scope, (known = new Array<Member | undefined>(scope.syntax.declarations.length)));
  return (known[declaration.index] ??= new SourceMember({ scope, declaration }));
}

function supertypesOf(type: SourceType, self: ClassSymbol): ClassType[] {
  const { scope, declaration, kind } = type;
  if (type.name === OBJECT) return [];
  const { superclass, supertypes } = declaration;
  const resolved = type.directSupertypes();
  const syntaxes = (superclass ? [superclass, ...supertypes] : supertypes).filter(
    (it) => it.kind === "named",
  );
  const written = resolved.map((meant, i): ClassType => {
    const syntax = syntaxes[i];
    const own = syntax && typeWritten(scope, syntax, declaration, true);
    const named = own?.kind === "class" ? own : symbolMeant(scope, meant).rawType;
    // What the diamond of `new A<>() {}` stands for is not worked out.
    const hasDiamond =
      declaration.flavor === "anonymous" && syntax && scope.syntax.text[syntax.end - 1] === ">";
    return hasDiamond && named.arguments.length === 0 ? withUnknownArguments(named) : named;
  });
  const implied = type.impliedSupertype && classNamed(scope, type.impliedSupertype);
  const all = implied
    ? [kind === "enum" ? withArguments(implied, [self.thisType]) : implied, ...written]
    : written;
  return [
    ...all.filter(({ symbol }) => !symbol.isInterface),
    classNamed(scope, OBJECT),
    ...all.filter(({ symbol }) => symbol.isInterface),
  ];
}

/** The type of a variable or a result, as it is written or as its code shows. */
export function declaredTypeOf({ scope, declaration }: Source): Type {
  const { type, body, kind, flavor, parent, modifiers } = declaration;
  if (flavor === "enumConstant" && parent) return sourceSymbol(scope.typeOf(parent)).thisType;
  if (type && !isVar(scope, type)) {
    const written = typeWritten(scope, type, declaration);
    return scope.dialect.infersMemberTypes && modifiers.includes("vararg")
      ? { kind: "array", element: written }
      : written;
  }
  if (flavor === "setter" || (kind === "method" && (!body || body.kind === "Block"))) return VOID;
  if (parent?.flavor === "setter" && parent.parent) return memberOf(scope, parent.parent).type;
  const getter = declaration.members.find((it) => it.flavor === "getter");
  if (!body && getter)
    return getter.type || getter.body?.kind !== "Block"
      ? declaredTypeOf({ scope, declaration: getter })
      : UNKNOWN;
  return body ? codeOf(scope).typeOf(body, declaration) : UNKNOWN;
}

export function isVar(scope: FileScope, type: TypeSyntax): boolean {
  const name = type.kind === "named" && type.segments.length === 1 && type.segments[0]?.name;
  // Lombok's `val` is `var` too.
  return !scope.dialect.infersMemberTypes && (name === "var" || name === "val");
}

export class SourceParameter implements Parameter {
  readonly name: string;
  readonly isVararg: boolean;
  readonly hasDefault: boolean;
  private own?: Type;

  constructor(readonly source: Source) {
    const { name, modifiers, body } = source.declaration;
    this.name = name;
    this.isVararg = modifiers.includes("vararg");
    this.hasDefault = body !== undefined;
  }

  get type(): Type {
    return (this.own ??= declaredTypeOf(this.source));
  }
}

function parametersOf({ scope, declaration: { flavor, parent, parameters } }: Source): Parameter[] {
  const written =
    flavor === "compact"
      ? (parent?.members.filter((it) => it.flavor === "recordComponent") ?? [])
      : parameters;
  return written.map((declaration) => new SourceParameter({ scope, declaration }));
}

const ACCESS = new Map<unknown, Access>([
  ["public", "public"],
  ["internal", "public"],
  ["protected", "protected"],
  ["package-private", "package"],
  ["private", "private"],
]);
const isVisibility = (modifier: unknown) => ACCESS.has(modifier);

class SourceMember implements Member {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly owner: ClassSymbol | undefined;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  private ownParameters?: readonly Parameter[];
  private own?: Type;

  constructor(readonly source: Source) {
    const { scope, declaration } = source;
    const { kind, parent, name, modifiers } = declaration;
    this.kind = kind === "method" || kind === "constructor" ? kind : "field";
    this.name = kind === "constructor" ? CONSTRUCTOR : name;
    this.owner = parent?.kind === "class" ? sourceSymbol(scope.typeOf(parent)) : undefined;
    const implied = scope.dialect.impliedModifiers(declaration);
    this.access = ACCESS.get(modifiers.find(isVisibility) ?? implied.find(isVisibility)) ?? "public";
    this.isStatic = modifiers.includes("static") || implied.includes("static");
    this.isAbstract = modifiers.includes("abstract") || implied.includes("abstract");
  }

  get parameters(): readonly Parameter[] {
    return (this.ownParameters ??= parametersOf(this.source));
  }

  get typeParameters(): readonly TypeVariable[] {
    const { scope, declaration } = this.source;
    return declaration.typeParameters.length > 0
      ? declaration.typeParameters.map((it) => variableOf(scope, it))
      : NONE;
  }

  get receiver(): Type | undefined {
    const { scope, declaration } = this.source;
    const { receiver } = declaration;
    return receiver && scope.dialect.receiverIsParameter
      ? typeWritten(scope, receiver, declaration)
      : undefined;
  }

  get type(): Type {
    if (!this.own) {
      // Unknown meanwhile, since an initialiser may lead back here.
      this.own = UNKNOWN;
      this.own =
        this.kind === "constructor" && this.owner ? this.owner.thisType : declaredTypeOf(this.source);
    }
    return this.own;
  }
}
