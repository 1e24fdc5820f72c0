import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { annotateProject } from "../../src/api/annotate.js";
import { LAYOUTS } from "../../src/model/layout.js";
import { CORPUS, FOR_SPRING, SCENARIOS } from "./layout/corpus.js";
import { FORMATTERS } from "./layout/formatters.js";

const read = (path) => readFileSync(path, "utf8");

function write(folder, files) {
  return Object.entries(files).map(([name, text]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  });
}

for (const [formatter, format] of Object.entries(FORMATTERS)) {
  test(`what ${formatter} has formatted still passes it after each transform`, async (t) => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "autoannotate-layout-")));
    t.after(() => rmSync(root, { recursive: true, force: true }));
    const { language } = LAYOUTS[formatter];
    const names = Object.keys(CORPUS[language]);
    const originals = write(root, CORPUS[language]);
    format(originals);
    const sources = Object.fromEntries(originals.map((path, i) => [names[i], read(path)]));

    const scenarios = { ...SCENARIOS, ...(formatter === "spring-javaformat" && FOR_SPRING) };
    const results = new Map();
    for (const [scenario, config] of Object.entries(scenarios)) {
      const cwd = join(root, scenario);
      const settings = JSON.stringify({ ...config, layout: formatter });
      write(cwd, { ...sources, ".git/HEAD": "", "autoannotate.config.json": settings });
      const { files, findings, ok } = await annotateProject({ cwd, write: true });
      assert.ok(ok, JSON.stringify(findings));
      const isIdle = language === "kotlin" && ["nullness", "types"].includes(scenario);
      assert.equal(files.length, isIdle ? 0 : names.length, `files that ${scenario} changes`);
      for (const { path } of files) results.set(path, read(path));
    }
    format([...results.keys()]);
    for (const [path, text] of results) assert.equal(text, read(path));
  });
}
