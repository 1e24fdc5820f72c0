// What the presets' cases in fixtures/ do not show: their pages, and how they depend on the build.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { annotateProject } from "../../src/api/index.js";
import { presetNames, presetPath } from "../../src/config/presets.js";
import { exampleName, sectionsOf } from "../support/markdown.js";
import { createProject, REPOSITORY } from "../support/project.js";

const pomFor = (version) =>
  `<project><properties><maven.compiler.source>${version}</maven.compiler.source></properties></project>`;

async function run(t, preset, files, version) {
  const project = createProject(t, { ...(version && { "pom.xml": pomFor(version) }), ...files });
  const result = await annotateProject({ cwd: project.root, presets: [preset], write: true });
  assert.ok(result.ok);
  const changes = result.files.flatMap((file) => file.changes).length;
  return { project, changes, messages: result.findings.map(({ message }) => message) };
}

describe("the examples on the pages", () => {
  for (const { title, blocks } of ["spring", "java"].flatMap((it) =>
    sectionsOf(`presets/${it}.md`).slice(1),
  )) {
    test(title, async (t) => {
      const [before, after] = blocks.filter(({ language }) => language !== "sh");
      const { project } = await run(t, title.split(" ")[0], { [exampleName(before)]: before.text }, 17);
      assert.equal(project.read(exampleName(before)), after.text);
    });
  }
});

test("presets.md links each preset to a page", () => {
  const page = readFileSync(join(REPOSITORY, "docs", "presets.md"), "utf8");
  const links = new Map(
    [...page.matchAll(/^\| \[`(.+?)`\]\(([^#)]+)/gm)].map(([, name, path]) => [name, path]),
  );
  for (const name of presetNames())
    assert.ok(links.has(name) && existsSync(join(REPOSITORY, "docs", links.get(name))), name);
});

test("a copy of a preset does what the preset does", (t) => {
  const project = createProject(t, {
    "routes.yaml": readFileSync(presetPath("spring-mappings")),
    "Example.java": sectionsOf("presets/spring.md")[1].blocks[1].text,
  });
  const { stdout } = project.run(["--config", "routes.yaml"]);
  assert.match(stdout, /^\+ +@GetMapping/m);
  assert.equal(stdout, project.run(["--preset", "spring-mappings"]).stdout);
});

describe("the module's version of Java decides", () => {
  const serializable = "class A implements java.io.Serializable { static final long serialVersionUID = 1; }";
  const runnable = "class A implements Runnable { public void run() {} }";
  const list = "interface A extends java.util.List<String> { String getFirst(); }";
  const pool = "interface A extends java.util.concurrent.ExecutorService { void close(); }";
  for (const [preset, source, without, from] of [
    ["serial", serializable, 13, 14],
    ["override", runnable, "1.5", "1.6"],
    ["override", list, 20, 21],
    ["override", pool, 18, 19],
  ]) {
    test(`${preset} from ${from} on: ${source}`, async (t) => {
      const { changes, messages } = await run(t, preset, { "A.java": source }, without);
      assert.deepEqual([changes, messages], [0, []]);
      assert.equal((await run(t, preset, { "A.java": source }, from)).changes, 1);
    });
  }

  for (const [preset, source] of [
    ["serial", serializable],
    ["override", list],
  ]) {
    test(`${preset} says so where it needs the version and does not know it`, async (t) => {
      const { changes, messages } = await run(t, preset, { "A.java": source });
      assert.equal(changes, 0);
      assert.match(messages.join(), /version of Java/);
    });
  }
});

test("override does not guess at an unknown supertype, or among the overloads behind a diamond", async (t) => {
  const source = `interface Two<T> { void take(T a); default void take(int a) {} }
class A extends com.acme.Base { public void run() {} Two<String> two = new Two<>() { public void take(String a) {} }; }`;
  const { changes, messages } = await run(t, "override", { "A.java": source }, 17);
  assert.equal(changes, 0);
  assert.match(messages.join(), /cannot tell whether method run matches/);
});

describe("spring-mappings", () => {
  const WEB = "org.springframework.web.bind.annotation";

  test("lists a pointcut that names the old annotation", async (t) => {
    const aspect = `class Audit { @Before("@annotation(${WEB}.RequestMapping)") void log() {} }`;
    const { messages } = await run(t, "spring-mappings", { "Audit.java": aspect });
    assert.deepEqual(messages, [`${WEB}.RequestMapping is still used here`]);
  });

  for (const [use, isKept] of [
    ["null", false],
    ["HEAD", true],
    ['valueOf("GET")', true],
  ]) {
    test(`${isKept ? "keeps" : "removes"} an enum's wildcard import beside ${use}`, async (t) => {
      const source = `import static ${WEB}.RequestMethod.*;\nimport ${WEB}.*;
class A { Object other = ${use}; @RequestMapping(method = GET) void get() {} }`;
      const { project, changes } = await run(t, "spring-mappings", { "A.java": source });
      assert.equal(changes, 1);
      assert.equal(project.read("A.java").includes("RequestMethod.*"), isKept);
    });
  }
});

describe("spring-mockito", () => {
  const IMPORTS = ["boot.test.mock.mockito", "boot.test.context", "context.annotation", "stereotype"]
    .map((name) => `import org.springframework.${name}.*;\n`)
    .join("");
  const spying = (type) => `@SpringBootTest class ATest { @SpyBean ${type} spy; }`;
  for (const [what, source, moves] of [
    [
      "a library's class with a @Bean method",
      `@Configuration class C { @Bean java.util.Timer t() { return null; } } ${spying("java.util.Timer")}`,
      true,
    ],
    ["a library's class without one", spying("java.util.Timer"), false],
    [
      "a class whose subclass is a component",
      `class S {} @Service class T extends S {} ${spying("S")}`,
      true,
    ],
    [
      "a bean of another test's configuration",
      `class S {} class BTest { @Configuration static class C { @Bean S s() { return null; } } } ${spying("S")}`,
      false,
    ],
    [
      "a component that the chosen classes leave out",
      "@Service class S {} class C {} @SpringBootTest(classes = C.class) class ATest { @SpyBean S spy; }",
      false,
    ],
    [
      "a base class of which one test lacks the bean",
      "@Service class S {} class Base { @SpyBean S spy; } @SpringBootTest class ATest extends Base {} @DataJpaTest class BTest extends Base {}",
      false,
    ],
    [
      "a container with one spy that has no bean",
      "@Service class S {} class T {} @SpringBootTest @SpyBeans({@SpyBean(S.class), @SpyBean(T.class)}) class ATest {}",
      false,
    ],
    [
      "a bean behind a scoped proxy",
      `@Service @Scope(value = "request", proxyMode = ScopedProxyMode.TARGET_CLASS) class S {} ${spying("S")}`,
      true,
    ],
  ]) {
    test(`${moves ? "moves" : "leaves"} a spy: ${what}`, async (t) => {
      const { changes, messages } = await run(t, "spring-mockito", { "ATest.java": IMPORTS + source });
      assert.equal(changes, moves ? 1 : 0, messages.join());
      assert.equal(messages.join().includes("the source shows no bean"), !moves);
    });
  }
});
