import { InputError, type Position } from "../../../model/errors.js";
import { qualifierOf, simpleName } from "../../../model/names.js";
import type { Entry, Scene, TypeLookup } from "../../scene.js";
import { placesInMethod, placesInType, placesInTypeParameters, type Place } from "./places.js";
import { SignatureParser } from "./signature-parser.js";
import type { EeaTypeParameter, Nullness } from "./types.js";

/** A stretch without blanks. What follows a name or a signature on its line is a comment. */
interface Word {
  readonly text: string;
  readonly position: Required<Position>;
}

/** A line that names something, and the indented ones below: its signature, and the same with marks. */
interface Section {
  readonly keyword?: string;
  readonly name: Word;
  readonly signatures: Word[];
}

const MEMBER_NAME = /^(?:<init>|<clinit>|[^.;[/<>()]+)$/;

/** Reads a file of Eclipse's external annotations. `lookup` tells which nested classes are inner. */
export function readEea(
  text: string,
  path: string,
  names: Readonly<Record<Nullness, string>>,
  lookup: TypeLookup = () => undefined,
): Scene {
  const [header, ...sections] = sectionsOf(text, path);
  if (header?.keyword !== "class") {
    const position = { path, line: 1, ...header?.name.position, column: 1 };
    throw new InputError('expected a header such as "class java/util/Map"', position);
  }
  const binaryName = parse(header.name, (parser) => parser.classType()).value.name;
  const owner = { packageName: qualifierOf(binaryName), className: simpleName(binaryName) };
  const entries: Entry[] = [];

  const collect = <T>(
    section: Section,
    read: (parser: SignatureParser) => T,
    placesIn: (value: T) => Iterable<Place>,
  ) => {
    const signature = parseSignatures(section, read);
    if (!signature?.marks.size) return signature?.value;
    for (const { node, ...place } of placesIn(signature.value)) {
      if (!node.nullness) continue;
      entries.push({
        location: { ...owner, ...place },
        annotation: { name: names[node.nullness], members: new Map() },
        origin: positionIn(signature.word, signature.marks.get(node) ?? 0),
      });
    }
    return signature.value;
  };

  const classParameters: readonly EeaTypeParameter[] =
    collect(
      header,
      (parser) => parser.typeParameters(),
      (parameters) => placesInTypeParameters(parameters, [], lookup),
    ) ?? [];

  for (const section of sections) {
    const { keyword, name, signatures } = section;
    if (keyword === "class") fail(name, "a file describes only one class");
    if (keyword === "super") {
      const type = parse(name, (parser) => parser.classType()).value;
      const step = { kind: "supertype", name: type.name } as const;
      collect(
        section,
        (parser) => parser.typeArguments(),
        (found) => placesInType({ ...type, arguments: found }, [step], lookup),
      );
      continue;
    }
    if (!MEMBER_NAME.test(name.text)) fail(name, `${JSON.stringify(name.text)} is not the name of a member`);
    const original =
      signatures[0] ?? fail(name, `${name.text} has no signature on an indented line below it`);
    if (original.text.includes("(")) {
      collect(
        section,
        (parser) => parser.method(name.text),
        (method) => placesInMethod(method, classParameters, lookup),
      );
    } else {
      collect(
        section,
        (parser) => parser.type(),
        (type) => placesInType(type, [{ kind: "field", name: name.text }], lookup),
      );
    }
  }
  return entries;
}

function sectionsOf(text: string, path: string): Section[] {
  const sections: Section[] = [];
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  for (const [index, sourceLine] of lines.entries()) {
    const [, lead = "", keyword, found] = /^(\s+|(class|super) +)?(\S+)/.exec(sourceLine) ?? [];
    if (!found || found.startsWith("#")) continue;
    const word = { text: found, position: { path, line: index + 1, column: lead.length + 1, sourceLine } };
    if (keyword || !lead) {
      sections.push({ keyword, name: word, signatures: [] });
      continue;
    }
    const { name, signatures } = sections.at(-1) ?? fail(word, "a signature stands before the class header");
    if (signatures.push(word) > 2) fail(word, `${name.text} has more than two signatures`);
  }
  return sections;
}

/** The annotated signature, or the original if there is no other. */
function parseSignatures<T>({ signatures }: Section, read: (parser: SignatureParser) => T) {
  const [original, annotated] = signatures;
  if (!original) return undefined;
  const plain = parse(original, read);
  const [stray] = plain.marks.values();
  if (stray !== undefined)
    fail(original, "the original signature has a mark, which belongs on the next line", stray);
  if (!annotated) return plain;

  const marked = parse(annotated, read);
  const offsets = new Set(marked.marks.values());
  for (let at = 0, other = 0; at <= annotated.text.length; at++) {
    if (offsets.has(at) || annotated.text[at] === original.text[other++]) continue;
    fail(annotated, "the annotated signature differs from the original in more than its marks", at);
  }
  return marked;
}

function parse<T>(word: Word, read: (parser: SignatureParser) => T) {
  const parser = new SignatureParser(word.text, (problem, offset) => fail(word, problem, offset));
  return { word, value: parser.whole(read), marks: parser.marks };
}

function positionIn({ position }: Word, offset: number): Required<Position> {
  return { ...position, column: position.column + offset };
}

function fail(word: Word, problem: string, offset = 0): never {
  throw new InputError(problem, positionIn(word, offset));
}
