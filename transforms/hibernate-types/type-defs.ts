import type { Annotation, Declaration, SourceProject } from "../../src/api/authoring.js";
import { placeOf, stringOf, TYPE_DEF, TYPE_DEFS, type Obstacle } from "./names.js";

export interface TypeDef {
  readonly holder: Declaration;
  readonly annotation: Annotation;
  /** Empty if it has none, and undefined if it is a constant that is not known. */
  readonly name: string | undefined;
  readonly typeClass: string;
  /** The class whose attributes have this type without naming it. */
  readonly defaultFor: string | undefined;
}

const byProject = new WeakMap<SourceProject, readonly TypeDef[]>();

/** As they were before the run, so that one is still found after it has been removed. */
export function typeDefsIn(project: SourceProject): readonly TypeDef[] {
  const all = byProject.get(project) ?? project.annotatedWith(TYPE_DEF, TYPE_DEFS).flatMap(typeDefsOn);
  byProject.set(project, all);
  return all;
}

export function typeDefsOn(holder: Declaration): TypeDef[] {
  return holder.annotations
    .filter((annotation) => annotation.is(TYPE_DEF))
    .map((annotation) => {
      const classOf = (member: string) => {
        const value = annotation.members.get(member);
        return value?.kind === "class" && value.type !== "void" ? value.type : undefined;
      };
      const name = annotation.members.has("name") ? stringOf(annotation, "name") : "";
      // Hibernate keeps names and default types in one map, so a class's name has the same effect.
      const defaultFor = classOf("defaultForType") ?? (name && isClassName(name) ? dotted(name) : undefined);
      return { holder, annotation, name, typeClass: classOf("typeClass") ?? "", defaultFor };
    });
}

export function isClassName(name: string): boolean {
  return /^(?:[\p{L}\d_]+\.)+\p{Lu}[\p{L}\d_$]*$/u.test(name);
}

export function dotted(binaryName: string): string {
  return binaryName.replaceAll("$", ".");
}

export function defines({ name, defaultFor }: TypeDef, typeName: string): boolean {
  return name === typeName || defaultFor === dotted(typeName);
}

export function isInModuleOf({ holder }: TypeDef, { file }: Declaration): boolean {
  return holder.file.module.directory === file.module.directory;
}

/** Those that a name may stand for. Definitions are global, but a module's own are the ones that it surely has. */
export function candidatesFor(typeName: string, user: Declaration): TypeDef[] {
  const all = typeDefsIn(user.file.project).filter((it) => defines(it, typeName));
  const own = all.filter((it) => isInModuleOf(it, user));
  return own.length > 0 ? own : all;
}

/** Many projects repeat one definition on each entity. */
export function agreedOn(candidates: readonly TypeDef[]): TypeDef | Obstacle | undefined {
  const [first] = candidates;
  const other = first && candidates.find((it) => meaningOf(it) !== meaningOf(first));
  return other
    ? { obstacle: `the @TypeDefs at ${placeOf(first.holder)} and ${placeOf(other.holder)} differ` }
    : first;
}

function meaningOf({ typeClass, annotation }: TypeDef): string {
  const parameters = annotation.nested.map((it) =>
    JSON.stringify([it.evaluate("name"), it.evaluate("value")]),
  );
  return [typeClass, ...parameters.sort()].join();
}
