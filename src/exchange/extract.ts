import { JAVA } from "../languages/java/dialect.js";
import type { BoundFile } from "../bind/file.js";
import { stemOf } from "../files/directories.js";
import { writeEea } from "./formats/eea/write.js";
import { writeJaif } from "./formats/jaif/write.js";
import type { Scene, TypeLookup } from "./scene.js";
import { writeStub } from "./formats/stub/write.js";
import type { Position } from "../model/errors.js";
import { qualify, simpleName } from "../model/names.js";
import type { Finding } from "../model/results.js";
import { sceneOfSource } from "./places/from-source.js";
import { eeaClassesOf } from "./places/to-eea.js";

/** What one source gives. */
export interface Extract {
  /** By path with slashes, relative to the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** What the format cannot hold. */
  readonly findings: readonly Finding[];
  /** For a format that joins all sources into one document. */
  readonly scene?: Scene;
}

interface Format {
  extract(file: BoundFile): Extract;
  /** Absent where the format cannot join sources into one document. */
  join?(extracts: readonly Extract[], lookup: TypeLookup): string;
}

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  [
    "jaif",
    {
      extract: toJaif,
      join: (extracts, lookup) =>
        writeJaif(
          extracts.flatMap(({ scene = [] }) => scene),
          lookup,
        ).text,
    },
  ],
  ["astub", { extract: javaOnly("astub", toStub), join: joinStubs }],
  ["ajava", { extract: javaOnly("ajava", toAjava) }],
  ["eea", { extract: javaOnly("eea", toEea) }],
]);

function toJaif(file: BoundFile): Extract {
  const { scene, rest } = sceneOfSource(file, false);
  const { text, unheld } = writeJaif(scene, (name) => file.scope.findType(name));
  const findings = [
    ...unheld.map(({ entry, reason }) => notHeld("jaif", entry.annotation?.name ?? "", entry.origin, reason)),
    ...leftOver(
      file,
      "jaif",
      (start) => !rest.some((it) => it.start === start),
      "it has no location for that place",
    ),
  ];
  return {
    files: new Map(scene.length > unheld.length ? [[pathFor(file, "jaif"), text]] : []),
    findings,
    scene,
  };
}

function toStub(file: BoundFile): Extract {
  const { text, held } = writeStub(file);
  const findings = leftOver(
    file,
    "astub",
    (start) => held.has(start),
    "a stub has the signatures of named classes only",
  );
  return { files: new Map(text ? [[pathFor(file, "astub"), text]] : []), findings };
}

/** The default package has no line to start it, so it comes first. */
function joinStubs(extracts: readonly Extract[]): string {
  const files = extracts.flatMap(({ files: own }) => [...own]);
  const keyOf = ([path]: readonly [string, string]) => `${path.includes("/") ? 1 : 0}${path}`;
  return files
    .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1))
    .map(([, text]) => text)
    .join("\n");
}

/** An `.ajava` file is a copy of the source, with its annotations. */
function toAjava(file: BoundFile): Extract {
  const { text, annotations, declarations } = file.scope.syntax;
  if (declarations.some(({ kind }) => kind === "module")) {
    return {
      files: new Map(),
      findings: leftOver(file, "ajava", () => false, "it has no place for a module"),
    };
  }
  return { files: new Map(annotations.length > 0 ? [[pathFor(file, "ajava"), text]] : []), findings: [] };
}

function toEea(file: BoundFile): Extract {
  const { classes, held } = eeaClassesOf(file);
  const files = classes.flatMap((type) => {
    const text = writeEea(type);
    return text ? [[`${type.binaryName.replaceAll(".", "/")}.eea`, text] as const] : [];
  });
  return {
    files: new Map(files),
    findings: leftOver(
      file,
      "eea",
      (start) => held.has(start),
      "it has only the nullness of reference types in signatures",
    ),
  };
}

function javaOnly(format: string, extract: (file: BoundFile) => Extract): (file: BoundFile) => Extract {
  return (file) =>
    file.dialect === JAVA
      ? extract(file)
      : {
          files: new Map(),
          findings: leftOver(file, format, () => false, "it is for Java only; jaif takes Kotlin too"),
        };
}

function pathFor({ packageName, path }: BoundFile, ending: string): string {
  return `${qualify(packageName, stemOf(path)).replaceAll(".", "/")}.${ending}`;
}

function leftOver(
  file: BoundFile,
  format: string,
  isHeld: (start: number) => boolean,
  reason: string,
): Finding[] {
  const left = file.scope.syntax.annotations
    .filter(({ start }) => !isHeld(start))
    .sort((a, b) => a.start - b.start);
  return left.map(({ name, start }) =>
    notHeld(format, name, { path: file.path, ...file.lines.positionOf(start) }, reason),
  );
}

function notHeld(format: string, name: string, position: Position, reason: string): Finding {
  return {
    level: "warning",
    rule: "extract",
    message: `${format} cannot hold this @${simpleName(name)}: ${reason}`,
    ...position,
  };
}
