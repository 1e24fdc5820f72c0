import { extname } from "node:path";
import { InputError } from "../model/errors.js";
import type { Archive } from "./archive.js";

/** Where a kind of archive keeps its own classes, and the jars that it brings along. */
interface Layout {
  readonly classes?: RegExp;
  readonly jars?: RegExp;
}

const LAYOUTS = new Map<string, Layout>([
  [".aar", { jars: /^(?:classes|libs\/[^/]+)\.jar$/ }],
  [".jmod", { classes: /^classes\// }],
]);
/** A Spring Boot jar or a war. A plain jar has nothing in these places. */
const APPLICATION: Layout = {
  classes: /^(?:BOOT|WEB)-INF\/classes\//,
  jars: /^(?:BOOT|WEB)-INF\/lib(?:-provided)?\/[^/]+\.jar$/,
};
const MAX_HELD_BYTES = 512 * 2 ** 20;

/** The places in the archive at `path` where packages start, in the order in which they are searched. */
export function classRootsOf(archive: Archive, path: string): Archive[] {
  const { classes, jars } = LAYOUTS.get(extname(path).toLowerCase()) ?? APPLICATION;
  const [folder] = classes?.exec(archive.names.find((name) => classes.test(name)) ?? "") ?? [];
  const roots = folder ? [below(archive, folder), archive] : [archive];
  let held = 0;
  for (const name of archive.names) {
    const nested = jars?.test(name) ? archive.openNested?.(name) : undefined;
    if (!nested) continue;
    if ((held += nested.heldBytes) > MAX_HELD_BYTES)
      throw new InputError(
        `the jars in it unpack to more than the limit of ${MAX_HELD_BYTES / 2 ** 20} MiB`,
        { path },
      );
    roots.push(nested.archive);
  }
  return roots;
}

function below(archive: Archive, folder: string): Archive {
  return {
    names: archive.names.filter((name) => name.startsWith(folder)).map((name) => name.slice(folder.length)),
    read: (name) => archive.read(folder + name),
    pathOf: (name) => archive.pathOf(folder + name),
  };
}
