import { childPath, type Directories } from "./directories.js";

export interface Resource {
  readonly path: string;
  readonly text: string;
}

/** The files of a module's `src/…/resources` and `META-INF` whose name on the classpath matches. */
export function resourcesOf(directories: Directories, module: string, pattern: RegExp): Resource[] {
  const below = (folder: string, prefix: string): Resource[] =>
    [...directories.list(folder).values()].flatMap((entry) => {
      const path = childPath(folder, entry.name);
      if (entry.isDirectory()) return below(path, `${prefix}${entry.name}/`);
      return (prefix + entry.name).search(pattern) < 0
        ? []
        : { path, text: directories.readText(folder, entry.name) };
    });
  const inside = (folder: string, name: string) =>
    directories.list(folder).has(name) ? [childPath(folder, name)] : [];
  const sourceSets = inside(module, "src").flatMap((src) =>
    [...directories.list(src).values()]
      .filter((it) => it.isDirectory())
      .map(({ name }) => childPath(src, name)),
  );
  return [
    ...sourceSets.flatMap((set) => inside(set, "resources")).flatMap((folder) => below(folder, "")),
    ...[module, ...inside(module, "src")]
      .flatMap((it) => inside(it, "META-INF"))
      .flatMap((it) => below(it, "META-INF/")),
  ];
}
