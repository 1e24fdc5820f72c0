import { readOwnFile } from "../files/own-files.js";
import { qualifierOf, simpleName } from "../model/names.js";
import { Access } from "./class-file/class-file.js";
import type { ClassOutline, MemberOutline } from "./class-outline.js";

// `data/members/` has a file for each package. A class is a line with its name and its signature. Each of its public
// and protected members follows on an indented line, with its modifiers as letters.

const LETTERS = new Map<string, number>([
  ["u", Access.PUBLIC],
  ["o", Access.PROTECTED],
  ["s", Access.STATIC],
  ["f", Access.FINAL],
  ["a", Access.ABSTRACT],
  ["v", Access.VARARGS],
]);

const texts = new Map<string, string>();

/** Undefined where the catalogue knows no more than the name, or not even that. */
export function cataloguedOutline(binaryName: string): ClassOutline | undefined {
  const text = textOf(qualifierOf(binaryName));
  const start = text.indexOf(`\n${simpleName(binaryName)} `) + 1;
  if (start === 0) return undefined;
  const end = /\n(?!\t)/g;
  end.lastIndex = start;
  const [header = "", ...lines] = text.slice(start, end.exec(text)?.index).split("\n");
  return {
    signature: header.slice(header.indexOf(" ") + 1),
    annotations: [],
    members: lines.map(decodeMember),
  };
}

export function encodeOutline(binaryName: string, { signature, members }: ClassOutline): string {
  const lines = members.flatMap(({ name, access, signature: own }) => {
    const letters = [...LETTERS].flatMap(([letter, bit]) => (access & bit ? letter : []));
    return access & (Access.PUBLIC | Access.PROTECTED) ? `\t${name} ${letters.join("")} ${own}\n` : [];
  });
  return `${simpleName(binaryName)} ${signature}\n${lines.sort().join("")}`;
}

function decodeMember(line: string): MemberOutline {
  const [name = "", letters = "", signature = ""] = line.slice(1).split(" ");
  return {
    name,
    signature,
    access: [...letters].reduce((bits, letter) => bits | (LETTERS.get(letter) ?? 0), 0),
  };
}

function textOf(packageName: string): string {
  let text = texts.get(packageName);
  if (text === undefined) {
    try {
      text = `\n${readOwnFile(`data/members/${packageName}.txt`).toString("latin1")}`;
    } catch {
      text = "";
    }
    texts.set(packageName, text);
  }
  return text;
}
