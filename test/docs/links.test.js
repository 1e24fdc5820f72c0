import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { REPOSITORY } from "../support/project.js";
import { nodesOf, PAGES, read, within } from "./pages.js";

/** As GitHub makes them from the headings. */
function anchorsOf(markdown) {
  const counts = new Map();
  return nodesOf(markdown)
    .filter(({ type }) => type === "heading")
    .map((heading) => {
      const words = within(heading).map(({ value = "" }) => value);
      const slug = words
        .join("")
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-");
      const count = counts.get(slug) ?? 0;
      counts.set(slug, count + 1);
      return count === 0 ? slug : `${slug}-${count}`;
    });
}

function brokenLinks(page, markdown) {
  const resolves = (url) => {
    const [file, anchor] = url.split("#").map(decodeURIComponent);
    const target = posix.join(posix.dirname(page), file);
    if (file && !existsSync(join(REPOSITORY, target))) return false;
    return anchor === undefined || anchorsOf(file ? read(target) : markdown).includes(anchor);
  };
  return nodesOf(markdown)
    .filter(({ url }) => url !== undefined && !/^[a-z]+:/.test(url) && !resolves(url))
    .map(({ url, position }) => `${page}:${position.start.line}: ${url}`);
}

test("every relative link and anchor resolves", () => {
  assert.deepEqual(
    PAGES.flatMap((page) => brokenLinks(page, read(page))),
    [],
  );
});

test("a missing page, picture or heading is a broken link", () => {
  const markdown = `# \`--since REF\`
[a](#--since-ref) [b](../LICENSE) [c](cli.md#options) [d](https://example.com/gone) \`[e](code.md)\`
[f](gone.md) ![g](gone.png)
[h](#gone) [i](cli.md#gone)
`;
  assert.deepEqual(brokenLinks("docs/new.md", markdown), [
    "docs/new.md:3: gone.md",
    "docs/new.md:3: gone.png",
    "docs/new.md:4: #gone",
    "docs/new.md:4: cli.md#gone",
  ]);
});
