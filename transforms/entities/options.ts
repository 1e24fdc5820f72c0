import { parseAnnotation, type AnnotationSpec } from "../../src/api/authoring.js";
import { AUTO_ANNOTATED, hibernate, jpa, spellings, type Namespace } from "./names.js";

/** Annotations are written in Java's syntax with qualified names. `javax` and `jakarta` stand for each other. */
export interface EntitiesOptions {
  readonly packagePrefix?: string;
  readonly markerAnnotations?: readonly string[];
  readonly ignoredAnnotations?: readonly string[];
  readonly ignoredFieldAnnotations?: readonly string[];
  readonly nonNullAnnotations?: readonly string[];
  readonly nullableAnnotations?: readonly string[];
  readonly annotationsByFieldType?: Readonly<Record<string, string | readonly string[]>>;
  readonly inferNotNullConstraint?: boolean;
  readonly inferStringsNotBlankConstraints?: boolean;
  readonly nullOrNotBlankAnnotation?: string;
  readonly useEvidence?: boolean;
  readonly inferColumnNullable?: boolean;
  readonly inferColumnLength?: boolean;
  readonly inferFromMappings?: boolean;
  readonly jpaClassAnnotations?: readonly string[];
  readonly annotationsThatPrecludeColumnAnnotation?: readonly string[];
  readonly namespace?: Namespace;
}

const JPA_CLASSES = ["Entity", "Embeddable", "MappedSuperclass"].map((name) => `jakarta.persistence.${name}`);
const IGNORED = ["com.marcoeckstein.autoannotator.api.AutoAnnotatorIgnored"];

/** The packages that have both a `NonNull` and a `Nullable`. */
const NULLNESS_PACKAGES = [
  "edu.umd.cs.findbugs.annotations",
  "android.support.annotation",
  "androidx.annotation",
  "com.android.annotations",
  "org.checkerframework.checker.nullness.qual",
  "org.jspecify.annotations",
  "org.springframework.lang",
  "org.eclipse.jdt.annotation",
];

export const DEFAULTS = {
  packagePrefix: "",
  markerAnnotations: [...JPA_CLASSES, AUTO_ANNOTATED],
  ignoredAnnotations: IGNORED,
  ignoredFieldAnnotations: IGNORED,
  nonNullAnnotations: [
    ...NULLNESS_PACKAGES.map((name) => `${name}.NonNull`),
    "org.jetbrains.annotations.NotNull",
    "javax.annotation.Nonnull",
    "jakarta.annotation.Nonnull",
    "androidx.annotation.RecentlyNonNull",
    "org.checkerframework.checker.nullness.compatqual.NonNullDecl",
    "org.checkerframework.checker.nullness.compatqual.NonNullType",
    "lombok.NonNull",
    "jakarta.validation.constraints.NotNull",
  ],
  nullableAnnotations: [
    ...NULLNESS_PACKAGES.map((name) => `${name}.Nullable`),
    "org.jetbrains.annotations.Nullable",
    "javax.annotation.Nullable",
    "javax.annotation.CheckForNull",
    "jakarta.annotation.Nullable",
    "androidx.annotation.RecentlyNullable",
    "org.checkerframework.checker.nullness.compatqual.NullableDecl",
    "org.checkerframework.checker.nullness.compatqual.NullableType",
  ],
  annotationsByFieldType: {},
  inferNotNullConstraint: true,
  inferStringsNotBlankConstraints: true,
  nullOrNotBlankAnnotation: String.raw`@jakarta.validation.constraints.Pattern(regexp = "(?s).*\\S.*", message = "must be null or not blank")`,
  useEvidence: true,
  inferColumnNullable: false,
  inferColumnLength: false,
  inferFromMappings: false,
  jpaClassAnnotations: JPA_CLASSES,
  annotationsThatPrecludeColumnAnnotation: [],
} satisfies EntitiesOptions;

/** With any of these a `@Column` stops the application or changes its mapping, so no option lifts them. */
const NEVER_A_COLUMN = [
  ...jpa(
    "ManyToOne",
    "OneToOne",
    "OneToMany",
    "ManyToMany",
    "ElementCollection",
    "JoinColumn",
    "JoinColumns",
  ),
  ...jpa("Embedded", "EmbeddedId", "Transient"),
  ...hibernate("Formula", "Any", "ManyToAny", "Columns", "CompositeType", "Parent"),
];

export type Settings = ReturnType<typeof settingsOf>;

export function settingsOf(options: EntitiesOptions) {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const all: Required<Omit<EntitiesOptions, "namespace">> = { ...DEFAULTS, ...Object.fromEntries(given) };
  const names = (list: readonly string[]) =>
    list.flatMap((name) => spellings(name.replace(/^@/, "").replaceAll("$", ".")));
  const byType = Object.entries(all.annotationsByFieldType);
  return {
    ...all,
    namespace: options.namespace,
    /** Nobody has chosen the not-blank policy, so a run that follows it says what it risks. */
    isPolicyImplied: options.inferStringsNotBlankConstraints === undefined && options.useEvidence !== false,
    markerAnnotations: names(all.markerAnnotations),
    ignoredAnnotations: names(all.ignoredAnnotations),
    ignoredFieldAnnotations: names(all.ignoredFieldAnnotations),
    // A container's annotations are looked at one by one, each with its own groups.
    nonNullAnnotations: names(all.nonNullAnnotations).filter((name) => !name.endsWith(".NotNull.List")),
    nullableAnnotations: names(all.nullableAnnotations),
    jpaClassAnnotations: names(all.jpaClassAnnotations),
    annotationsThatPrecludeColumnAnnotation: [
      ...NEVER_A_COLUMN,
      ...names(all.annotationsThatPrecludeColumnAnnotation),
    ],
    nullOrNotBlankAnnotation: parseAnnotation(all.nullOrNotBlankAnnotation),
    annotationsByFieldType: byType.map(([type, written]): [string, AnnotationSpec[]] => [
      type,
      [written].flat().map(parseAnnotation),
    ]),
  };
}
