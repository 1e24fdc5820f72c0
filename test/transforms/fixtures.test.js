import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { checkFixture, fixturesIn } from "../../src/api/testing.js";

const FIXTURES = fileURLToPath(new URL("../../fixtures", import.meta.url));

const hasCases = (folder) => readdirSync(folder).some((name) => existsSync(join(folder, name, "input")));

// The cases of `insert` need its command line, and have insert.test.js.
const groups = readdirSync(FIXTURES).filter((name) => name !== "insert" && hasCases(join(FIXTURES, name)));

for (const group of groups) {
  describe(group, () => {
    for (const folder of fixturesIn(join(FIXTURES, group)))
      test(basename(folder), () => checkFixture(folder));
  });
}
