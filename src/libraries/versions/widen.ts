import type { AnnotationDefinition, MemberDefinition, TypeInfo } from "../../model/definitions.js";

/**
 * The catalogue's type, allowing also what an `older` version of it allows; the same object if that is nothing more.
 * The older form alone would not do, since a migration writes the newer one before the build is changed.
 */
export function widened(type: TypeInfo, older: TypeInfo): TypeInfo {
  const { definition, enumConstants } = type;
  const result = {
    ...type,
    ...(enumConstants && { enumConstants: union(enumConstants, older.enumConstants ?? []) }),
    ...(definition && older.definition && { definition: widenedDefinition(definition, older.definition) }),
  };
  return JSON.stringify(result) === JSON.stringify(type) ? type : result;
}

function widenedDefinition(newer: AnnotationDefinition, older: AnnotationDefinition): AnnotationDefinition {
  const twinIn = ({ members }: AnnotationDefinition, name: string) => members.find((it) => it.name === name);
  const members = [
    ...newer.members.map((member) => relaxed(member, twinIn(older, member.name))),
    ...older.members.filter(({ name }) => !twinIn(newer, name)).map((member) => relaxed(member, undefined)),
  ];
  return { ...newer, ...(newer.targets && { targets: union(newer.targets, older.targets ?? []) }), members };
}

/** A member is required only if both versions require it. Where neither has a default, its text is empty. */
function relaxed(member: MemberDefinition, twin: MemberDefinition | undefined): MemberDefinition {
  const isRequiredByTwin = twin && twin.default === undefined;
  return isRequiredByTwin ? member : { ...member, default: member.default ?? twin?.default ?? "" };
}

function union<T>(first: readonly T[], second: readonly T[]): T[] {
  return [...new Set([...first, ...second])];
}
