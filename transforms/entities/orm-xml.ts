import type { Declaration } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";

const MAPPING_FILES = /^META-INF\/[^/]*\.xml$|(?:orm|mapping)[^/]*\.xml$/i;
const CLASS = /<(entity|mapped-superclass|embeddable)\s([^>]*?)(?:\/>|>([^]*?)<\/\1\s*>)/g;
const ATTRIBUTE =
  /<(id|embedded-id|basic|version|transient|embedded|(?:one|many)-to-(?:one|many)|element-collection)\s([^>]*?)(?:\/>|>[^]*?<\/\1\s*>)/g;

/** How a mapping file maps a field. That takes the place of the field's mapping annotations. */
export interface XmlMapping {
  /** Without its folder. */
  readonly file: string;
  /** The element, or nothing where the file only declares the class's annotations void. */
  readonly xml: string;
}

const valueOf = (attributes: string, name: string) =>
  new RegExp(String.raw`(?:^|\s)${name}\s*=\s*(["'])(.*?)\1`).exec(attributes)?.[2];

export function xmlMappingOf({ file, parent, name }: Declaration): XmlMapping | undefined {
  for (const { path, text } of file.module.resources(MAPPING_FILES)) {
    if (!parent || !text.includes("<entity-mappings") || !text.includes(parent.name)) continue;
    const xml = text.replace(/<!--[^]*?-->/g, "");
    const inPackage = /<package>\s*(.*?)\s*</.exec(xml)?.[1];
    for (const [, , attributes = "", body = ""] of xml.matchAll(CLASS)) {
      const written = valueOf(attributes, "class")?.replaceAll("$", ".");
      if (written !== parent.qualifiedName && `${inPackage}.${written}` !== parent.qualifiedName) continue;
      const element = [...body.matchAll(ATTRIBUTE)].find(([, , own = ""]) => valueOf(own, "name") === name);
      const isComplete = valueOf(attributes, "metadata-complete") === "true";
      if (element ?? isComplete) return { file: fileName(path), xml: element?.[0] ?? "" };
    }
  }
  return undefined;
}
