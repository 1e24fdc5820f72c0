import * as z from "zod/mini";
import { FAMILIES, type FamilyName } from "../../transforms/nullness/families.js";
import { LAYOUTS, type Formatter } from "../model/layout.js";
import { leftoversSchema, ruleSchema } from "./rules-schema.js";
import { annotationName, annotationText, checkedString, object, oneOrMore, option } from "./schema-parts.js";

const names = (description: string) => option(z.array(annotationName), description);
const flag = (description: string) => option(z.boolean(), description);

const entities = object({
  packagePrefix: option(z.string(), "Only classes whose package starts with this take part."),
  markerAnnotations: names(
    "A class takes part if it has one of these. Default: @Entity, @Embeddable, @MappedSuperclass, @AutoAnnotated.",
  ),
  ignoredAnnotations: names("A class with one of these is left alone."),
  ignoredFieldAnnotations: names("A field with one of these is left alone."),
  nonNullAnnotations: names("The annotations that mean non-null, in place of the built-in list."),
  nullableAnnotations: names("The annotations that mean nullable, in place of the built-in list."),
  annotationsByFieldType: option(
    z.record(z.string(), oneOrMore(annotationText)),
    "Annotations for every field of a type, by its JVM or Kotlin name.",
  ),
  inferNotNullConstraint: flag("Add @NotNull to non-null fields. Default: true."),
  inferStringsNotBlankConstraints: flag(
    "Add @NotBlank to non-null strings, and nullOrNotBlankAnnotation to the others. Default: true.",
  ),
  nullOrNotBlankAnnotation: option(
    annotationText,
    "The annotation for a string that may be null but not blank.",
  ),
  useEvidence: flag(
    "Add no not-blank constraint to a field that the project's code gives a blank string. Default: true.",
  ),
  inferColumnNullable: flag("Add @Column(nullable = false) to non-null persistent fields. Default: false."),
  inferColumnLength: flag(
    "Add @Column(length = n) to persistent fields with @Size(max = n). Default: false.",
  ),
  inferFromMappings: flag(
    "Take nullable = false and optional = false as non-null, and a column's length as @Size(max). Default: false.",
  ),
  jpaClassAnnotations: names(
    "The classes whose fields can get a @Column. Default: @Entity, @Embeddable, @MappedSuperclass.",
  ),
  annotationsThatPrecludeColumnAnnotation: names(
    "A field with one of these gets no @Column. Associations, embedded and transient fields never do.",
  ),
  namespace: option(
    z.enum(["jakarta", "javax"]),
    "The namespace of new annotations. Default: that of the class, or else of its module.",
  ),
});

const family = z.enum(Object.keys(FAMILIES) as FamilyName[]);

const nullness = object({
  to: option(family, "The family to convert to. Default: jspecify."),
  from: option(z.array(family), "The families to convert. Default: all the others."),
  widenDefaults: flag(
    "Also convert defaults such as @NonNullApi to @NullMarked, although that says more. Default: false.",
  ),
  infer: option(
    z.union([z.boolean(), z.literal("local")]),
    "Add @Nullable where the code shows that null can be. `local` keeps to evidence in the same file. Default: false.",
  ),
  markPackages: flag(
    "Add @NullMarked to each package, in a new package-info.java if need be. Default: false.",
  ),
  stubs: option(
    oneOrMore(z.string()),
    "For infer: .astub and .eea files, or folders of them, that describe libraries. Relative to this file.",
  ),
});

const movedPackage = checkedString((text) =>
  /^(?:\w+\.)+\*\*$/.test(text)
    ? undefined
    : `${text} is no package such as com.acme.**; an annotation goes under the Java type that it is for`,
);

export const configSchema = object({
  $schema: option(z.string(), "For editors."),
  description: option(z.string(), "What this config does, in one line. `autoannotate presets` shows it."),
  presets: option(
    oneOrMore(z.string()),
    "Ready-made configs to start from, such as mappings. The keys of this file win.",
  ),
  entities: option(
    z.union([z.boolean(), entities]),
    "Adds the validation and JPA annotations that entities imply. `true` for the defaults.",
  ),
  nullness: option(
    z.union([z.boolean(), nullness]),
    "Converts nullness annotations to one family, and infers those that are missing.",
  ),
  junit5: flag("Moves tests from JUnit 4's annotations to Jupiter's, a whole class hierarchy at a time."),
  hibernateTypes: option(
    z.record(z.string(), z.union([movedPackage, z.record(z.string(), oneOrMore(annotationText))])),
    "Replaces Hibernate 5's @Type strings and @TypeDef: by type name and then by Java type, the new annotations.",
  ),
  springMockito: flag("Replaces @MockBean and @SpyBean with @MockitoBean and @MockitoSpyBean."),
  rules: option(
    z.array(ruleSchema),
    "Add, set, remove, replace or report annotations on the declarations that match.",
  ),
  leftovers: option(
    oneOrMore(leftoversSchema),
    "What a migration should leave no use of. The run ends with each use that remains.",
  ),
  transforms: option(oneOrMore(z.string()), "Modules with transforms of your own, relative to this file."),
  classpath: option(
    oneOrMore(z.string()),
    "Jars and class folders, relative to this file, in addition to those of --classpath. lib/* is every jar in lib.",
  ),
  layout: option(
    oneOrMore(z.enum([...(Object.keys(LAYOUTS) as Formatter[]), "none"])),
    "The formatter whose layout to keep, or one for each language. Default: what the build or .editorconfig names.",
  ),
  exclude: option(oneOrMore(z.string()), "Globs of files to leave alone, relative to this file."),
});

export type Config = z.infer<typeof configSchema>;
