import { basename } from "node:path";
import { BoundFile } from "../../../bind/file.js";
import { parseModifiers } from "../../../languages/java/parse-annotations.js";
import { parseMember } from "../../../languages/java/parse-declarations.js";
import { javaCursor, parseImport, parsePackage } from "../../../languages/java/parse-file.js";
import { elementsOf } from "../../../model/values.js";
import type { Project } from "../../../resolve/project.js";
import { sceneOfSource } from "../../places/from-source.js";
import { errorAt } from "../../../syntax/lines.js";
import type { FileSyntax } from "../../../syntax/nodes.js";
import type { Entry, Scene } from "../../scene.js";

/**
 * Reads an `.astub` or an `.ajava` file: Java that may have several packages, imports anywhere, and no
 * bodies. Its names are resolved as if it stood at `within`, among the sources that it is about.
 */
export function readStub(text: string, path: string, project: Project, within: string): Scene {
  return parseStub(text).flatMap((syntax) => {
    const file = new BoundFile(project.scopeOf(within, syntax));
    const { scene, rest } = sceneOfSource(file, true);
    const homeless = rest.map(({ name, start }): Entry => ({
      location: { packageName: syntax.packageName, className: "", steps: [] },
      annotation: { name, members: new Map() },
      origin: { path, ...file.lines.positionOf(start) },
      unplaced: "its place cannot be told by a signature",
    }));
    const entries = scene.map((entry): Entry => ({
      ...entry,
      origin: { ...entry.origin, path },
      ...(isInferenceMark(entry, path) && { leftOut: "it only names the checker that wrote the file" }),
    }));
    return [...entries, ...homeless];
  });
}

/** Inference writes a file for each checker, and names the checker both in it and in its name. */
function isInferenceMark({ annotation }: Entry, path: string): boolean {
  if (annotation?.name !== "org.checkerframework.framework.qual.AnnotatedFor") return false;
  return elementsOf(annotation.members.get("value")).some(
    (it) => it.kind === "string" && basename(path).includes(`-${it.value}.`),
  );
}

/** One file for each `package` line, all with the same imports. */
function parseStub(text: string): FileSyntax[] {
  const p = javaCursor(text);
  const { file } = p;
  const sections = [{ packageName: "", declarations: 0, annotations: 0 }];
  while (!p.atEnd) {
    if (p.accept(";")) continue;
    if (p.at("import")) {
      file.imports.push(parseImport(p));
      continue;
    }
    const start = { declarations: file.declarations.length, annotations: file.annotations.length };
    const modifiers = parseModifiers(p);
    if (p.at("package")) {
      parsePackage(p, modifiers);
      sections.push({ packageName: file.packageName, ...start });
    } else if (parseMember(p, modifiers)[0]?.kind !== "class") {
      throw errorAt(text, modifiers.start, "expected a package, an import or a class");
    }
  }
  return sections.map(({ packageName, declarations, annotations }, i) => ({
    ...file,
    packageName,
    declarations: file.declarations.slice(declarations, sections[i + 1]?.declarations),
    annotations: file.annotations.slice(annotations, sections[i + 1]?.annotations),
  }));
}
