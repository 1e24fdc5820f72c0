import type { Language } from "./declarations.js";

/** The formatters whose layout we keep. */
export type Formatter = keyof typeof LAYOUTS;

export interface Layout {
  readonly language: Language;
  /** Whose rules apply. */
  readonly family: "google" | "palantir" | "spring" | "ktfmt" | "ktlint";
  readonly lineLength: number;
  /** The columns by which a wrapped line is indented. */
  readonly continuation: number;
  /** What becomes of the comma after the last element of a wrapped Kotlin list. One that is `added` is never dropped. */
  readonly trailingCommas?: "added" | "managed";
  /** ktlint's own code style, which wraps more parameter lists than its others. */
  readonly isOfficial?: boolean;
  /** The runs of a sorted block of imports: package prefixes, `*` for the rest and `^` for aliases. */
  readonly importOrder?: readonly string[];
}

const GOOGLE = { language: "java", family: "google", lineLength: 100, importOrder: ["*"] } as const;
const KTFMT = { language: "kotlin", family: "ktfmt", lineLength: 100, importOrder: ["*"] } as const;

export const LAYOUTS = {
  "google-java-format": { ...GOOGLE, continuation: 4 },
  "google-java-format-aosp": { ...GOOGLE, continuation: 8 },
  "palantir-java-format": { ...GOOGLE, family: "palantir", lineLength: 120, continuation: 8 },
  "spring-javaformat": { language: "java", family: "spring", lineLength: 120, continuation: 8 },
  ktfmt: { ...KTFMT, continuation: 4, trailingCommas: "added" },
  "ktfmt-google": { ...KTFMT, continuation: 2, trailingCommas: "managed" },
  "ktfmt-kotlinlang": { ...KTFMT, continuation: 4, trailingCommas: "managed" },
  ktlint: {
    language: "kotlin",
    family: "ktlint",
    lineLength: 140,
    continuation: 4,
    trailingCommas: "managed",
    isOfficial: true,
    importOrder: ["*", "java.", "javax.", "kotlin.", "^"],
  },
} as const satisfies Record<string, Layout>;
