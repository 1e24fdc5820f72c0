// The projects in which the documented commands run. To give a new command something to do, add to EXTRAS.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, REPOSITORY } from "../support/project.js";
import { blocksOf, nodesOf, PAGES, read } from "./pages.js";

const JAVA = "src/main/java";

/** What a block of commands needs besides examples/shop, by a pattern for its text. */
const EXTRAS = [
  [/password/, { [`${JAVA}/Login.java`]: "class Login {\n    String password;\n}\n" }],
  [/com\.acme\.Hack/, { [`${JAVA}/Quick.java`]: "@com.acme.Hack\nclass Quick {}\n" }],
  [
    /--transform nullness/,
    { [`${JAVA}/Cache.java`]: "class Cache {\n    @javax.annotation.Nullable String[] keys;\n}\n" },
  ],
  [
    /Store\.astub/,
    {
      "Store.astub": blocksOf(read("docs/insert.md"), "java")[0].value,
      [`${JAVA}/Store.java`]: "class Store {\n    String[] keys(String start) { return null; }\n}\n",
    },
  ],
  [
    /--from build\.log/,
    {
      "build.log": `${JAVA}/Old.java:2: warning: [rawtypes] found raw type: List\n    java.util.List all;\n             ^\n${JAVA}/Old.java:2: warning: [NullAway] @NonNull field all not initialized\n    java.util.List all;\n                   ^\n`,
      [`${JAVA}/Old.java`]: "class Old {\n    java.util.List all;\n}\n",
    },
  ],
  [
    /--from target\/classes/,
    {
      "target/classes/sample/Tag.class": readFileSync(
        join(REPOSITORY, "fixtures/class-files/classes/sample/Tag.class"),
      ),
      [`${JAVA}/sample/Tag.java`]: read("fixtures/class-files/src/sample/Tag.java").replace(
        /^@Retention.*\n/m,
        "",
      ),
    },
  ],
  [
    /autoannotate; autoannotate init/,
    {
      "src/main/kotlin/Config.kt": `import com.marcoeckstein.autoannotator.api.*

@AutoAnnotatorConfigSource
fun config() = AutoAnnotatorConfig(ClassFilter(packagePrefix = "com.acme"))
`,
    },
  ],
];

/** A repository whose sources are staged, on top of an empty `origin/main`. */
export function sampleFor(t, script) {
  const project = createProject(t);
  project.commit();
  project.git(["update-ref", "refs/remotes/origin/main", "HEAD"]);
  const examples = script.match(/(?<=--preset |presets\/)[\w-]+/g)?.flatMap(exampleFor) ?? [];
  if (examples.length > 0) project.write(Object.fromEntries(examples));
  else cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  for (const [pattern, files] of EXTRAS) if (pattern.test(script)) project.write(files);
  project.git(["add", "--all"]);
  return project;
}

/** A preset runs on the first source below its heading in docs/presets/, or on its own page there. */
function exampleFor(preset) {
  const isHeading = ({ type, children }) => type === "heading" && children[0].value === preset;
  for (const page of PAGES.filter((it) => it.startsWith("docs/presets/"))) {
    const nodes = nodesOf(read(page));
    const start = page.endsWith(`/${preset}.md`) ? 0 : nodes.findIndex(isHeading);
    if (start === -1) continue;
    const { lang, value } = nodes.slice(start).find(({ lang }) => lang === "java" || lang === "kotlin");
    return [[`${preset}/Example.${lang === "java" ? "java" : "kt"}`, `${value}\n`]];
  }
  return [];
}
