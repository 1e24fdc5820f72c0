import { parseAnnotation, type AnnotationSpec } from "../../src/api/authoring.js";

/**
 * By Hibernate 5's names of a type, with commas between them: the annotations that take the place of `@Type`, for each
 * Java type that an attribute may have. A name can be `a.package.**`, and its value the package that it has moved to.
 */
export type HibernateTypes = Readonly<
  Record<string, string | Readonly<Record<string, string | readonly string[]>>>
>;

/** By the attribute's JVM type, by `enum`, or by `*` for any. */
export type Entry = ReadonlyMap<string, readonly AnnotationSpec[]>;

const namesIn = (key: string) => key.split(",").map((name) => name.trim());
const prefixOf = (pattern: string) => pattern.replace(/\*\*$/, "");

export class Table {
  private readonly entries = new Map<string, Entry>();
  private readonly packages = new Map<string, string>();

  constructor(given: HibernateTypes) {
    for (const [key, value] of Object.entries(given)) {
      if (typeof value === "string") {
        for (const name of namesIn(key)) this.packages.set(prefixOf(name), prefixOf(value));
        continue;
      }
      const entry = new Map(
        Object.entries(value).flatMap(([types, texts]) =>
          namesIn(types).map((type) => [type, [texts].flat().map(parseAnnotation)] as const),
        ),
      );
      for (const name of namesIn(key)) this.entries.set(name, entry);
    }
  }

  entryFor(name: string): Entry | undefined {
    const isAround = (key: string) => key.endsWith(".**") && name.startsWith(prefixOf(key));
    return this.entries.get(name) ?? [...this.entries].findLast(([key]) => isAround(key))?.[1];
  }

  /** The new name of a class, if its package has moved. */
  moved(name: string): string | undefined {
    const [from, to] = [...this.packages].findLast(([prefix]) => name.startsWith(prefix)) ?? [];
    return from === undefined ? undefined : `${to}${name.slice(from.length)}`;
  }
}
