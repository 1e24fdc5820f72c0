import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { build } from "./hibernate/build.js";
import { GUARDS, LIFE } from "./hibernate/guards.js";
import { runJobs } from "./hibernate/run.js";
import { STACKS } from "./hibernate/stacks.js";

// Without apply_to_ddl, only our @Column can shape the schema.
const DEFAULTS = { variant: "defaults", applyToDdl: true };
const COLUMNS = { variant: "columns", applyToDdl: false };
const NAIVE = { variant: "naive", applyToDdl: true };

const CUSTOMER_SCHEMA = [
  "born: date not null",
  "edits: integer not null",
  "id: bigint not null",
  "locale: character(5) not null",
  "name: character varying(255) not null",
  "nickname: character varying(255)",
  "seen: timestamp with time zone",
  "short_code: character varying(8) not null",
].join("; ");

const CUSTOMER_VALUES = {
  "persist:nickname=Addy": "ok",
  "persist:name=null": "name must not be blank; name must not be null",
  "persist:name=blank": "name must not be blank",
  "persist:nickname=blank": "nickname must be null or not blank",
  "persist:born=null": "born must not be null",
  "persist:code=long": "code size must be between 0 and 8",
};

for (const stack of STACKS) {
  describe(stack.title, () => {
    const jobs = [];
    let outcomes;

    /** Queues a job for the one JVM, and gives the function that checks its outcomes. */
    function expect(setup, classes, special = {}) {
      const life = Object.fromEntries(["start", ...LIFE].map((step) => [step, "ok"]));
      const expected = special.start ? special : { ...life, ...special };
      const job = { ...setup, classes, steps: Object.keys(expected).filter((step) => step !== "start") };
      jobs.push(job);
      return () => assertOutcomes(outcomes.get(job), expected);
    }

    before(async () => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "hibernate-")));
      try {
        outcomes = runJobs(await build(stack, folder), jobs);
      } finally {
        rmSync(folder, { recursive: true });
      }
    });

    for (const language of ["Java", "Kotlin"]) {
      const classes = [`${language}Customer`];
      const all = { columns: CUSTOMER_SCHEMA, ...CUSTOMER_VALUES };
      test(`${language}: constraints shape the schema and refuse bad values`, expect(DEFAULTS, classes, all));
      test(`${language}: the column options do the same without apply_to_ddl`, expect(COLUMNS, classes, all));
      test(
        `${language}: with neither, the columns are nullable and of the default length`,
        expect({ ...DEFAULTS, applyToDdl: false }, classes, {
          columns: /^born: date; .*; short_code: character varying\(255\)$/,
        }),
      );
      test(
        `${language}: without our annotations, null and blank values are stored`,
        expect(NAIVE, classes, { "persist:name=null": "ok", "persist:name=blank": "ok" }),
      );
    }

    test(
      "a single-table subclass is validated, although its column is nullable",
      expect(DEFAULTS, ["Dog", "Animal"], { "persist:breed=blank": "breed must not be blank" }),
    );
    test(
      "an embeddable's column is NOT NULL under a non-null @Valid field",
      expect(DEFAULTS, ["SettledResident"], { columns: /street: character varying\(255\) not null$/ }),
    );
    test(
      "an embeddable's constraints do nothing without @Valid",
      expect(DEFAULTS, ["UncheckedResident"], { columns: /street: character varying\(255\)$/ }),
    );

    for (const [group, guards] of Object.entries(GUARDS)) {
      for (const guard of guards.filter(({ only = stack.key }) => only === stack.key)) {
        const { title, classes, ours } = guard;
        const naive = { ...guard.naive, ...(stack.key === "hibernate7" ? guard.naive7 : guard.naive5) };
        const checks = [DEFAULTS, COLUMNS].map((setup) => expect(setup, classes, ours));
        test(`${group}, ${title}: our output works`, () => checks.forEach((check) => check()));
        test(`${group}, ${title}: the naive annotation`, expect(NAIVE, classes, naive));
      }
    }
  });
}

/** An expected outcome is a string or a pattern. One comparison shows every step that differs. */
function assertOutcomes(actual, expected) {
  const resolved = Object.entries(expected).map(([step, outcome]) => [
    step,
    outcome instanceof RegExp && step in actual && outcome.test(actual[step]) ? actual[step] : outcome,
  ]);
  assert.deepEqual(actual, Object.fromEntries(resolved));
}
