// The projects in which the documented commands run. To give a new command something to do, add to EXTRAS.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, REPOSITORY } from "../support/project.js";
import { blocksOf, read } from "./pages.js";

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
      "build.log": `${JAVA}/Old.java:2: warning: [rawtypes] found raw type: List\n    java.util.List all;\n             ^\n`,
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
  const example = presetExample(script);
  if (example) project.write(example);
  else cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  for (const [pattern, files] of EXTRAS) if (pattern.test(script)) project.write(files);
  project.git(["add", "--all"]);
  return project;
}

/** A preset that has a page runs on the first source there. */
function presetExample(script) {
  const page = `docs/presets/${/--preset (\S+)/.exec(script)?.[1]}.md`;
  if (!existsSync(join(REPOSITORY, page))) return undefined;
  const [{ lang, value }] = blocksOf(read(page), "java", "kotlin");
  return { [lang === "java" ? "Example.java" : "Example.kt"]: `${value}\n` };
}
