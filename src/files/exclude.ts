import { isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { isInside } from "./directories.js";

/**
 * Tests paths against globs that are relative to `base`. As in `.gitignore`, a glob without a slash
 * matches at any depth, one that starts with a slash only in `base`, and one that matches a folder
 * covers what is in it. A plain path works too, whatever signs it has.
 */
export function excluder(globs: readonly string[], base: string): (path: string) => boolean {
  const slashed = (path: string) => path.replaceAll(sep, "/");
  const given = globs.filter(Boolean);
  const patterns = given
    .flatMap((glob) => (isAbsolute(glob) ? [`./${relative(base, glob)}`, `.${glob}`] : glob))
    .flatMap((written) => {
      const glob = slashed(written).replace(/\/+$/, "");
      const anchored = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
      return [anchored, `${anchored}/**`];
    });
  const plainPaths = given.map((glob) => resolve(base, glob));
  const matches = picomatch(patterns, { dot: true });
  // A glob's `**` does not cross `..`, so a file outside `base` is also tried without those.
  return (path) => {
    if (plainPaths.some((plain) => isInside(plain, path))) return true;
    const inside = slashed(relative(base, path));
    return matches(inside) || (inside.startsWith("../") && matches(inside.replace(/^(?:\.\.\/)+/, "")));
  };
}
