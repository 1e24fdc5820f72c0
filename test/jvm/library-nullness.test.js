import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { javac, mavenClasspath } from "./toolchain.js";

const LIBRARY = `package lib;
import org.jspecify.annotations.Nullable;
public interface Source {
    @interface Contract { String value(); }
    @Nullable String find();
    @Nullable String[] elements();
    java.util.Map.@Nullable Entry<String, String> entry();
    void take(@Nullable String key, String value);
    @Contract("null -> false") static boolean has(@Nullable String text) { return text != null; }
}`;
const USER = `abstract class User implements lib.Source {
    String a() { return find(); }
    String[] b() { return elements(); }
    Object c() { return entry(); }
    String d() { String s = find(); return lib.Source.has(s) ? s : ""; }
    public void take(String key, String value) {}
}`;

test("inference reads the annotations and contracts of classes on the classpath", (t) => {
  const library = createProject(t, { "Source.java": LIBRARY });
  const classpath = mavenClasspath(["org.jspecify:jspecify:1.0.0"]);
  javac({ sources: [library.path("Source.java")], classpath, out: library.path("out") });
  const project = createProject(t, {
    "User.java": USER,
    "autoannotate.config.yaml": "nullness: { infer: true }",
  });
  const { stdout } = project.run(["--reporter", "text", "--classpath", library.path("out")]);
  assert.deepEqual(stdout.match(/(?:method|parameter) \w+(?=, because)/g), [
    "method a",
    "method c",
    "parameter key",
  ]);
});
