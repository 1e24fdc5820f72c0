// The behaviour that AutoAnnotator's own tests pin down, in cases of our own.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { annotateSource } from "../../src/api/annotate.js";
import { defineTransform } from "../../src/api/authoring.js";
import { entities } from "../../transforms/entities/index.js";

const IMPORTS = [
  "com.marcoeckstein.autoannotator.api.AutoAnnotated",
  "com.marcoeckstein.autoannotator.api.AutoAnnotatorIgnored",
  "java.time.ZonedDateTime",
  "javax.annotation.Nonnull",
  "javax.annotation.Nullable",
  "javax.persistence.Column",
  "javax.persistence.Entity",
  "javax.validation.constraints.Pattern",
  "javax.validation.constraints.Size",
];

const NOT_NULL = "javax.validation.constraints.NotNull";
const NOT_BLANK = "javax.validation.constraints.NotBlank";
const PATTERN = "javax.validation.constraints.Pattern";
const SIZE = "javax.validation.constraints.Size";
const COLUMN = "javax.persistence.Column";
const IGNORED = "com.marcoeckstein.autoannotator.api.AutoAnnotatorIgnored";

const REQUIRED_TEXT = { [NOT_NULL]: {}, [NOT_BLANK]: {} };
const OPTIONAL_TEXT = { [PATTERN]: { regexp: "(?s).*\\S.*", message: "must be null or not blank" } };

const BY_TYPE = {
  annotationsByFieldType: {
    "java.time.ZonedDateTime": `@${COLUMN}(columnDefinition = "timestamp with time zone")`,
  },
};
const COLUMNS_ONLY = {
  inferNotNullConstraint: false,
  inferStringsNotBlankConstraints: false,
  inferColumnNullable: true,
  inferColumnLength: true,
};

/** Each case declares one field, and `gives` is all that it has afterwards, nullness annotations apart. */
const CASES = [
  {
    title: "a non-null String gets @NotNull and @NotBlank",
    java: "@Nonnull String title;",
    kotlin: "val title: String",
    gives: REQUIRED_TEXT,
  },
  {
    title: "any other String gets the null-or-not-blank pattern",
    java: "String subtitle;",
    kotlin: "val subtitle: String?",
    gives: OPTIONAL_TEXT,
  },
  {
    // AutoAnnotator keeps the regexp too, but adds its message.
    title: "a pattern of the user's own stays",
    java: '@Pattern(regexp = "[0-9]{13}") String isbn;',
    kotlin: '@field:Pattern(regexp = "[0-9]{13}") val isbn: String?',
    gives: { [PATTERN]: { regexp: "[0-9]{13}" } },
  },
  {
    title: "a type brings its configured annotations",
    options: BY_TYPE,
    java: "@Nonnull ZonedDateTime printed;",
    kotlin: "val printed: ZonedDateTime",
    gives: { [NOT_NULL]: {}, [COLUMN]: { columnDefinition: "timestamp with time zone" } },
  },
  {
    title: "a nullable field of that type gets those alone",
    options: BY_TYPE,
    java: "ZonedDateTime printed;",
    kotlin: "val printed: ZonedDateTime?",
    gives: { [COLUMN]: { columnDefinition: "timestamp with time zone" } },
  },
  {
    title: "an ignored field gets nothing",
    java: "@AutoAnnotatorIgnored String draft;",
    kotlin: "@AutoAnnotatorIgnored val draft: String",
    gives: { [IGNORED]: {} },
  },
  {
    title: "an ignored class gets nothing",
    marker: "@AutoAnnotatorIgnored @Entity",
    java: "@Nonnull String title;",
    kotlin: "val title: String",
    gives: {},
  },
  {
    title: "fieldsAreNonnullByDefault makes a plain field non-null",
    marker: "@AutoAnnotated(fieldsAreNonnullByDefault = true)",
    java: "String title;",
    kotlin: "val title: String",
    gives: REQUIRED_TEXT,
  },
  {
    title: "fieldsAreNonnullByDefault leaves a nullable field nullable",
    marker: "@AutoAnnotated(fieldsAreNonnullByDefault = true)",
    java: "@Nullable String subtitle;",
    kotlin: "val subtitle: String?",
    gives: OPTIONAL_TEXT,
  },
  {
    title: "with the column options alone, a non-null String gets only nullable = false",
    options: COLUMNS_ONLY,
    java: "@Nonnull String title;",
    kotlin: "val title: String",
    gives: { [COLUMN]: { nullable: false } },
  },
  {
    title: "with the column options alone, a nullable String gets nothing",
    options: COLUMNS_ONLY,
    java: "String subtitle;",
    kotlin: "val subtitle: String?",
    gives: {},
  },
  {
    title: "the max of @Size becomes the column's length",
    options: COLUMNS_ONLY,
    java: "@Nonnull @Size(max = 80) String title;",
    kotlin: "@field:Size(max = 80) val title: String",
    gives: { [SIZE]: { max: 80 }, [COLUMN]: { nullable: false, length: 80 } },
  },
  {
    title: "a length of the user's own stays",
    options: COLUMNS_ONLY,
    java: "@Nonnull @Size(max = 80) @Column(length = 100) String title;",
    kotlin: "@field:[Size(max = 80) Column(length = 100)] val title: String",
    gives: { [SIZE]: { max: 80 }, [COLUMN]: { nullable: false, length: 100 } },
  },
  {
    title: "new members join a column's name",
    options: COLUMNS_ONLY,
    java: '@Nonnull @Size(max = 80) @Column(name = "heading") String title;',
    kotlin: '@field:[Size(max = 80) Column(name = "heading")] val title: String',
    gives: { [SIZE]: { max: 80 }, [COLUMN]: { name: "heading", nullable: false, length: 80 } },
  },
];

const LANGUAGES = {
  java: {
    path: "Library.java",
    end: ";",
    wrap: (marker, field) => `${marker} static class Book {\n${field}\n}`,
  },
  kotlin: {
    path: "Library.kt",
    end: "",
    wrap: (marker, field) => `${marker} internal class Book(\n${field}\n)`,
  },
};

for (const [language, { path, end, wrap }] of Object.entries(LANGUAGES)) {
  describe(language, () => {
    const header = `package shop.books${end}\n\n${IMPORTS.map((name) => `import ${name}${end}\n`).join("")}`;
    for (const { title, marker = "@Entity", options, gives, [language]: field } of CASES) {
      test(title, () => {
        const source = `${header}\nclass Library {\n${wrap(marker, field)}\n}\n`;
        const transforms = [entities({ packagePrefix: "shop", ...options })];
        const { text } = annotateSource(source, { path, transforms });
        assert.deepEqual(annotationsOnField(text, path).sort(), Object.entries(gives).sort());
      });
    }
  });
}

/** As `[name, members]`, so that a twin shows. */
function annotationsOnField(text, path) {
  const fields = [];
  const reader = defineTransform({
    name: "reader",
    run(file) {
      for (const { annotations } of file.declarations.filter(({ kind }) => kind === "field")) {
        const onField = annotations.filter(({ useSite = "field" }) => useSite === "field");
        fields.push(onField.map((annotation) => [annotation.name, membersOf(annotation)]));
      }
    },
  });
  annotateSource(text, { path, transforms: [reader] });
  assert.equal(fields.length, 1);
  return fields[0].filter(([name]) => !name.startsWith("javax.annotation."));
}

function membersOf(annotation) {
  return Object.fromEntries(
    [...annotation.members.keys()].map((name) => [name, annotation.evaluate(name).value]),
  );
}
