import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { annotateProject, rules } from "../../src/api/index.js";
import { createProject } from "../support/project.js";

const inJava = (name, targets) =>
  `package p; import static java.lang.annotation.ElementType.*;
  @java.lang.annotation.Target({${targets}}) public @interface ${name} {}`;
const inKotlin = (name, targets) =>
  `package p\nimport kotlin.annotation.AnnotationTarget.*\n${targets ? `@Target(${targets})` : ""} annotation class ${name}`;

const DEFINITIONS = {
  "p/OnMethod.java": inJava("OnMethod", "METHOD"),
  "p/OnParameter.java": inJava("OnParameter", "PARAMETER"),
  "p/OnField.java": inJava("OnField", "FIELD"),
  "p/OnMember.java": inJava("OnMember", "FIELD, METHOD"),
  "p/OnType.java": inJava("OnType", "TYPE_USE"),
  "p/OnClassOrType.java": inJava("OnClassOrType", "TYPE, TYPE_USE"),
  "p/Anywhere.kt": inKotlin("Anywhere"),
  "p/OnGetter.kt": inKotlin("OnGetter", "PROPERTY_GETTER"),
  "p/OnFunction.kt": inKotlin("OnFunction", "FUNCTION"),
  "p/OnAlias.kt": inKotlin("OnAlias", "TYPEALIAS"),
  "p/OldAlias.kt": inKotlin("OldAlias", "TYPEALIAS"),
};

const add = (name, more) => ({
  match: { kind: ["field", "property", "local", "typeParameter"], name: "x" },
  add: `p.${name}`,
  ...more,
});
const all = (name) => add(name, { useSite: "all" });
const replace = (from, name) => ({ replace: { from: `p.${from}`, with: `p.${name}` } });

// The source, the rule, and the result or what is said in its place.
const CASES = {
  "p/A.java": [
    ["class A<x> {}", add("Anywhere"), "class A<@Anywhere x> {}"],
    ["record A(int x) {}", add("OnGetter"), "record A(@OnGetter int x) {}"],
    ["record A(int x) { public int x() { return x; } }", add("OnMethod"), /declares its own accessor/],
    ["record A(int x) { A(int x) { this.x = x; } }", add("OnParameter"), /declares its own constructor/],
    [
      "record A(int x) { A {} A(long x) { this(1); } }",
      add("OnParameter"),
      "record A(@OnParameter int x) { A {} A(long x) { this(1); } }",
    ],
    [
      "class A {{ try {} catch (Error | Exception x) {} }}",
      add("OnType"),
      "class A {{ try {} catch (@OnType Error | Exception x) {} }}",
    ],
  ],
  "p/A.kt": [
    ["class A(val x: Int)", add("OnClassOrType"), "class A(val x: @OnClassOrType Int)"],
    ["class A(val x: Int)", all("OnParameter"), "class A(@all:OnParameter val x: Int)"],
    ["val x = 1", all("OnParameter"), /cannot stand on field x as @all:/],
    ["val x get() = 1", all("OnField"), /cannot stand on property x as @all:/],
    ["val x get() = 1", all("OnMember"), /cannot stand on property x as @all:/],
    ["private val x = 1", all("OnMethod"), /gives it no getter/],
    ["val x @Anywhere get() = 1", replace("Anywhere", "OnGetter"), "val x @OnGetter get() = 1"],
    ["val x: Int @Anywhere get() = 1", replace("Anywhere", "OnFunction"), /cannot stand on/],
    [
      "fun @receiver:Anywhere Int.m() {}",
      replace("Anywhere", "OnParameter"),
      "fun @receiver:OnParameter Int.m() {}",
    ],
    ["fun @receiver:Anywhere Int.m() {}", replace("Anywhere", "OnType"), /cannot stand on/],
    ["@OldAlias typealias X = Int", replace("OldAlias", "OnAlias"), "@OnAlias typealias X = Int"],
    ["@OldAlias typealias X = Int", replace("OldAlias", "Anywhere"), /cannot stand on/],
  ],
};

describe("an annotation goes only where the compiler takes it and it has an effect", () => {
  for (const [path, cases] of Object.entries(CASES)) {
    for (const [source, rule, expected] of cases) {
      test(`${rule.add ?? rule.replace.with} in ${source}`, async (t) => {
        const header = path.endsWith(".java") ? "package p;\n" : "package p\n";
        const project = createProject(t, { ...DEFINITIONS, [path]: header + source });
        const { findings } = await annotateProject({
          cwd: project.root,
          paths: [path],
          transforms: [rules([rule])],
          write: true,
        });
        const isWritten = typeof expected === "string";
        assert.equal(project.read(path), header + (isWritten ? expected : source));
        assert.match(findings.map(({ message }) => message).join("\n"), isWritten ? /^$/ : expected);
      });
    }
  }
});
