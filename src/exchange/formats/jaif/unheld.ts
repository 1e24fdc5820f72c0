import { KEYWORDS } from "../../../languages/java/lexer.js";

/** Thrown for an entry that an annotation file cannot hold. The message completes "because …". */
export class Unheld extends Error {}

const IDENTIFIER = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*$/u;

/** Kotlin and the JVM allow names that Java, and so the format, does not. */
export function javaIdentifier(name: string): string {
  if (!IDENTIFIER.test(name) || KEYWORDS.has(name)) throw new Unheld(`\`${name}\` is not a Java identifier`);
  return name;
}

export function javaName(qualified: string): string {
  qualified.split(".").forEach(javaIdentifier);
  return qualified;
}
