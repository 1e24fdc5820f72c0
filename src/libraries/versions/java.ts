import { PackageFolder } from "../catalogue.js";

/** The oldest that a current compiler still builds for. */
export const OLDEST_JAVA_VERSION = 8;

let additions: ReadonlyMap<string, number> | undefined;

/**
 * The version of Java in which a class of the JDK gained a method, as in `toArray(java.util.function.IntFunction)`, or
 * a supertype. Undefined if it has had that from its start, or since Java 8.
 */
export function versionThatAdded(className: string, methodOrSupertype: string): number | undefined {
  additions ??= new Map(
    [...new PackageFolder("versions/java").read("added.list").matchAll(/^(.+) (\d+)$/gm)].map(
      ([, key = "", version]) => [key, Number(version)],
    ),
  );
  return additions.get(`${className} ${methodOrSupertype}`);
}
