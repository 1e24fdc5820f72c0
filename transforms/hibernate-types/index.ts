import { defineTransform, type SourceFile, type Transform } from "../../src/api/authoring.js";
import { isReadByGetter } from "./attributes.js";
import { shortName } from "../entities/names.js";
import { placeOf, TYPE_DEF, TYPE_DEFS } from "./names.js";
import { isPending, Needs } from "./needs.js";
import { Table, type HibernateTypes } from "./table.js";
import { typeDefsOn, type TypeDef } from "./type-defs.js";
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
      const uses = usesIn(file, table);
      for (const use of uses) convert(use);
      for (const typeDef of file.declarations.flatMap(typeDefsOn)) retire(typeDef, file, uses, needs);
    },
  });
}

function convert({ place, annotation, typeName, fate }: TypeUsage): void {
  if ("obstacle" in fate) {
    const outcome = annotation
      ? `${shortName(annotation.name)} stays`
      : `the default type for ${typeName} is not written out here`;
    place.skip(`${outcome}, because ${fate.obstacle}`);
    return place.report("warning", `${outcome}, because ${fate.obstacle}`);
  }
  const { specs, notes, typeDef } = fate;
  const source = typeDef && `the @TypeDef at ${placeOf(typeDef.holder)}`;
  const options = { losses: notes, mayStay: true };
  if (!annotation) {
    const useSite = isReadByGetter(place) ? "get" : "field";
    for (const spec of specs)
      place.add(spec, { ...options, useSite, reason: `${source} is its default type` });
  } else if (specs.length === 0) {
    place.remove(annotation, { reason: `Hibernate 6 stores it as "${typeName}" did by default` });
  } else {
    const reason = source ? `${source} defines "${typeName}"` : `that is Hibernate 6's form of "${typeName}"`;
    place.replace(annotation, specs, { ...options, reason });
  }
}

function retire(typeDef: TypeDef, file: SourceFile, uses: readonly TypeUsage[], needs: Needs): void {
  const { holder, annotation, name, defaultFor } = typeDef;
  const shown = `the @TypeDef ${name ? `"${name}"` : `for ${defaultFor ?? typeDef.typeClass}`}`;
  const kept = needs.whyKept(typeDef);
  if (kept) {
    holder.skip(`${shown} stays, because ${kept.obstacle}`);
    return holder.report("warning", `${shown} stays, because ${kept.obstacle}`);
  }
  // The file's own uses go first, and the next round finds them gone.
  if (holder.isIgnored || uses.some((use) => isPending(use, typeDef))) return;
  const losses = defaultFor ? [`a new attribute of type ${defaultFor} has to state how it is stored`] : [];
  holder.remove(annotation, { reason: "nothing needs it any more", losses });

  const left = needs.filesLeftBehind(typeDef, file);
  if (left.length === 0) return;
  const more = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more files` : "";
  const names = left.slice(0, MOST_LISTED).join(", ") + more;
  holder.report("warning", `this run removes ${shown}, but leaves its uses in ${names}`, {
    details: ["They could not be converted without it. Run on those files first, or on all at once."],
    blocksWrite: true,
  });
}
