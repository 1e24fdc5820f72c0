// Follows docs/nullaway.md as it stands there.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sectionsOf } from "../support/markdown.js";
import { CLI, createProject } from "../support/project.js";
import { javaHome } from "./toolchain.js";

const STORE = "src/main/java/shop/Store.java";
const SOURCES = {
  [STORE]: `package shop;

import java.util.HashMap;
import java.util.Map;

public class Store {
    private final Map<String, String> names = new HashMap<>();
    private String last;

    public String find(String key) {
        last = names.get(key);
        return last;
    }

    public int lengthOf(String key) {
        return find(key).length();
    }
}
`,
  "src/test/java/shop/StoreCheck.java": `package shop;

class StoreCheck {
    String missing() {
        return new Store().find("none");
    }
}
`,
};

test("the guide leads from no annotations to a NullAway that passes, and that catches a new error", (t) => {
  const blocks = sectionsOf("nullaway.md").flatMap((section) => section.blocks);
  const textsIn = (wanted) => blocks.flatMap(({ language, text }) => (language === wanted ? text : []));
  const [dependency, compiler, property] = textsIn("xml");
  const [annotate, suppress, build] = textsIn("sh");
  const pinned = Object.entries({ clean: "3.4.1", resources: "3.3.1" }).map(
    ([name, version]) =>
      `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`,
  );
  const project = createProject(t, {
    ...SOURCES,
    ".mvn/jvm.config": textsIn("text")[0],
    "pom.xml": `<project><modelVersion>4.0.0</modelVersion>
      <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
      <properties><maven.compiler.release>21</maven.compiler.release>${property}</properties>
      <dependencies>${dependency}</dependencies>
      <build><plugins>${pinned.join("")}${compiler}</plugins></build></project>`,
  });
  const env = { JAVA_HOME: javaHome, MAVEN_OPTS: "-XX:TieredStopAtLevel=1", NODE: process.execPath, CLI };
  const follow = (script, expected = 0) => {
    const { status, stdout, stderr } = project.spawn(
      "sh",
      ["-ec", `autoannotate() { "$NODE" "$CLI" "$@"; }\n${script}`],
      { env },
    );
    assert.equal(status, expected, stdout + stderr);
    return stdout;
  };

  follow(annotate);
  follow(suppress);
  assert.deepEqual(project.read("build.log").match(/\[NullAway\].*/g), [
    "[NullAway] dereferenced expression 'find(key)' is @Nullable",
  ]);
  follow(build);
  project.write({
    [STORE]: project.read(STORE).replace(/\}\n$/, "    int size() { return last.length(); }\n}\n"),
  });
  assert.match(follow(build, 1), /\[NullAway\] dereferenced expression 'last'/);
});
