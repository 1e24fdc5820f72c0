// The README and the pages under docs/, as Markdown syntax trees.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parsers } from "prettier/plugins/markdown";
import { REPOSITORY } from "../support/project.js";

/** Relative to the repository, with slashes. */
export const PAGES = [
  "README.md",
  ...readdirSync(join(REPOSITORY, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`)
    .sort(),
];

export const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");

const parsed = new Map();

/** Every node of a page's tree, in the order of the text. */
export function nodesOf(markdown) {
  if (!parsed.has(markdown)) parsed.set(markdown, within(parsers.markdown.parse(markdown, {})));
  return parsed.get(markdown);
}

export const within = (node) => [node, ...(node.children ?? []).flatMap(within)];

/** The fenced blocks in one of these languages. */
export const blocksOf = (markdown, ...languages) =>
  nodesOf(markdown).filter(({ type, lang }) => type === "code" && languages.includes(lang));
