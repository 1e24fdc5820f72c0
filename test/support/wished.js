import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE } from "./project.js";

/**
 * A transform that adds the annotation which a comment at the end of a declaration's line wishes for, as
 * in `String name; // new: Size(max = 4)`. A name without a package is one of Bean Validation's.
 */
export function wished(namespace = "jakarta") {
  return {
    "wished.mjs": `import { readFileSync } from "node:fs";
import { parseAnnotation } from ${JSON.stringify(pathToFileURL(join(PACKAGE, "dist/lib/index.mjs")))};

const done = new Set();

export default {
  name: "wished",
  run(file) {
    const lines = readFileSync(file.path, "utf8").split("\\n");
    // Later rounds see the lines moved, so only the first one acts.
    if (done.has(file.path)) return;
    done.add(file.path);
    for (const place of file.declarations.filter(({ kind }) => kind === "field" || kind === "method")) {
      const wish = / new: (.*)/.exec(lines[place.line - 1])?.[1];
      if (!wish) continue;
      const prefix = /^[a-z]/.test(wish) ? "" : "${namespace}.validation.constraints.";
      place.add(parseAnnotation("@" + prefix + wish), { reason: "a comment wishes for it" });
    }
  },
};
`,
  };
}

export const WISHED_SQL = ["--transform", "./wished.mjs", "--reporter", "sql"];
