import { Attachment } from "../../model/attachment.js";
import { PRIMITIVE_TYPES } from "../../languages/kotlin/builtins.js";
import type { TypeInfo } from "../../model/definitions.js";
import { looksLikeType, qualifierOf } from "../../model/names.js";
import { remembered } from "../../model/remembered.js";
import { NONE, writtenName, type DeclarationSyntax, type TypeSyntax } from "../../syntax/nodes.js";
import { expandAliases, jvmNameOf } from "../erasure.js";
import type { FileScope, Resolved } from "../scope.js";
import { enclosingClass, SourceType } from "../source-type.js";
import { ClassSymbol } from "./class-symbol.js";
import { compiledSymbol } from "./compiled.js";
import { builderNamed } from "./lombok.js";
import { sourceSymbol } from "./source-symbol.js";
import { asSupertype, leastUpperBound } from "./subtyping.js";
import {
  classType,
  OBJECT,
  primitive,
  TypeVariable,
  UNKNOWN,
  VOID,
  type ClassType,
  type Type,
} from "./types.js";

type At = DeclarationSyntax | undefined;

const variables = new Attachment<DeclarationSyntax, TypeVariable>();
const unknowns = new Attachment<FileScope, Map<string, ClassSymbol>>();

export function symbolOf(scope: FileScope, info: TypeInfo): ClassSymbol {
  return info instanceof SourceType ? sourceSymbol(info) : compiledSymbol(scope.libraries, info.binaryName);
}

/** The class of a qualified name, be it known or not. */
export function classNamed(scope: FileScope, name: string): ClassType {
  const info = scope.findType(name);
  return (info ? symbolOf(scope, info) : unknownSymbol(scope, name)).rawType;
}

export function symbolMeant(scope: FileScope, resolved: Resolved): ClassSymbol {
  const name = jvmNameOf(resolved);
  if (name !== resolved.name) return classNamed(scope, name).symbol;
  const { info } = resolved;
  if (info) return symbolOf(scope, info);
  const outer = looksLikeType(qualifierOf(name)) ? scope.findType(qualifierOf(name)) : undefined;
  return (
    (outer instanceof SourceType && builderNamed(sourceSymbol(outer), name)) || unknownSymbol(scope, name)
  );
}

function unknownSymbol(scope: FileScope, name: string): ClassSymbol {
  let known = unknowns.get(scope);
  if (!known) unknowns.set(scope, (known = new Map<string, ClassSymbol>()));
  return remembered(known, name, () => new ClassSymbol(name, qualifierOf(name)));
}

export function variableOf(scope: FileScope, parameter: DeclarationSyntax): TypeVariable {
  let variable = variables.get(parameter);
  if (!variable) {
    const { supertypes } = parameter;
    const bounds = () =>
      supertypes.length > 0
        ? supertypes.map((it) => typeWritten(scope, it, parameter, true))
        : [classNamed(scope, OBJECT)];
    variables.set(parameter, (variable = new TypeVariable(parameter.name, bounds)));
  }
  return variable;
}

/** What a written type means. With `isBoxed`, Kotlin's `Int` is `Integer`. */
export function typeWritten(from: FileScope, syntax: TypeSyntax, fromAt: At, isBoxed = false): Type {
  const { scope, type, at } = expandAliases({ scope: from, type: syntax, at: fromAt });
  const inner = (it: TypeSyntax) => typeWritten(scope, it, at, true);
  // The arguments of a generic alias are not carried through.
  if (at?.kind === "typeAlias" && at.typeParameters.length > 0 && type.kind !== "named") return UNKNOWN;
  switch (type.kind) {
    case "array":
      return { kind: "array", element: typeWritten(scope, type.element, at) };
    case "wildcard":
      return { kind: "wildcard", bound: type.bound && inner(type.bound), isLower: type.isLower };
    case "union":
      return leastUpperBound(type.parts.map(inner));
    case "intersection":
      return { kind: "intersection", parts: type.parts.map(inner) };
    case "function": {
      const parameters = type.parts.map(inner);
      const [receiver, result = UNKNOWN] = [
        type.hasReceiver ? parameters.shift() : undefined,
        parameters.pop(),
      ];
      return { kind: "function", receiver, parameters, result };
    }
    case "named": {
      const keyword = scope.dialect.primitiveNameOf(type);
      if (keyword) return primitive(keyword);
      const resolved = scope.resolve(writtenName(type.segments), at, type.start);
      const { name, typeParameter } = resolved;
      if (typeParameter)
        return typeParameter.parent?.kind === "typeAlias" ? UNKNOWN : variableOf(scope, typeParameter);
      const written = type.segments.at(-1)?.arguments ?? NONE;
      const given = written.length > 0 ? written.map(inner) : NONE;
      const plain = !isBoxed && !type.isNullable && PRIMITIVE_TYPES.get(name);
      if (plain) return primitive(plain);
      if (name.startsWith("kotlin.")) {
        if (name === "kotlin.Unit") return VOID;
        if (name === "kotlin.Array") return { kind: "array", element: arrayElement(given[0]) };
        if (jvmNameOf(resolved).endsWith("[]"))
          return { kind: "array", element: primitive(jvmNameOf(resolved).slice(0, -2)) };
      }
      const symbol = symbolMeant(scope, resolved);
      const outer = resolved.info?.isInner ? outerOf(scope, type, at, symbol) : undefined;
      return given.length > 0 || outer ? classType(symbol, given, outer) : symbol.rawType;
    }
  }
}

function arrayElement(argument: Type = UNKNOWN): Type {
  return argument.kind === "wildcard" ? (argument.bound ?? UNKNOWN) : argument;
}

/** The written `Outer<T>` before an inner class, or else the class around the mention that has it as a member. */
function outerOf(
  scope: FileScope,
  type: TypeSyntax & { kind: "named" },
  at: At,
  inner: ClassSymbol,
): ClassType | undefined {
  if (type.segments.length > 1) {
    const outer = typeWritten(scope, { ...type, segments: type.segments.slice(0, -1) }, at);
    return outer.kind === "class" && outer.symbol.typeParameters.length > 0 ? outer : undefined;
  }
  const name = qualifierOf(inner.name);
  for (
    let around = enclosingClass(at?.kind === "class" ? at.parent : at);
    around;
    around = enclosingClass(around.parent)
  ) {
    const symbol = sourceSymbol(scope.typeOf(around));
    const outer = symbol.name === name ? symbol.thisType : asSupertype(symbol.thisType, name);
    if (outer) return outer.symbol.typeParameters.length > 0 ? outer : undefined;
  }
  return undefined;
}
