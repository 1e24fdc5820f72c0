import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { java, javac, kotlinCompiler } from "../../test/jvm/toolchain.js";

const PROGRAMS = [
  { extension: ".java", main: "JavaOutline", libraries: () => [] },
  { extension: ".kt", main: "KotlinOutline", libraries: kotlinCompiler },
];

/**
 * What the compilers' own parsers find in each Java and Kotlin file of a folder, or in one file:
 *
 *     { path, error?: { message, offset },
 *       declarations: [{ kind, name, start, end, parent, annotatedAt, isEnumConstant?, hasField? }],
 *       annotations: [{ name, useSite?, start, end }], code: [{ kind, start, end }] }
 *
 * `parent` is an index into `declarations` or -1, and `annotatedAt` holds the starts of a declaration's
 * annotations. An annotation that is a value is left out. Offsets count UTF-16 units after any BOM.
 */
export function compilerOutlines(folder) {
  const paths = statSync(folder).isDirectory() ? filesIn(folder).sort() : [folder];
  return PROGRAMS.flatMap((program) => {
    const sources = paths.filter((path) => path.endsWith(program.extension));
    return sources.length === 0 ? [] : runProgram(program, sources);
  });
}

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === ".git" ? [] : filesIn(path);
    return entry.isFile() ? [path] : [];
  });
}

function runProgram({ main, libraries }, paths) {
  const out = mkdtempSync(join(tmpdir(), "outline-"));
  try {
    const classpath = libraries();
    const sources = [main, "Outline"].map((name) => fileURLToPath(new URL(`${name}.java`, import.meta.url)));
    javac({ sources, classpath, out, options: ["-proc:none"] });
    const listing = join(out, "files.txt");
    writeFileSync(listing, paths.join("\n"));
    const lines = java({ classpath: [out, ...classpath], main, args: [listing], options: ["-Xss64m"] });
    return lines
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
