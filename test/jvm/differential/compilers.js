import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { javaHome, kotlinCompiler, kotlinStdlib } from "../toolchain.js";

/** javac and kotlinc in one JVM that stays up, since kotlinc takes longer to start than to compile. */
export function startCompilers() {
  const jvm = spawn(join(javaHome, "bin", "java"), [
    ...["-Xss8m", "-Xmx3g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"],
    ...["-Dkotlin.environment.keepalive=true", "-cp", kotlinCompiler().join(delimiter)],
    fileURLToPath(new URL("Examine.java", import.meta.url)),
  ]);
  let complaints = "";
  jvm.stderr.on("data", (data) => (complaints += data));
  const closed = new Promise((resolve) => jvm.on("close", resolve));
  const answers = createInterface({ input: jvm.stdout })[Symbol.asyncIterator]();

  /** Compiles each `{ file, text }` on its own terms into `folder/classes`; gives each `{ error, sightings }`. */
  async function examine(sources, folder, classpath = []) {
    const verdicts = new Map();
    const byName = new Map();
    for (const source of sources) {
      const name = `v${byName.size}`;
      mkdirSync(join(folder, "sources", name), { recursive: true });
      // A package of its own keeps a source's classes apart from those of the others.
      const text = source.text.replace(/\b(package|module) p\b/, `$1 ${name}`);
      writeFileSync(join(folder, "sources", name, source.file), text);
      byName.set(name, { sightings: [] });
      verdicts.set(source, byName.get(name));
    }
    jvm.stdin.write(`${folder}\t${[...classpath, ...kotlinStdlib()].join(delimiter)}\n`);
    for (let line; (line = (await answers.next()).value) !== "";) {
      if (line === undefined) throw new Error(`the JVM ended (${await closed}):\n${complaints}`);
      const [name, kind, ...columns] = line.split("\t");
      const [where, annotation, value] = columns;
      if (kind === "rejected") byName.get(name).error = columns.join(" ");
      else byName.get(name).sightings.push({ where, annotation, value });
    }
    return verdicts;
  }

  function stop() {
    jvm.stdin.end();
    return closed;
  }

  return { examine, stop };
}
