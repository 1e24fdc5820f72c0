// Spring Data 4 enforces a package's `@NullMarked` on its repositories at run time, and ignores `@NullUnmarked`.
import type { Declaration, SourceFile } from "../../src/api/authoring.js";

const SPRING_DATA = "org.springframework.data.";

/** A repository with queries of its own. No source shows which of them find nothing, or are passed null on purpose. */
export function repositoryIn({ declarations, language }: SourceFile): Declaration | undefined {
  if (language !== "java") return undefined;
  return declarations.find(
    (it) =>
      it.kind === "class" && it.modifiers.has("interface") && it.members.some(isQuery) && isRepository(it),
  );
}

function isQuery({ kind, modifiers }: Declaration): boolean {
  return kind === "method" && !modifiers.has("static") && !modifiers.has("private");
}

function isRepository(type: Declaration, seen = new Set<string>()): boolean {
  if (seen.has(type.qualifiedName)) return false;
  seen.add(type.qualifiedName);
  return (
    !!type.find(`${SPRING_DATA}repository.RepositoryDefinition`) ||
    type.supertypes.some(({ name, declaration }) =>
      declaration
        ? isRepository(declaration, seen)
        : name.startsWith(SPRING_DATA) && name.endsWith("Repository"),
    )
  );
}
