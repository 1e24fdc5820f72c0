// What resolution knows of Kotlin's standard library, whose functions have no signatures in the catalogue.

/** What a function's lambda gets as `this` or as `it`, and what the call gives. */
export interface LibraryFunction {
  readonly lambda?: "receiver" | "subject" | "element" | "plain";
  readonly result?: "subject" | "element" | "lambda" | "list" | "String";
}

const table = (rows: Record<string, LibraryFunction>) =>
  new Map(
    Object.entries(rows).flatMap(([names, row]) => names.split(" ").map((name) => [name, row] as const)),
  );

/** The subject is what they are called on. */
export const EXTENSIONS = table({
  apply: { lambda: "receiver", result: "subject" },
  run: { lambda: "receiver", result: "lambda" },
  "also takeIf takeUnless": { lambda: "subject", result: "subject" },
  "let use": { lambda: "subject", result: "lambda" },
  "forEach map mapNotNull flatMap any all none count sumOf groupBy associate associateBy associateWith": {
    lambda: "element",
  },
  "filter filterNot sortedBy sortedByDescending toList toMutableList reversed distinct distinctBy take drop":
    { lambda: "element", result: "list" },
  "first firstOrNull last lastOrNull single singleOrNull find findLast maxByOrNull minByOrNull": {
    lambda: "element",
    result: "element",
  },
  onEach: { lambda: "element", result: "subject" },
  "forEachIndexed mapIndexed getOrElse getOrPut fold ifBlank ifEmpty": { lambda: "plain" },
  "toString joinToString trimIndent trimMargin": { lambda: "plain", result: "String" },
});

/** The subject is their first argument. */
export const FUNCTIONS = table({
  with: { lambda: "receiver", result: "lambda" },
  "requireNotNull checkNotNull assertNotNull": { lambda: "plain", result: "subject" },
  "run synchronized": { lambda: "plain", result: "lambda" },
  "lazy repeat require check runCatching assertThrows assertFailsWith assertDoesNotThrow": {
    lambda: "plain",
  },
});

/** Kotlin hides or renames most members of these. */
export const MAPPED_WITHOUT_MEMBERS =
  /^java\.lang\.(?:String|CharSequence|Boolean|Character|Number|Byte|Short|Integer|Long|Float|Double)$/;
