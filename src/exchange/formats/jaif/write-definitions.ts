import type { Target } from "../../../model/definitions.js";
import { qualifierOf, simpleName } from "../../../model/names.js";
import { type AnnotationSpec, elementsOf, type Value } from "../../../model/values.js";
import type { TypeLookup } from "../../scene.js";
import {
  declaredMembers,
  describeType,
  type MemberType,
  type MemberTypes,
  PREDEFINED,
  RETENTION,
  TARGET,
} from "./member-types.js";
import { MAX_NESTING } from "./scanner.js";
import { javaIdentifier, javaName, Unheld } from "./unheld.js";

const KOTLIN_TARGETS: readonly Target[] = ["PROPERTY", "PROPERTY_GETTER", "PROPERTY_SETTER", "FILE"];
const WIDENING: readonly MemberType["kind"][] = ["byte", "short", "int", "long", "float", "double"];

/** The name that a file uses for a type. For one that is not known, capitals tell classes from packages. */
export function binaryName(name: string, lookup: TypeLookup): string {
  const guess = () => name.replace(/(?<=^|\.)\p{Lu}.*/u, (classes) => classes.replaceAll(".", "$"));
  return javaName(lookup(name)?.binaryName ?? guess());
}

/** Gathers the definitions that a file needs: declared ones, filled out with what the values show. */
export class DefinitionWriter {
  private readonly types = new Map<string, MemberTypes>();
  private readonly declared = new Map<string, MemberTypes | undefined>();
  private undo: (() => void)[] = [];

  constructor(private readonly lookup: TypeLookup) {}

  /** Defines an annotation for the sake of `use`. If that throws, nothing is left of it. */
  adding<T>(annotation: AnnotationSpec, use: () => T): T {
    this.undo = [];
    try {
      this.add(annotation, 0);
      return use();
    } catch (error) {
      for (const step of this.undo.reverse()) step();
      throw error;
    }
  }

  membersOf(annotation: string): MemberTypes {
    return this.types.get(annotation) ?? new Map();
  }

  /** By name, except that an annotation comes after those that are the types of its members. */
  blocks(): string[] {
    const blocks: string[] = [];
    const done = new Set(PREDEFINED.keys());
    const visit = (name: string) => {
      if (done.has(name)) return;
      done.add(name);
      this.nestedIn(name).sort().forEach(visit);
      blocks.push(this.block(name));
    };
    [...this.types.keys()].sort().forEach(visit);
    return blocks;
  }

  private add({ name, members }: AnnotationSpec, depth: number): void {
    if (depth > MAX_NESTING) throw new Unheld(`its values are nested more than ${MAX_NESTING} levels deep`);
    binaryName(name, this.lookup);
    if (!this.declared.has(name)) this.declared.set(name, declaredMembers(name, this.lookup));
    if (!this.types.has(name)) this.set(name, new Map());
    for (const [member, value] of members) {
      javaIdentifier(member);
      const declared = this.declared.get(name)?.get(member);
      if (!declared && PREDEFINED.has(name)) throw new Unheld(`@${name} has no member \`${member}\``);
      for (const element of elementsOf(value)) {
        if (element.kind === "annotation") this.add(element.annotation, depth + 1);
      }
      const known = this.membersOf(name).get(member) ?? declared;
      const type = declared && declared.kind !== "unknown" ? declared : widened(known, value, member);
      if (type.name !== undefined) binaryName(type.name, this.lookup);
      if (type.kind === "annotation" && type.name !== undefined) {
        if (this.contains(type.name, name, new Set())) throw new Unheld(`@${name} would contain itself`);
        if (!this.types.has(type.name)) this.set(type.name, new Map());
      }
      this.set(name, new Map(this.membersOf(name)).set(member, type));
    }
  }

  private set(name: string, members: MemberTypes): void {
    const before = this.types.get(name);
    this.undo.push(() => (before ? this.types.set(name, before) : this.types.delete(name)));
    this.types.set(name, members);
  }

  private nestedIn(annotation: string): string[] {
    const types = [...this.membersOf(annotation).values()];
    return types.flatMap(({ kind, name }) => (kind === "annotation" && name ? [name] : []));
  }

  private contains(outer: string, inner: string, seen: Set<string>): boolean {
    if (outer === inner) return true;
    if (seen.has(outer)) return false;
    seen.add(outer);
    return this.nestedIn(outer).some((name) => this.contains(name, inner, seen));
  }

  private block(name: string): string {
    const written = binaryName(name, this.lookup);
    const members = [...this.membersOf(name)].sort(([a], [b]) => (a < b ? -1 : 1));
    return [
      `${`package ${qualifierOf(written)}`.trimEnd()}:`,
      [`annotation @${simpleName(written)}:`, ...this.metaAnnotations(name)].join(" "),
      ...members.map(([member, type]) => `    ${this.typeText(type)} ${member}`),
    ].join("\n");
  }

  private metaAnnotations(name: string): string[] {
    const definition = this.lookup(name)?.definition;
    if (!definition) return [];
    const retention = `@${RETENTION}(value=${definition.retention})`;
    const targets = definition.targets?.filter((target) => !KOTLIN_TARGETS.includes(target));
    return targets ? [retention, `@${TARGET}(value={${targets.join(", ")}})`] : [retention];
  }

  private typeText(type: MemberType): string {
    const brackets = type.isArray ? "[]" : "";
    if (type.kind === "unknown") return "unknown[]";
    if (type.name === undefined) return describeType(type) + brackets;
    return `${type.kind === "enum" ? "enum" : "annotation-field"} ${binaryName(type.name, this.lookup)}${brackets}`;
  }
}

/** The narrowest type that holds both the values seen so far and this one. */
function widened(known: MemberType | undefined, value: Value, member: string): MemberType {
  let type: MemberType = { kind: "unknown", ...known, isArray: value.kind === "array" || !!known?.isArray };
  for (const element of elementsOf(value)) {
    const { kind, name = type.name } = elementType(element);
    const [had, has] = [WIDENING.indexOf(type.kind), WIDENING.indexOf(kind)];
    if (type.kind === "unknown" || (had >= 0 && has > had)) {
      if (kind === "enum" && !name) throw new Unheld(`the type of its member \`${member}\` is not known`);
      const isNamed = kind === "enum" || kind === "annotation";
      type = { kind, isArray: type.isArray, ...(isNamed && { name }) };
    }
  }
  return type;
}

function elementType(value: Value): Omit<MemberType, "isArray"> {
  switch (value.kind) {
    case "field":
      return value.owner ? { kind: "enum", name: value.owner } : { kind: "enum" };
    case "annotation":
      return { kind: "annotation", name: value.annotation.name };
    case "array":
    case "expression":
      return { kind: "unknown" };
    default:
      return { kind: value.kind };
  }
}
