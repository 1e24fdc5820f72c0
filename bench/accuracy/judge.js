// NullAway as the judge of a tree, and Error Prone's patches as the peer.
import { rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { errorProneOptions } from "../../test/jvm/error-prone.js";
import { javac, javaHome } from "../../test/jvm/toolchain.js";
import { classpathOf, pathOf, sourcesIn } from "./trees.js";

const PATCHES = ["Field", "Return", "Parameter", "Equals"].map((kind) => `${kind}MissingNullable`);

/** The number of NullAway's errors, or nothing if the tree does not compile. The log is kept as TREE.log. */
export function nullAwayErrors(library, tree) {
  const out = pathOf(library, "classes");
  const options = errorProneOptions([
    "-XepDisableAllChecks",
    "-Xep:NullAway:WARN",
    `-XepOpt:NullAway:AnnotatedPackages=${library.prefix}`,
    `-XepOpt:NullAway:CustomContractAnnotations=${library.contract ?? "org.springframework.lang.Contract"}`,
  ]);
  const jvm = ["-J-Xmx1g", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];
  const job = {
    sources: sourcesIn(tree),
    classpath: classpathOf(library),
    out,
    options: [...jvm, ...options],
  };
  try {
    const log = javac(job);
    writeFileSync(`${tree}.log`, log);
    return log.match(/: warning: \[NullAway\]/g)?.length ?? 0;
  } catch (error) {
    if (!/: error: /.test(error.message)) throw error;
    writeFileSync(`${tree}.log`, error.message);
    return undefined;
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

/** One pass that writes a patch file and leaves the tree as it is, as our run does. */
export function errorPronePatches(library, tree) {
  const out = pathOf(library, "patches");
  const options = errorProneOptions([
    "-XepDisableAllChecks",
    ...PATCHES.map((check) => `-Xep:${check}:WARN`),
    `-XepPatchChecks:${PATCHES.join(",")}`,
    `-XepPatchLocation:${out}`,
    "-XepOpt:Nullness:Conservative=false",
  ]);
  const path = classpathOf(library).join(delimiter);
  return {
    command: join(javaHome, "bin", "javac"),
    args: [...options, "-encoding", "UTF-8", "-d", out, "-cp", path, ...sourcesIn(tree)],
    cwd: tree,
    writes: join(out, "error-prone.patch"),
  };
}
