// Git converts between a blob and its file: line ends, `working-tree-encoding`, `ident` and filters.
// A run sees only the file's form, and git does the converting both ways.
import { randomUUID } from "node:crypto";
import { MAX_SOURCE_BYTES, readBytes } from "../files/read.js";
import { InputError } from "../model/errors.js";
import { mergeLines } from "./lines.js";
import type { Repository } from "./repository.js";

/** The name decides which conversions apply. */
export interface NamedBlob {
  readonly name: string;
  readonly id: string;
}

/** It would warn of, or refuse, line ends that the file had before we came. */
const config = ["core.safecrlf=false"];

/** By name, each blob as a checkout would write it. An id that stands for nothing is left out. */
export function checkedOut(repository: Repository, blobs: readonly NamedBlob[]): Map<string, Buffer> {
  const wanted = blobs.filter(({ id }) => !/^0*$/.test(id));
  const fitsOnALine = ({ name }: NamedBlob) => !/^\s|[\r\n]/.test(name);
  const contents = catFiles(repository, wanted.filter(fitsOnALine), true);
  for (const { name, id } of wanted.filter((blob) => !fitsOnALine(blob)))
    contents.set(name, repository.run(["cat-file", "--filters", `--path=${name}`, id]));
  return contents;
}

/**
 * By name, the files in the work tree that give just these blobs. A filter need not be reversible, so such a
 * file is closer to what its author wrote than a checkout is.
 */
export function unchangedFiles(repository: Repository, blobs: readonly NamedBlob[]): Map<string, Buffer> {
  const present = blobs.flatMap((blob) => {
    try {
      return [{ ...blob, content: readBytes(repository.pathOf(blob.name), MAX_SOURCE_BYTES) }];
    } catch {
      return [];
    }
  });
  if (present.length === 0) return new Map();
  const quoted = (name: string) => `"${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`;
  const input = present.map(({ name }) => quoted(name)).join("");
  const ids = repository.text(["hash-object", "--stdin-paths"], { input, config }).split("\n");
  return new Map(present.filter(({ id }, i) => id === ids[i]).map(({ name, content }) => [name, content]));
}

/** Stores each `content` as `git add` would in place of the blob `id`, and gives the new ids. */
export function store(repository: Repository, files: readonly (NamedBlob & { content: Buffer })[]): string[] {
  const oldBlobs = catFiles(
    repository,
    files.filter(({ id }) => id !== ""),
    false,
  );
  const hash = (option: string, input: Buffer) =>
    repository.text(["hash-object", "-w", option, "--stdin"], { input, config });
  return files.map(({ name, content }) => {
    const id = hash(`--path=${name}`, content);
    const old = oldBlobs.get(name)?.toString("latin1") ?? "";
    if (!old.includes("\r\n")) return id;
    // `git add` leaves CRLF in a file that was committed with it, but `hash-object` does not look at the index.
    const stored = repository.run(["cat-file", "blob", id]).toString("latin1");
    if (stored.includes("\r\n") || stored.includes("\0")) return id;
    const restored = mergeLines(old.replaceAll("\r\n", "\n"), stored, old);
    return restored === undefined ? id : hash("--no-filters", Buffer.from(restored, "latin1"));
  });
}

/** With `--filters` git announces a blob's size from before the conversion, so a mark parts the blobs instead. */
function catFiles(
  repository: Repository,
  blobs: readonly NamedBlob[],
  converts: boolean,
): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  if (blobs.length === 0) return contents;
  const mark = randomUUID();
  const input = blobs.map(({ name, id }) => (converts ? `${id} ${name}\n` : `${id}\n`)).join("");
  const output = repository.run(["cat-file", `--batch=${mark}`, ...(converts ? ["--filters"] : [])], {
    input,
  });
  let at = 0;
  for (const { name } of blobs) {
    if (at >= output.length) throw new InputError("git lacks the content of a file that changed");
    const start = at + mark.length + 1;
    const next = output.indexOf(mark, start);
    at = next < 0 ? output.length : next;
    contents.set(name, output.subarray(start, at - 1));
  }
  return contents;
}
