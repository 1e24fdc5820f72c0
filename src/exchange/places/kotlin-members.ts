import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { BoundType } from "../../bind/type-use.js";
import type { MethodStep } from "../scene.js";
import { capitalized } from "../../model/names.js";
import { jvmNameOf } from "./binary-names.js";
import { ReceiverParameter } from "./kotlin-receiver.js";
import { plainMember, type Member, type Parameter } from "./members.js";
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
      useSite: property.isProperty ? (own === name ? "field" : "delegate") : undefined,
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
  if (step.name === "constructor-impl") names.add("<init>");
  for (const members of membersOf(file, type)) {
    const found = step.name.endsWith("$annotations")
      ? propertyOf(members, names, step)
      : functionOf(members, names, step);
    if (found) return found;
  }
  const isDerived = type?.modifiers.has("data") || type?.modifiers.has("value");
  if (isDerived && /^(?:<init>$|copy$|component\d+$|.*-impl)/.test(step.name))
    generated("the compiler makes that member");
  if (type && step.name !== "<init>" && delegates(type))
    generated("the compiler makes that member to forward to a delegate");
  return unplaced(`${type?.label ?? "the file"} has no ${describeMethod(step)}`);
}

function delegates({ supertypes, file }: BoundDeclaration): boolean {
  return supertypes.some(({ written: { end } }) =>
    /^\s*by\b/.test(file.scope.syntax.text.slice(end, end + 80)),
  );
}

function functionOf(
  members: readonly BoundDeclaration[],
  names: ReadonlySet<string>,
  step: MethodStep,
): Member | undefined {
  // A value class's members are static, and take the value first.
  const isUnboxed = members[0]?.parent?.modifiers.has("value") && /^(?!constructor-).*-/.test(step.name);
  const signatures = signaturesIn(members, names).map((it) =>
    isUnboxed ? { ...it, member: { ...it.member, hidden: 1 } } : it,
  );
  const found = bestFit(signatures, (it) => fit(it, step));
  const fitsAll = (it: Signature) => ownParameters(it, step).every((name, i) => mayBe(it.types[i], name));
  if (found && fitsAll(found)) return found.member;
  if (signatures.some((it) => isOverloadOf(it, step)))
    generated("it is on an overload that the compiler makes for default arguments");
  return found?.member;
}

/** Whether the method is the function without some of the parameters that have defaults. */
function isOverloadOf(signature: Signature, step: MethodStep): boolean {
  const wanted = ownParameters(signature, step);
  const { member, types } = signature;
  const hasDefault = (i: number) =>
    member.parameters[i]?.place?.syntax.kind === "parameter" && !!member.parameters[i].place.syntax.body;
  let taken = 0;
  for (const [i, type] of types.entries()) {
    const name = wanted[taken];
    if (name !== undefined && mayBe(type, name)) taken++;
    else if (!hasDefault(i)) return false;
  }
  return taken === wanted.length && taken < types.length;
}

/** A value class, of which we may know nothing, is compiled to the type that it wraps. */
function mayBe(type: BoundType | undefined, name: string): boolean {
  if (!type || typeFit(type, name) > 0 || type.kind === "other") return true;
  const { declaration } = type;
  return declaration
    ? declaration.modifiers.has("value")
    : type.kind === "class" && !type.jvmName.startsWith("java.");
}

/** Extension properties of one name differ in their receiver, which is the holder's last parameter. */
function propertyOf(
  members: readonly BoundDeclaration[],
  names: ReadonlySet<string>,
  step: MethodStep,
): Member | undefined {
  const namesOf = (it: BoundDeclaration) => [
    it.name,
    `get${capitalized(it.name)}`,
    jvmNameOf(it.accessorOf("get") ?? it) ?? "",
  ];
  const namesakes = members.filter((it) => it.isProperty && namesOf(it).some((name) => names.has(name)));
  const wanted = step.parameters.at(-1);
  const property = bestFit(namesakes, (it) => {
    const { receiver } = it.syntax;
    if (!receiver || !wanted) return !receiver && !wanted ? 3 : 1;
    return 2 + typeFit(new BoundType(it, receiver, "receiver"), wanted);
  });
  return property && { ...plainMember(property), useSite: "property" };
}

interface Signature {
  readonly member: Member;
  /** The JVM's parameters after the hidden ones; absent where the source does not say. */
  readonly types: readonly (BoundType | undefined)[];
}

function signaturesIn(members: readonly BoundDeclaration[], names: ReadonlySet<string>): Signature[] {
  const all = members.flatMap((member) =>
    member.isProperty ? [member.accessorOf("get") ?? [], member.accessorOf("set") ?? []].flat() : member,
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
  const property = file.bind(syntax);
  const receiver = syntax.receiver && new BoundType(property, syntax.receiver, "receiver");
  const own = accessor === "set" ? [property] : declaration.parameters;
  const parameters = own.map((place): Parameter => (accessor ? { place, useSite: "setparam" } : { place }));
  const types = own.map(({ type }) => type);
  if (receiver) {
    parameters.unshift({ place: receiver, asDeclaration: new ReceiverParameter(property, receiver.written) });
    types.unshift(receiver);
  }
  if (modifiers.has("suspend")) {
    parameters.push({ place: declaration.type, resultDepth: 2 });
    types.push(undefined);
  }
  const hidden =
    kind === "constructor" && syntax.parent ? hiddenParameters(file.scope, syntax.parent).length : 0;
  return { member: { declaration, parameters, hidden }, types };
}

function ownParameters({ member }: Signature, { parameters }: MethodStep): string[] {
  return parameters
    .slice(member.hidden)
    .filter((name) => name !== "kotlin.jvm.internal.DefaultConstructorMarker");
}

/** Value classes and boxing hide some types, so the count decides and the types break ties. */
function fit(signature: Signature, step: MethodStep): number {
  const wanted = ownParameters(signature, step);
  const { types } = signature;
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
