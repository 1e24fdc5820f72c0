import { readMembers } from "../resolve/read-values.js";
import type { Member } from "../resolve/symbols/class-symbol.js";

/** `null, _ -> false`, as JetBrains', Spring's and others' `@Contract` write it. */
export interface Clause {
  /** The arguments that it says something about, by index: `null`, `!null`, `true` or `false`. */
  readonly conditions: readonly (readonly [index: number, value: string])[];
  /** One of those, or `fail`, `new`, `this` or `paramN`. */
  readonly effect: string;
}

const NONE: readonly Clause[] = [];

export function contractOf(member: Member): readonly Clause[] {
  return textOf(member)?.split(";").flatMap(clauseOf) ?? NONE;
}

const isContract = ({ name }: { name: string }) => name === "Contract" || name.endsWith(".Contract");

function textOf({ source, annotations }: Member): string | undefined {
  const written = source?.declaration.site.annotations.find(isContract);
  const members =
    source && written
      ? readMembers(source.scope, source.declaration, written.arguments, () => undefined)
      : annotations?.find(isContract)?.members;
  const value = members?.get("value");
  return value?.kind === "string" ? value.value : undefined;
}

function clauseOf(text: string): Clause | [] {
  const [given = "", effect] = text.replace(/\s/g, "").split("->");
  const conditions = given
    .split(",")
    .flatMap((value, i) => (/^_?$/.test(value) ? [] : [[i, value] as const]));
  return effect ? { conditions, effect } : [];
}
