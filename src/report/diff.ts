import { splice } from "../edit/splice.js";
import type { Patch } from "../engine/file-result.js";
import { repositoryAround } from "../files/directories.js";
import { encodeText } from "../files/encoding.js";
import { onDemand } from "../files/on-demand.js";
import { shownPath } from "./diagnostics.js";
import type { Hunk } from "../edit/hunks.js";
import type { ReportContext, Reporter } from "./reporter.js";
import { PLAIN, printable, type Style } from "./style.js";

/** A unified diff. Piped, it has each file's own bytes, so that `git apply` gives what `--write` does. */
export function diffReporter(context: ReportContext): Reporter {
  const { cwd, style, isTerminal } = context;
  return {
    file(result) {
      if (!result.patch?.hunks) return;
      const { hunks, encoding } = result.patch;
      const path = shownPath(cwd, result.path);
      const header = headerOf(path, style, result.patch.isNew);
      if (isTerminal) return context.write(header + readableHunks(hunks, style));
      if (encoding.name.startsWith("utf-16")) {
        const comment = (header + readableHunks(hunks, PLAIN)).replace(/^(?=.)/gm, "# ");
        return context.write(comment + binaryPatch(result.path, result.patch, context));
      }
      const body = formatHunks(encoding.hasBom ? withBom(hunks) : hunks, style);
      if (encoding.name === "utf-8") return context.write(header + body);
      context.write(Buffer.concat([Buffer.from(header), encodeText(body, encoding)]));
    },
  };
}

export function unifiedDiff(path: string, hunks: readonly Hunk[], isNew?: boolean): string {
  return headerOf(path, PLAIN, isNew) + formatHunks(hunks, PLAIN);
}

function headerOf(path: string, { bold }: Style, isNew = false): string {
  return `${bold(`--- ${isNew ? "/dev/null" : patchName("a", path)}`)}\n${bold(`+++ ${patchName("b", path)}`)}\n`;
}

export function readableHunks(hunks: readonly Hunk[], style: Style): string {
  const cleaned = hunks.map((hunk) => ({
    ...hunk,
    lines: hunk.lines.map((line) => printable(line.replace(/\r\n$/, "\n"))),
  }));
  return formatHunks(cleaned, style);
}

function formatHunks(hunks: readonly Hunk[], style: Style): string {
  let text = "";
  for (const { oldStart, newStart, lines } of hunks) {
    const range = (start: number, other: string) => {
      const count = lines.reduce((sum, line) => sum + (line.startsWith(other) ? 0 : 1), 0);
      return `${count === 0 ? start - 1 : start},${count}`;
    };
    text += style.cyan(`@@ -${range(oldStart, "+")} +${range(newStart, "-")} @@`) + "\n";
    for (const line of lines) {
      const isEnded = line.endsWith("\n");
      const paint = line.startsWith("+") ? style.green : line.startsWith("-") ? style.red : undefined;
      text += paint && style !== PLAIN ? paint(line.replace(/\n$/, "")) + (isEnded ? "\n" : "") : line;
      if (!isEnded) text += "\n\\ No newline at end of file\n";
    }
  }
  return text;
}

/** For git the byte order mark is part of the first line, and it stays in front when a line is put above. */
function withBom([first, ...rest]: readonly Hunk[]): readonly Hunk[] {
  if (!first || first.oldStart > 1) return first ? [first, ...rest] : [];
  const lines = [...first.lines];
  const shared = lines.findIndex((line) => line.startsWith(" "));
  const leading = shared < 0 ? lines : lines.slice(0, shared);
  const isOneSided =
    !leading.some((line) => line.startsWith("-")) || !leading.some((line) => line.startsWith("+"));
  const text = lines[shared]?.slice(1);
  if (shared > 0 && isOneSided) lines.splice(shared, 1, `-${text}`, `+${text}`);
  for (const index of new Set(
    ["+", "-"].map((other) => lines.findIndex((line) => !line.startsWith(other))),
  )) {
    const line = lines[index];
    if (line) lines[index] = `${line.charAt(0)}\uFEFF${line.slice(1)}`;
  }
  return [{ ...first, lines }, ...rest];
}

/** Git's quoting: C-style for odd characters, and a tab to end a name with spaces. */
function patchName(side: string, path: string): string {
  const name = `${side}/${path}`;
  if (!/["\\\p{Cc}]/u.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string) =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${name.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal)}"`;
}

const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

/** Git takes UTF-16 for binary. Such a patch names its file from the top of the repository. */
function binaryPatch(
  path: string,
  { before: text = "", edits, encoding, isNew }: Patch,
  context: ReportContext,
): string {
  const [before, after] = [
    isNew ? Buffer.alloc(0) : encodeText(text, encoding),
    encodeText(splice(text, edits), encoding),
  ];
  const top = repositoryAround(context.cwd) ?? context.cwd;
  const [a, b] = ["a", "b"].map((side) => patchName(side, shownPath(top, path)).replace(/\t$/, ""));
  const blobId = (bytes: Buffer) =>
    onDemand("node:crypto").createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
  let patch = `diff --git ${a} ${b}\n${isNew ? "new file mode 100644\n" : ""}index ${isNew ? "0".repeat(40) : blobId(before)}..${blobId(after)}\nGIT binary patch\n`;
  for (const bytes of [after, before]) {
    const packed = onDemand("node:zlib").deflateSync(bytes);
    patch += `literal ${bytes.length}\n`;
    for (let at = 0; at < packed.length; at += 52) patch += base85Line(packed.subarray(at, at + 52));
    patch += "\n";
  }
  return patch;
}

function base85Line(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = BASE85.charAt(9 + bytes.length);
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) line += BASE85.charAt(Math.floor(word / 85 ** power) % 85);
  }
  return `${line}\n`;
}
