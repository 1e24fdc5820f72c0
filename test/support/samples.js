// Small entities for tests that are about files and flags, not about the rules.

export const javaEntity = (name = "Item") => `package shop;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotNull;

@Entity
class ${name} {
    @NotNull
    String name;
}
`;

/** What the defaults make of `javaEntity`: one change. */
export const annotatedJavaEntity = (name = "Item") => `package shop;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;

@Entity
class ${name} {
    @NotNull
    @NotBlank
    String name;
}
`;

export const kotlinEntity = (name = "Order") => `package shop

import jakarta.persistence.Entity
import jakarta.validation.Valid

@Entity
class ${name}(
    val code: String,
)
`;

/** An entity at each path, for `createProject`. */
export function entitiesAt(paths) {
  return Object.fromEntries(
    paths.map((path, i) => [path, (path.endsWith(".kt") ? kotlinEntity : javaEntity)(`Item${i}`)]),
  );
}

/** The last line of a default run that adds a not-blank constraint. */
export const RISK =
  "Stored rows with a blank string would fail the new not-blank constraints: --reporter sql counts them, and --preset mappings adds only what the mappings state.\n";
