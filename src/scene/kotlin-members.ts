import { basename } from "node:path";
import type { BoundDeclaration } from "../bind/declaration.js";
import type { BoundFile } from "../bind/file.js";
import { BoundType } from "../bind/type-use.js";
import type { MethodStep } from "../formats/scene.js";
import { plainMember, type Member } from "./members.js";
import {
  bestFit,
  binaryErasureOf,
  describeMethod,
  hiddenParameters,
  methodStepOf,
  typeFit,
} from "./signatures.js";
import { generated, unplaced } from "./unplaced.js";

const CONTINUATION = "kotlin.coroutines.Continuation";

/** The class that holds a file's top-level functions and properties. */
export function facadeNameOf(file: BoundFile): string {
  const header = file.declarations.find(({ kind }) => kind === "file");
  const stem = basename(file.path, ".kt").replace(/[^\p{L}\d_]/gu, "_");
  return (header && jvmNameOf(header)) ?? `${stem.charAt(0).toUpperCase()}${stem.slice(1)}Kt`;
}

function jvmNameOf(declaration: BoundDeclaration): string | undefined {
  const value = declaration.find("kotlin.jvm.JvmName")?.evaluate("name");
  return value?.kind === "string" ? value.value : undefined;
}

/** A companion's fields, and the copies that `@JvmStatic` makes, are in the class around it. */
function membersOf(file: BoundFile, type: BoundDeclaration | undefined): readonly BoundDeclaration[][] {
  if (!type) return [file.declarations.filter(({ syntax }) => !syntax.parent)];
  return [
    [...type.members],
    [...(type.members.find(({ modifiers }) => modifiers.has("companion"))?.members ?? [])],
  ];
}

export function findKotlinField(file: BoundFile, type: BoundDeclaration | undefined, name: string): Member {
  const own = name.replace(/\$delegate$/, "");
  const members = membersOf(file, type).flat();
  const property = members.find(
    (member) => member.name === own && (member.kind === "field" || member.kind === "property"),
  );
  if (property)
    return {
      ...plainMember(property),
      useSite: property.isKotlinProperty ? (own === name ? "field" : "delegate") : undefined,
    };
  if (members.some((member) => member.name === name) || name === "INSTANCE")
    generated("the compiler makes that field for an object");
  return unplaced(`${type?.label ?? "the file"} has no property ${own}`);
}

export function findKotlinMethod(
  file: BoundFile,
  type: BoundDeclaration | undefined,
  step: MethodStep,
): Member {
  if (step.name === "<clinit>") return plainMember(undefined);
  // `internal` adds `$module` to a name, and a value class among the parameters adds `-hash`.
  const names = new Set([step.name, step.name.replace(/(?<=.)[-$].*/, "")]);
  for (const members of membersOf(file, type)) {
    const found = step.name.endsWith("$annotations")
      ? propertyOf(members, names)
      : bestFit(signaturesIn(members, names), (it) => fit(it, step))?.member;
    if (found) return found;
    const overloaded = signaturesIn(members, names).some(({ member }) =>
      member.declaration?.parameters.some(({ syntax }) => syntax.body),
    );
    if (overloaded) generated("it is on an overload that the compiler makes for default arguments");
  }
  if (type && (type.modifiers.has("data") || type.modifiers.has("value") || step.name === "<init>")) {
    if (/^(?:<init>$|copy$|component\d+$|.*-impl)/.test(step.name))
      generated("the compiler makes that member");
  }
  return unplaced(`${type?.label ?? "the file"} has no ${describeMethod(step)}`);
}

function propertyOf(members: readonly BoundDeclaration[], names: ReadonlySet<string>): Member | undefined {
  const capitalized = (name: string) => `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const property = members.find(
    (it) => it.isKotlinProperty && (names.has(it.name) || names.has(capitalized(it.name))),
  );
  return property && { ...plainMember(property), useSite: "property" };
}

interface Signature {
  readonly member: Member;
  /** The JVM's parameters after the hidden ones; absent where the source does not say. */
  readonly types: readonly (BoundType | undefined)[];
}

function signaturesIn(members: readonly BoundDeclaration[], names: ReadonlySet<string>): Signature[] {
  const all = members.flatMap((member) =>
    member.isKotlinProperty
      ? [member.kotlinAccessor("get") ?? [], member.kotlinAccessor("set") ?? []].flat()
      : member,
  );
  return all
    .filter((it) =>
      it.kind === "constructor"
        ? names.has("<init>")
        : it.kind === "method" && names.has(jvmNameOf(it) ?? it.name),
    )
    .map(signatureOf);
}

function signatureOf(declaration: BoundDeclaration): Signature {
  const { syntax, file, kind, accessor, modifiers } = declaration;
  const receiver = syntax.receiver ? [new BoundType(declaration, syntax.receiver, "receiver")] : [];
  const property = file.bind(syntax);
  const own: Member["parameters"] =
    accessor === "set"
      ? [{ declaration: property, useSite: "setparam" }]
      : declaration.parameters.map((it) => ({ declaration: it }));
  const hidden =
    kind === "constructor" && syntax.parent ? hiddenParameters(file.scope, syntax.parent).length : 0;
  const continuation = modifiers.has("suspend") ? [undefined] : [];
  return {
    member: { declaration, parameters: [...receiver.map(() => undefined), ...own], hidden },
    types: [...receiver, ...own.map((it) => it?.declaration?.type), ...continuation],
  };
}

/** Value classes and boxing hide some types, so the count decides and the types break ties. */
function fit({ member, types }: Signature, { parameters }: MethodStep): number {
  const wanted = parameters
    .slice(member.hidden)
    .filter((name) => name !== "kotlin.jvm.internal.DefaultConstructorMarker");
  if (wanted.length !== types.length) return 0;
  return types.reduce((sum, type, i) => sum + (type ? typeFit(type, wanted[i] ?? "") : 0), 1);
}

/** A function, an accessor or a constructor as the class file has it, but for name mangling. */
export function kotlinMethodStepOf(declaration: BoundDeclaration): MethodStep {
  const { member, types } = signatureOf(declaration);
  const plain = methodStepOf(declaration, false);
  const isSuspend = declaration.modifiers.has("suspend");
  const own = types.map((type, i) =>
    type ? binaryErasureOf(type) : isSuspend && i === types.length - 1 ? CONTINUATION : "java.lang.Object",
  );
  return {
    kind: "method",
    name: jvmNameOf(declaration) ?? plain.name,
    parameters: [...plain.parameters.slice(0, member.hidden), ...own],
    result: isSuspend ? "java.lang.Object" : declaration.accessor === "set" ? "void" : plain.result,
  };
}
