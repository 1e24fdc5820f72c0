import { statSync } from "node:fs";
import { extname } from "node:path";
import { familyNamed, type FamilyName } from "../../transforms/nullness/families.js";
import { fileError } from "../files/failures.js";
import { MAX_ANNOTATION_FILE_BYTES, readBytes, readTypedFile, withPath } from "../files/read.js";
import { decodeText } from "../files/encoding.js";
import { openArchive } from "../libraries/archive.js";
import { Access, type ClassFile } from "../libraries/class-file/class-file.js";
import { namesOfMethodDescriptor } from "../libraries/class-file/descriptors.js";
import { readClassFile } from "../libraries/class-file/read.js";
import { sceneOfClass } from "./formats/compiled/scene.js";
import { typeInfoOf } from "../libraries/class-file/type-info.js";
import { readEea } from "./formats/eea/read.js";
import { readJaif } from "./formats/jaif/read.js";
import type { Scene, TypeLookup } from "./scene.js";
import { readStub } from "./formats/stub/read.js";
import { InputError } from "../model/errors.js";
import { qualify } from "../model/names.js";
import type { FileScope } from "../resolve/scope.js";
import type { CompiledLookup } from "./places/locate.js";
import { unplaced } from "./places/unplaced.js";

const TEXT_FORMATS = [".jaif", ".astub", ".ajava", ".eea"];
/** A small archive can unpack to any size, and all of it is held until the run ends. */
const MAX_UNPACKED_BYTES = 512 * 2 ** 20;
const ARCHIVES = [".jar", ".zip"];

export interface Loaded {
  readonly scene: Scene;
  readonly compiled: CompiledLookup;
}

/** Reads annotation files, classes, and jars and folders of them. `scope` resolves the names in them. */
export function loadScene(paths: readonly string[], scope: FileScope, family: FamilyName): Loaded {
  const texts: { path: string; text: string }[] = [];
  const classes = new Map<string, ClassFile>();
  let classCount = 0;
  let unpacked = 0;
  const addClass = (bytes: Uint8Array, path: string) => {
    classCount++;
    const file = readClassFile(bytes, path);
    if (!classes.has(file.binaryName)) classes.set(file.binaryName, file);
  };
  const addArchive = (path: string, isFolder: boolean) => {
    const archive = openArchive(path);
    for (const name of archive.names.toSorted()) {
      const [ending, inner] = [extname(name), archive.pathOf(name)];
      if (isFolder && ending === ".jar") addArchive(inner, false);
      const bytes = ending === ".class" || TEXT_FORMATS.includes(ending) ? archive.read(name) : undefined;
      if ((unpacked += bytes?.length ?? 0) > MAX_UNPACKED_BYTES) {
        throw new InputError(
          `with it, --from has more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB to read`,
          { path: inner },
        );
      }
      if (bytes && ending === ".class") addClass(bytes, inner);
      else if (bytes)
        texts.push({
          path: inner,
          text: withPath(inner, () => decodeText(Buffer.from(bytes), () => "utf-8").text),
        });
    }
  };
  for (const path of paths) {
    const before = texts.length + classCount;
    const isFolder = isDirectory(path);
    const ending = endingOf(path);
    if (isFolder || ARCHIVES.includes(ending)) addArchive(path, isFolder);
    else if (ending === ".class") addClass(readBytes(path, MAX_ANNOTATION_FILE_BYTES), path);
    else if (TEXT_FORMATS.includes(ending))
      texts.push({ path, text: readTypedFile(path, MAX_ANNOTATION_FILE_BYTES) });
    else
      throw new InputError(
        `--from takes ${TEXT_FORMATS.join(", ")}, .class and .jar files, and folders of them`,
        { path },
      );
    if (texts.length + classCount === before)
      throw new InputError("it holds no annotation files and no classes", { path });
  }

  const compiledTypes = new Map(
    [...classes.values()].flatMap((file) => typeInfoOf(file) ?? []).map((info) => [info.name, info]),
  );
  const lookup: TypeLookup = (name) => scope.findType(name) ?? compiledTypes.get(name);
  const read = (path: string, text: string): Scene => {
    if (endingOf(path) === ".jaif") return readJaif(text, path, lookup);
    return endingOf(path) === ".eea"
      ? readEea(text, path, familyNamed(family), lookup)
      : readStub(text, path, scope.project, scope.path);
  };
  return {
    scene: [
      ...texts.flatMap(({ path, text }) => withPath(path, () => read(path, text))),
      ...[...classes.values()].flatMap((file) => sceneOfClass(file, lookup)),
    ],
    compiled: compiledLookup((name) => classes.get(name) ?? scope.libraries.classpath?.classFile(name)),
  };
}

/** On Windows and macOS a file can be named in any case. */
function endingOf(path: string): string {
  return extname(path).toLowerCase();
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function compiledLookup(classNamed: (binaryName: string) => ClassFile | undefined): CompiledLookup {
  return ({ packageName, className }, { name, parameters }) => {
    const binaryName = qualify(packageName, className);
    const file =
      classNamed(binaryName) ??
      unplaced(`its bytecode offset needs the compiled class ${binaryName}; put that on --classpath`);
    const namesakes = file.methods.filter((method) => method.name === name);
    const isSame = (descriptor: string) =>
      namesOfMethodDescriptor(descriptor)?.parameters.join() === parameters.join();
    const method =
      // A bridge has the same parameters, and none of the code.
      namesakes.find(({ descriptor, access }) => isSame(descriptor) && !(access & Access.BRIDGE)) ??
      (namesakes.length === 1 ? namesakes[0] : undefined);
    return {
      file,
      code: method?.code() ?? unplaced(`the compiled class ${binaryName} has no code for that method`),
    };
  };
}
