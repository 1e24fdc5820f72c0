import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { Workspace } from "../../src/engine/workspace.js";
import { languageOf } from "../../src/files/directories.js";
import { annotateProject, rules } from "../../src/api/index.js";
import { LineIndex } from "../../src/syntax/lines.js";
import { compilerOutlines } from "../parsers/compiler-outlines.js";
import { auditMarks, MARK } from "./audit.js";

const ADD = rules([{ match: { kind: ["class", "method", "field"] }, add: `marking.${MARK}` }]);
const REMOVE = rules([{ remove: `marking.${MARK}` }]);

/** Counts the marks in a marked copy of the folder, and lists all that is amiss with them or their removal. */
export async function checkMarking(folder) {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), "marking-")));
  try {
    // Without its ignore files and build scripts, every source of the folder is in reach.
    const filter = (path) => (statSync(path).isDirectory() ? basename(path) !== ".git" : !!languageOf(path));
    cpSync(folder, copy, { recursive: true, dereference: true, filter });
    mkdirSync(join(copy, ".git"));
    return await checkCopy(folder, copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

async function checkCopy(folder, copy) {
  const marks = { class: 0, method: 0, field: 0 };
  const result = { files: 0, skipped: [], marks, withoutField: 0, faults: [] };
  const errors = await apply(ADD, copy);
  const outlines = compilerOutlines(copy);
  const workspace = await Workspace.open({ cwd: copy, given: [ADD] });
  for (const outline of outlines) {
    const name = relative(copy, outline.path);
    const text = readFileSync(outline.path, "utf8").replace(/^\uFEFF/, "");
    const isUntouched = text === readFileSync(join(folder, name), "utf8").replace(/^\uFEFF/, "");
    result.files++;
    if (outline.error && isUntouched) {
      errors.delete(outline.path);
      result.skipped.push(`${name}: skipped, because the compiler rejects it`);
      continue;
    }
    const audit = auditMarks(outline);
    const excuse = isUntouched && audit.faults.length > 0 && (await reasonToSkip(workspace, outline.path));
    if (excuse) {
      result.skipped.push(`${name}: skipped, because ${excuse}`);
      continue;
    }
    for (const kind of audit.marked) marks[kind]++;
    result.withoutField += audit.withoutField;
    for (const { offset, message } of audit.faults)
      result.faults.push(`${name}:${new LineIndex(text).lineOf(offset)}: ${message}`);
  }
  for (const [path, message] of [...errors, ...(await apply(REMOVE, copy))])
    result.faults.push(`${relative(copy, path)}: ${message}`);
  for (const { path } of outlines) {
    const name = relative(copy, path);
    const difference = firstDifference(readFileSync(join(folder, name)), readFileSync(path));
    if (difference) result.faults.push(`${name}:${difference}`);
  }
  return result;
}

/** Gives the errors, by path. */
async function apply(transform, cwd) {
  const { findings } = await annotateProject({ cwd, transforms: [transform], write: true });
  return new Map(findings.filter(({ level }) => level === "error").map((it) => [it.path, it.message]));
}

/** Generated files are left alone on purpose. */
async function reasonToSkip(workspace, path) {
  const { decisions } = await workspace.process(path);
  return decisions.find(({ rule }) => rule === "files")?.text;
}

function firstDifference(original, restored) {
  if (original.equals(restored)) return undefined;
  const [before, after] = [original, restored].map((bytes) => bytes.toString("latin1").split("\n"));
  const differing = before.findIndex((line, i) => line !== after[i]);
  const i = differing < 0 ? before.length : differing;
  return `${i + 1}: not restored: ${JSON.stringify(before[i])} is now ${JSON.stringify(after[i])}`;
}
