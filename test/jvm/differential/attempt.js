import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { annotateProject, rules } from "../../../src/api/index.js";
import { containerOfTwo, sourceOf } from "./definitions.js";
import { spellingsOf } from "./probes.js";

/**
 * Runs a probe's rule in a project of its own under `folder`, and gives what the compilers must look at:
 * - `written`: our result, if we changed the source;
 * - `byHand`: otherwise, the annotation put there as plain text, in each way that the rule could mean;
 * - `premise`: for `replace`, the input, which proves nothing unless it is legal itself;
 * - `single` and `contained`: for `repeat`, the first annotation alone, and both in a container at its spot.
 * `values` are those that the annotations must show with.
 */
export async function attempt(probe, folder, classes) {
  const { place, action, definition, old, spelling, isAtOnce, isOnClasspath } = probe;
  const { name } = definition;
  const project = { folder, classpath: isOnClasspath ? [classes] : [] };
  mkdirSync(join(folder, "p"), { recursive: true });
  mkdirSync(join(folder, "d"));
  for (const { file, text } of isOnClasspath ? [] : [definition, old ?? definition].map(sourceOf))
    writeFileSync(join(folder, "d", file), text);
  const run = (source, rule) => runRule(project, source, { name: "probe", ...place.rule, ...rule });

  try {
    if (action === "replace") {
      const premise = spelling(`${old.name}(7)`);
      const result = await run(premise, { replace: { from: `d.${old.name}`, with: `d.${name}` } });
      return { ...result, premise, values: ["7"], byHand: result.written ? [] : [spelling(`${name}(7)`)] };
    }
    const bare = { file: place.file, text: place.text.replace(/[§¶]/g, "") };
    const first = await run(bare, { add: `d.${name}` });
    if (!first.written) return { ...first, values: ["0"], byHand: spellingsOf(place).map((it) => it(name)) };
    if (action === "add") return { ...first, values: ["0"], byHand: [] };

    const second = await (isAtOnce
      ? run(bare, { add: [`d.${name}`, `d.${name}(2)`], repeat: true })
      : run(first.written, { add: `d.${name}(2)`, repeat: true }));
    const rewritten = (text) => ({
      file: place.file,
      text: first.written.text.replace(new RegExp(`@(\\w+:)?(?:d\\.)?${name}\\b`, "g"), text),
    });
    const container = containerOfTwo(definition, place.file);
    return {
      ...second,
      values: ["0", "2"],
      byHand: second.written ? [] : [rewritten("$& $&(2)")],
      ...(container && { single: first.written, contained: rewritten(`@$1${container}`) }),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runRule({ folder, classpath }, { file, text }, rule) {
  const path = join(folder, file === "module-info.java" ? "" : "p", file);
  writeFileSync(path, text);
  const { files, findings } = await annotateProject({
    cwd: folder,
    paths: [path],
    transforms: [rules([rule])],
    classpath,
  });
  return {
    rule,
    written: files[0] && { file, text: applyPatch(text, files[0].diff) },
    said: findings.map(({ message }) => message).join("; "),
    // A refusal comes from the rule. Any other error is the tool's own failure.
    hasFailed: findings.some((it) => it.level === "error" && it.rule !== rule.name),
    isGuessing: findings.some(({ message }) => message.includes("no known definition")),
  };
}
