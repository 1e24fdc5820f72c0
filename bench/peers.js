// The other tools, each set up for the same job as ours. They are fetched into .cache/ at their first use.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const AST_GREP_VERSION = "0.51.3";
const REWRITE_VERSION = "8.90.2";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const CACHE = here("../.cache/bench");

/** The native program itself, so that no script around it counts against it. */
export function astGrep(rule, cwd) {
  const scope = join(CACHE, "node_modules", "@ast-grep");
  if (!existsSync(scope)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(join(CACHE, "package.json"), "{}\n");
    execSync(`npm install --ignore-scripts @ast-grep/cli@${AST_GREP_VERSION}`, {
      cwd: CACHE,
      stdio: "ignore",
    });
  }
  const platform = readdirSync(scope).find((name) => name.startsWith("cli-"));
  return {
    command: join(scope, platform, "ast-grep"),
    args: ["scan", "--rule", here(`ast-grep/${rule}.yml`), "."],
    cwd,
  };
}

export async function openRewrite(cwd) {
  const { javac, javaHome, javaVersion, mavenClasspath } = await import("../test/jvm/toolchain.js");
  const parser = [25, 21, 17].find((version) => version <= javaVersion);
  const classpath = mavenClasspath([
    `org.openrewrite:rewrite-java-${parser}:${REWRITE_VERSION}`,
    "org.slf4j:slf4j-nop:1.7.36",
  ]);
  const apis = mavenClasspath([
    "jakarta.persistence:jakarta.persistence-api:3.2.0",
    "jakarta.validation:jakarta.validation-api:3.1.1",
  ]);
  const out = join(CACHE, "rewrite");
  mkdirSync(out, { recursive: true });
  javac({ sources: [here("AnnotateEntities.java")], classpath, out, options: ["-proc:none"] });
  const args = ["-cp", [out, ...classpath].join(delimiter), "AnnotateEntities", ...apis];
  return { command: join(javaHome, "bin", "java"), args, cwd };
}
