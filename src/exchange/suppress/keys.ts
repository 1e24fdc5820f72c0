// Which string in @SuppressWarnings silences a diagnostic.

export interface Key {
  readonly name: string;
  readonly tool: "javac" | "NullAway" | "Error Prone" | "Checker Framework";
}

/** Maven prints no key for a warning of javac's own unless it forks, so the English message has to tell. */
const LINT_MESSAGES: Readonly<Record<string, RegExp>> = {
  auxiliaryclass: /^auxiliary class /,
  cast: /^redundant cast to /,
  "dangling-doc-comments": /^documentation comment is not attached /,
  "dep-ann": /^deprecated item is not annotated /,
  removal: / has been deprecated and marked for removal$/,
  deprecation: / has been deprecated$|^@Deprecated annotation has no effect/,
  divzero: /^division by zero/,
  empty: /^empty statement after if/,
  exports: / in module \S+ (?:is not|may not be) (?:exported|accessible|indirectly exported|visible)/,
  fallthrough: /^possible fall-through into case/,
  finally: /^finally clause cannot complete normally/,
  identity: /^use of a value-based class /,
  "lossy-conversions": /^implicit cast from .* in compound assignment is possibly lossy/,
  "missing-explicit-ctor": / declares no explicit constructors/,
  module: /^module name component \S+ should avoid terminal digits/,
  opens: /^package is empty or does not exist/,
  overloads: / is potentially ambiguous with /,
  overrides:
    / overrides equals, but neither it nor |; overrid(?:den|ing) method (?:has no|is missing) '\.\.\.'/,
  preview: / is a (?:reflective )?preview API and may be removed/,
  rawtypes: /^found raw type: /,
  "requires-automatic": /^requires directive for an automatic module/,
  "requires-transitive-automatic": /^requires transitive directive for an automatic module/,
  restricted: / is a restricted method/,
  serial:
    /serialVersionUID|serialPersistentFields|^serialization-related |serializable (?:class|element)|^externalizable /,
  static: /^static \w+ should (?:not )?be qualified by /,
  strictfp: /all floating-point expressions are evaluated strictly/,
  synchronization: /^attempt to synchronize on an instance of a value-based class/,
  "text-blocks": /^trailing white space will be removed|^inconsistent white space indentation/,
  "this-escape": /^(?:previous )?possible 'this' escape /,
  try: /^auto-closeable resource |^explicit call to close\(\) on an auto-closeable/,
  unchecked: /^unchecked |^Possible heap pollution from |^\S+ in \S+ (?:overrides|implements) \S+ in \S+$/,
  varargs: /^Varargs method could cause heap pollution/,
};

/** These are about the build, or are given before any annotation is read. */
const DEAF_LINTS = [
  "classfile",
  "incubating",
  "options",
  "output-file-clash",
  "path",
  "processing",
  "text-blocks",
];
/** Checks of Error Prone and of the Checker Framework that do not look for a suppression. */
const DEAF_CHECKS = ["AddNullMarkedToClass", "type.checking.not.run", "unneeded.suppression"];

const NULLAWAY_KEYS = [
  [
    "NullAway.Init",
    /^@NonNull (?:static )?field \S+ not initialized|^initializer method does not |^read of @NonNull field /,
  ],
  ["NullAway.Optional", /^Invoking get\(\) on possibly empty Optional/],
] as const;

/** Splits `[key] message`. With `-AshowSuppressWarningsStrings`, a checker prints a list, whose narrowest comes last. */
export function keyOf(text: string): { key: Key | undefined; message: string } {
  const [, name, message = text] = /^\[(?:\[[^\]]*\]:)?([A-Za-z][\w.:-]*)\] ?(.*)/.exec(text) ?? [];
  if (!name) {
    const lint = Object.entries(LINT_MESSAGES).find(([, pattern]) => pattern.test(message));
    return { key: lint && { name: lint[0], tool: "javac" }, message };
  }
  if (name === "NullAway") {
    const narrower = NULLAWAY_KEYS.find(([, pattern]) => pattern.test(message));
    return { key: { name: narrower?.[0] ?? name, tool: name }, message };
  }
  const isLint = Object.hasOwn(LINT_MESSAGES, name) || DEAF_LINTS.includes(name);
  return {
    key: { name, tool: isLint ? "javac" : /^[A-Z]/.test(name) ? "Error Prone" : "Checker Framework" },
    message,
  };
}

export function canBeSuppressed({ name, tool }: Key, message: string): boolean {
  if (name === "NotJavadoc") return !message.startsWith("This element has ");
  return !(tool === "javac" ? DEAF_LINTS : DEAF_CHECKS).includes(name.replace(/.*:/, ""));
}

/** Whether a string of a `@SuppressWarnings` stands for the key. */
export function silences(written: string, { name, tool }: Key): boolean {
  return written === name || (tool === "NullAway" && written === tool);
}
