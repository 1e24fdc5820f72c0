/** Thrown for an entry that an annotation file cannot hold. The message completes "because …". */
export class Unheld extends Error {}

const IDENTIFIER = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*$/u;
const RESERVED = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package
  private protected public return short static strictfp super switch synchronized this throw throws transient
  true try void volatile while`.split(/\s+/),
);

/** Kotlin and the JVM allow names that Java, and so the format, does not. */
export function javaIdentifier(name: string): string {
  if (!IDENTIFIER.test(name) || RESERVED.has(name)) throw new Unheld(`\`${name}\` is not a Java identifier`);
  return name;
}

export function javaName(qualified: string): string {
  qualified.split(".").forEach(javaIdentifier);
  return qualified;
}
