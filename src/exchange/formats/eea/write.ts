import { descriptorOfName } from "../../../libraries/class-file/descriptors.js";
import {
  MARKS,
  type EeaClass,
  type EeaClassType,
  type EeaField,
  type EeaMethod,
  type EeaType,
  type EeaTypeParameter,
  type Markable,
} from "./types.js";

const OBJECT: EeaType = { kind: "class", name: "java.lang.Object", arguments: [] };

/** Gives a node's mark, or nothing for the original signature. */
type Marker = (node: Markable) => string;

const withMarks: Marker = ({ nullness }) => (nullness ? MARKS[nullness] : "");
const withoutMarks: Marker = () => "";

interface Section {
  readonly title: string;
  readonly original: string;
  readonly annotated: string;
}

/** The text of a class's file of external annotations. Undefined if nothing is marked. */
export function writeEea(type: EeaClass): string | undefined {
  const header = section(`class ${slashed(type.binaryName)}`, (mark) =>
    typeParameters(type.typeParameters, mark),
  );
  const supertypes = type.supertypes
    .filter((supertype) => supertype.kind === "class")
    .map((supertype) =>
      section(`super ${className(supertype, withoutMarks)}`, (mark) => typeArguments(supertype, mark)),
    );
  // Eclipse finds the place for a new member by this order.
  const members = type.members
    .map((member) => section(member.name, (mark) => memberSignature(member, mark)))
    .sort((a, b) => compare(a.title, b.title) || compare(a.original, b.original));
  const body = [...supertypes, ...members].filter(isMarked);
  return body.length > 0 || isMarked(header) ? [header, ...body].map(textOf).join("") : undefined;
}

function section(title: string, print: (mark: Marker) => string): Section {
  return { title, original: print(withoutMarks), annotated: print(withMarks) };
}

function isMarked({ original, annotated }: Section): boolean {
  return original !== annotated;
}

function textOf({ title, original, annotated }: Section): string {
  return `${title}\n${original && ` ${original}\n`}${annotated === original ? "" : ` ${annotated}\n`}`;
}

function memberSignature(member: EeaField | EeaMethod, mark: Marker): string {
  if ("type" in member) return signature(member.type, mark);
  const parameters = member.parameters.map((type) => signature(type, mark)).join("");
  const thrown = member.throws?.some(({ kind }) => kind === "variable") ? member.throws : [];
  return [
    `${typeParameters(member.typeParameters, mark)}(${parameters})${signature(member.result, mark)}`,
    ...thrown.map((type) => signature(type, mark)),
  ].join("^");
}

function typeParameters(parameters: readonly EeaTypeParameter[], mark: Marker): string {
  return inAngles(
    parameters.map((parameter) => {
      const {
        name,
        interfaceBounds,
        classBound = interfaceBounds.length > 0 ? undefined : OBJECT,
      } = parameter;
      const bounds = [classBound, ...interfaceBounds].map((bound) => (bound ? signature(bound, mark) : ""));
      return [mark(parameter) + name, ...bounds].join(":");
    }),
  );
}

function signature(type: EeaType, mark: Marker): string {
  switch (type.kind) {
    case "primitive":
      return descriptorOfName(type.name);
    case "variable":
      return `T${mark(type)}${type.name};`;
    case "array":
      return `[${mark(type)}${signature(type.component, mark)}`;
    case "wildcard":
      if (!type.bound) return `*${mark(type)}`;
      return `${type.isSuper ? "-" : "+"}${mark(type)}${signature(type.bound, mark)}`;
    case "class":
      return `L${mark(type)}${className(type, mark)}${typeArguments(type, mark)};`;
  }
}

/** As in a class file, an outer class is spelt out only if there are arguments in it. */
function className({ name, outer }: EeaClassType, mark: Marker): string {
  if (!outer || !hasArguments(outer)) return slashed(name);
  return `${className(outer, mark)}${typeArguments(outer, mark)}.${name.slice(outer.name.length + 1)}`;
}

function hasArguments(type: EeaClassType): boolean {
  return type.arguments.length > 0 || (type.outer !== undefined && hasArguments(type.outer));
}

function typeArguments(type: EeaClassType, mark: Marker): string {
  return inAngles(type.arguments.map((argument) => signature(argument, mark)));
}

function inAngles(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join("")}>` : "";
}

function slashed(binaryName: string): string {
  return binaryName.replaceAll(".", "/");
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
