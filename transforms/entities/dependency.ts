import type { BuildModule, Declaration } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import type { Namespace } from "./names.js";

/** The last two are application servers, which bring a provider. */
const PROVIDER =
  /starter-validation|hibernate[.-]validator|validator\.hibernate|bval|(?:jakarta|java)ee-|\bquarkus-hibernate-validator/i;
const API_ARTIFACT = /validation-api/i;
/** A version catalog's alias says little about what it stands for. */
const ALIAS = /\.validation\b/i;
/** Those that bring the API's module along. */
const JAVA_MODULES =
  /^(?:jakarta\.validation|java\.validation|validation\.api|jakarta\.jakartaee\.|spring\.boot\.starter\.validation|org\.hibernate\.validator)/;

const PLAIN: Record<Namespace, readonly string[]> = {
  jakarta: [
    "org.hibernate.validator:hibernate-validator:8.0.2.Final",
    "org.glassfish.expressly:expressly:5.0.0",
  ],
  javax: ["org.hibernate.validator:hibernate-validator:6.2.5.Final", "org.glassfish:jakarta.el:3.0.4"],
};

/** Says what the module lacks for a constraint on this field to compile, or to be enforced. */
export function reportMissingDependency(field: Declaration, namespace: Namespace): void {
  const { module, requiredModules } = field.file;
  const isUsed = () => module.uses(`${namespace}.validation`);
  const hasProvider = module.buildMentions(PROVIDER);
  const namesApi = !hasProvider && module.buildMentions(API_ARTIFACT);
  if (!hasProvider && !namesApi && !module.buildMentions(ALIAS) && !isUsed()) {
    field.report(
      "warning",
      "this module has no dependency on the Bean Validation API, and the result needs it",
      {
        details: howToAdd(module, namespace),
        once: `validation API in ${module.directory}`,
        blocksWrite: module.buildFile !== undefined,
      },
    );
  } else if (namesApi && !module.uses("org.hibernate.validator") && !module.uses("org.apache.bval")) {
    field.report(
      "note",
      "this module has the Bean Validation API but no provider, so nothing enforces the constraints",
      {
        details: howToAdd(module, namespace),
        once: `validation provider in ${module.directory}`,
      },
    );
  }
  if (requiredModules && !requiredModules.some((name) => JAVA_MODULES.test(name)) && !isUsed()) {
    field.report(
      "warning",
      "module-info.java does not require the Bean Validation API, and the result needs it",
      {
        details: [
          "Add this to module-info.java:",
          `  requires ${namespace === "jakarta" ? "jakarta" : "java"}.validation;`,
        ],
        once: `validation module in ${module.directory}`,
        blocksWrite: true,
      },
    );
  }
}

function howToAdd(module: BuildModule, namespace: Namespace): string[] {
  const buildFile = fileName(module.buildFile ?? "").replace(/^settings/, "build");
  if (!buildFile || buildFile === "build.xml") {
    const api =
      namespace === "jakarta"
        ? "jakarta.validation:jakarta.validation-api"
        : "javax.validation:validation-api";
    return [
      `Add ${api} to compile, and org.hibernate.validator:hibernate-validator to enforce the constraints.`,
    ];
  }
  // A platform's own artifact takes its version from the platform.
  const artifacts = module.buildMentions(
    /spring-boot-(?:starter-parent|dependencies)|org\.springframework\.boot["']\)?\s*(?:version|$)/m,
  )
    ? ["org.springframework.boot:spring-boot-starter-validation"]
    : module.buildMentions(/io\.quarkus/)
      ? ["io.quarkus:quarkus-hibernate-validator"]
      : PLAIN[namespace];
  const lines = artifacts.flatMap((it) => (buildFile === "pom.xml" ? asXml(it) : `implementation("${it}")`));
  return [`Add this to the dependencies in ${buildFile}:`, ...lines.map((line) => `  ${line}`)];
}

function asXml(coordinates: string): string[] {
  const tags = ["groupId", "artifactId", "version"];
  const parts = coordinates.split(":").map((part, i) => `  <${tags[i]}>${part}</${tags[i]}>`);
  return ["<dependency>", ...parts, "</dependency>"];
}
