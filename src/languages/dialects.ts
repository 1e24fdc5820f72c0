import type { Language } from "../model/declarations.js";
import type { Extent } from "../syntax/extent.js";
import type { FileSyntax } from "../syntax/nodes.js";
import type { Dialect } from "./dialect.js";
import { JAVA } from "./java/dialect.js";
import { KOTLIN } from "./kotlin/dialect.js";

export const DIALECTS: Readonly<Record<Language, Dialect>> = { java: JAVA, kotlin: KOTLIN };

export function dialectOf(path: string): Dialect {
  return path.endsWith(".kt") ? KOTLIN : JAVA;
}

export function parseSource(text: string, language: Language, extent?: Extent): FileSyntax {
  return DIALECTS[language].parse(text, extent);
}
