import type { Declaration, SourceFile } from "../../src/api/authoring.js";
import type { Obstacle } from "./names.js";
import type { Table } from "./table.js";

const USER_TYPE = /^org\.hibernate\.usertype\.(?:UserType|EnhancedUserType|UserVersionType)$/;
const COMPOSITE = /\.\w*Composite(?:User)?Type$/;

export interface UserType {
  /** In Hibernate 6. */
  readonly className: string;
  /** What the user has yet to do about it. */
  readonly notes: readonly string[];
}

/** Hibernate 5's `@Type` took any kind of type. Hibernate 6's takes only a `UserType`. */
export function userTypeNamed(name: string, file: SourceFile, table: Table): UserType | Obstacle {
  const source = file.classNamed(name);
  if (source) return ownUserType(source, file, table);
  if (name.startsWith("org.hibernate.")) return { obstacle: `no counterpart of ${name} is known` };
  const moved = table.moved(name);
  if (moved) return { className: moved, notes: [] };
  return { className: name, notes: [`${name} needs a version that implements Hibernate 6's UserType`] };
}

function ownUserType(type: Declaration, file: SourceFile, table: Table): UserType | Obstacle {
  const { name, qualifiedName } = type;
  const above = librarySupertypesOf(type);
  if (above.some((it) => COMPOSITE.test(it)))
    return { obstacle: `${name} is a CompositeUserType, which needs @CompositeType and an embeddable` };
  const mayBeUserType = (it: string) =>
    USER_TYPE.test(it) || !(/^(?:java|kotlin|org\.hibernate)\./.test(it) || table.entryFor(it));
  if (!above.some(mayBeUserType))
    return { obstacle: `${name} is no UserType, and Hibernate 6's @Type takes no other kind of type` };
  if (type.typeParameters.length > 0)
    return { obstacle: `${name} is generic, so its class literal is no Class<? extends UserType<?>>` };
  if (!isVisible(type, file)) return { obstacle: `${name} is not visible here` };
  return { className: qualifiedName, notes: [`${name} has to implement Hibernate 6's UserType`] };
}

function librarySupertypesOf(type: Declaration, seen = new Set<string>()): string[] {
  if (seen.has(type.qualifiedName)) return [];
  seen.add(type.qualifiedName);
  return type.supertypes.flatMap(({ name, declaration }) =>
    declaration ? librarySupertypesOf(declaration, seen) : name,
  );
}

function isVisible({ modifiers, file, parent }: Declaration, from: SourceFile): boolean {
  const isReached = modifiers.has("private")
    ? file.path === from.path
    : modifiers.has("internal")
      ? file.module.directory === from.module.directory
      : modifiers.has("public") || file.packageName === from.packageName;
  return isReached && (parent?.kind !== "class" || isVisible(parent, from));
}
