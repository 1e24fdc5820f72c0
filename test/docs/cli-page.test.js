import assert from "node:assert/strict";
import { test } from "node:test";
import { configSchema } from "../../src/config/schema.ts";
import { createProject } from "../support/project.js";
import { nodesOf, read } from "./pages.js";

const CODE = nodesOf(read("docs/cli.md")).flatMap(({ type, value }) => (type === "inlineCode" ? value : []));

test("cli.md has every command and option of --help", (t) => {
  const help = createProject(t).run(["--help"]).stdout;
  const named = help.match(/(?<=^ {2}(?:-\w, )?)(?:--[\w-]+|@FILE|autoannotate [a-z]+)/gm);
  assert.ok(named.includes("--help") && named.includes("autoannotate init"));
  assert.deepEqual(
    named.filter((name) => !CODE.some((code) => `${code} `.startsWith(`${name} `))),
    [],
  );
});

test("cli.md has every top-level key of the config", () => {
  assert.deepEqual(
    Object.keys(configSchema.shape).filter((key) => key !== "$schema" && !CODE.includes(key)),
    [],
  );
});
