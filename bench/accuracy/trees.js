// A library's source trees, under .cache/accuracy/LIBRARY/, and what javac's parser finds in them.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { java, javac, mavenClasspath } from "../../test/jvm/toolchain.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const CACHE = here("../../.cache/accuracy");

export const pathOf = (library, name) => join(CACHE, library.name, name);

function jarsOf({ artifact, needs = [] }) {
  return mavenClasspath([`${artifact}:sources`, "org.jspecify:jspecify:1.0.0", ...needs]);
}

export const classpathOf = (library) => jarsOf(library).slice(1);

export function sourcesIn(tree) {
  return readdirSync(tree, { recursive: true })
    .filter((path) => path.endsWith(".java"))
    .sort()
    .map((path) => join(tree, path));
}

export function unpack(library) {
  const tree = pathOf(library, "released");
  rmSync(tree, { recursive: true, force: true });
  const filter = ({ name }) =>
    name.endsWith(".java") && !/^META-INF|module-info/.test(name) && !library.without?.test(name);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(jarsOf(library)[0]), { filter }))) {
    mkdirSync(dirname(join(tree, name)), { recursive: true });
    writeFileSync(join(tree, name), bytes);
  }
  return tree;
}

/** A fresh copy beside the tree. */
export function copy(tree, name) {
  const target = join(dirname(tree), name);
  rmSync(target, { recursive: true, force: true });
  cpSync(tree, target, { recursive: true });
  // A repository of its own, or the project's .gitignore would hide all that is in .cache.
  mkdirSync(join(target, ".git"), { recursive: true });
  return target;
}

/** Takes out the `ranges` that `survey` found. Line breaks stay, so a line has the same number as in the release. */
export function strip(tree, ranges) {
  for (const path of new Set(ranges.map((range) => range.path))) {
    const own = ranges.filter((range) => range.path === path).sort((a, b) => b.start - a.start);
    const text = own.reduce(
      (rest, { start, end }) => rest.slice(0, start) + rest.slice(end).replace(/^ +/, ""),
      readFileSync(join(tree, path), "utf8"),
    );
    writeFileSync(join(tree, path), text);
  }
  return tree;
}

/** The fields, results and parameters in a fixed order, and the range of each `@Nullable` and of its import. */
export function survey(tree) {
  const rows = java({ classpath: [reader()], main: "Nullables", args: [tree], options: QUICK_START })
    .split("\n")
    .filter(Boolean);
  const fields = (some) => some.map((row) => row.split("\t"));
  const isRange = (row) => row.startsWith("range\t");
  return {
    places: fields(rows.filter((row) => !isRange(row))).map(([kind, path, line, name, isNullable]) => ({
      kind,
      path,
      line: Number(line),
      name,
      isNullable: isNullable === "true",
    })),
    // javac shares an annotation among the variables of one declaration.
    ranges: fields([...new Set(rows.filter(isRange))]).map(([, path, start, end]) => ({
      path,
      start: Number(start),
      end: Number(end),
    })),
  };
}

const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

function reader() {
  const [source, out] = [here("Nullables.java"), join(CACHE, "reader")];
  const compiled = join(out, "Nullables.java");
  if (!existsSync(compiled) || !readFileSync(compiled).equals(readFileSync(source))) {
    javac({ sources: [source], out, options: ["-proc:none"] });
    cpSync(source, compiled);
  }
  return out;
}
