import { isAbsolute, relative, sep } from "node:path";
import picomatch from "picomatch";

/**
 * Tests paths against globs that are relative to `base`. As in `.gitignore`, a glob without a slash
 * matches at any depth, and one that matches a folder covers what is in it.
 */
export function excluder(globs: readonly string[], base: string): (path: string) => boolean {
  const slashed = (path: string) => path.replaceAll(sep, "/");
  const patterns = globs.filter(Boolean).flatMap((given) => {
    const glob = slashed(isAbsolute(given) ? relative(base, given) : given).replace(/\/+$/, "");
    const anchored = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
    return [anchored, `${anchored}/**`];
  });
  const matches = picomatch(patterns, { dot: true });
  // A glob's `**` does not cross `..`, so a file outside `base` is also tried without those.
  return (path) => {
    const inside = slashed(relative(base, path));
    return matches(inside) || (inside.startsWith("../") && matches(inside.replace(/^(?:\.\.\/)+/, "")));
  };
}
