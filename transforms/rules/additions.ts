// What `add`, `set` and `append` write at one place.
import type { Annotation, AnnotationSpec, Declaration, Value } from "../../src/api/authoring.js";
import { elementsOf } from "../elements.js";
import { fill, placeholdersIn } from "./template.js";

/** A placeholder stands for the text of the doc tag of its name, without the markup of inline tags. */
export function withDocTags(template: AnnotationSpec, declaration: Declaration): AnnotationSpec {
  if (template.members.size === 0 || placeholdersIn(template).length === 0) return template;
  const filler = (name: string) => {
    const text = declaration.docTags.find((tag) => tag.name === name)?.text;
    const value = text?.replace(/\{@\w+\s+#?([^}]*)\}/g, "$1");
    return value === undefined ? undefined : { value: { kind: "string", value } as const, isTelling: true };
  };
  return fill(declaration.file, template, filler, true)[0] ?? template;
}

/** The members that `old` needs so that it has all of `wanted`. Only an array grows; any other value stays. */
export function appended(old: Annotation, wanted: AnnotationSpec): AnnotationSpec {
  const members = [...wanted.members].flatMap(([name, value]): [string, Value][] => {
    const written = old.members.get(name);
    if (!written) return [[name, value]];
    const type = old.definition?.members.find((it) => it.name === name)?.type;
    if (type && !type.endsWith("[]")) return [];
    const lacking = elementsOf(value).filter((element) => !old.contains(name, element));
    const elements = [...elementsOf(written), ...lacking];
    return lacking.length > 0 ? [[name, old.derive(written, { kind: "array", elements })]] : [];
  });
  return { name: wanted.name, members: new Map(members) };
}
