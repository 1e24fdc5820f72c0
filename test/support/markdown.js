import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./project.js";

/** The `##` sections of a page under docs/, after its opening, each with its fenced blocks. */
export function sectionsOf(page) {
  return readFileSync(join(REPOSITORY, "docs", page), "utf8")
    .split(/^##? /m)
    .slice(1)
    .map((section) => ({
      title: section.split("\n")[0],
      blocks: [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
        language,
        text,
      })),
    }));
}

/** The cookbook's sections that have a config, a source, and then the result or the diagnostics. */
export function recipes() {
  return sectionsOf("cookbook.md").filter(({ blocks }) => blocks[0]?.language === "yaml");
}

export function exampleName({ language }) {
  return language === "kotlin" ? "Example.kt" : "Example.java";
}
