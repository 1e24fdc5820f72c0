import type { Entry, Scene, TypeLookup, UnheldEntry } from "../../scene.js";
import { Unheld } from "./unheld.js";
import { AnnotationWriter } from "./write-annotations.js";
import { DefinitionWriter } from "./write-definitions.js";
import { type Heading, headingsOf } from "./write-locations.js";

const INDENT = "    ";

interface Line {
  readonly heading: Heading;
  readonly annotations: string[];
  readonly children: Map<string, Line>;
}

/** Writes a scene as an annotation file: the definitions, then the entries in the order of their locations. */
export function writeJaif(scene: Scene, lookup: TypeLookup): { text: string; unheld: UnheldEntry[] } {
  const unheld: UnheldEntry[] = [];
  const attempt = <T>(entry: Entry, step: () => T): T[] => {
    try {
      return [step()];
    } catch (error) {
      if (!(error instanceof Unheld)) throw error;
      unheld.push({ entry, reason: error.message });
      return [];
    }
  };

  const located = scene.flatMap((entry) =>
    attempt(entry, () => {
      const headings = headingsOf(entry.location);
      return { entry, headings, key: headings.map(sortKey).join("\0") };
    }),
  );
  // Sorting comes first, so that the same entry gives way whenever two disagree on a member's type.
  located.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));

  const definitions = new DefinitionWriter(lookup);
  const writer = new AnnotationWriter(definitions, lookup);
  const packages = new Map<string, Line>();
  for (const { entry, headings } of located) {
    const { annotation } = entry;
    attempt(entry, () => {
      const text = annotation && definitions.adding(annotation, () => writer.annotation(annotation));
      const line = lineAt(packages, headings);
      if (text) line?.annotations.push(text);
    });
  }
  const blocks = [...definitions.blocks(), ...[...packages.values()].map(packageBlock)];
  return { text: blocks.map((block) => `${block}\n`).join("\n"), unheld };
}

/** Numbers are padded, so that `parameter 10` follows `parameter 9`. */
function sortKey({ rank, text, castType = "" }: Heading): string {
  return `${`${rank} ${text}`.replace(/\d+/g, (digits) => digits.padStart(10, "0"))}\x01${text}\x01${castType}`;
}

function lineAt(packages: Map<string, Line>, headings: readonly Heading[]): Line | undefined {
  let line: Line | undefined;
  for (const heading of headings) {
    const siblings = line?.children ?? packages;
    const key = `${heading.text}:${heading.castType ?? ""}`;
    line = siblings.get(key) ?? { heading, annotations: [], children: new Map() };
    siblings.set(key, line);
  }
  return line;
}

function packageBlock(line: Line): string {
  const classes = [...line.children.values()].map((child) => print(child, "").join("\n"));
  return `${lineText(line)}\n${classes.join("\n\n")}`.trimEnd();
}

function print(line: Line, indent: string): string[] {
  const { kind, text } = line.heading;
  const children = [...line.children.values()];
  const printed = children.flatMap((child, i) => {
    const lines = print(child, indent + INDENT);
    // To the Annotation File Utilities an insertion ends a member, yet after a lambda it would be the lambda's.
    const reopens =
      kind !== "lambda" &&
      child.heading.kind === "lambda" &&
      children[i - 1]?.heading.text.startsWith("insert-");
    return reopens ? [`${indent}${text}:`, ...lines] : lines;
  });
  return [indent + lineText(line), ...printed];
}

function lineText({ heading: { text, castType }, annotations }: Line): string {
  return [`${text}:`, ...annotations, ...(castType === undefined ? [] : [castType])].join(" ");
}
