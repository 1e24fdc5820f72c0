import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { annotateProject } from "../../src/api/annotate.js";
import { CONFIG_NAMES } from "../../src/config/find.js";
import { CASES } from "../support/fixture-cases.js";

describe("a file named alone gets what it gets in a whole run", () => {
  for (const { name, folder, sources } of CASES.filter(
    ({ name, sources }) => !name.startsWith("insert/") && sources.length > 1,
  )) {
    test(name, async (t) => {
      const cwd = realpathSync(mkdtempSync(join(tmpdir(), "named-alone-")));
      t.after(() => rmSync(cwd, { recursive: true }));
      cpSync(join(folder, "input"), cwd, { recursive: true });
      mkdirSync(join(cwd, ".git"), { recursive: true });
      const config = CONFIG_NAMES.map((file) => join(folder, file)).find(existsSync);
      const whole = await annotateProject({ cwd, config });
      for (const path of sources.map((source) => join(cwd, source))) {
        const alone = await annotateProject({ cwd, config, paths: [path] });
        assert.deepEqual(
          alone.files,
          whole.files.filter((file) => file.path === path),
        );
      }
    });
  }
});
