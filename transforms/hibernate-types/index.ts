import {
  defineTransform,
  type Annotation,
  type AnnotationSpec,
  type Declaration,
  type SourceFile,
  type Transform,
} from "../../src/api/authoring.js";
import { shortName } from "../entities/names.js";
import { isReadByGetter } from "./attributes.js";
import { placeOf, TYPE_DEF, TYPE_DEFS } from "./names.js";
import { Needs } from "./needs.js";
import { Table, type HibernateTypes } from "./table.js";
import { typeDefsIn, typeDefsOn, type TypeDef } from "./type-defs.js";
import { HOLDING_USES, usesIn, type TypeUsage } from "./uses.js";

const MOST_LISTED = 5;

/** Replaces Hibernate 5's `@Type` strings, and removes each `@TypeDef` that nothing needs after that. */
export function hibernateTypes(types: HibernateTypes): Transform {
  const table = new Table(types);
  const needs = new Needs(table);
  return defineTransform({
    name: "hibernate-types",
    onlyFilesWith: [...HOLDING_USES, TYPE_DEF, TYPE_DEFS],
    run(file) {
      for (const use of usesIn(file, table)) convert(use);
      const present = file.declarations.flatMap(typeDefsOn);
      for (const typeDef of present) retire(typeDef, needs);
      reportUsesLeftBehind(file, present, needs);
    },
  });
}

function convert({ place, annotation, typeName, fate }: TypeUsage): void {
  if ("obstacle" in fate) {
    const outcome = annotation
      ? `${shortName(annotation.name)} stays`
      : `the default type for ${typeName} is not written out here`;
    return keep(place, `${outcome}, because ${fate.obstacle}`);
  }
  const { specs, notes, typeDef } = fate;
  const source = typeDef && `the @TypeDef at ${placeOf(typeDef.holder)}`;
  const options = { losses: notes, mayStay: true };
  if (!annotation) {
    const useSite = isReadByGetter(place) ? "get" : "field";
    for (const spec of specs)
      place.add(spec, { ...options, useSite, reason: `${source} is its default type` });
    return;
  }
  const bearer = place.annotations.includes(annotation) ? place : (place.getter ?? place);
  if (specs.length === 0) {
    bearer.remove(annotation, { reason: `Hibernate 6 stores it as "${typeName}" did by default` });
  } else {
    const reason = source ? `${source} defines "${typeName}"` : `that is Hibernate 6's form of "${typeName}"`;
    bearer.replace(
      annotation,
      specs.map((it) => inPlaceOf(annotation, it)),
      { ...options, reason },
    );
  }
}

/** With the class in the place of the string, so that the comments and line breaks around it stay. */
function inPlaceOf(old: Annotation, { name, members }: AnnotationSpec): AnnotationSpec {
  const [from, to] = [old.members.get("type") ?? old.members.get("value"), members.get("value")];
  return { name, members: from && to ? new Map([...members, ["value", old.derive(from, to)]]) : members };
}

function retire(typeDef: TypeDef, needs: Needs): void {
  const { holder, annotation, defaultFor } = typeDef;
  const kept = needs.whyKept(typeDef);
  if (kept) return keep(holder, `${labelOf(typeDef)} stays, because ${kept.obstacle}`);
  const losses = defaultFor ? [`a new attribute of type ${defaultFor} has to state how it is stored`] : [];
  holder.remove(annotation, { reason: "nothing needs it any more", losses });
}

function keep(place: Declaration, message: string): void {
  place.skip(message);
  place.report("warning", message);
}

/** A definition goes whichever files the run has. Without it, the uses in the others could never be converted. */
function reportUsesLeftBehind(file: SourceFile, present: readonly TypeDef[], needs: Needs): void {
  const isGone = (typeDef: TypeDef) => !present.some((it) => labelOf(it) === labelOf(typeDef));
  const before = typeDefsIn(file.project).filter(({ holder }) => holder.file.path === file.path);
  for (const typeDef of before.filter(isGone)) {
    const left = needs.filesLeftBehind(typeDef, file);
    if (left.length === 0) continue;
    const more = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more files` : "";
    const names = left.slice(0, MOST_LISTED).join(", ") + more;
    const holder = file.declarations.find((it) => it.qualifiedName === typeDef.holder.qualifiedName);
    holder?.report("warning", `this run removes ${labelOf(typeDef)}, but leaves its uses in ${names}`, {
      details: ["They could not be converted without it. Run on those files first, or on all at once."],
      blocksWrite: true,
    });
  }
}

function labelOf({ name, defaultFor, typeClass }: TypeDef): string {
  return `the @TypeDef ${name ? `"${name}"` : `for ${defaultFor ?? typeClass}`}`;
}
