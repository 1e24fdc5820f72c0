import { relative, sep } from "node:path";
import type { Finding } from "../model/results.js";
import { printable, type Style } from "./style.js";

const WIDEST_EXCERPT = 200;
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/gu;

export function shownPath(cwd: string, path: string): string {
  return relative(cwd, path).replaceAll(sep, "/") || ".";
}

/** As javac does it: `path:line:column: level: summary [rule]`, the line, a caret, and details. */
export function formatFinding(finding: Finding, cwd: string, style: Style): string {
  const { path, line, column, level, message, rule, sourceLine, details = [] } = finding;
  const where = [path ? shownPath(cwd, path) : "autoannotate", ...(line ? [line, column ?? 1] : [])].join(
    ":",
  );
  const paint = { error: style.red, warning: style.yellow, note: style.cyan }[level];
  const lines = [
    `${style.bold(printable(where))}: ${paint(level)}: ${printable(message)}${path ? style.dim(` [${rule}]`) : ""}`,
  ];
  if (sourceLine !== undefined && column) {
    const from = Math.max(0, column - WIDEST_EXCERPT / 2);
    const excerpt = printable(sourceLine.slice(from, from + WIDEST_EXCERPT));
    lines.push(excerpt, blanksUnder(excerpt.slice(0, column - 1 - from)) + paint("^"));
  }
  return [...lines, ...details.map((detail) => `  ${printable(detail)}`)].join("\n") + "\n";
}

/** As wide as the text is in a terminal. Tabs stay tabs, since their width is not known. */
function blanksUnder(text: string): string {
  return text
    .replace(/[\p{Mn}\p{Cf}]/gu, "")
    .replace(DOUBLE_WIDTH, "  ")
    .replace(/[^\t]/gu, " ");
}
