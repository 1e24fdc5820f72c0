import assert from "node:assert/strict";
import { delimiter } from "node:path";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { java, javac, mavenClasspath } from "./toolchain.js";

const CONSTRAINTS =
  `NotBlank Pattern(regexp="a") Email NotEmpty Size Min(1) Max(1) DecimalMin("1") DecimalMax("1")
  Digits(integer=1,fraction=0) Positive PositiveOrZero Negative NegativeOrZero Past PastOrPresent Future
  FutureOrPresent AssertTrue AssertFalse NotNull`.split(/\s+/);
const TYPES =
  `String StringBuilder int Long double char boolean Boolean Object byte[] java.util.UUID Thread.State
  java.math.BigDecimal java.util.Date java.time.LocalDate java.util.List<String> java.util.Map<String,String>
  Iterable<String>`.split(/\s+/);

test("a rule skips exactly the constraints that Hibernate Validator cannot check", (t) => {
  const pairs = CONSTRAINTS.flatMap((constraint, i) =>
    TYPES.map((type, j) => ({ constraint, type, name: `C${i}_${j}` })),
  );
  const classes = (annotate) =>
    pairs.map((it) => `class ${it.name} { ${annotate(it)} ${it.type} a; }\n`).join("");
  const rules = CONSTRAINTS.map((constraint, i) => ({
    match: { kind: "field", in: { name: `C${i}_*` } },
    add: `jakarta.validation.constraints.${constraint}`,
  }));
  const ours = createProject(t, {
    "All.java": classes(() => ""),
    "autoannotate.config.json": JSON.stringify({ rules }),
  });
  assert.equal(ours.run(["--write"]).status, 0);
  const skipped = pairs.filter(({ name }) => !new RegExp(`class ${name} \\{ +@`).test(ours.read("All.java")));

  const judge = createProject(t, {
    "All.java": classes(({ constraint }) => `@jakarta.validation.constraints.${constraint}`),
    "Main.java": `class Main {
      public static void main(String[] names) throws Exception {
        var validator = jakarta.validation.Validation.byDefaultProvider().configure()
            .messageInterpolator(new org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator())
            .buildValidatorFactory().getValidator();
        for (String name : names) {
          try {
            validator.validate(Class.forName(name).getDeclaredConstructor().newInstance());
          } catch (jakarta.validation.UnexpectedTypeException e) {
            System.out.println(name);
          }
        }
      }
    }`,
  });
  const classpath = [
    judge.path("out"),
    ...mavenClasspath(["org.hibernate.validator:hibernate-validator:9.2.0.Final"]),
  ];
  javac({ sources: [judge.path("All.java"), judge.path("Main.java")], classpath, out: classpath[0] });
  const failing = java({ classpath, main: "Main", args: pairs.map(({ name }) => name) }).split("\n");
  const shown = (list) => list.map(({ constraint, type }) => `${constraint} on ${type}`);
  assert.deepEqual(shown(skipped), shown(pairs.filter(({ name }) => failing.includes(name))));
});

test("Lombok generates the same constructors and null checks after a conversion", (t) => {
  const project = createProject(t, {
    "A.java": `import java.util.Map;
      import javax.annotation.Nonnull;
      @lombok.RequiredArgsConstructor @lombok.Setter
      class A {
        @Nonnull byte[] data;
        @Nonnull Map.Entry<String, String> entry;
        @Nonnull String plain;
        @javax.annotation.Nullable byte[] optional;
      }`,
    "Main.java": `class Main {
      public static void main(String[] none) throws Exception {
        A a = new A(new byte[0], java.util.Map.entry("", ""), "");
        for (Runnable set : new Runnable[] {() -> a.setData(null), () -> a.setEntry(null), () -> a.setPlain(null), () -> a.setOptional(null)}) {
          try {
            set.run();
            System.out.print("taken ");
          } catch (NullPointerException e) {
            System.out.print("refused ");
          }
        }
      }
    }`,
  });
  const jars = mavenClasspath([
    "org.projectlombok:lombok:1.18.48",
    "com.google.code.findbugs:jsr305:3.0.2",
    "org.jspecify:jspecify:1.0.1",
  ]);
  const behaviour = (out) => {
    const options = ["-processorpath", jars.join(delimiter)];
    javac({ sources: [project.path("A.java"), project.path("Main.java")], classpath: jars, out, options });
    return java({ classpath: [out], main: "Main" });
  };
  assert.equal(behaviour(project.path("before")), "refused refused refused taken ");
  project.run(["--write", "--transform", "nullness"]);
  assert.match(project.read("A.java"), /@NonNull String plain;\s+byte @Nullable \[\] optional/);
  assert.equal(behaviour(project.path("after")), "refused refused refused taken ");
});
