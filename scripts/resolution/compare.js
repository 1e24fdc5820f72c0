import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Workspace } from "../../src/engine/workspace.js";
import { simpleName } from "../../src/model/names.js";
import { codeOf } from "../../src/resolve/code/code.js";
import { erasedName } from "../../src/resolve/symbols/types.js";
import { LineIndex } from "../../src/syntax/lines.js";
import { treesIn } from "../../src/syntax/walk.js";
import { java } from "../../test/jvm/toolchain.js";

/**
 * Holds our resolution against javac's on the Java files of a folder. `classpath` is for both, and `javacOptions` for
 * javac alone. Gives the number of uses that javac resolves, and those that we leave `unknown` or get `wrong`.
 */
export async function compareResolution(folder, { classpath = [], javacOptions = [] } = {}) {
  const { project } = await Workspace.open({ cwd: resolve(folder), classpath });
  const result = { uses: 0, unknown: [], wrong: [] };
  const options = [...(classpath.length > 0 ? ["-cp", classpath.join(delimiter)] : []), ...javacOptions];
  for (const [path, theirs] of javacUses(resolve(folder), options)) {
    const scope = project.loadOrThrow(path);
    const ours = usesIn(scope);
    const lines = new LineIndex(scope.syntax.text);
    for (const [key, member] of theirs) {
      const own = ours.get(key)?.();
      const { line, column } = lines.locate(Number(key.split(" ")[1]));
      result.uses++;
      if (!own) result.unknown.push(`${path}:${line}:${column}: ${member}`);
      else if (own !== member) result.wrong.push(`${path}:${line}:${column}: ${member}, but we say ${own}`);
    }
    project.trimCache();
  }
  return result;
}

function javacUses(folder, options) {
  const scratch = mkdtempSync(join(tmpdir(), "resolution-"));
  try {
    const paths = readdirSync(folder, { recursive: true }).filter((name) =>
      /(?<!module-info)\.java$/.test(name),
    );
    writeFileSync(join(scratch, "files.txt"), paths.map((name) => join(folder, name)).join("\n"));
    const main = fileURLToPath(new URL("JavaUses.java", import.meta.url));
    const text = java({
      main,
      args: [join(scratch, "files.txt"), ...options],
      options: ["-Xss64m", "-Xmx8g"],
    });
    return text
      .split(/\n(?!\t)/)
      .filter(Boolean)
      .map((block) => {
        const [path, ...uses] = block.split("\n\t");
        return [path, uses.map((use) => /^(\w+ \d+) (.*)/.exec(use).slice(1))];
      });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** By kind and end offset, a function that gives our answer. */
function usesIn(scope) {
  const code = codeOf(scope);
  const uses = new Map();
  const noteField = (tree, find) => uses.set(`field ${tree.end}`, () => describeMeaning(find(), tree));
  for (const at of scope.syntax.declarations.filter(({ body }) => body)) {
    const labels = new Set();
    for (const tree of treesIn(at.body, ({ kind }) => kind !== "Variable")) {
      if (tree.kind === "MethodInvocation" || tree.kind === "NewClass")
        uses.set(`call ${tree.end}`, () => describe(code.calleeOf(tree, at)?.member));
      else if ((tree.kind === "Identifier" || tree.kind === "MemberSelect") && !labels.has(tree))
        noteField(tree, () => code.meaningOf(tree, at));
      else if (tree.kind === "MemberReference" && tree.qualifierExpression.kind === "Type")
        for (const name of code.namesIn(tree.qualifierExpression, at))
          noteField(name, () => code.meaningOf(name, at));
      for (const label of tree.cases?.flatMap((it) => it.labels) ?? []) {
        labels.add(label);
        noteField(label, () => code.constantOf(label, tree.expression, at));
      }
    }
  }
  return uses;
}

function describeMeaning(meaning, { name }) {
  if (meaning?.kind === "value" && name === "length") return "Array#length";
  if (meaning?.kind === "variable") return `the variable ${name}`;
  return meaning?.kind === "field" ? describe(meaning.member) : undefined;
}

function describe(member) {
  if (!member) return undefined;
  const { owner, name, kind, parameters, isGenerated } = member;
  const ownerName = name === "clone" && isGenerated ? "Array" : owner.name.replace(/\(anonymous \d+\)/g, "");
  const types = parameters.map(({ type }) => simpleName(erasedName(type)));
  return `${ownerName}#${name}${kind === "field" ? "" : `(${types.join()})`}`;
}
