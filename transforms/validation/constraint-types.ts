import type { TypeUse } from "../../src/api/authoring.js";

const TEXT = ["java.lang.CharSequence"];
const CONTAINERS = [...TEXT, "java.util.Collection", "java.util.Map", "[]"];
const NUMBERS = ["java.lang.Number", "javax.money.MonetaryAmount"];
const MOMENTS = [
  "java.util.Date",
  "java.util.Calendar",
  "java.time.temporal.TemporalAccessor",
  "org.joda.time.ReadableInstant",
  "org.joda.time.ReadablePartial",
];

/** The supertypes for which Hibernate Validator has a validator of each standard constraint. */
const VALIDATED = new Map(
  Object.entries({
    "NotBlank Pattern Email": TEXT,
    "NotEmpty Size": CONTAINERS,
    "Min Max DecimalMin DecimalMax Digits": [...NUMBERS, ...TEXT],
    "Positive PositiveOrZero Negative NegativeOrZero": [...NUMBERS, ...TEXT],
    "Past PastOrPresent Future FutureOrPresent": MOMENTS,
    "AssertTrue AssertFalse": ["java.lang.Boolean"],
  }).flatMap(([names, types]) => names.split(" ").map((name) => [name, types] as const)),
);

/** A constraint on one of these is about the value inside. */
export function isUnwrapped({ jvmName }: TypeUse): boolean {
  return /^(?:java\.util\.Optional(?:Int|Long|Double)|javafx\.beans\.)/.test(jvmName);
}

/** Whether a standard constraint is known to have no validator for a type, which fails with HV000030 at run time. */
export function lacksValidator(constraint: string, type: TypeUse): boolean {
  const name = /^(?:javax|jakarta)\.validation\.constraints\.(\w+)$/.exec(constraint)?.[1];
  const supertypes = name && VALIDATED.get(name);
  if (!supertypes || isUnwrapped(type) || type.kind === "other") return false;
  if (type.kind === "wildcard") return !!type.element && lacksValidator(constraint, type.element);
  if (type.kind === "array") return !supertypes.includes("[]");
  if (type.kind === "primitive") {
    const box =
      type.jvmName === "boolean" ? "java.lang.Boolean" : type.jvmName !== "char" && "java.lang.Number";
    return type.jvmName === "void" || !box || !supertypes.includes(box);
  }
  // The JVM sees the type inside a Kotlin value class.
  if (type.declaration?.modifiers.has("value")) return false;
  return supertypes.every((supertype) => type.isSubtypeOf(supertype) === false);
}
