// What the classes that inherit or embed a field make of it.
import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { jpa } from "./names.js";

const OVERRIDES = jpa("AttributeOverride", "AssociationOverride");
const PRE_PERSIST = jpa("PrePersist");

/** The class, then its superclasses, as far as the project has their source. */
export function lineageOf(type: Declaration): Declaration[] {
  const lineage: Declaration[] = [];
  for (let at: Declaration | undefined = type; at && !lineage.includes(at); at = at.superclass)
    lineage.push(at);
  return lineage;
}

const usersByClass = new WeakMap<Declaration, readonly Declaration[]>();

/** For a mapped superclass or an embeddable: the classes and fields through which it gets into a table. */
export function usersOf(type: Declaration): readonly Declaration[] {
  let users = usersByClass.get(type);
  if (users) return users;
  const found = new Map([[type.qualifiedName, type]]);
  for (const user of found.values()) {
    const holder = user.kind === "class" ? user : user.parent;
    const isEmbeddable = holder?.find(...jpa("Embeddable"));
    if (!holder || !(isEmbeddable ?? holder.find(...jpa("MappedSuperclass")))) continue;
    for (const next of isEmbeddable ? [...holder.subclasses, ...holder.holders] : holder.subclasses)
      if (!found.has(next.qualifiedName)) found.set(next.qualifiedName, next);
  }
  usersByClass.set(type, (users = [...found.values()].slice(1)));
  return users;
}

/** The `@AttributeOverride`s and `@AssociationOverride`s for a field, each with what it stands on. */
export function overridesOf({ parent, name }: Declaration): { user: Declaration; override: Annotation }[] {
  const isForField = (annotation: Annotation) => {
    const path = OVERRIDES.some((it) => annotation.is(it)) ? annotation.evaluate("name") : undefined;
    return path?.kind === "string" && `.${path.value}`.endsWith(`.${name}`);
  };
  return (parent ? usersOf(parent) : []).flatMap((user) =>
    [...user.annotations, ...(user.getter?.annotations ?? [])]
      .filter(isForField)
      .map((override) => ({ user, override })),
  );
}

const callbacksByClass = new WeakMap<Declaration, readonly Declaration[]>();

/** The `@PrePersist` method, of a related class or of a listener, that assigns to a field. */
export function callbackThatFills(field: Declaration): Declaration | undefined {
  const type = field.parent;
  if (!type) return undefined;
  let callbacks = callbacksByClass.get(type);
  if (!callbacks) {
    const users = usersOf(type).flatMap((user) => (user.kind === "class" ? user : (user.parent ?? [])));
    const classes = [...lineageOf(type), ...users];
    callbacks = [...classes, ...classes.flatMap(listenersOf).flatMap(lineageOf)].flatMap(({ members }) =>
      members.filter((it) => it.kind === "method" && it.find(...PRE_PERSIST)),
    );
    callbacksByClass.set(type, callbacks);
  }
  return callbacks.find((callback) => callback.assigns(field));
}

function listenersOf(type: Declaration): Declaration[] {
  const value = type.find(...jpa("EntityListeners"))?.members.get("value");
  const values = value?.kind === "array" ? value.elements : [value];
  return values.flatMap((it) => (it?.kind === "class" && type.file.classNamed(it.type)) || []);
}
