export type Meaning = "nonNull" | "nullable";

interface Family {
  readonly nonNull: string;
  readonly nullable: string;
  /** Other names that are read, but never written. */
  readonly also?: Readonly<Record<string, Meaning>>;
  /** The annotation that means what `@NullMarked` does. */
  readonly marked?: string;
  /** Defaults that cover other places than `@NullMarked`, with how they differ. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** What no other family can say. */
  readonly own?: readonly string[];
  readonly dependency: string;
  /** How a build file shows that it has the dependency, directly or through another. */
  readonly inBuild: RegExp;
}

const CHECKER = "org.checkerframework.checker.nullness";
const PARAMETERS_ONLY = "it covers parameters only";

export const FAMILIES = {
  jspecify: {
    nonNull: "org.jspecify.annotations.NonNull",
    nullable: "org.jspecify.annotations.Nullable",
    marked: "org.jspecify.annotations.NullMarked",
    own: ["org.jspecify.annotations.NullUnmarked"],
    dependency: "org.jspecify:jspecify",
    inBuild: /jspecify/i,
  },
  jsr305: {
    nonNull: "javax.annotation.Nonnull",
    nullable: "javax.annotation.Nullable",
    also: {
      "javax.annotation.CheckForNull": "nullable",
      "edu.umd.cs.findbugs.annotations.NonNull": "nonNull",
      "edu.umd.cs.findbugs.annotations.Nullable": "nullable",
      "edu.umd.cs.findbugs.annotations.CheckForNull": "nullable",
      "edu.umd.cs.findbugs.annotations.PossiblyNull": "nullable",
    },
    defaults: {
      "javax.annotation.ParametersAreNonnullByDefault": PARAMETERS_ONLY,
      "edu.umd.cs.findbugs.annotations.ReturnValuesAreNonnullByDefault": "it covers results only",
    },
    own: [
      "javax.annotation.ParametersAreNullableByDefault",
      "edu.umd.cs.findbugs.annotations.UnknownNullness",
    ],
    dependency: "com.google.code.findbugs:jsr305",
    inBuild: /jsr305|spotbugs-annotations/i,
  },
  jetbrains: {
    nonNull: "org.jetbrains.annotations.NotNull",
    nullable: "org.jetbrains.annotations.Nullable",
    marked: "org.jetbrains.annotations.NotNullByDefault",
    own: ["org.jetbrains.annotations.UnknownNullability"],
    dependency: "org.jetbrains:annotations",
    inBuild: /jetbrains(?![.:]kotlin)/i,
  },
  spring: {
    nonNull: "org.springframework.lang.NonNull",
    nullable: "org.springframework.lang.Nullable",
    defaults: {
      "org.springframework.lang.NonNullApi": "it does not cover fields, type arguments or array elements",
      "org.springframework.lang.NonNullFields": "it covers fields only",
    },
    dependency: "org.springframework:spring-core",
    inBuild: /spring/i,
  },
  android: {
    nonNull: "androidx.annotation.NonNull",
    nullable: "androidx.annotation.Nullable",
    also: {
      "android.annotation.NonNull": "nonNull",
      "android.annotation.Nullable": "nullable",
      "android.support.annotation.NonNull": "nonNull",
      "android.support.annotation.Nullable": "nullable",
      "com.android.annotations.NonNull": "nonNull",
      "com.android.annotations.Nullable": "nullable",
    },
    own: ["androidx.annotation.RecentlyNonNull", "androidx.annotation.RecentlyNullable"],
    dependency: "androidx.annotation:annotation",
    inBuild: /androidx/i,
  },
  eclipse: {
    nonNull: "org.eclipse.jdt.annotation.NonNull",
    nullable: "org.eclipse.jdt.annotation.Nullable",
    defaults: { "org.eclipse.jdt.annotation.NonNullByDefault": "it does not cover the same places" },
    dependency: "org.eclipse.jdt:org.eclipse.jdt.annotation",
    inBuild: /jdt/i,
  },
  checker: {
    nonNull: `${CHECKER}.qual.NonNull`,
    nullable: `${CHECKER}.qual.Nullable`,
    also: {
      [`${CHECKER}.compatqual.NonNullDecl`]: "nonNull",
      [`${CHECKER}.compatqual.NullableDecl`]: "nullable",
      [`${CHECKER}.compatqual.NonNullType`]: "nonNull",
      [`${CHECKER}.compatqual.NullableType`]: "nullable",
    },
    own: ["PolyNull", "MonotonicNonNull", "EnsuresNonNull", "EnsuresNonNullIf", "RequiresNonNull"].map(
      (name) => `${CHECKER}.qual.${name}`,
    ),
    dependency: "org.checkerframework:checker-qual",
    inBuild: /checker/i,
  },
  jakarta: {
    nonNull: "jakarta.annotation.Nonnull",
    nullable: "jakarta.annotation.Nullable",
    dependency: "jakarta.annotation:jakarta.annotation-api",
    inBuild: /jakarta[.-]annotation|jakartaee|spring-boot-starter/i,
  },
} satisfies Record<string, Family>;

/** Type annotations that the catalogue lacks. Any other that it lacks is a declaration annotation. */
export const UNCATALOGUED_TYPE_ANNOTATIONS = [
  `${CHECKER}.compatqual.NonNullType`,
  `${CHECKER}.compatqual.NullableType`,
];

export type FamilyName = keyof typeof FAMILIES;

export function familyNamed(name: FamilyName): Family {
  return FAMILIES[name];
}

export type Role =
  { readonly kind: Meaning | "marked" | "own" } | { readonly kind: "default"; readonly difference: string };

/** Each annotation of a family, with what it does. */
export function rolesOf(name: FamilyName): [string, Role][] {
  const { nonNull, nullable, also = {}, marked, defaults = {}, own = [] } = familyNamed(name);
  const plain = Object.entries({ [nonNull]: "nonNull", [nullable]: "nullable", ...also } as const);
  return [
    ...plain.map(([annotation, kind]): [string, Role] => [annotation, { kind }]),
    ...(marked ? [[marked, { kind: "marked" }] satisfies [string, Role]] : []),
    ...Object.entries(defaults).map(([annotation, difference]): [string, Role] => [
      annotation,
      { kind: "default", difference },
    ]),
    ...own.map((annotation): [string, Role] => [annotation, { kind: "own" }]),
  ];
}
