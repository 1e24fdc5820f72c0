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
  },
  jsr305: {
    nonNull: "javax.annotation.Nonnull",
    nullable: "javax.annotation.Nullable",
    also: {
      "javax.annotation.CheckForNull": "nullable",
      "edu.umd.cs.findbugs.annotations.NonNull": "nonNull",
      "edu.umd.cs.findbugs.annotations.Nullable": "nullable",
      "edu.umd.cs.findbugs.annotations.CheckForNull": "nullable",
    },
    defaults: {
      "javax.annotation.ParametersAreNonnullByDefault": PARAMETERS_ONLY,
      "edu.umd.cs.findbugs.annotations.ReturnValuesAreNonnullByDefault": "it covers results only",
    },
    own: ["javax.annotation.ParametersAreNullableByDefault"],
    dependency: "com.google.code.findbugs:jsr305",
  },
  jetbrains: {
    nonNull: "org.jetbrains.annotations.NotNull",
    nullable: "org.jetbrains.annotations.Nullable",
    marked: "org.jetbrains.annotations.NotNullByDefault",
    own: ["org.jetbrains.annotations.UnknownNullability"],
    dependency: "org.jetbrains:annotations",
  },
  spring: {
    nonNull: "org.springframework.lang.NonNull",
    nullable: "org.springframework.lang.Nullable",
    defaults: {
      "org.springframework.lang.NonNullApi": "it does not cover fields, type arguments or array elements",
      "org.springframework.lang.NonNullFields": "it covers fields only",
    },
    dependency: "org.springframework:spring-core",
  },
  android: {
    nonNull: "androidx.annotation.NonNull",
    nullable: "androidx.annotation.Nullable",
    also: {
      "android.support.annotation.NonNull": "nonNull",
      "android.support.annotation.Nullable": "nullable",
      "com.android.annotations.NonNull": "nonNull",
      "com.android.annotations.Nullable": "nullable",
    },
    own: ["androidx.annotation.RecentlyNonNull", "androidx.annotation.RecentlyNullable"],
    dependency: "androidx.annotation:annotation",
  },
  eclipse: {
    nonNull: "org.eclipse.jdt.annotation.NonNull",
    nullable: "org.eclipse.jdt.annotation.Nullable",
    defaults: { "org.eclipse.jdt.annotation.NonNullByDefault": "it does not cover the same places" },
    dependency: "org.eclipse.jdt:org.eclipse.jdt.annotation",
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
    own: [`${CHECKER}.qual.PolyNull`, `${CHECKER}.qual.MonotonicNonNull`],
    dependency: "org.checkerframework:checker-qual",
  },
  jakarta: {
    nonNull: "jakarta.annotation.Nonnull",
    nullable: "jakarta.annotation.Nullable",
    dependency: "jakarta.annotation:jakarta.annotation-api",
  },
} satisfies Record<string, Family>;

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
