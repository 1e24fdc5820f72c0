// The settings and XML mappings among a module's resources.
import { join } from "node:path";
import { parseAllDocuments } from "yaml";
import { withoutXmlComments } from "../../files/build-files/pom.js";
import type { Directories } from "../../files/directories.js";

export interface Setting {
  readonly path: string;
  /** In lower case and without `-` and `_`, since Spring Boot takes any such spelling. */
  readonly key: string;
  readonly value: string;
  /** It holds only under some profile. */
  readonly isConditional: boolean;
}

export interface Resources {
  readonly settings: Setting[];
  readonly mappings: { readonly path: string; readonly xml: string }[];
  readonly unreadable: string[];
}

type Entries = [key: string, value: string][];

const SETTINGS_FILE = /^(?:application(-.+)?\.(?:properties|ya?ml)|hibernate\.properties)$/;
const PROFILE_KEY = /^spring\.(?:profiles$|config\.activate\.)/;
const MAX_DEPTH = 20;

export function resourcesOf(directories: Directories, modules: readonly string[]): Resources {
  const resources: Resources = { settings: [], mappings: [], unreadable: [] };
  const add = (path: string, written: Entries, isForProfile: boolean) => {
    const entries = written.map(([key, value]) => ({
      key: key.toLowerCase().replace(/[-_[\]]/g, ""),
      value,
    }));
    const isConditional = isForProfile || entries.some(({ key }) => PROFILE_KEY.test(key));
    for (const { key, value } of entries)
      resources.settings.push({ path, key, value, isConditional: isConditional || key.startsWith("%") });
  };
  const read = (folder: string, name: string) => {
    const path = join(folder, name);
    const settingsFile = SETTINGS_FILE.exec(name);
    if (settingsFile) {
      const text = directories.readText(folder, name);
      const documents = name.endsWith(".properties") ? propertiesIn(text) : yamlIn(text);
      if (!documents) resources.unreadable.push(path);
      for (const entries of documents ?? []) add(path, entries, settingsFile[1] !== undefined);
    } else if (name.endsWith(".xml")) {
      const xml = withoutXmlComments(directories.readText(folder, name));
      if (/<(?:entity-mappings|hibernate-mapping)\b/.test(xml)) resources.mappings.push({ path, xml });
      else if (/<(?:persistence|hibernate-configuration|beans)\b/.test(xml)) add(path, xmlIn(xml), false);
    }
  };
  const walk = (folder: string, depth: number) => {
    for (const entry of directories.list(folder).values()) {
      if (!entry.isDirectory()) read(folder, entry.name);
      else if (depth > 0) walk(join(folder, entry.name), depth - 1);
    }
  };
  for (const module of modules) {
    walk(join(module, "src/main/resources"), MAX_DEPTH);
    for (const folder of ["config", "META-INF", "src/META-INF"]) walk(join(module, folder), 0);
  }
  return resources;
}

function propertiesIn(text: string): Entries[] {
  return text
    .replace(/\\\r?\n[ \t]*/g, "")
    .split(/^[#!]---\s*$/m)
    .map((part) =>
      Array.from(part.matchAll(/^[ \t]*([^\s#!=:]+)[ \t]*[=: ](.*)/gm), ([, key = "", value = ""]) => [
        key,
        value.trim(),
      ]),
    );
}

function yamlIn(text: string): Entries[] | undefined {
  // Maven fills in `@name@` before anything reads the file as YAML.
  const documents = parseAllDocuments(text.replace(/@([\w.-]+)@/g, "$${$1}"), {
    logLevel: "silent",
    uniqueKeys: false,
    merge: true,
  });
  if (documents.some(({ errors }) => errors.length > 0)) return undefined;
  try {
    return documents.map((document) => flattened(document.toJS(), []));
  } catch {
    // An alias that leads nowhere, or too many of them.
    return undefined;
  }
}

function flattened(value: unknown, keys: readonly string[]): Entries {
  if (typeof value === "string" || typeof value === "boolean") return [[keys.join("."), String(value)]];
  if (typeof value !== "object" || value === null || keys.length > MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, inner]) => flattened(inner, [...keys, key]));
}

function xmlIn(xml: string): Entries {
  return Array.from(
    xml.matchAll(/<(?:property|prop|entry)\s([^<>]*)>([^<]*)/g),
    ([, tag = "", body = ""]) => [
      /\b(?:name|key)\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? "",
      /\bvalue\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? body.trim(),
    ],
  );
}
