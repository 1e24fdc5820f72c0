// Reads javac's diagnostics out of a build's log.
import { stripVTControlCharacters } from "node:util";
import type { Finding } from "../../model/results.js";
import { keyOf, type Key } from "./keys.js";

export interface Diagnostic {
  /** Where the log has it. */
  readonly origin: { readonly path: string; readonly line: number };
  /** Ends with the source's path. Only the disk can tell where that starts, since both a path and a prefix may have spaces. */
  readonly head: string;
  readonly line: number;
  /** Maven gives a column, and javac and Gradle a quote. */
  readonly column?: number;
  readonly quote?: Quote;
  /** Its first line, without the key. */
  readonly message: string;
  readonly key: Key | undefined;
}

/** The source line, perhaps after some blanks of a prefix, and the index that the caret points at. */
export interface Quote {
  readonly text: string;
  readonly caret: number;
}

// javac translates the word for the level.
const JAVAC = /\.java:(\d+): \p{L}+ ?[:：] ?(.*)/u;
const MAVEN = /\.java:\[(\d+)(?:,(-?\d+))?\] (?:\p{L}+: (?=\[)|error: |warning: )?(.*)/u;
const LONGEST_HEAD = 1000;
/** Another task's output may come between a diagnostic and its quote. */
const QUOTE_WITHIN = 6;

const OMISSIONS = [
  [
    /only showing the first \d+ (?:warnings|errors)/,
    "javac left diagnostics out; raise -Xmaxwarns and -Xmaxerrs",
  ],
  [
    /Recompile with -Xlint:\w+ for details/,
    "javac left warnings out; compile with the -Xlint option named here",
  ],
] as const;

export function readLog(path: string, text: string): { diagnostics: Diagnostic[]; findings: Finding[] } {
  // A log that was copied from a web page has no-break spaces.
  const lines = text
    .replaceAll("\u00a0", " ")
    .split(/\r*\n|\r/)
    .map((line) => (line.includes("\x1b") ? stripVTControlCharacters(line) : line).trimEnd());
  const diagnostics: Diagnostic[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i] ?? "";
    const [javac, maven] = [JAVAC.exec(line), MAVEN.exec(line)];
    const match = javac && (!maven || javac.index < maven.index) ? javac : maven;
    if (!match) continue;
    const origin = { path, line: i + 1 };
    const quoted = match === javac ? quoteIn(lines.slice(i + 1, i + 1 + QUOTE_WITHIN)) : undefined;
    i += quoted?.length ?? 0;
    diagnostics.push({
      origin,
      head: `${line.slice(Math.max(0, match.index - LONGEST_HEAD), match.index)}.java`,
      line: Number(match[1]),
      column: match === maven && match[2] ? Number(match[2]) : undefined,
      quote: quoted?.quote,
      ...keyOf(match.at(-1) ?? ""),
    });
  }
  const findings = OMISSIONS.flatMap(([pattern, message]): Finding[] => {
    const line = lines.findIndex((it) => pattern.test(it)) + 1;
    return line > 0 ? [{ level: "note", rule: "suppress", message, path, line }] : [];
  });
  if (diagnostics.length === 0) {
    const message = "it has no diagnostics of javac";
    const details = [
      "They go to standard error (2>&1), and only for the files that the build compiles anew.",
    ];
    findings.push({ level: "warning", rule: "suppress", message, details, path });
  }
  return { diagnostics, findings };
}

/** Also gives the number of lines up to the caret's. */
function quoteIn(lines: readonly string[]): { quote: Quote; length: number } | undefined {
  const isCaret = (line: string) => /(?:^|\s)\^$/.test(line);
  // The quote itself may end with the operator, or hold a string that looks like a diagnostic.
  const at = lines.findIndex((line, i) => i > 0 && (isCaret(line) || JAVAC.test(line)));
  const caretLine = lines[at] ?? "";
  const quoted = lines.slice(0, at).findLast(Boolean);
  if (!isCaret(caretLine) || !quoted) return undefined;
  // Whatever stands before the caret is a prefix, and the quote has the same one, but for the time.
  const prefix = caretLine.slice(0, -1).trimEnd();
  const alike = prefix.replace(/[^\w\s]/g, "\\$&").replace(/\d+/g, "\\d+");
  const width = new RegExp(`^${alike}`).exec(quoted)?.[0].length ?? prefix.length;
  return {
    quote: { text: quoted.slice(width), caret: caretLine.length - 1 - prefix.length },
    length: at + 1,
  };
}
