import { Excludes } from "./values.js";

// Calls that mean the same in the JDK, Kotlin, Guava, Spring, Apache Commons and most projects' own helpers. They go by
// name. The subject is the first argument, or else what the method is called on.

const { NULL, EMPTY, BLANK } = Excludes;

function byName<T>(rows: readonly (readonly [names: string, row: T])[]): ReadonlyMap<string, T> {
  return new Map(rows.flatMap(([names, row]) => names.split(" ").map((name) => [name, row] as const)));
}

/** They throw unless the subject is as they say, and most of them give it back. */
export const CHECKS = byName([
  [
    "requireNonNull checkNotNull requireNotNull notNull nonNull verifyNotNull assertNotNull castNonNull ensureNotNull noNullElements",
    NULL,
  ],
  ["notEmpty hasLength requireNonEmpty requireNotEmpty checkNotEmpty", NULL | EMPTY],
  ["notBlank hasText requireNonBlank requireNotBlank checkNotBlank", NULL | BLANK],
]);

/** They throw if their second argument is null. */
export const CHECKS_OF_SECOND = new Set(["isInstanceOf", "assertInstanceOf", "isAssignable"]);

/** They throw unless their first argument is true. */
export const ASSERTIONS =
  /^(?:require|check|verify|isTrue|state|(?:check|require|ensure)(?:Argument|Arg|State|Condition|That|True)|ass(?:ert|ume)True)$/;

/** They never return. */
export const FAILURES = new Set("fail error TODO".split(" "));

/** What each rules out of its subject when it answers true, and when it answers false. */
export const TESTS = byName<readonly [whenTrue: number, whenFalse: number]>([
  ["isNull", [0, NULL]],
  ["nonNull isNotNull isInstance equals equalsIgnoreCase", [NULL, 0]],
  ["isEmpty isNullOrEmpty", [0, NULL | EMPTY]],
  ["isBlank isNullOrBlank", [0, NULL | BLANK]],
  ["isNotEmpty hasLength", [NULL | EMPTY, 0]],
  ["isNotBlank hasText", [NULL | BLANK, 0]],
]);

/** They give the subject unless it is ruled out, and then their last argument or else `otherwise`. */
export const FALLBACKS = byName<{ readonly excludes: number; readonly otherwise?: "" | null }>([
  ["requireNonNullElse requireNonNullElseGet firstNonNull defaultIfNull", { excludes: NULL }],
  ["defaultString nullToEmpty trimToEmpty stripToEmpty orEmpty", { excludes: NULL, otherwise: "" }],
  ["defaultIfEmpty", { excludes: NULL | EMPTY }],
  ["defaultIfBlank", { excludes: NULL | BLANK }],
  ["emptyToNull", { excludes: EMPTY, otherwise: null }],
  ["trimToNull stripToNull", { excludes: BLANK, otherwise: null }],
]);

/** They may give their last argument. */
export const DEFAULTS = new Set(["orElse", "getOrDefault"]);

/** A blank string stays blank through these. */
export const STRING_COPIES = new Set(
  "trim strip intern toLowerCase toUpperCase lowercase uppercase trimIndent".split(" "),
);

/** What their lambda does is expected to throw. */
export const EXPECTS_FAILURE =
  /^(?:assert(?:Throws\w*|Fails\w*|ThatThrownBy)|expectThrows|isThrownBy|catchThrowable\w*|shouldThrow\w*)$/;

/** The constants of libraries that are an empty string. */
export const EMPTY_STRING = /(?:^|\.)(?:StringUtils|Strings)\.(?:EMPTY|EMPTY_STRING)$/;

/** Kotlin's extensions that take a receiver which is null. */
export const TAKES_NULL =
  /^(?:let|also|run|apply|use|take(?:If|Unless)|to|toString|equals|hashCode|plus|orEmpty|isNull\w*|should\w*)$/;

const NAMES = new Set([
  ...[CHECKS, CHECKS_OF_SECOND, FALLBACKS, DEFAULTS, STRING_COPIES].flatMap((names) => [...names.keys()]),
  ..."assertFalse ofNullable let also run".split(" "),
]);

/** Most calls are none, and need no closer look. */
export function isIdiom(name: string): boolean {
  return NAMES.has(name) || ASSERTIONS.test(name) || EXPECTS_FAILURE.test(name);
}
