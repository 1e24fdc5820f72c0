import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { annotateProject, type ProjectOptions } from "./annotate.js";
import { CONFIG_NAMES } from "../config/find.js";
import { languageOf } from "../files/directories.js";
import { decodeText } from "../files/encoding.js";
import { dialectOf } from "../languages/dialects.js";
import type { Finding } from "../model/results.js";

export type FixtureOptions = Pick<ProjectOptions, "transforms" | "classpath" | "encoding">;

const EXPECTATION = /(?:\/\/|\/\*) *expect (error|warning|note)(?:: *(.*?))? *(?=\*\/|\/\/ *expect |$)/g;

/** The folders directly in `folder` that hold a case. */
export function fixturesIn(folder: string): string[] {
  const cases = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => existsSync(join(path, "input")));
  assert.ok(cases.length > 0, `${folder} has no folder with an input folder in it`);
  return cases;
}

/**
 * Runs one case on a copy, and throws an `AssertionError` unless: the files of `input/` become those of
 * `expected/`, or stay as they are if that lacks them; the findings are those that `// expect warning: text`
 * comments announce on their lines; a second run changes nothing; and java-parser accepts the result.
 */
export async function checkFixture(folder: string, options: FixtureOptions = {}): Promise<void> {
  const [input, expected] = [join(folder, "input"), join(folder, "expected")];
  const copy = realpathSync(mkdtempSync(join(tmpdir(), "autoannotate-fixture-")));
  try {
    cpSync(input, copy, { recursive: true });
    // Marks the top of the project, so that nothing above the copy is taken for part of it.
    mkdirSync(join(copy, ".git"), { recursive: true });
    const config = CONFIG_NAMES.map((name) => resolve(folder, name)).find(existsSync);
    const run = { ...options, classpath: options.classpath?.map((path) => resolve(path)), cwd: copy, config };
    const { findings } = await annotateProject({ ...run, write: true, force: true });
    const names = filesIn(input);
    const created = filesIn(copy).filter((name) => !names.includes(name));
    checkFindings(
      input,
      names,
      findings.map((finding) => ({ ...finding, path: relative(copy, finding.path ?? copy) })),
    );
    if (process.env.UPDATE_FIXTURES) record([...names, ...created], input, copy, expected);
    const strays = filesIn(expected).filter((name) => !names.includes(name));
    assert.deepEqual(
      strays.sort(),
      created.sort(),
      "the files that expected/ has and input/ lacks are not those created",
    );
    for (const name of [...names, ...created]) await checkFile(name, input, copy, expected);
    const again = await annotateProject(run);
    assert.equal(again.files.map(({ diff }) => diff).join(""), "", "a second run changes something");
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function filesIn(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap(({ name }, i) =>
    entries[i]?.isDirectory() ? filesIn(join(folder, name)).map((inner) => join(name, inner)) : name,
  );
}

const bytesOrNone = (path: string) => (existsSync(path) ? readFileSync(path) : Buffer.alloc(0));
const textOf = (bytes: Buffer) => decodeText(bytes, () => undefined).text;

async function checkFile(name: string, input: string, copy: string, expected: string): Promise<void> {
  const before = bytesOrNone(join(input, name));
  const actual = readFileSync(join(copy, name));
  const wanted = existsSync(join(expected, name)) ? readFileSync(join(expected, name)) : before;
  if (!actual.equals(wanted)) {
    assert.equal(`${name}\n${textOf(actual)}`, `${name}\n${textOf(wanted)}`);
    assert.fail(`${name} has the expected text, but in another encoding`);
  }
  const { secondOpinion } = dialectOf(name);
  if (!languageOf(name) || !secondOpinion || actual.equals(before)) return;
  const objection = await secondOpinion(textOf(actual));
  assert.ok(!objection || (await secondOpinion(textOf(before))), `java-parser finds ${objection} of ${name}`);
}

function checkFindings(input: string, names: readonly string[], findings: readonly Finding[]): void {
  const unexpected = [...findings];
  const missing: string[] = [];
  for (const name of names.filter(languageOf)) {
    for (const [i, line] of textOf(readFileSync(join(input, name)))
      .split(/\r\n?|\n/)
      .entries()) {
      for (const [, level, text = ""] of line.matchAll(EXPECTATION)) {
        const found = unexpected.findIndex(
          (it) =>
            it.path === name && (it.line ?? 1) === i + 1 && it.level === level && it.message.includes(text),
        );
        if (found < 0) missing.push(`${name}:${i + 1}: ${level}: ${text}`);
        else unexpected.splice(found, 1);
      }
    }
  }
  const shown = unexpected.map(
    ({ path, line = 1, level, message }) => `${path}:${line}: ${level}: ${message}`,
  );
  assert.deepEqual({ missing, unexpected: shown }, { missing: [], unexpected: [] });
}

function record(names: readonly string[], input: string, copy: string, expected: string): void {
  rmSync(expected, { recursive: true, force: true });
  for (const name of names.filter(
    (it) => !bytesOrNone(join(input, it)).equals(readFileSync(join(copy, it))),
  )) {
    mkdirSync(dirname(join(expected, name)), { recursive: true });
    cpSync(join(copy, name), join(expected, name));
  }
}
