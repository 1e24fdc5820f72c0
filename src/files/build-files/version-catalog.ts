import type { Artifact } from "./declared-build.js";

const TABLE_OR_ENTRY = /^[ \t]*(?:\[(\w+)\]|["']?([\w.-]+)["']?[ \t]*=[ \t]*(\[[^\][]*\]|.*))/gm;
const ACCESSOR = /\blibs\.([\w.]+)/g;

/** The entries of Gradle's `libs.versions.toml` that a script refers to. The others may be for other modules. */
export function catalogArtifacts(toml: string, script: string): Artifact[] {
  const entries = entriesOf(toml);
  const entryOf = (table: string, alias: string) => entries.get(`${table}.${dotted(alias)}`);
  const artifactOf = (entry: string): Artifact => {
    const field = (key: string) => new RegExp(`\\b${key}\\s*=\\s*["']([^"']*)`).exec(entry)?.[1];
    const [, id, version = ""] = /^["']([^"']+):([^"':]+)["']/.exec(entry) ?? [];
    if (id) return { id, version };
    const reference = field("ref");
    const text = reference ? entryOf("versions", reference) : /\bversion\b.*/.exec(entry)?.[0];
    return {
      id: field("module") ?? field("id") ?? `${field("group")}:${field("name")}`,
      version: /["'](\[?\d[^"']*)/.exec(text ?? "")?.[1] ?? "",
    };
  };
  const referred = Array.from(script.matchAll(ACCESSOR), ([, path = ""]) => path.replace(/\.get\b.*/, ""));
  return referred.flatMap((path) => {
    if (path.startsWith("plugins.")) return [entries.get(path) ?? []].flat().map(artifactOf);
    const aliases = path.startsWith("bundles.") ? (entries.get(path)?.match(/[\w.-]+/g) ?? []) : [path];
    return aliases.flatMap((alias) => entryOf("libraries", alias) ?? []).map(artifactOf);
  });
}

/** The text of each value, by table and alias: `libraries.hibernate.core`. */
function entriesOf(toml: string): Map<string, string> {
  const entries = new Map<string, string>();
  let table = "";
  for (const [, heading, alias = "", value = ""] of toml.matchAll(TABLE_OR_ENTRY)) {
    if (heading) table = heading;
    else entries.set(`${table}.${dotted(alias)}`, value);
  }
  return entries;
}

function dotted(alias: string): string {
  return alias.replace(/[-_]/g, ".");
}
