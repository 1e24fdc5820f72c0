import { isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { InputError } from "../model/errors.js";
import { isInside } from "./directories.js";
import { realPathOf } from "./paths.js";

const MAX_GLOB_LENGTH = 4096;
/** Each star in a name multiplies the ways in which a match can fail. */
const MAX_STARS = 6;

/**
 * Tests paths against globs that are relative to `base`. As in `.gitignore`, a glob without a slash
 * matches at any depth, one that starts with a slash only in `base`, and one that matches a folder
 * covers what is in it. A plain path works too, whatever signs it has.
 */
export function excluder(globs: readonly string[], base: string): (path: string) => boolean {
  const slashed = (path: string) => path.replaceAll(sep, "/");
  const given = globs.filter(Boolean);
  given.forEach(checkGlob);
  const patterns = given
    .flatMap((glob) => (isAbsolute(glob) ? [`./${relative(base, glob)}`, `.${glob}`] : glob))
    .flatMap((written) => {
      const glob = slashed(written).replace(/\/+$/, "");
      const anchored = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
      return [anchored, `${anchored}/**`];
    });
  const plainPaths = given.map((glob) => realPathOf(resolve(base, glob)));
  const matches = picomatch(patterns, { dot: true });
  // A glob's `**` does not cross `..`, so a file outside `base` is also tried without those.
  return (path) => {
    if (plainPaths.some((plain) => isInside(plain, path))) return true;
    const inside = slashed(relative(base, path));
    return matches(inside) || (inside.startsWith("../") && matches(inside.replace(/^(?:\.\.\/)+/, "")));
  };
}

function checkGlob(glob: string): void {
  if (glob.length > MAX_GLOB_LENGTH)
    throw new InputError(`a glob to exclude has more than ${MAX_GLOB_LENGTH} characters`);
  if (glob.split(/[/\\,|]/).some((name) => name.split(/\*+/).length > MAX_STARS + 1))
    throw new InputError(`the glob ${glob} has more than ${MAX_STARS} stars in one name`);
}
