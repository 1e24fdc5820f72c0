// The libraries that inference is measured on. `needs` is what their sources import, optional dependencies included.
const SPRING = "7.0.9";
const spring = (module) => `org.springframework:spring-${module}:${SPRING}`;
const KOTLIN = [
  "org.jetbrains.kotlin:kotlin-reflect:2.2.21",
  "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.10.2",
];

/** Their maintainers wrote JSpecify's annotations and check them with NullAway. Never tune on one that is `heldOut`. */
export const ANNOTATED = [
  {
    artifact: spring("expression"),
    prefix: "org.springframework",
    needs: [spring("core"), ...KOTLIN],
  },
  {
    artifact: spring("jdbc"),
    prefix: "org.springframework",
    needs: [
      spring("tx"),
      spring("context"),
      "jakarta.transaction:jakarta.transaction-api:2.0.1",
      "com.h2database:h2:2.3.232",
      "org.hsqldb:hsqldb:2.7.4",
      "org.apache.derby:derby:10.16.1.1",
      "org.apache.derby:derbytools:10.16.1.1",
      ...KOTLIN,
    ],
  },
  {
    artifact: "com.github.ben-manes.caffeine:caffeine:3.2.3",
    prefix: "com.github.benmanes.caffeine",
    needs: ["com.google.errorprone:error_prone_annotations:2.43.0"],
    // Its generated classes are named for their features, such as SSLMSA.
    without: /\/[A-Z]+\.java$/,
  },
  {
    artifact: "org.junit.platform:junit-platform-commons:6.0.1",
    prefix: "org.junit",
    needs: ["org.apiguardian:apiguardian-api:1.1.2", ...KOTLIN],
    contract: "org.junit.platform.commons.annotation.Contract",
  },
  {
    artifact: spring("beans"),
    prefix: "org.springframework",
    needs: [
      spring("core"),
      "jakarta.inject:jakarta.inject-api:2.0.1",
      "org.yaml:snakeyaml:2.5",
      "org.apache.groovy:groovy:5.0.2",
      "org.apache.groovy:groovy-xml:5.0.2",
      "org.reactivestreams:reactive-streams:1.0.4",
      ...KOTLIN,
    ],
    heldOut: true,
  },
  // Without `needs`, NullAway is not run. These have dozens of optional dependencies.
  { artifact: "org.springframework.data:spring-data-commons:4.0.3" },
  { artifact: spring("context"), heldOut: true },
].map(named);

export const NEVER_ANNOTATED = [
  {
    artifact: "com.google.code.gson:gson:2.11.0",
    prefix: "com.google.gson",
    needs: ["com.google.errorprone:error_prone_annotations:2.27.0"],
  },
  { artifact: "commons-cli:commons-cli:1.9.0", prefix: "org.apache.commons.cli", needs: [] },
  { artifact: "org.yaml:snakeyaml:2.3", prefix: "org.yaml.snakeyaml", needs: [] },
].map(named);

function named(library) {
  const [, name, version] = library.artifact.split(":");
  return { ...library, name, version };
}
